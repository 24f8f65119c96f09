/** What a statement does. */
import ts from "typescript";
import { isAssignment, walk } from "../code/syntax";
import { invoke } from "./calls";
// monotone-ignore cycles -- following code recurses as the code does
import { classOf, enumOf } from "./classes";
import { eitherWay } from "./conditions";
import { evaluate, memberAt } from "./expressions";
import { declaredAs } from "./functions";
import { force } from "./instances";
import { has } from "./look-up";
import { member } from "./members";
import { bind } from "./patterns";
import { caught } from "./promises";
import type { Run } from "./run";
import { sourcesOf } from "./sources";
import {
  type Atom,
  AWAIT,
  EACH,
  KEY,
  NO_ARGUMENTS,
  NOTHING,
  PRIMITIVE,
  UNDEFINED,
  union,
  type Value,
} from "./values";

/** False if the code after it does not run, because it returns or throws. */
export function execute(run: Run, node: ts.Node | undefined): boolean {
  if (!node) return true;
  const { heap, frame } = run;
  if (ts.isExpressionStatement(node) || ts.isExportAssignment(node)) evaluate(run, node.expression);
  else if (ts.isVariableStatement(node)) declare(run, node.declarationList);
  else if (ts.isReturnStatement(node)) {
    const value = node.expression ? evaluate(run, node.expression) : UNDEFINED;
    frame.result = union(frame.result, value);
    heap.leave();
    return false;
  } else if (ts.isBlock(node) || ts.isModuleBlock(node) || ts.isSourceFile(node))
    return executeAll(run, node.statements);
  else if (ts.isIfStatement(node)) {
    decide(run, node);
    return eitherWay(
      run,
      node.expression,
      () => execute(run, node.thenStatement),
      () => execute(run, node.elseStatement),
    );
  } else if (ts.isIterationStatement(node, false)) loop(run, node);
  else if (ts.isThrowStatement(node)) {
    run.thrown = union(run.thrown, evaluate(run, node.expression));
    return false;
  } else if (ts.isBreakOrContinueStatement(node)) heap.jump();
  else if (ts.isSwitchStatement(node)) {
    decide(run, node);
    for (const clause of node.caseBlock.clauses) {
      if (ts.isCaseClause(clause)) evaluate(run, clause.expression);
      heap.landing(() =>
        heap.branch([() => {}, () => executeAll(run, clause.statements)], frame.scope),
      );
    }
  } else if (ts.isTryStatement(node)) {
    const { tryBlock, catchClause, finallyBlock } = node;
    heap.landing(() => heap.maybe(() => execute(run, tryBlock)), true);
    heap.maybe(() => {
      const error = catchClause?.variableDeclaration;
      if (error) bind(run, error.name, caught(run));
      execute(run, catchClause?.block);
    });
    execute(run, finallyBlock);
  } else if (ts.isClassDeclaration(node)) classOf(run, node);
  else if (ts.isEnumDeclaration(node)) bind(run, node.name, enumOf(run, node));
  else if (ts.isLabeledStatement(node) || ts.isWithStatement(node))
    heap.landing(() => execute(run, node.statement), true);
  else if (ts.isModuleDeclaration(node)) execute(run, node.body);
  return true;
}

/** Reads the test. What the function gives depends on it, if a branch returns or assigns. */
function decide(run: Run, node: ts.IfStatement | ts.SwitchStatement): void {
  const test = evaluate(run, node.expression);
  const sources = run.isInPackage ? NOTHING : sourcesOf(run, test);
  if (sources.length === 0) return;
  walk(node, (each) => {
    if (ts.isReturnStatement(each) || isAssignment(each))
      run.frame.deciders = union(run.frame.deciders ?? NOTHING, sources);
    return !ts.isFunctionLike(each);
  });
}

function executeAll(run: Run, statements: readonly ts.Node[]): boolean {
  return statements.every((statement) => execute(run, statement));
}

function declare(run: Run, list: ts.VariableDeclarationList, given?: Value): void {
  for (const node of list.declarations) {
    if (!given && !node.initializer && !(list.flags & ts.NodeFlags.BlockScoped)) continue;
    const value = declaredAs(
      run,
      node,
      given ?? (node.initializer ? evaluate(run, node.initializer) : UNDEFINED),
    );
    bind(run, node.name, value);
    if (!(list.flags & ts.NodeFlags.Using) || !node.initializer) continue;
    run.at(node.initializer);
    for (const name of ["[Symbol.dispose]", "[Symbol.asyncDispose]"]) {
      if (name.includes("async") && !(list.flags & ts.NodeFlags.Const)) continue;
      invoke(
        run,
        force(run, value).filter((atom) => atom.kind !== "thing" || has(run, atom, name)),
        name,
        NO_ARGUMENTS,
        true,
      );
    }
  }
}

function itemsOf(run: Run, { expression, awaitModifier }: ts.ForOfStatement): Value {
  if (!awaitModifier) return memberAt(run, expression, EACH);
  const value = evaluate(run, expression);
  run.at(expression);
  // To go through a package's stream is to drain it.
  const isOfPackage = (atom: Atom): boolean =>
    atom.kind === "step"
      ? atom.declared.some(isOfPackage)
      : atom.kind === "outside" && atom.made === "type";
  invoke(run, value.filter(isOfPackage), "[Symbol.asyncIterator]", NO_ARGUMENTS, true);
  return member(run, member(run, value, EACH), AWAIT);
}

function loop(run: Run, node: ts.IterationStatement): void {
  const start = (target: ts.Node | undefined, given?: Value): void => {
    if (target && ts.isVariableDeclarationList(target)) declare(run, target, given);
    else if (target && given) bind(run, target, given);
    else if (target) evaluate(run, target);
  };
  if (ts.isForStatement(node)) start(node.initializer);
  run.heap.repeat(() => {
    if (ts.isForOfStatement(node)) {
      start(node.initializer, itemsOf(run, node));
    } else if (ts.isForInStatement(node)) {
      memberAt(run, node.expression, KEY);
      start(node.initializer, PRIMITIVE);
    } else start(ts.isForStatement(node) ? node.condition : (node as ts.WhileStatement).expression);
    run.heap.landing(() => execute(run, node.statement));
    if (ts.isForStatement(node)) start(node.incrementor);
  });
}
