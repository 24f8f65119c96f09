import type { Bounds, Estimate, Method } from "../../../shared/report";
import { estimateDistance } from "../graph/estimate";
import type { EdgeStream, Labels } from "../graph/stream";
import { giveWay, Pacer } from "../workspace/pacer";
import type { LabelledGraph } from "./labelled-graph";
import { distanceOf, Snapshot } from "./snapshot";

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
  const subject = { property: graph.property.name, graph: graph.kind };
  const size = { vertices: snapshot.vertexCount, edges: snapshot.countEdges() };
  if (graph.structure?.kind !== "isolate") {
    return { ...subject, ...(await estimate({ ...snapshot.instance, ...size }, options)) };
  }
  // A stream would need a copy of the graph for each group, where the exact sum needs no pass.
  const distance = distanceOf(graph);
  const bounds = { lower: distance, upper: distance, passes: 0 };
  const { epsilon, seed } = options;
  const run = { method: "exact", epsilon, seed, complete: true } as const;
  return { ...subject, ...size, ...run, ...bounds, rounds: [bounds] };
}

interface Input {
  readonly stream: EdgeStream;
  readonly labels: Labels;
  /** The size to report: that of the user's graph, where the stream is derived from it. */
  readonly vertices?: number;
  readonly edges: number;
}

export async function estimate(
  { stream, labels, vertices = stream.vertexCount, edges }: Input,
  { method, epsilon, seed, signal, onProgress }: EstimateOptions,
): Promise<Omit<Estimate, "property" | "graph">> {
  await giveWay();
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
      return { method, lower, upper, epsilon, seed, vertices, edges, passes, complete, rounds };
    }
    if (pacer.due()) {
      onProgress?.({ lower, upper, passes });
      await pacer.rest();
    }
  }
}
