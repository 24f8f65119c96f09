/** Making a function, and what `this` is in it. */
import ts from "typescript";
import { outlineOf } from "../code/outline";
import { isShared, namesIn } from "../code/scopes";
import { refOf, sourceOf } from "../code/source";
import { hasBody, isStatic, thisScopeOf } from "../code/syntax";
// monotone-ignore cycles -- following code recurses as the code does
import { commonJsExports } from "./imports";
import { scopesOf } from "./instances";
import type { Run } from "./run";
import { link, opaque, SCOPE, type Thing, THIS, UNDEFINED, UNKNOWN, type Value } from "./values";

export function functionOf(run: Run, node: ts.Node, scope: Thing | undefined): Thing {
  const source = sourceOf(node);
  const thing = run.heap.thing(
    `${scope?.key} ${source.id} ${node.pos}-${node.end} ${node.kind}`,
    "Function",
    node,
  );
  if (!outlineOf(source).unitAt(node)) {
    if (scope) run.heap.add(thing, SCOPE, [scope]);
    if (!run.position.away && hasBody(node)) run.idle.set(thing, node);
  } else if (scope && ts.isArrowFunction(node) && namesIn(node).has("this")) {
    run.heap.add(thing, THIS, readThis(run, node, scope));
  }
  return thing;
}

export function readThis(run: Run, node: ts.Node, start = run.frame.scope): Value {
  for (const scope of scopesOf(run, start, true)) {
    const self = run.heap.get(scope, THIS);
    if (self) return self;
  }
  const method = thisScopeOf(node);
  if (!method && !isShared(node)) return UNKNOWN;
  if (!method)
    return ts.isExternalModule(sourceOf(node).ast)
      ? UNDEFINED
      : commonJsExports(run, sourceOf(node));
  if (!ts.isClassLike(method.parent)) return UNKNOWN;
  if (isStatic(method)) return isShared(method.parent) ? [link(refOf(method.parent))] : UNKNOWN;
  return [opaque({ ref: refOf(method.parent) })];
}
