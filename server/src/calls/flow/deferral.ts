/** Code that is read where it is started, but runs later: handlers, asynchronous functions, generators. */
import ts from "typescript";
import { hasModifier, isAccess, wrapped } from "../code/syntax";
import type { Run } from "./run";

export function runsLater(code: ts.Node): boolean {
  return (
    !!(code as ts.FunctionLikeDeclaration).asteriskToken ||
    hasModifier(code, ts.SyntaxKind.AsyncKeyword)
  );
}

/** `action` may see what is assigned after this call, unless the code waits for it on the spot. */
export function deferred<Result>(run: Run, action: () => Result): Result {
  return isWaitedFor(run.reading) ? action() : run.heap.defer(action);
}

function isWaitedFor(call: ts.Node): boolean {
  let node = wrapped(call);
  while (node.parent && (isAccess(node.parent) || ts.isCallExpression(node.parent)))
    node = wrapped(node.parent);
  const parent = node.parent as ts.Node | undefined;
  return (
    !!parent &&
    (ts.isAwaitExpression(parent) || ts.isForOfStatement(parent) || ts.isSpreadElement(parent))
  );
}
