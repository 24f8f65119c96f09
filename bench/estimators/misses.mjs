// How often the bounds miss the true value. Each run has a graph and a seed of its own, and its
// answer comes from the tests' plain reference code.
import { brackets, EPSILON, PROMISES } from "./promises.mjs";
import { printHeader, printRow, verdict, whole } from "./table.mjs";

const FAILURE_PROBABILITY = 1e-3;
/** With no miss in this many, the rate is below the failure probability at 95% confidence. */
const RUNS = 3000;

export function countMisses(subjects) {
  const { estimateDistance, finish, matchingDistance, QueryGraph, Random } = subjects;
  const { bruteForceMatching, FAMILIES, inOrder, ORDERS, streamOf, times, violations } = subjects;
  const families = Object.values(FAMILIES);
  const draw = (seed, largest) => {
    const random = new Random(seed);
    return families[seed % families.length](20 + random.below(largest - 20), random);
  };

  const streamed = (method, largest) => (seed) => {
    const instance = draw(seed, largest);
    const stream = inOrder(instance, ORDERS[Math.floor(seed / families.length) % 3], seed);
    const options = { method, epsilon: EPSILON, seed };
    const bounds = finish(estimateDistance(stream, instance.labels, options));
    const truth = matchingDistance(instance);
    return { bounds, truth, narrow: PROMISES[method](bounds, truth, stream.vertexCount) };
  };

  const explicit = (n, edges, truth, ratio, seed) => {
    const graph = QueryGraph.ofEdges(streamOf(n, edges));
    const bounds = graph.estimateMatchingSize({ method: "mwu", epsilon: EPSILON, seed });
    return { bounds, truth, narrow: bounds.upper <= (ratio + EPSILON) * bounds.lower };
  };

  const bipartite = (seed) => {
    const { edges, labels } = draw(seed, 60);
    // A fixed label can take many partners, which a vertex of a matching cannot.
    const instance = { edges, labels: labels.map((label) => Math.min(label, 2)) };
    return explicit(labels.length, violations(instance), matchingDistance(instance), 1, seed);
  };

  /** Triangles make the fractional matching too large, and small pieces allow brute force. */
  const general = (seed) => {
    const random = new Random(seed);
    const pieces = times(1 + random.below(6), (piece) => {
      const size = 3 + random.below(6);
      const triangle = times(3, (v) => [v, (v + 1) % 3]);
      const others = times(random.below(9), () => [random.below(size), random.below(size)]);
      return [...triangle, ...others].map((edge) => edge.map((v) => 8 * piece + v));
    });
    const truth = pieces.reduce((sum, edges) => sum + bruteForceMatching(edges), 0);
    return explicit(8 * pieces.length, pieces.flat(), truth, 1.5, seed);
  };

  const target = `At most ${FAILURE_PROBABILITY} of runs`;
  printHeader(2, "Method", "Input", "Runs", "Missed the true value", "Too wide", target);
  for (const [method, input, run] of [
    ["mwu", "stream, 20 to 300 vertices", streamed("mwu", 300)],
    ["mwu", "bipartite graph, 20 to 60 vertices", bipartite],
    ["mwu", "graph with triangles, 8 to 48 vertices", general],
    ["peeling", "stream, 20 to 120 vertices", streamed("peeling", 120)],
    ["vertex-query", "stream, 20 to 120 vertices", streamed("vertex-query", 120)],
  ]) {
    const runs = times(RUNS, run);
    const missed = runs.filter(({ bounds, truth }) => !brackets(bounds, truth)).length;
    const wide = runs.filter(({ narrow }) => !narrow).length;
    const met = missed + wide <= FAILURE_PROBABILITY * RUNS;
    printRow(`\`${method}\``, input, whole(RUNS), missed, wide, verdict(met));
  }
}
