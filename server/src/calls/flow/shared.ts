/** The value of a variable of a module: what it starts as, and what any code plainly puts in it. */
import ts from "typescript";
import { isClassified } from "../../config/pure";
import { filesMentioning, mentionsAtHome, mentionsIn, referencesTo } from "../code/mentions";
import { declarationOf } from "../code/names";
import { declarationsOf, declaredIn, exportedBy, homeOf, isShared, writerOf } from "../code/scopes";
import { type Ref, refOf, type Source, sourceOf } from "../code/source";
import {
  hasBody,
  immediateCallOf,
  invocationOf,
  isAccess,
  isAssignment,
  keyOfAccess,
  keyOfName,
  receiverOfArgument,
  walk,
  wrapped,
} from "../code/syntax";
import { isReassigned, mainOf, stateIdOf } from "./declarations";
import { evaluate } from "./expressions";
import { apart, declaredAs } from "./functions";
import { globalId, isGlobalObject } from "./global-names";
import { member } from "./members";
import { pack } from "./pack";
import { Run } from "./run";
import { sourcesOf } from "./sources";
import { execute } from "./statements";
import type { Conduct, World } from "./summary";
import { annotationOf } from "./types";
import {
  type Atom,
  isUndefined,
  link,
  LIVE,
  NOTHING,
  type Outside,
  PROTO,
  union,
  unionOf,
  UNKNOWN,
  type Value,
} from "./values";
import { buildVariable, initialiserOf, readVariable, valueOfDeclaration } from "./variables";
import { store } from "./writes";

const INSERTS = /^(?:push|unshift|set|add)$/;

export function analyseVariable(world: World, ref: Ref): Conduct {
  const node = world.code.node(ref);
  const source = sourceOf(node);
  const run = new Run(world, "variable", source);
  const state = stateIdOf(
    ts.isExpression(node) ? (ts.findAncestor(node, ts.isVariableDeclaration) ?? node) : node,
  );
  if (ts.isExpression(node) && !(node as ts.FunctionExpression).name) {
    run.building.set(node, undefined);
    return { ...pack(run, evaluate(run, node, true)), state };
  }
  const valueNow = buildVariable(run, node, NOTHING);
  buildVariable(run, node, firstValue(run, node));
  const isFilled =
    ts.isSourceFile(node) ||
    valueNow().some((atom) => atom.kind === "thing" || atom.key === "u") ||
    !(ts.getCombinedNodeFlags(node) & ts.NodeFlags.Const);
  if (isFilled) {
    const { atLoad, later } = writesTo(run, node, valueNow());
    // Which value it is given may depend on the environment.
    const tests = atLoad.flatMap((each) => (runAtLoad(run, each) ? testsAround(each) : []));
    if (!ts.isSourceFile(node) && !valueNow().some((atom) => atom.kind === "thing" && atom.code))
      buildVariable(
        run,
        node,
        unionOf(tests, (test) => sourcesOf(run, evaluate(run, test))),
      );
    for (const write of later) apart(run, refOf(write), undefined, () => evaluate(run, write));
  }
  // Nothing that can be seen gives it a value, so only its type speaks.
  const isUnset = ts.isVariableDeclaration(node) && valueNow().every(isUndefined);
  const value = isUnset ? union(valueNow(), declaredAs(run, node, UNKNOWN)) : valueNow();
  return {
    ...pack(run, withoutStashes(source, value)),
    state,
    ...(isConstant(node) && { isConstant: true }),
  };
}

/** In `globalThis.db ?? new Client()`, a global that the module assigns holds an earlier client. */
function withoutStashes({ ast, text }: Source, value: Value): Value {
  const isGlobal = (atom: Atom): atom is Outside => atom.kind === "outside" && atom.id === "global";
  const hasClient = value.some((atom) =>
    atom.kind === "outside" ? atom.made : atom.kind === "thing" && !atom.code,
  );
  if (!hasClient || !value.some(isGlobal) || !/\bglobal/.test(text)) return value;
  const assigned = new Set<string | undefined>();
  walk(
    ast,
    (node) =>
      void (isAssignment(node) && isAccess(node.left) && assigned.add(keyOfAccess(node.left))),
  );
  const isStash = (atom: Atom): boolean =>
    isGlobal(atom) &&
    isGlobalObject(atom.path[0]) &&
    assigned.has(atom.path[1]) &&
    !isClassified(globalId(atom.path));
  return value.filter((atom) => !isStash(atom));
}

