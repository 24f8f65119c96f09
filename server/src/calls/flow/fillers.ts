/** Finds the code that plainly puts something in a variable of a module, by its syntax. */
import ts from "typescript";
import { filesMentioning, mentionsAtHome, mentionsIn, referencesTo } from "../code/mentions";
import { declarationOf } from "../code/names";
import { homeOf, isShared, writerOf } from "../code/scopes";
import { sourceOf } from "../code/source";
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
import type { Run } from "./run";
import { PROTO, type Value } from "./values";
import { initialiserOf } from "./variables";

const INSERTS = /^(?:push|unshift|set|add)$/;

/** The whole of `a.b.c`, from `a`. */
function pathFrom(name: ts.Node): ts.Node {
  let node = wrapped(name);
  while (isAccess(node.parent) && node.parent.expression === node) node = wrapped(node.parent);
  return node;
}

/** The statements to run, in order, and the writes that happen at some later time. */
export function writesTo(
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
