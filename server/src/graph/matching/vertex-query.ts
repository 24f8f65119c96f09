import type { Random } from "../random";
import type { Steps } from "../steps";
import type { Bounds } from "./bounds";
import { type ComputeDegrees, FractionalMatching, MARGIN, peelHighDegree } from "./high-degree";
import { GreedyMatching, UNMATCHED } from "./local-matching";
import { type Local, LocalSearch } from "./local-search";
import { edgeRank } from "./low-degree";
import { members, type Oracle } from "./oracle";
import { degreesFromSample } from "./sampled-degrees";

/** About how many rounds a vertex is active for: a sample must save this factor to be worth it. */
const ROUNDS_PER_COUNT = 8;

/** The low-degree phase makes 1 / step copies of each vertex. This is as fine as it goes. */
const FINEST_STEP = 1 / 64;

/**
 * EstimateMatchingSizeVQ: with vertex queries alone, a lower bound of at least mu / 3 - epsilon n.
 * The step, the error of the degrees and that of the last sample each take a third of epsilon n.
 * Returns false if epsilon asks for a finer step than there is, and the bounds do not make up for it.
 */
export function* vertexQuery(
  oracle: Oracle,
  epsilon: number,
  random: Random,
  bounds: Bounds,
): Steps<boolean> {
  // A bipartite graph has no integrality gap to pay, which leaves room for the coarsest step.
  const wanted = Math.min(1 / 4, oracle.bipartite ? 1 : 2 ** Math.floor(Math.log2(2 * epsilon)));
  const step = Math.max(wanted, FINEST_STEP);
  const matching = new FractionalMatching(oracle, step);
  const count = members(matching.active).length;
  const hits = step * ((1.5 * MARGIN) / epsilon) ** 2;
  const degrees = (): ComputeDegrees => vertexQueryDegrees(oracle, hits, random);
  yield* peelHighDegree(matching, Math.max(1, Math.sqrt(count)), degrees(), degrees());
  const gain = yield* matchLowDegreeCopies(oracle, matching, epsilon / 3, random);

  const integralityGap = oracle.bipartite ? 1 : 1.5;
  bounds.atMost((matching.total() + gain.high) / (1 - step));
  bounds.atLeast((matching.safeSize() + gain.low / 2) / integralityGap);
  return step === wanted || bounds.lower >= bounds.upper / 3 - epsilon * count;
}

/**
 * Samples so that a vertex of degree `scale` expects `hits` sampled neighbours. Where that sample
 * would be too large, it keeps exact counts and queries only the vertices that joined or left.
 */
function vertexQueryDegrees(oracle: Oracle, hits: number, random: Random): ComputeDegrees {
  const counted = new Uint8Array(oracle.sides.length);
  const degree = new Float64Array(counted.length);
  return function* (subset, scale) {
    if (scale >= ROUNDS_PER_COUNT * hits) {
      const vertices = members(subset);
      const size = Math.ceil((hits * vertices.length) / scale);
      const estimates = yield* degreesFromSample(oracle, vertices, size, random);
      return { degree: estimates, variance: (estimate) => (estimate * scale) / hits };
    }
    const changed = members(subset.map((member, vertex) => member ^ counted[vertex]));
    counted.set(subset);
    yield* oracle.neighbours(changed, (vertex, neighbour) => {
      degree[neighbour] += counted[vertex] ? 1 : -1;
    });
    return { degree, variance: () => 0 };
  };
}

/**
 * MatchLowDegreeVQ: one greedy maximal matching among copies of the active vertices, a copy for
 * each step of room left. Bounds the saturation it adds from a sample of the copies.
 */
export function* matchLowDegreeCopies(
  oracle: Oracle,
  { active, saturation, step }: FractionalMatching,
  accuracy: number,
  random: Random,
): Steps<{ low: number; high: number }> {
  const copiesOf = (vertices: readonly number[]): number[] => {
    const copies: number[] = [];
    for (const vertex of vertices) {
      const room = Math.floor((1 - saturation[vertex]) / step);
      for (let copy = 0; copy < room; copy++) copies.push(vertex / step + copy);
    }
    return copies;
  };
  const search = new LocalSearch(oracle, active);
  const greedy = new GreedyMatching(edgeRank(random.word(), 0), function* (copy) {
    return copiesOf(yield* search.neighbours(Math.floor(copy * step)));
  });
  function* isMatched(copy: number): Local<number> {
    return (yield* greedy.partner(copy)) === UNMATCHED ? 0 : 1;
  }
  const matched = yield* search.sampledSum(copiesOf(members(active)), isMatched, accuracy, random);
  return { low: matched.low * step, high: matched.high * step };
}