function isConstant(node: ts.Node): boolean {
  let value = (node as ts.VariableDeclaration).initializer;
  while (value && ts.isSatisfiesExpression(value)) value = value.expression;
  return (
    !!value &&
    ts.isAsExpression(value) &&
    ts.isConstTypeReference(value.type) &&
    !annotationOf(node)
  );
}

function testsAround(statement: ts.Node): ts.Node[] {
  const tests: ts.Node[] = [];
  for (let node = statement; node.parent; node = node.parent)
    if (ts.isIfStatement(node) || ts.isSwitchStatement(node)) tests.push(node.expression);
  return tests;
}

/** False if the statement turns out to write nothing. */
function runAtLoad(run: Run, statement: ts.Node): boolean {
  const { writes } = run;
  const scope = run.heap.thing(`load ${homeOf(statement).pos}`, "Scope", homeOf(statement));
  run.inFrame({ ...run.frame, scope }, () => execute(run, statement));
  return run.writes > writes;
}

function firstValue(run: Run, node: ts.Node): Value {
  if (ts.isSourceFile(node)) {
    const assignment = node.statements.find(ts.isExportAssignment);
    return run.record({
      exports: assignment ? evaluate(run, assignment.expression, true) : run.record({}, "exports"),
    });
  }
  if (ts.isImportEqualsDeclaration(node))
    return valueOfEntity(run, node.moduleReference as ts.EntityName);
  const name = keyOfName((node as ts.NamedDeclaration).name) ?? "";
  const namespace = ts.isModuleDeclaration(node)
    ? node
    : declaredIn(node.parent, name, "type").find(ts.isModuleDeclaration);
  const first = node === namespace ? run.record({}) : valueOfDeclaration(run, node);
  const value = ts.isVariableDeclaration(node) ? declaredAs(run, node, first) : first;
  const members = namespace ? exportedBy(namespace) : [];
  for (const each of members) {
    const key = keyOfName(each.name);
    const values = members.filter(
      (other) =>
        keyOfName(other.name) === key &&
        !ts.isInterfaceDeclaration(other) &&
        !ts.isTypeAliasDeclaration(other),
    );
    if (key === undefined || values.length === 0) continue;
    store(run, value, key, [link(refOf(mainOf(values)))]);
    if (values.some(isReassigned)) store(run, value, LIVE + key, NOTHING);
  }
  return value;
}

function valueOfEntity(run: Run, name: ts.EntityName): Value {
  if (ts.isIdentifier(name)) return readVariable(run, name, declarationsOf(name));
  return member(run, valueOfEntity(run, name.left), name.right.text);
}

/** The whole of `a.b.c`, from `a`. */
function pathFrom(name: ts.Node): ts.Node {
  let node = wrapped(name);
  while (isAccess(node.parent) && node.parent.expression === node) node = wrapped(node.parent);
  return node;
}

