/**
 * What the code that names a variable does with it. Only the expression around each mention is read,
 * which clears most functions without an analysis of all that they call.
 */
import ts from "typescript";
import { filesMentioning, mentionsAtHome, mentionsIn, receiversOf } from "../code/mentions";
import { declarationOf } from "../code/names";
import { outlineOf } from "../code/outline";
import { isShared, writerOf } from "../code/scopes";
import { fileOf, isTestFile, type Ref, refOf, sourceOf } from "../code/source";
import {
  dottedName,
  invocationOf,
  isAccess,
  isAssignment,
  isStatic,
  keyOfAccess,
  keyOfName,
  operandsOf,
  receiverOfArgument,
  unwrap,
  walk,
  wrapped,
} from "../code/syntax";
import { Interruption } from "../results";
import { call, invoke } from "./calls";
import { evaluate } from "./expressions";
import { runsAtLoad } from "./fillers";
import { force } from "./instances";
import { givenAway, linksIn } from "./lending";
import { member } from "./members";
import { pass } from "./passing";
import { Run } from "./run";
import { keeperOf } from "./state";
import { takeStep } from "./steps";
import { type Effect, type Kept, keyOfUnit, type UnitKey, type World } from "./summary";
import { ANY, type Arguments, link, type Link, NOTHING, type Value } from "./values";
import { store } from "./writes";

export interface Use {
  readonly unit: UnitKey;
  readonly writes: readonly Effect[];
  readonly kept: readonly Kept[];
  /** What goes on to other code, so that only an analysis of the whole unit can tell its fate. */
  readonly escapes: readonly Link[];
}

/** The files with a say about a variable, a function, or a member of a class or of a literal. */
export function usersOf(world: World, ref: Ref): string[] {
  const node = holderAt(world, ref);
  const named = memberAt(node) === undefined ? node : ts.findAncestor(node, isNamedHolder);
  const isCode = named === node && (ts.isClassLike(node) || ts.isModuleDeclaration(node));
  const others = named ? filesMentioning(world, named, isCode ? "writes" : "names") : [];
  const { id } = sourceOf(node);
  return [id, ...others.filter((file) => isTestFile(id) || !isTestFile(file))];
}

export function usesIn(world: World, ref: Ref, file: string): Use[] {
  const node = holderAt(world, ref);
  const source = world.code.source(file);
  if (!source) return [];
  const name = memberAt(node);
  const mentions =
    name !== undefined
      ? receiversOf(source, name)
      : source === sourceOf(node)
        ? [...mentionsAtHome(node), ...staticThisIn(node)]
        : mentionsIn(world, node, source);
  const uses = mentions
    .map((mention) => useAt(world, mention, ref))
    .filter(({ writes, kept, escapes }) => writes.length + kept.length + escapes.length > 0);
  return [...new Map(uses.map((use) => [JSON.stringify(use), use])).values()];
}

function holderAt(world: World, ref: Ref): ts.Node {
  const node = world.code.node(ref);
  return ts.isExpression(node) && !isAssignment(node) ? declarationOf(node) : node;
}

function isNamedHolder(node: ts.Node): boolean {
  return (ts.isClassDeclaration(node) || ts.isVariableDeclaration(node)) && isShared(node);
}

function memberAt(node: ts.Node): string | undefined {
  if (isAssignment(node)) {
    const target = unwrap(node.left);
    return isAccess(target) ? keyOfAccess(target) : undefined;
  }
  const isMember =
    ts.isClassElement(node) ||
    ts.isObjectLiteralElement(node) ||
    (ts.isParameter(node) && ts.isConstructorDeclaration(node.parent));
  return isMember ? keyOfName(node.name) : undefined;
}

/** A static method may change its class as `this`. */
function staticThisIn(node: ts.Node): ts.Node[] {
  const found: ts.Node[] = [];
  for (const each of ts.isClassLike(node) ? node.members.filter(isStatic) : []) {
    walk(each, (inner) => void (inner.kind === ts.SyntaxKind.ThisKeyword && found.push(inner)));
  }
  return found;
}

function useAt(world: World, mention: ts.Node, variable: Ref): Use {
  const source = sourceOf(mention);
  const unit = outlineOf(source).ownerOf(mention);
  const run = new Run(world, "summary", source, unit);
  // What its own module does to it at load is part of making it, but may put it somewhere else.
  const isMaking =
    unit.kind === "module" &&
    (isShared(mention) || runsAtLoad(mention)) &&
    fileOf(variable) === source.id &&
    !isBoundTo(mention);
  // A callback of its top-level code may run at any time.
  run.latent = !isMaking;
  let escapes: Link[];
  try {
    const left = [...follow(run, mention), ...givenAway(run)];
    escapes = linksIn(left);
    const isLoose = left.some((atom) => run.variables.get(keeperOf(atom) ?? "") === variable);
    if (isLoose && force(run, [link(variable)]).some(keeperOf)) escapes.push(link(variable));
    const statement = ts.findAncestor(mention, ts.isStatement);
    if (isMaking && escapes.length > 0 && statement && ts.isExpressionStatement(statement))
      evaluate(run, statement.expression);
  } catch (error) {
    if (error instanceof Interruption) throw error;
    escapes = [link(variable)];
  }
  const writes = [...run.findings.values()]
    .filter(({ state }) => state && !state.reads)
    .map(({ to, state }) => ({ to, state }));
  const holder = holderAround(mention);
  const held = holder ? escapes.map((each): Kept => [refOf(holder), each]) : [];
  const kept = [...run.kept.values(), ...held];
  return { unit: keyOfUnit(unit), writes, kept, escapes: isMaking ? [] : escapes };
}

