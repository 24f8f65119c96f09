import type { Arc, Vertex } from "./topology";

/** Which ranks clash. A rank is a layer or a group; true and false are the layers 0 and 1. */
export interface Order {
  breaks(promise: number, target: number): boolean;
  /** Of the nearest ranks, how many are sure to hold the nearest that clashes with any other. */
  readonly enough: number;
}

export const RISING: Order = { breaks: (promise, target) => target > promise, enough: Infinity };
export const APART: Order = { breaks: (promise, target) => target !== promise, enough: 2 };

/** One property's view of a topology. */
export interface Terrain {
  readonly order: Order;
  /** The vertex's rank, if it promises anything. */
  promiseAt(vertex: Vertex): number | undefined;
  /** The vertex's rank, if reaching it can break a promise. */
  targetAt(vertex: Vertex): number | undefined;
  /** Whether paths go on through it. */
  carries(vertex: Vertex): boolean;
  counts(arc: Arc): boolean;
}

/** The nearest goal of some rank is this many hops away. */
export interface Mark {
  readonly rank: number;
  readonly hops: number;
}

const NO_MARKS: readonly Mark[] = [];

/**
 * For each vertex that carries paths, its nearest goals: forwards the targets, or backwards the
 * promises. It keeps only those that clash with a rank that no nearer one does, which is one for a
 * Boolean property, and two for any number of groups.
 */
export class Reach {
  private readonly marks = new Map<Vertex, readonly Mark[]>();
  /** By rank: the marks of a goal itself, which many vertices share. */
  private readonly ownMarks: (readonly Mark[])[] = [];
  private readonly forwards: boolean;
  /** The end of an arc that is nearer the goal, and the other. */
  private readonly near: "from" | "to";
  private readonly far: "from" | "to";
  private readonly towards: "in" | "out";
  private readonly away: "in" | "out";

  constructor(
    private readonly terrain: Terrain,
    goals: "targets" | "promises",
    vertices: Iterable<Vertex>,
  ) {
    this.forwards = goals === "targets";
    [this.near, this.far] = this.forwards ? ["to", "from"] : ["from", "to"];
    [this.towards, this.away] = this.forwards ? ["out", "in"] : ["in", "out"];
    this.measure(vertices);
  }

  /** Nearest first. */
  marksAt(vertex: Vertex): readonly Mark[] {
    if (this.terrain.carries(vertex)) return this.marks.get(vertex) ?? NO_MARKS;
    const rank = this.goalAt(vertex);
    return rank === undefined ? NO_MARKS : (this.ownMarks[rank] ??= [{ rank, hops: 0 }]);
  }

  /** The nearest goal that clashes with `rank`, or without one the nearest of all. */
  nearest(vertex: Vertex, rank?: number): Mark | undefined {
    for (const mark of this.marksAt(vertex)) {
      if (rank === undefined || this.clashes(rank, mark.rank)) return mark;
    }
    return undefined;
  }

  /** The arcs of the shortest way to that goal. Ties go to the least id, then to the first written. */
  path(start: Vertex, rank?: number): Arc[] {
    const path: Arc[] = [];
    let vertex = start;
    for (let left = this.nearest(start, rank)?.hops ?? 0; left > 0; left--) {
      let best: Arc | undefined;
      for (const arc of vertex[this.towards]) {
        const next = arc[this.near];
        if (this.nearest(next, rank)?.hops !== left - 1 || !this.terrain.counts(arc)) continue;
        if (!best || next.key < best[this.near].key) best = arc;
      }
      path.push(best!);
      vertex = best![this.near];
    }
    return path;
  }

  /** The seeds, and every carrier whose way to a goal could lead through one. */
  behind(seeds: Iterable<Vertex>): Set<Vertex> {
    const region = new Set(seeds);
    for (const vertex of region) {
      for (const arc of vertex[this.away]) {
        const other = arc[this.far];
        if (this.terrain.carries(other) && this.terrain.counts(arc)) region.add(other);
      }
    }
    return region;
  }

  /**
   * Takes in a change to the seeds' labels or arcs, in time proportional to the region behind
   * them. Returns the vertices of that region that had or have a way to a goal.
   */
  update(seeds: Iterable<Vertex>): Vertex[] {
    const region = this.behind(seeds);
    const had = [...region].filter((vertex) => this.marks.delete(vertex));
    this.measure(region);
    return had.concat([...region].filter((vertex) => this.marks.has(vertex)));
  }

  /** Breadth first, from wherever the region touches a vertex whose marks are already right. */
  private measure(region: Iterable<Vertex>): void {
    const { terrain } = this;
    /** By hops, and then by rank. */
    const levels = new Map<number, Map<number, Vertex[]>>();
    const offer = (vertex: Vertex, rank: number, hops: number): void => {
      let level = levels.get(hops);
      if (!level) levels.set(hops, (level = new Map<number, Vertex[]>()));
      const offered = level.get(rank);
      if (offered) offered.push(vertex);
      else level.set(rank, [vertex]);
    };
    for (const vertex of region) {
      if (!terrain.carries(vertex)) continue;
      const own = this.goalAt(vertex);
      if (own !== undefined) offer(vertex, own, 0);
      vertex[this.towards].forEach((arc) => {
        const marks = this.marksAt(arc[this.near]);
        if (marks.length === 0 || !terrain.counts(arc)) return;
        for (const { rank, hops } of marks) offer(vertex, rank, hops + 1);
      });
    }
    for (let hops = 0; levels.size > 0; hops++) {
      // Ranks are taken in order, so that no history of edits shows in which of them are kept.
      for (const [rank, vertices] of [...(levels.get(hops) ?? [])].sort(([a], [b]) => a - b)) {
        const mark = [{ rank, hops }];
        for (const vertex of vertices) {
          if (!this.wants(vertex, rank)) continue;
          this.marks.set(vertex, this.marks.get(vertex)?.concat(mark) ?? mark);
          for (const arc of vertex[this.away]) {
            const other = arc[this.far];
            const open = terrain.carries(other) && this.wants(other, rank);
            if (open && terrain.counts(arc)) offer(other, rank, hops + 1);
          }
        }
      }
      levels.delete(hops);
    }
  }

  private wants(vertex: Vertex, rank: number): boolean {
    const marks = this.marks.get(vertex);
    if (!marks) return true;
    return (
      marks.length < this.terrain.order.enough && marks.every((m) => this.clashes(m.rank, rank))
    );
  }

  private clashes(rank: number, goal: number): boolean {
    const { order } = this.terrain;
    return this.forwards ? order.breaks(rank, goal) : order.breaks(goal, rank);
  }

  private goalAt(vertex: Vertex): number | undefined {
    return this.forwards ? this.terrain.targetAt(vertex) : this.terrain.promiseAt(vertex);
  }
}

/** The same labels over other paths. */
export function altered(terrain: Terrain, paths: Pick<Terrain, "carries" | "counts">): Terrain {
  return {
    order: terrain.order,
    promiseAt: (vertex) => terrain.promiseAt(vertex),
    targetAt: (vertex) => terrain.targetAt(vertex),
    ...paths,
  };
}
