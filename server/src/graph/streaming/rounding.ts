import type { Rounding } from "../matching/mwu";
import { relativeWeight } from "../matching/ranked-degrees";
import type { Random } from "../random";
import { forEachIndex, type Steps } from "../steps";
import type { Labels } from "../stream";
import { KeptEdges } from "./kept-edges";
import type { Propagator } from "./propagator";
import type { ViolationOracle } from "./violation-oracle";
import type { MinimumWave } from "./wave";

/**
 * Averaged over the rounds, the multiplicative weights are a large fractional matching. This rounds
 * it to one that can be checked. Each vertex draws a successor in proportion to the weight of the
 * false vertices behind it, and a predecessor by that of the true ones; a flow through the drawn
 * edges is a matching of the violation graph whatever the estimates were.
 */
export function sampledFlow(
  propagator: Propagator,
  oracle: ViolationOracle,
  labels: Labels,
  random: Random,
): Rounding {
  const kept = new KeptEdges(labels, random);
  return function* () {
    const ahead = yield* weigher(oracle.toFalse);
    const behind = yield* weigher(oracle.fromTrue);
    kept.sample(
      propagator.graph,
      (from, to) => (behind.reaches(from) ? ahead.share(to, from) : 0),
      (from, to) => (ahead.reaches(to) ? behind.share(from, to) : 0),
    );
    // Inside a cycle all the weights are equal, so the draws wander. The ranks took whole paths.
    oracle.fromTrue.parent.forEach((from, to) => from >= 0 && kept.add(from, to));
    oracle.toFalse.parent.forEach((to, from) => to >= 0 && kept.add(from, to));
    yield;
    return (yield* kept.solve()).value;
  };
}

interface Weigher {
  /** Whether the wave got to this vertex. */
  reaches(vertex: number): boolean;
  /** The weight that arrived at `source`, on a scale that suits its neighbour `target`. */
  share(source: number, target: number): number;
}

function* weigher({ values, lanes, pending }: MinimumWave): Steps<Weigher> {
  const weight = new Float64Array(pending.length);
  const leastCost = new Float32Array(pending.length);
  yield* forEachIndex(weight.length, (vertex) => {
    weight[vertex] = relativeWeight(values, vertex * lanes);
    leastCost[vertex] = values[vertex * lanes];
  });
  return {
    reaches: (vertex) => weight[vertex] > 0,
    share: (source, target) =>
      weight[source] && weight[source] * Math.exp(leastCost[target] - leastCost[source]),
  };
}
