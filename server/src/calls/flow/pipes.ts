/** Helpers such as `pipe`, where what a stage is given depends on the order of the arguments. */
import ts from "typescript";
import { declarationsOf } from "../code/scopes";
import { hasBody, walk } from "../code/syntax";
import type { Run } from "./run";
import type { Value } from "./values";

const pipes = new WeakMap<ts.Node, boolean>();

/**
 * Whether a function reduces its rest parameter and names nothing outside itself. A summary would
 * lose the order, so such a function is read at each call. It has no edges of its own to repeat.
 */
export function isPipe(code: ts.Node): boolean {
  const rest = hasBody(code) ? code.parameters.at(-1) : undefined;
  if (!rest?.dotDotDotToken || !ts.isIdentifier(rest.name)) return false;
  if (!pipes.has(code)) {
    const { body } = code as ts.FunctionLikeDeclaration;
    pipes.set(code, body!.getText().includes(`${rest.name.text}.reduce`) && isClosed(code, body!));
  }
  return pipes.get(code)!;
}

function isClosed(code: ts.Node, body: ts.Node): boolean {
  let closed = true;
  const isInside = ({ pos, end }: ts.Node): boolean => code.pos <= pos && end <= code.end;
  walk(body, (node) => {
    const isName = ts.isIdentifier(node) && (node.parent as ts.NamedDeclaration).name !== node;
    if (isName) closed &&= declarationsOf(node).some(isInside);
    return !ts.isTypeNode(node);
  });
  return closed;
}

/** The items of a list, if it is one list and the place of each is known. */
export function itemsInOrder(run: Run, [list, other]: Value): Value[] | undefined {
  if (other || list?.kind !== "thing" || list.shape !== "Array" || list.loop) return undefined;
  const names = [...run.heap.fieldsOf(list).keys()];
  const isAdopted = list.owner && !list.link;
  if (isAdopted || names.length === 0 || names.some((name, index) => name !== String(index)))
    return undefined;
  list.read = true;
  return names.map((name) => run.heap.get(list, name)!);
}
