/** The value of a variable of a module: what it starts as, and what any code plainly puts in it. */
import ts from "typescript";
import { isClassified } from "../../config/pure";
import { globalId, isGlobalObject } from "../../config/pure/host";
import { declarationsOf, declaredIn, exportedBy, homeOf } from "../code/scopes";
import { type Ref, refOf, type Source, sourceOf } from "../code/source";
import { isAccess, isAssignment, keyOfAccess, keyOfName, walk } from "../code/syntax";
import { markCallbackFields } from "./callbacks";
import { isOwnData } from "./data";
import { isReassigned, mainOf, stateIdOf } from "./declarations";
import { evaluate } from "./expressions";
import { writesTo } from "./fillers";
import { apart, declaredAs } from "./functions";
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
  union,
  unionOf,
  UNKNOWN,
  type Value,
} from "./values";
import { buildVariable, readVariable, valueOfDeclaration } from "./variables";
import { store } from "./writes";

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
    valueNow().some((atom) => atom.kind === "thing" || isUndefined(atom) || isOwnData(atom)) ||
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
  markCallbackFields(run, valueNow());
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
