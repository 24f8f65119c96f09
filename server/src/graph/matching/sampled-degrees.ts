// The paper's two degree estimators as printed.
import type { Random } from "../random";
import type { Steps } from "../steps";
import { members, type Oracle, subsetQuery } from "./oracle";

export interface Accuracy {
  epsilon: number;
  /** The paper's delta. */
  failureProbability: number;
  /** The factor in front of the sample size. */
  constant: number;
}

/** Degree estimation through geometric sampling, by plain subset queries. The paper's constant is 500. */
export function* geometricDegrees(
  oracle: Oracle,
  subset: Uint8Array,
  { epsilon, failureProbability, constant }: Accuracy,
  random: Random,
): Steps<Float64Array> {
  const count = subset.length;
  const levels = Math.ceil(Math.log(4 * count) / Math.log1p(epsilon));
  const repetitions = Math.ceil((constant * Math.log(levels / failureProbability)) / epsilon ** 2);
  const degree = new Float64Array(count);
  let undecided = [...degree.keys()];
  for (let level = 1; level <= levels && undecided.length > 0; level++) {
    const rate = (1 + epsilon) ** -level;
    const misses = new Int32Array(count);
    for (let repetition = 0; repetition < repetitions; repetition++) {
      const sample = subset.map((member) => Number(member && random.uniform() < rate));
      const adjacent = yield* subsetQuery(oracle, sample);
      for (const vertex of undecided) misses[vertex] += 1 - adjacent[vertex];
    }
    for (const vertex of undecided) {
      const estimate = Math.log(repetitions / misses[vertex]) / -Math.log1p(-rate);
      degree[vertex] = Math.min(count, estimate);
    }
    undecided = undecided.filter((vertex) => misses[vertex] < repetitions / 2);
  }
  return degree;
}

/** ComputeDegrees with a threshold, by vertex queries: degrees well below `threshold` come out as 0. */
export function* thresholdedDegrees(
  oracle: Oracle,
  subset: Uint8Array,
  threshold: number,
  { epsilon, failureProbability, constant }: Accuracy,
  random: Random,
): Steps<Float64Array> {
  const vertices = members(subset);
  const confidence = Math.log(subset.length / failureProbability);
  const size = Math.ceil((constant * confidence * vertices.length) / (epsilon ** 2 * threshold));
  const degree = yield* degreesFromSample(oracle, vertices, size, random);
  return degree.map((estimate) => (estimate > (1 - epsilon / 2) * threshold ? estimate : 0));
}

/** Unbiased, from `size` draws with replacement. If that is no saving, it counts exactly. */
export function* degreesFromSample(
  oracle: Oracle,
  vertices: readonly number[],
  size: number,
  random: Random,
): Steps<Float64Array> {
  const weight = new Float64Array(oracle.sides.length);
  if (size >= vertices.length) {
    for (const vertex of vertices) weight[vertex] = 1;
  } else {
    for (let draw = 0; draw < size; draw++) {
      weight[vertices[random.below(vertices.length)]] += vertices.length / size;
    }
  }
  const degree = new Float64Array(weight.length);
  yield* oracle.neighbours(
    vertices.filter((vertex) => weight[vertex] > 0),
    (vertex, neighbour) => (degree[neighbour] += weight[vertex]),
  );
  return degree;
}
