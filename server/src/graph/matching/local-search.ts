import type { Random } from "../random";
import type { Steps } from "../steps";
import type { Oracle } from "./oracle";

/** The chance that one sampled sum falls outside its bounds. */
const SAMPLING_FAILURE = 5e-5;

/** A computation that yields each vertex whose neighbours it must wait for, or nothing to pause. */
export type Local<Result> = Generator<number | undefined, Result, void>;

/** Explores the graph inside a subset by vertex queries, each made at most once. */
export class LocalSearch {
  private readonly lists = new Map<number, number[]>();

  constructor(
    private readonly oracle: Oracle,
    private readonly subset: Uint8Array,
  ) {}

  *neighbours(vertex: number): Local<readonly number[]> {
    for (;;) {
      const list = this.lists.get(vertex);
      if (list) return list;
      yield vertex;
    }
  }

  /** Runs the computations side by side, so that the queries they wait for share their passes. */
  *sum(computations: Local<number>[]): Steps<number> {
    let total = 0;
    for (let running = computations; running.length > 0;) {
      const waiting: Local<number>[] = [];
      const wanted = new Map<number, number[]>();
      for (const computation of running) {
        let step = computation.next();
        for (; !step.done && step.value === undefined; step = computation.next()) yield;
        if (step.done) {
          total += step.value;
        } else if (step.value !== undefined) {
          wanted.set(step.value, []);
          waiting.push(computation);
        }
      }
      yield* this.oracle.neighbours([...wanted.keys()], (vertex, neighbour) => {
        if (this.subset[neighbour]) wanted.get(vertex)?.push(neighbour);
      });
      for (const [vertex, list] of wanted) this.lists.set(vertex, list);
      running = waiting;
    }
    return total;
  }

  /**
   * Bounds the sum over `population` of values in [0, 1], to `accuracy` for each member either way
   * (Hoeffding's inequality). If the sample would be no smaller than the population, it is exact.
   */
  *sampledSum(
    population: readonly number[],
    value: (member: number) => Local<number>,
    accuracy: number,
    random: Random,
  ): Steps<{ low: number; high: number }> {
    const size = Math.ceil(Math.log(2 / SAMPLING_FAILURE) / (2 * accuracy ** 2));
    if (size >= population.length) {
      const total = yield* this.sum(population.map(value));
      return { low: total, high: total };
    }
    const sample = Array.from({ length: size }, () => population[random.below(population.length)]);
    const mean = (yield* this.sum(sample.map(value))) / size;
    return {
      low: Math.max(0, mean - accuracy) * population.length,
      high: Math.min(1, mean + accuracy) * population.length,
    };
  }
}
