import type { EdgeList } from "../edge-list";
import { forEachIndex, type Steps } from "../steps";

/**
 * Reroutes a flow on edges of unlimited capacity until the edges in use form a forest. What enters
 * or leaves each vertex in total stays the same.
 */
export function* cancelCycles({ from, to, vertexCount }: EdgeList, amounts: Int32Array): Steps {
  const parentEdge = new Int32Array(vertexCount).fill(-1);
  const across = (edge: number, vertex: number): number => from[edge] + to[edge] - vertex;

  const makeRoot = (root: number): void => {
    for (let vertex = root, below = -1; ; vertex = across(below, vertex)) {
      [parentEdge[vertex], below] = [below, parentEdge[vertex]];
      if (below < 0) return;
    }
  };

  yield* forEachIndex(amounts.length, (edge) => {
    if (amounts[edge] === 0) return;
    makeRoot(to[edge]);
    const path: number[] = [];
    let end = from[edge];
    for (; parentEdge[end] >= 0; end = across(parentEdge[end], end)) path.push(end);

    if (end === to[edge]) {
      // The forest has another way: send flow along it until this edge or a backward one is empty.
      const isBackward = (vertex: number): boolean => to[parentEdge[vertex]] === vertex;
      const moved = path
        .filter(isBackward)
        .reduce((least, vertex) => Math.min(least, amounts[parentEdge[vertex]]), amounts[edge]);
      amounts[edge] -= moved;
      for (const vertex of path) {
        amounts[parentEdge[vertex]] += isBackward(vertex) ? -moved : moved;
        if (amounts[parentEdge[vertex]] === 0) parentEdge[vertex] = -1;
      }
    }
    if (amounts[edge] > 0) parentEdge[to[edge]] = edge;
  });
}