/** As in `o.tick.bind(o)`, which is for later. */
function isBoundTo(mention: ts.Node): boolean {
  const callee = receiverOfArgument(wrapped(mention))?.expression;
  return !!callee && isAccess(callee) && keyOfAccess(callee) === "bind";
}

/** The variable of a module, or the field of an instance, that a value is plainly a part of. */
function holderAround(mention: ts.Node): ts.Node | undefined {
  return ts.findAncestor(mention.parent, (node) => {
    if (ts.isFunctionLike(node)) return "quit";
    if (isAssignment(node) && isAccess(node.left))
      return unwrap(node.left.expression).kind === ts.SyntaxKind.ThisKeyword;
    const isVariable = ts.isVariableDeclaration(node) && ts.isIdentifier(node.name);
    if (isVariable || ts.isExportAssignment(node)) return isShared(node);
    return ts.isPropertyDeclaration(node) || (ts.isParameter(node) && !!node.modifiers);
  });
}

/** Goes outward through members and calls, and gives the value that is left for other code. */
function follow(run: Run, mention: ts.Node): Value {
  if (isOnlyLookedAt(wrapped(mention)) && !writerOf(mention)) return NOTHING;
  if (isBoundTo(mention)) pass(run, evaluate(run, wrapped(mention).parent));
  const hole = [takeStep(run, "parameter", undefined, { name: "0+" })];
  const argsOf = ({ arguments: nodes }: ts.CallExpression): Arguments => ({
    list: nodes.map(() => hole),
    nodes,
  });
  let node = wrapped(isAccess(mention) ? mention.expression : mention);
  let value = run.quietly(() => evaluate(run, node, true));
  for (; ; node = wrapped(node)) {
    const { parent } = node;
    const isObject = isAccess(parent) && parent.expression === node;
    const name = isObject ? (keyOfAccess(parent) ?? ANY) : undefined;
    const invocation = invocationOf(isObject ? parent : node);
    if (invocation) {
      if (!ts.isCallExpression(invocation)) return NOTHING;
      const args = argsOf(invocation);
      value = name === undefined ? call(run, value, NOTHING, args) : invoke(run, value, name, args);
    } else if (isReflectedOn(node)) {
      const reflection = parent as ts.CallExpression;
      const list = [value, ...argsOf(reflection).list.slice(1)];
      value = call(run, evaluate(run, reflection.expression, true), NOTHING, { list });
    } else if (name === undefined) return isOnlyLookedAt(node) || writerOf(node) ? NOTHING : value;
    else if (writerOf(parent)) {
      store(run, value, name, NOTHING);
      // `a.b ??= c` has a value too.
      value = member(run, value, name);
      node = writerOf(parent)!;
      if (!isAssignment(node)) return NOTHING;
      continue;
    } else value = member(run, value, name);
    if (value.every(({ kind }) => kind === "primitive")) return NOTHING;
    node = invocation ?? parent;
  }
}

/** As in `Object.assign(node, …)`. */
function isReflectedOn(node: ts.Node): boolean {
  const call = receiverOfArgument(node);
  return (
    call?.arguments![0] === node &&
    /^(?:Object|Reflect|JSON)$/.test(dottedName(call.expression)?.[0] ?? "")
  );
}

function isOnlyLookedAt({ parent }: ts.Node): boolean {
  switch (parent.kind) {
    case ts.SyntaxKind.BinaryExpression:
      return operandsOf(parent as ts.BinaryExpression).length === 0;
    case ts.SyntaxKind.TemplateSpan:
    case ts.SyntaxKind.PrefixUnaryExpression:
    case ts.SyntaxKind.TypeOfExpression:
    case ts.SyntaxKind.ExpressionStatement:
    case ts.SyntaxKind.IfStatement:
    case ts.SyntaxKind.CaseClause:
    case ts.SyntaxKind.ExportSpecifier:
    case ts.SyntaxKind.TypeQuery:
    case ts.SyntaxKind.QualifiedName:
    case ts.SyntaxKind.HeritageClause:
    case ts.SyntaxKind.JsxOpeningElement:
    case ts.SyntaxKind.JsxSelfClosingElement:
    case ts.SyntaxKind.JsxClosingElement:
      return true;
    default:
      return false;
  }
}
