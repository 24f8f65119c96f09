import type { Bounds, Estimate, Method } from "../../../shared/report";
import { estimateDistance } from "../graph/estimate";
import type { EdgeStream, Labels } from "../graph/stream";
import { Pacer } from "../workspace/pacer";
import type { LabelledGraph } from "./labelled-graph";
import { Snapshot } from "./snapshot";

export interface EstimateOptions {
  readonly method: Method;
  readonly epsilon: number;
  readonly seed: number;
  /** Stops the run, which then returns the bounds it has. */
  readonly signal?: AbortSignal;
  readonly onProgress?: (bounds: Bounds) => void;
}

/** Short enough that a keystroke never queues behind the estimator for long. */
const SLICE_MS = 3;

export async function estimateGraph(
  graph: LabelledGraph,
  options: EstimateOptions,
): Promise<Estimate> {
  const snapshot = new Snapshot(graph);
  const input = { stream: snapshot, labels: snapshot.labels, edges: snapshot.countEdges() };
  return { property: graph.property.name, graph: graph.kind, ...(await estimate(input, options)) };
}

export async function estimate(
  { stream, labels, edges }: { stream: EdgeStream; labels: Labels; edges: number },
  { method, epsilon, seed, signal, onProgress }: EstimateOptions,
): Promise<Omit<Estimate, "property" | "graph">> {
  const run = estimateDistance(stream, labels, { method, epsilon, seed });
  const pacer = new Pacer(SLICE_MS);
  const rounds: Bounds[] = [];
  for (;;) {
    const step = run.next();
    const { lower, upper, passes } = step.value;
    const last = rounds.at(-1);
    if (last?.lower !== lower || last.upper !== upper) rounds.push({ lower, upper, passes });
    if (step.done || signal?.aborted) {
      const complete = step.done === true && step.value.complete;
      const vertices = stream.vertexCount;
      return { method, lower, upper, epsilon, seed, vertices, edges, passes, complete, rounds };
    }
    if (pacer.due()) {
      onProgress?.({ lower, upper, passes });
      await pacer.rest();
    }
  }
}
