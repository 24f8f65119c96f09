/** Holds the stacks of a real run against the call graph. */
import ts from "typescript";
import { outlineOf } from "../../server/src/calls/code/outline";
import { Source } from "../../server/src/calls/code/source";

/** Names the node of the graph that a frame of the engine's stack lies in. */
export function locator(files) {
  const outlines = Object.fromEntries(
    Object.entries(files).map(([id, text]) => {
      const source = new Source(id, text, new Set(["pure"]));
      return [id, { ast: source.ast, outline: outlineOf(source) }];
    }),
  );
  return ({ file, line, column }) => {
    const { ast, outline } = outlines[file];
    const offset = ast.getLineStarts()[line] + column;
    const inner = (node) =>
      ts.forEachChild(node, (child) => child.pos <= offset && offset < child.end && inner(child)) ||
      node;
    const node = inner(ast);
    const unit = outline.ownerOf(node);
    // The making of a constant is charged to the code around it.
    const isMaking =
      unit.kind === "constant" &&
      ts.findAncestor(node, (each) => each === unit.node || ts.isFunctionLike(each)) === unit.node;
    return (isMaking ? outline.ownerOf(ts.findAncestor(unit.node, ts.isStatement).parent) : unit)
      .id;
  };
}

/** Sorts each distinct call between two nodes by how the graph accounts for it. */
export function compare(stacks, functions) {
  const byId = new Map(functions.map((node) => [node.id, node]));
  const hasEdge = (from, to) => byId.get(from).calls.some((call) => call.to === to);
  const calls = new Map();
  const executed = new Set();
  for (const stack of stacks) {
    stack.forEach((to, depth) => {
      const from = stack[depth - 1];
      if (!from || from === to || to.endsWith("#<module>")) return;
      const above = stack.slice(0, depth);
      const charged = above.findLast((id) => id === to || hasEdge(id, to));
      const { unresolved, calls: own } = byId.get(from);
      const listed = unresolved.length > 0 || own.some((call) => call.unknown);
      // An implicit constructor, or a name that holds a wrapper, is a node but has no frame.
      const relay = byId
        .get(from)
        .calls.find(
          (call) => byId.has(call.to) && !above.includes(call.to) && hasEdge(call.to, to),
        );
      const verdicts = {
        edge: hasEdge(from, to),
        callback: charged,
        relayed: relay,
        unresolved: listed,
        silent: true,
      };
      const kind = Object.keys(verdicts).find((each) => verdicts[each]);
      calls.set(`${from} > ${to}`, kind);
      if (kind === "relayed") executed.add(`${from} > ${relay.to}`).add(`${relay.to} > ${to}`);
      else executed.add(`${kind === "edge" ? from : charged} > ${to}`);
    });
  }
  const ran = new Set(stacks.flat());
  const edges = functions
    .filter(({ id }) => ran.has(id))
    .flatMap(({ id, calls }) =>
      calls.flatMap(({ to }) => (to !== id && byId.has(to) ? `${id} > ${to}` : [])),
    );
  return { calls, edges: [...new Set(edges)].map((edge) => executed.has(edge)) };
}
