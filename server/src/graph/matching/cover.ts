import { LEFT, type Oracle, RIGHT } from "./oracle";

/**
 * A certain upper bound on the matching, from any values on the vertices. For each threshold, the
 * left vertices at or above it and the right vertices with a neighbour below it are a vertex cover;
 * so too with the sides swapped. In a graph that is not bipartite this covers the bipartite double,
 * and half of it is a fractional cover.
 */
export function thresholdCover(
  { sides, bipartite }: Oracle,
  value: Float32Array,
  leastNeighbour: Float32Array,
): number {
  const sortedOn = (side: number, values: Float32Array): Float32Array => {
    const chosen = new Float32Array(values.length);
    let count = 0;
    for (let vertex = 0; vertex < values.length; vertex++) {
      if (sides[vertex] & side && leastNeighbour[vertex] < Infinity) {
        chosen[count++] = values[vertex];
      }
    }
    return chosen.subarray(0, count).sort();
  };
  const fromLeft = smallestCover(sortedOn(LEFT, value), sortedOn(RIGHT, leastNeighbour));
  if (!bipartite) return fromLeft / 2;
  return Math.min(fromLeft, smallestCover(sortedOn(RIGHT, value), sortedOn(LEFT, leastNeighbour)));
}

function smallestCover(values: Float32Array, leastOpposite: Float32Array): number {
  let smallest = leastOpposite.length;
  let exposed = 0;
  for (let below = 0; below < values.length; below++) {
    if (below > 0 && values[below] === values[below - 1]) continue;
    while (exposed < leastOpposite.length && leastOpposite[exposed] < values[below]) exposed++;
    smallest = Math.min(smallest, values.length - below + exposed);
  }
  return smallest;
}
