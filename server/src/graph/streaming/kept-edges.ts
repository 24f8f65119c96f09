import { EdgeList } from "../edge-list";
import { labelFlow } from "../flow";
import type { Random } from "../random";
import type { Steps } from "../steps";
import type { EdgeStream, Labels } from "../stream";
import { cancelCycles } from "./cancel-cycles";

/** A maximum flow through the kept edges, and its two outermost minimum cuts. */
export interface Solution {
  /** A flow in the whole graph too, so the distance is at least this. */
  value: number;
  supplySide: Uint8Array;
  demandSide: Uint8Array;
}

/** O(n) edges of a stream, chosen so that the flow through them never falls. */
export class KeptEdges {
  private readonly edges: EdgeList;

  constructor(
    private readonly labels: Labels,
    private readonly random: Random,
  ) {
    this.edges = new EdgeList(labels.length);
  }

  get length(): number {
    return this.edges.length;
  }

  add(from: number, to: number): void {
    this.edges.add(from, to);
  }

  /** One pass, in which each vertex draws one edge out and one in, in proportion to the weights. */
  sample(stream: EdgeStream, weightOut: EdgeWeight, weightIn: EdgeWeight): void {
    const successor = new Draw(stream.vertexCount, this.random);
    const predecessor = new Draw(stream.vertexCount, this.random);
    stream.scan((from, to) => {
      if (from === to) return;
      successor.offer(from, to, weightOut(from, to));
      predecessor.offer(to, from, weightIn(from, to));
    });
    for (let vertex = 0; vertex < stream.vertexCount; vertex++) {
      const to = successor.choice[vertex];
      const from = predecessor.choice[vertex];
      if (to >= 0) this.edges.add(vertex, to);
      if (from >= 0 && successor.choice[from] !== vertex) this.edges.add(from, vertex);
    }
  }

  /**
   * Then keeps only the edges with flow (at most 2n) and forests that span the two sides (at most
   * n). With those, an edge across either cut makes the flow or that side grow.
   */
  *solve(): Steps<Solution> {
    const { edges } = this;
    const flow = labelFlow(edges, this.labels);
    do yield;
    while (flow.advance());

    const amounts = new Int32Array(edges.length).map((_, edge) => flow.through(edge));
    const carrying = amounts.reduce((count, amount) => count + Math.sign(amount), 0);
    if (carrying > 2 * edges.vertexCount) yield* cancelCycles(edges, amounts);
    const keep = (edge: number): number => (amounts[edge] = 1);
    const supplySide = flow.side("supply", keep);
    const demandSide = flow.side("demand", keep);
    edges.retain((edge) => amounts[edge] > 0);
    return { value: flow.value, supplySide, demandSide };
  }
}

type EdgeWeight = (from: number, to: number) => number;

/** A weighted reservoir of size one at each vertex. */
class Draw {
  readonly choice: Int32Array;
  private readonly total: Float64Array;
  /** The total at which the choice is next replaced, which saves a random number for each offer. */
  private readonly nextChange: Float64Array;

  constructor(
    vertexCount: number,
    private readonly random: Random,
  ) {
    this.choice = new Int32Array(vertexCount).fill(-1);
    this.total = new Float64Array(vertexCount);
    this.nextChange = new Float64Array(vertexCount);
  }

  offer(vertex: number, candidate: number, weight: number): void {
    if ((this.total[vertex] += weight) <= this.nextChange[vertex]) return;
    this.choice[vertex] = candidate;
    this.nextChange[vertex] = this.total[vertex] / this.random.uniform();
  }
}