function writesTo(
  run: Run,
  node: ts.Node,
  value: Value,
): { atLoad: ts.Node[]; later: Set<ts.Node> } {
  const { world } = run;
  const atLoad = new Set<ts.Node>();
  const later = new Set<ts.Node>();
  const isPlainFunction =
    value.every((atom) => atom.kind === "thing" && atom.code && hasBody(atom.code)) &&
    !/^[A-Z]/.test(keyOfName((node as ts.NamedDeclaration).name) ?? "");
  const hasMethods = value.some(
    (atom) => atom.kind === "thing" && (atom.code ?? atom.fields.has(PROTO)),
  );
  const names = new Set<ts.Node>([
    ...mentionsAtHome(node),
    ...(isPlainFunction ? [] : filesMentioning(world, node, "writes")).flatMap((file) =>
      mentionsIn(world, node, world.code.source(file)!),
    ),
  ]);
  for (const name of names) {
    const path = pathFrom(name);
    const callee = invocationOf(path);
    const receiver = receiverOfArgument(path);
    const isOwn = sourceOf(name) === run.source;
    // Another file's call of a method such as `add` could lead anywhere, unless it is a built-in's.
    const inserts =
      callee && (isOwn || !hasMethods) && isAccess(path) && INSERTS.test(keyOfAccess(path) ?? "");
    const merges =
      receiver?.arguments![0] === path &&
      /^Object\.(?:assign|defineProp|setProto)/.test(receiver.expression.getText());
    const write = writerOf(path) ?? (inserts ? callee : merges ? receiver : undefined);
    if (!isShared(name) && isOwn && (callee || receiver || write) && runsAtLoad(name))
      atLoad.add(statementOf(name));
    else if (!isShared(name) || !isOwn) {
      if (write && ts.isExpression(write)) later.add(write);
      if (write && isOwn) callsAtLoad(run, homeOf(name)).forEach((each) => atLoad.add(each));
    } else {
      const alias = aliasAt(path);
      if (alias && alias !== node && !run.building.has(alias)) {
        run.building.set(alias, undefined);
        referencesTo(alias).forEach((each) => names.add(each));
      }
      const isCode = value.every((atom) => atom.kind === "thing" && atom.code);
      const isLent =
        receiver &&
        !immediateCallOf(wrapped(receiver.expression)) &&
        (!isCode || receiver.arguments![0] === path) &&
        (!isPlainFunction || merges);
      const statement = statementOf(name);
      const isDeclaration =
        ts.isVariableStatement(statement) ||
        ts.isExportAssignment(statement) ||
        ts.isClassDeclaration(statement);
      if (write && isDeclaration && ts.isExpression(write)) later.add(write);
      else if (!isDeclaration && (write || isLent || (callee && path !== wrapped(name) && !isCode)))
        atLoad.add(statement);
    }
  }
  return { atLoad: [...atLoad].sort((a, b) => a.pos - b.pos), later };
}

/** The statements of its own module that call a function at load, as in `register("a", a)`. */
function callsAtLoad(run: Run, code: ts.Node): ts.Node[] {
  const calls = referencesTo(declarationOf(code)).filter(
    (name) => isShared(name) && invocationOf(name),
  );
  if (calls.length > 0) run.fillers.add(code);
  return calls.map(statementOf).filter((statement) => !ts.isVariableStatement(statement));
}

/** Inside a callback of a statement that runs at load, as in `names.forEach((name) => …)`. */
export function runsAtLoad(node: ts.Node): boolean {
  for (let home = homeOf(node); !isShared(home.parent ? home : node); home = homeOf(home)) {
    if (!receiverOfArgument(home)) return false;
  }
  const outermost = ts.findAncestor(
    node,
    (each) => ts.isFunctionLike(each) && isShared(each) && !immediateCallOf(each),
  );
  const call = outermost && receiverOfArgument(outermost);
  return (
    !!call &&
    /(?:forEach|each|map)$/i.test(call.expression.getText()) &&
    ts.isExpressionStatement(statementOf(node))
  );
}

/** The outermost statement around a name that still runs once, or its loop. */
function statementOf(name: ts.Node): ts.Node {
  let statement = ts.findAncestor(
    name,
    (node) => ts.isStatement(node) && !ts.isBlock(node) && isShared(node),
  )!;
  for (
    let node = statement;
    !ts.isSourceFile(node) && !ts.isFunctionLike(node);
    node = node.parent
  ) {
    if (ts.isIterationStatement(node, false)) statement = node;
  }
  return statement;
}

/** The variable that is another name for this value: `proto = F.prototype`, `(function (N) {})(N || {})`. */
function aliasAt(path: ts.Node): ts.Node | undefined {
  if (isAccess(path) && !/^(?:prototype|exports)$/.test(keyOfAccess(path) ?? "")) return undefined;
  let node = path;
  while (
    ts.isBinaryExpression(node.parent) &&
    (!isAssignment(node.parent) || node.parent.left === node)
  )
    node = wrapped(node.parent);
  const { parent } = node;
  if (ts.isVariableDeclaration(parent)) return ts.isIdentifier(parent.name) ? parent : undefined;
  let parameter: ts.Node | undefined;
  if (receiverOfArgument(node)) {
    walk((parent as ts.CallExpression).expression, (each) => {
      if (ts.isParameter(each) && initialiserOf(each) === node) parameter = each;
      return !ts.isBlock(each);
    });
  }
  return parameter;
}
