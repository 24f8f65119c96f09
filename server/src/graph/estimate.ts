import { type Method, METHODS } from "../../../shared/report";
import { DistanceRun } from "./distance";
import type { EdgeStream, Labels } from "./stream";
import { CountedStream } from "./streaming/counted-stream";
import { checkChoice, checkEpsilon, checkLabels, checkSeed } from "./validate";

/** Whole numbers with `lower <= distance <= upper`, and the passes made so far. */
export interface Progress {
  lower: number;
  upper: number;
  passes: number;
}

export interface Outcome extends Progress {
  /** False if the budget ran out: the bounds hold, but are wider than the method promises. */
  complete: boolean;
}

export interface EstimateOptions {
  method: Method;
  /** Above 0 and at most 1. */
  epsilon: number;
  /** A whole number, 0 or more. One seed and one order of edges give one result. */
  seed: number;
}

/**
 * Bounds the distance to monotonicity without holding the edges. It yields after every pass and
 * during any other long work; a caller that stops early keeps the last bounds it saw.
 */
export function* estimateDistance(
  stream: EdgeStream,
  labels: Labels,
  { method, epsilon, seed }: EstimateOptions,
): Generator<Progress, Outcome> {
  checkChoice("method", method, METHODS);
  checkEpsilon(epsilon);
  checkSeed(seed);
  checkLabels(stream, labels);

  const counted = new CountedStream(stream);
  const run = new DistanceRun(counted, labels, seed);
  const steps = run.run(method, epsilon);
  for (;;) {
    const step = steps.next();
    const progress = { lower: run.lower, upper: run.upper, passes: counted.passes };
    if (step.done) return { ...progress, complete: step.value };
    yield progress;
  }
}
