/** The fields of an instance that its own callbacks change, at times that nobody can tell. */
import ts from "typescript";
import { writerOf } from "../code/scopes";
import {
  immediateCallOf,
  invocationOf,
  isAccess,
  keyOfAccess,
  receiverOfArgument,
  thisScopeOf,
  walk,
  wrapped,
} from "../code/syntax";
import { METHODS } from "./built-in-types";
import { chainOf } from "./look-up";
import type { Run } from "./run";
import { LIVE, NOTHING, type Thing, type Value } from "./values";

/** For the value of a module's variable, so that a read of such a field is one of state. */
export function markCallbackFields(run: Run, value: Value): void {
  for (const instance of value) {
    if (instance.kind !== "thing" || instance.link) continue;
    const classes = [...chainOf(run, instance, isOfClass)].filter(isOfClass);
    for (const name of classes.flatMap(({ code }) => changedByCallbacks(code!)))
      run.heap.add(instance, LIVE + name, NOTHING);
  }
}

function isOfClass({ shape }: Thing): boolean {
  return shape === "Prototype";
}

function changedByCallbacks(code: ts.Node): string[] {
  const names: string[] = [];
  walk(code, (node) => {
    if (node.kind !== ts.SyntaxKind.ThisKeyword || thisScopeOf(node)?.parent !== code) return;
    const name = changedFrom(node);
    const around = ts.findAncestor(node, (each) => each === code || isCallback(each));
    if (name !== undefined && around !== code) names.push(name);
  });
  return names;
}

/** The first name of `this.a.b = c` or of `this.a.push(b)`. */
function changedFrom(self: ts.Node): string | undefined {
  const path: (string | undefined)[] = [];
  let node = wrapped(self);
  for (; isAccess(node.parent) && node.parent.expression === node; node = wrapped(node.parent))
    path.push(keyOfAccess(node.parent));
  const isMutator = path.length > 1 && invocationOf(node) && METHODS.get(path.at(-1)!)?.changes;
  return isMutator || writerOf(node) ? path[0] : undefined;
}

function isCallback(node: ts.Node): boolean {
  if (!ts.isArrowFunction(node) || immediateCallOf(node)) return false;
  const callee = receiverOfArgument(node)?.expression;
  return !(callee && isAccess(callee) && METHODS.get(keyOfAccess(callee) ?? "")?.calls);
}
