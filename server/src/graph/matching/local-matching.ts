import type { FractionalMatching } from "./high-degree";
import type { Local, LocalSearch } from "./local-search";
import { type EdgeRank, edgeRank } from "./low-degree";

export const UNMATCHED = -1;

/** Edges looked at between pauses. */
const SLICE = 20_000;

/** The greedy maximal matching under given ranks, worked out only where it is asked for. */
export class GreedyMatching {
  private readonly partners = new Map<number, number>();
  private work = 0;

  constructor(
    private readonly rank: EdgeRank,
    private readonly neighbours: (vertex: number) => Local<readonly number[]>,
    private readonly isActive?: (vertex: number) => Local<boolean>,
  ) {}

  /**
   * The paper's recursive GMM with an explicit stack: follow ever lower edges until one is the
   * lowest left at both its ends, which puts it in the matching. `vertex` must be active.
   */
  *partner(vertex: number): Local<number> {
    const { partners } = this;
    const chain = [vertex];
    for (;;) {
      const answer = partners.get(vertex);
      if (answer !== undefined) return answer;
      while (partners.has(chain[chain.length - 1])) chain.pop();
      const last = chain[chain.length - 1];
      const next = this.lowest(last, yield* this.neighbours(last));
      const usable = next === UNMATCHED || !this.isActive || (yield* this.isActive(next));

      // Other searches run while this one waits, and may have settled either end.
      if (partners.has(last) || partners.has(next)) continue;
      if (!usable) partners.set(next, UNMATCHED);
      else if (next === UNMATCHED) partners.set(last, UNMATCHED);
      else if (next === chain.at(-2)) partners.set(last, next).set(next, last);
      else chain.push(next);

      if (this.work > SLICE) {
        this.work = 0;
        yield;
      }
    }
  }

  private lowest(vertex: number, neighbours: readonly number[]): number {
    let lowest = UNMATCHED;
    let lowestRank = Infinity;
    for (const neighbour of neighbours) {
      const rank = this.rank(vertex, neighbour);
      if (rank < lowestRank && !this.partners.has(neighbour)) {
        lowest = neighbour;
        lowestRank = rank;
      }
    }
    this.work += neighbours.length + 20;
    return lowest;
  }
}

/** MatchLowDegree as a local computation. Under the same seed it agrees with the global one. */
export class LocalLowDegree {
  private readonly matchings: GreedyMatching[] = [];
  /** For each vertex, its saturation after 0, 1, ... iterations, as far as known. */
  private readonly history = new Map<number, number[]>();

  constructor(
    private readonly start: FractionalMatching,
    private readonly search: LocalSearch,
    private readonly seed: number,
  ) {}

  /** VertexValue: the saturation of an active vertex after this many iterations. */
  *vertexValue(vertex: number, iterations: number): Local<number> {
    const values = this.history.get(vertex) ?? [this.start.saturation[vertex]];
    this.history.set(vertex, values);
    for (let next = values.length; next <= iterations; next++) {
      const partner = yield* this.matchedEdge(vertex, next);
      values[next] = values[next - 1] + (partner === UNMATCHED ? 0 : this.start.step);
    }
    return values[iterations];
  }

  /**
   * EdgeValue for all the edges of a vertex at once: the far end of the one that gains a step in
   * this iteration. An edge is out as soon as either end is saturated.
   */
  *matchedEdge(vertex: number, iteration: number): Local<number> {
    if (!(yield* this.isActive(vertex, iteration))) return UNMATCHED;
    this.matchings[iteration] ??= new GreedyMatching(
      edgeRank(this.seed, iteration),
      (other) => this.search.neighbours(other),
      (other) => this.isActive(other, iteration),
    );
    return yield* this.matchings[iteration].partner(vertex);
  }

  private *isActive(vertex: number, iteration: number): Local<boolean> {
    const { start } = this;
    // A vertex that would have room even after a step in every iteration needs no search.
    if (start.hasRoom(start.saturation[vertex] + (iteration - 1) * start.step)) return true;
    return start.hasRoom(yield* this.vertexValue(vertex, iteration - 1));
  }
}
