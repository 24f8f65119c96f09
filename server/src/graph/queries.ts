import { Bounds } from "./matching/bounds";
import { GraphOracle } from "./matching/graph-oracle";
import { multiplicativeWeights } from "./matching/mwu";
import { largestConceivable, members, type Oracle, subsetQuery } from "./matching/oracle";
import { peeling } from "./matching/peeling";
import { BATCH_VARIANCE, rankedDegrees } from "./matching/ranked-degrees";
import { geometricDegrees, thresholdedDegrees } from "./matching/sampled-degrees";
import { vertexQuery } from "./matching/vertex-query";
import { Random } from "./random";
import { finish, type Steps } from "./steps";
import type { EdgeStream, Labels } from "./stream";
import { CountedStream } from "./streaming/counted-stream";
import { Propagator } from "./streaming/propagator";
import { ViolationOracle } from "./streaming/violation-oracle";
import {
  checkBetween,
  checkChoice,
  checkEpsilon,
  checkLabels,
  checkSeed,
  checkVertex,
} from "./validate";

export interface MatchingOptions {
  method: "mwu" | "peeling" | "local-peeling" | "vertex-query";
  epsilon: number;
  seed: number;
}

export type DegreeOptions = {
  epsilon: number;
  seed: number;
  /** The paper's delta. The default is 0.001. */
  failureProbability?: number;
  /** The factor in front of the sample size. */
  constant?: number;
} & ({ method: "geometric" | "batched" } | { method: "thresholded"; threshold: number });

const MATCHING_METHODS = {
  mwu: multiplicativeWeights,
  peeling: (...common) => peeling(...common, "global"),
  "local-peeling": (...common) => peeling(...common, "local"),
  "vertex-query": vertexQuery,
} satisfies Record<MatchingOptions["method"], typeof vertexQuery>;

/** The paper prints 500; the others are what its Chernoff bounds and Gamma tails need. */
const CONSTANTS = { geometric: 500, batched: 8, thresholded: 108 };

/** An undirected graph that is known only through queries, and the paper's algorithms on it. */
export class QueryGraph {
  private constructor(private readonly oracle: Oracle) {}

  /** Reads the edges into memory once. Directions, loops and repeats are ignored. */
  static ofEdges(edges: EdgeStream): QueryGraph {
    return new QueryGraph(new GraphOracle(edges));
  }

  /** The graph that joins each true vertex to the false ones it reaches. Queries scan the stream. */
  static ofViolations(stream: EdgeStream, labels: Labels): QueryGraph {
    checkLabels(stream, labels);
    // This seed picks the shortcuts, which change the passes and never an answer.
    const propagator = new Propagator(new CountedStream(stream), new Random(0));
    return new QueryGraph(new ViolationOracle(propagator, labels));
  }

  /** How many of each kind have been made so far. */
  get queries(): { subset: number; vertex: number } {
    return { ...this.oracle.queries };
  }

  /** The vertices with a neighbour among these, in rising order. */
  subsetQuery(vertices: Iterable<number>): number[] {
    return members(finish(subsetQuery(this.oracle, this.subsetOf(vertices))));
  }

  /** The neighbours of a vertex, in rising order. */
  vertexQuery(vertex: number): number[] {
    checkVertex(vertex, this.oracle.sides.length);
    const neighbours: number[] = [];
    finish(this.oracle.neighbours([vertex], (_, neighbour) => neighbours.push(neighbour)));
    return neighbours.sort((a, b) => a - b);
  }

  /** For every vertex, its number of neighbours among these, within a factor of 1 ± epsilon. */
  estimateDegrees(vertices: Iterable<number>, options: DegreeOptions): Float64Array {
    checkChoice("method", options.method, Object.keys(CONSTANTS));
    return finish(this.degrees(this.subsetOf(vertices), options));
  }

  /** Bounds on the size of a maximum matching. `complete` is false if they are wider than asked. */
  estimateMatchingSize(options: MatchingOptions): {
    lower: number;
    upper: number;
    complete: boolean;
  } {
    const { method, epsilon, seed } = options;
    checkChoice("method", method, Object.keys(MATCHING_METHODS));
    checkEpsilon(epsilon);
    checkSeed(seed);
    const bounds = new Bounds(largestConceivable(this.oracle));
    const complete = finish(
      MATCHING_METHODS[method](this.oracle, epsilon, new Random(seed), bounds),
    );
    return { lower: bounds.lower, upper: bounds.upper, complete };
  }

  private degrees(subset: Uint8Array, options: DegreeOptions): Steps<Float64Array> {
    const { epsilon, seed, failureProbability = 0.001 } = options;
    const { constant = CONSTANTS[options.method] } = options;
    checkEpsilon(epsilon);
    checkSeed(seed);
    checkBetween("failure probability", failureProbability, 0, 1);
    checkBetween("constant", constant, 0, Infinity);
    const accuracy = { epsilon, failureProbability, constant };
    const random = new Random(seed);
    switch (options.method) {
      case "geometric":
        return geometricDegrees(this.oracle, subset, accuracy, random);
      case "thresholded":
        checkBetween("threshold", options.threshold, 0, Infinity);
        return thresholdedDegrees(this.oracle, subset, options.threshold, accuracy, random);
      case "batched": {
        const lanes = (constant * Math.log(subset.length / failureProbability)) / epsilon ** 2;
        return rankedDegrees(this.oracle, subset, Math.ceil(lanes * BATCH_VARIANCE), random);
      }
    }
  }

  private subsetOf(vertices: Iterable<number>): Uint8Array {
    const subset = new Uint8Array(this.oracle.sides.length);
    for (const vertex of vertices) {
      checkVertex(vertex, subset.length);
      subset[vertex] = 1;
    }
    return subset;
  }
}
