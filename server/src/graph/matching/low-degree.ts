import type { EdgeList } from "../edge-list";
import { mix } from "../random";
import { forEachIndex, type Steps } from "../steps";
import type { FractionalMatching } from "./high-degree";

/** The paper's pi: a number in [0, 1) for each edge, different for edges that meet. */
export type EdgeRank = (u: number, v: number) => number;

const EDGES_PER_BUCKET = 1024;

/** A hash stands in for stored ranks, so that a local search sees the ranks a global one does. */
export function edgeRank(seed: number, iteration: number): EdgeRank {
  const key = mix(seed, iteration);
  return (u, v) => {
    const hash = mix(mix(key, Math.min(u, v)), Math.max(u, v)) >>> 0;
    return hash / 2 ** 32 + ((u + v) & 0x1fffff) / 2 ** 53;
  };
}

export function lowDegreeIterations({ step }: FractionalMatching): number {
  return 1 / step - 1;
}

/** MatchLowDegree: adds a step along each of a series of greedy maximal matchings. */
export function* matchLowDegree(
  matching: FractionalMatching,
  { from, to, length }: EdgeList,
  seed: number,
): Steps {
  const ranks = new Float64Array(length);
  for (let iteration = 1; iteration <= lowDegreeIterations(matching); iteration++) {
    const rank = edgeRank(seed, iteration);
    const free = matching.active.slice();
    const isFree = (edge: number): boolean => free[from[edge]] === 1 && free[to[edge]] === 1;

    // Sorting bucket by bucket leaves room to pause, and most edges are gone before their turn.
    const buckets = Array.from(
      { length: Math.ceil(length / EDGES_PER_BUCKET) },
      () => [] as number[],
    );
    yield* forEachIndex(length, (edge) => {
      if (!isFree(edge)) return;
      ranks[edge] = rank(from[edge], to[edge]);
      buckets[Math.floor(ranks[edge] * buckets.length)].push(edge);
    });
    for (const bucket of buckets) {
      for (const edge of bucket.filter(isFree).sort((a, b) => ranks[a] - ranks[b])) {
        if (!isFree(edge)) continue;
        free[from[edge]] = free[to[edge]] = 0;
        matching.add(from[edge], matching.step);
        matching.add(to[edge], matching.step);
      }
      yield;
    }
  }
}
