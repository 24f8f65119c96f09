import type { EdgeStream } from "../stream";

const ALL_LANES = -1;

/**
 * Values that spread along the edges, in up to 32 lanes for each vertex. Merging must only ever
 * move a value one way, so that the fixed point does not depend on the order of the edges.
 */
export abstract class Wave {
  /** For each vertex, the lanes that some edge may not have carried yet. */
  readonly pending: Int32Array;
  private readonly changed: Int32Array;
  private moved = false;

  constructor(
    vertexCount: number,
    readonly lanes: number,
  ) {
    this.pending = new Int32Array(vertexCount);
    this.changed = new Int32Array(vertexCount);
  }

  /** Call it after setting the values of a vertex. */
  wake(vertex: number): void {
    this.pending[vertex] = ALL_LANES >>> (32 - this.lanes);
  }

  carry(source: number, target: number): void {
    const lanes = this.merge(source, target, this.pending[source]);
    if (lanes === 0) return;
    this.pending[target] |= lanes;
    this.changed[target] |= lanes;
    this.moved = true;
  }

  /** Whether the pass changed anything. */
  endPass(): boolean {
    const { moved } = this;
    this.pending.set(this.changed);
    this.changed.fill(0);
    this.moved = false;
    return moved;
  }

  /** Merges the lanes in `mask` into `target`, and returns those that changed. */
  protected abstract merge(source: number, target: number, mask: number): number;
}

/** One pass, with one wave going along the edges and one against. False at the fixed point. */
export function spread(stream: EdgeStream, forward: Wave, backward?: Wave): boolean {
  const ahead = forward.pending;
  const behind = backward?.pending;
  stream.scan((from, to) => {
    if (ahead[from] !== 0) forward.carry(from, to);
    if (behind && behind[to] !== 0) backward?.carry(to, from);
  });
  const moved = forward.endPass();
  return backward?.endPass() || moved;
}

/** Each lane ends with the least value that reaches it. */
export class MinimumWave extends Wave {
  readonly values: Float32Array;
  /** The neighbour that brought each vertex its value in the last lane, or -1. They form a forest. */
  readonly parent: Int32Array;

  constructor(vertexCount: number, lanes: number) {
    super(vertexCount, lanes);
    this.values = new Float32Array(vertexCount * lanes).fill(Infinity);
    this.parent = new Int32Array(vertexCount).fill(-1);
  }

  clear(): void {
    this.values.fill(Infinity);
    this.parent.fill(-1);
  }

  protected merge(source: number, target: number, mask: number): number {
    const { values, lanes } = this;
    let changed = 0;
    for (let rest = mask; rest !== 0; rest &= rest - 1) {
      const lane = 31 - Math.clz32(rest & -rest);
      const value = values[source * lanes + lane];
      if (value < values[target * lanes + lane]) {
        values[target * lanes + lane] = value;
        changed |= 1 << lane;
      }
    }
    if (changed >>> (lanes - 1) !== 0) this.parent[target] = source;
    return changed;
  }
}

/** Each lane is a word of 32 marks, and ends with all the marks that reach it. */
export class MarkWave extends Wave {
  private readonly words: Int32Array;

  constructor(vertexCount: number, marks: number) {
    super(vertexCount, Math.max(1, Math.ceil(marks / 32)));
    this.words = new Int32Array(vertexCount * this.lanes);
  }

  mark(vertex: number, mark: number): void {
    this.words[vertex * this.lanes + (mark >> 5)] |= 1 << (mark & 31);
    this.pending[vertex] |= 1 << (mark >> 5);
  }

  forEachMark(vertex: number, visit: (mark: number) => void): void {
    for (let lane = 0; lane < this.lanes; lane++) {
      for (let rest = this.words[vertex * this.lanes + lane]; rest !== 0; rest &= rest - 1) {
        visit(32 * lane + 31 - Math.clz32(rest & -rest));
      }
    }
  }

  protected merge(source: number, target: number, mask: number): number {
    const { words, lanes } = this;
    let changed = 0;
    for (let rest = mask; rest !== 0; rest &= rest - 1) {
      const lane = 31 - Math.clz32(rest & -rest);
      const added = words[source * lanes + lane] & ~words[target * lanes + lane];
      if (added !== 0) {
        words[target * lanes + lane] |= added;
        changed |= 1 << lane;
      }
    }
    return changed;
  }
}

/** Each vertex ends with a list of the origins that reach it, cut off at `capacity`. */
export class ListWave extends Wave {
  private readonly origins: Int32Array;
  private readonly lengths: Int32Array;
  private readonly listed: Uint8Array;

  constructor(
    vertexCount: number,
    readonly capacity: number,
  ) {
    super(vertexCount, 1);
    this.origins = new Int32Array(vertexCount * capacity);
    this.lengths = new Int32Array(vertexCount);
    this.listed = new Uint8Array(vertexCount);
  }

  start(origin: number): void {
    this.origins[origin * this.capacity] = origin;
    this.lengths[origin] = 1;
    this.wake(origin);
  }

  /** A list shorter than `capacity` is whole. */
  list(vertex: number): Int32Array {
    const first = vertex * this.capacity;
    return this.origins.subarray(first, first + this.lengths[vertex]);
  }

  protected merge(source: number, target: number): number {
    const { origins, lengths, listed, capacity } = this;
    const before = lengths[target];
    if (before === capacity) return 0;
    const from = source * capacity;
    const to = target * capacity;
    for (let i = 0; i < before; i++) listed[origins[to + i]] = 1;
    for (let i = 0; i < lengths[source] && lengths[target] < capacity; i++) {
      if (!listed[origins[from + i]]) origins[to + lengths[target]++] = origins[from + i];
    }
    for (let i = 0; i < before; i++) listed[origins[to + i]] = 0;
    return lengths[target] > before ? 1 : 0;
  }
}
