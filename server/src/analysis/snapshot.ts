/** Where the workspace meets the mathematics: a labelled graph as a stream of integer edges. */
import { nearestMonotone } from "../graph/exact";
import { type EdgeStream, Label, type Labels } from "../graph/stream";
import { compareIds } from "../workspace/files/paths";
import { isExternal } from "../workspace/nodes";
import type { LabelledGraph } from "./labelled-graph";
import type { Vertex } from "./topology";

/** Later edits do not change it. It points at each node's own edges and copies none. */
export class Snapshot implements EdgeStream {
  /** Numbered by id, so that one seed gives one result whatever the history of edits. */
  readonly vertices: readonly Vertex[];
  readonly labels: Labels;
  private readonly arcs: readonly Vertex["out"][];
  private readonly numberOfSlot: Int32Array;

  constructor(private readonly graph: LabelledGraph) {
    const { topology } = graph;
    this.vertices = [...topology.vertices.values()].sort((a, b) => compareIds(a.id, b.id));
    this.arcs = this.vertices.map((vertex) => vertex.out);
    this.labels = new Uint8Array(this.vertices.length);
    this.numberOfSlot = new Int32Array(topology.slotCount);
    this.vertices.forEach((vertex, number) => {
      this.numberOfSlot[vertex.slot] = number;
      const value = graph.valueOf(vertex);
      if (value) this.labels[number] = Label.True;
      else if (value === false) {
        this.labels[number] = isExternal(vertex.id) ? Label.FixedFalse : Label.False;
      }
    });
  }

  get vertexCount(): number {
    return this.vertices.length;
  }

  scan(visit: (from: number, to: number) => void): void {
    const { arcs, graph, numberOfSlot } = this;
    for (let from = 0; from < arcs.length; from++) {
      const out = arcs[from];
      for (let i = 0; i < out.length; i++) {
        if (graph.counts(out[i])) visit(from, numberOfSlot[out[i].to.slot]);
      }
    }
  }

  /** Two imports of one module are one edge. */
  countEdges(): number {
    const lastSource = new Int32Array(this.vertexCount).fill(-1);
    let edges = 0;
    this.scan((from, to) => {
      if (lastSource[to] !== from) edges++;
      lastSource[to] = from;
    });
    return edges;
  }
}

const flipsByRevision = new WeakMap<object, readonly Vertex[]>();

/** The fewest vertices whose labels must change. Their number is the distance. */
export function smallestRelabelling(graph: LabelledGraph): readonly Vertex[] {
  let flips = flipsByRevision.get(graph.revision);
  if (!flips) {
    flips = graph.violatingArcs().length > 0 ? solve(new Snapshot(graph)) : [];
    flipsByRevision.set(graph.revision, flips);
  }
  return flips;
}

function solve(snapshot: Snapshot): Vertex[] {
  return nearestMonotone(snapshot, snapshot.labels).map((number) => snapshot.vertices[number]);
}
