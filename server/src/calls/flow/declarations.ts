/** What a declaration's variable is called, whether it changes, and the value of a module's one. */
import ts from "typescript";
import { referencesTo } from "../code/mentions";
import { homeOf, isShared, writerOf } from "../code/scopes";
import { refOf, sourceOf } from "../code/source";
import { hasBody, keyOfName } from "../code/syntax";
import { force } from "./instances";
import type { Run } from "./run";
import { noteLooseReads, touch } from "./state";
import { ANY, link, type Link, NOTHING, type Value } from "./values";

/** Of overloads and merged declarations, the one that makes the value. */
export function mainOf(declarations: readonly ts.Node[]): ts.Node {
  const makes = (node: ts.Node): boolean =>
    hasBody(node) || ts.isClassLike(node) || ts.isParameter(node) || ts.isEnumDeclaration(node);
  // Of two functions with one name, the later replaces the other.
  return declarations.findLast(hasBody) ?? declarations.find(makes) ?? declarations[0];
}

export function stateIdOf(declaration: ts.Node): string {
  const source = sourceOf(declaration);
  const name = ts.isSourceFile(declaration)
    ? "exports"
    : (keyOfName((declaration as ts.NamedDeclaration).name) ?? "default");
  return `state:${source.package ?? source.id}#${name}`;
}

const slots = new WeakMap<ts.Node, string>();

/** Variables of one name in one function are told apart by where they are declared. */
export function slotOf(name: string, declaration: ts.Node): string {
  let slot = slots.get(declaration);
  if (!slot)
    slots.set(declaration, (slot = `${name} ${declaration.pos - homeOf(declaration).pos}`));
  return slot;
}

export function readShared(run: Run, declaration: ts.Node): Value {
  const scope = run.building.get(declaration);
  if (scope)
    return (
      run.heap.get(
        scope,
        slotOf(keyOfName((declaration as ts.NamedDeclaration).name) ?? "", declaration),
      ) ?? NOTHING
    );
  const variable = linkTo(declaration);
  if (run.mode === "variable") return [variable];
  if (isReassigned(declaration)) touch(run, stateIdOf(declaration), ANY);
  return noteLooseReads(run, force(run, [variable]));
}

const links = new WeakMap<ts.Node, Link>();

function linkTo(declaration: ts.Node): Link {
  if (!links.has(declaration)) links.set(declaration, link(refOf(declaration)));
  return links.get(declaration)!;
}

const reassigned = new WeakMap<ts.Node, boolean>();

/** Whether code that runs later than the declaration's own function assigns the variable. */
export function isReassigned(declaration: ts.Node): boolean {
  const isVariable =
    ts.isVariableDeclaration(declaration) ||
    ts.isBindingElement(declaration) ||
    ts.isParameter(declaration);
  if (!isVariable || ts.getCombinedNodeFlags(declaration) & ts.NodeFlags.Const) return false;
  let answer = reassigned.get(declaration);
  if (answer === undefined) {
    const isLater = (name: ts.Node): boolean =>
      homeOf(name) !== homeOf(declaration) && !isShared(name);
    answer = referencesTo(declaration).some((name) => writerOf(name) && isLater(name));
    reassigned.set(declaration, answer);
  }
  return answer;
}
