// A shortcut set in the manner of Jambulapati, Liu and Sidford: sample pivots, more densely at each
// level; join each to what it reaches and what reaches it inside its own part; split the parts by
// those relations. All parts share their passes, and searches stop after sqrt(n) at most.
import { EdgeList } from "../edge-list";
import { mix, type Random } from "../random";
import type { Steps } from "../steps";
import type { EdgeStream } from "../stream";
import { MinimumWave, spread } from "./wave";

/** A vertex hears from one pivot of each colour in each direction, which bounds the shortcuts. */
const COLOURS = 2;
/** How much denser the pivots get from one level to the next. */
const GROWTH = 16;
/**
 * Each repetition cuts its searches off at this share of sqrt(n) passes. It searches along the
 * shortcuts before it, so the short ones come first and make the long one end early.
 */
const REPETITIONS = [1 / 16, 1 / 16, 1];
/** Pivots that the last level expects on a path as long as its searches. */
const PIVOTS_PER_SEARCH = 2;

/** The passes after which a search counts as deep. */
export function depthLimit(vertexCount: number): number {
  return Math.max(16, Math.ceil(Math.sqrt(vertexCount) / 2));
}

/** Both graphs as one stream. */
export function union(stream: EdgeStream, extra: EdgeStream): EdgeStream {
  return {
    vertexCount: stream.vertexCount,
    scan(visit) {
      stream.scan(visit);
      extra.scan(visit);
    },
  };
}

/** O(n log n) edges, each along an existing path, in O(sqrt(n) log n) passes. */
export function* buildShortcuts(stream: EdgeStream, random: Random): Steps<EdgeList> {
  const count = stream.vertexCount;
  const shortcuts = new EdgeList(count);
  const graph = union(stream, shortcuts);
  for (const share of REPETITIONS) {
    const hops = Math.max(4, Math.ceil(share * Math.sqrt(count)));
    // Parts are named by hashes. A collision joins two parts, which can only cost passes.
    const part = new Int32Array(count);
    const densest = (PIVOTS_PER_SEARCH * count) / hops;
    for (let level = Math.floor(Math.log(densest) / Math.log(GROWTH)); level >= 0; level--) {
      const pivots = Array.from({ length: densest / GROWTH ** level }, () => random.below(count));
      yield* splitParts(graph, part, pivots, hops, shortcuts);
    }
  }
  return shortcuts;
}

function* splitParts(
  graph: EdgeStream,
  part: Int32Array,
  pivots: number[],
  hops: number,
  shortcuts: EdgeList,
): Steps {
  const count = graph.vertexCount;
  const fromPivot = new MinimumWave(count, COLOURS);
  const toPivot = new MinimumWave(count, COLOURS);
  pivots.forEach((pivot, index) => {
    for (const wave of [fromPivot, toPivot]) {
      wave.values[pivot * COLOURS + (index % COLOURS)] = index;
      wave.wake(pivot);
    }
  });

  const insideParts: EdgeStream = {
    vertexCount: count,
    scan: (visit) => graph.scan((from, to) => part[from] === part[to] && visit(from, to)),
  };
  for (let pass = 0, moving = true; moving && pass < hops; pass++) {
    moving = spread(insideParts, fromPivot, toPivot);
    yield;
  }

  for (let vertex = 0; vertex < count; vertex++) {
    for (let at = vertex * COLOURS; at < (vertex + 1) * COLOURS; at++) {
      const above = fromPivot.values[at] < Infinity ? pivots[fromPivot.values[at]] : vertex;
      const below = toPivot.values[at] < Infinity ? pivots[toPivot.values[at]] : vertex;
      if (above !== vertex) shortcuts.add(above, vertex);
      if (below !== vertex) shortcuts.add(vertex, below);
      // A cycle through a pivot is now two hops across, so its vertices leave the recursion.
      if (above === below && above !== vertex) part[vertex] = mix(part[vertex], vertex);
      part[vertex] = mix(
        mix(part[vertex], above === vertex ? -1 : above),
        below === vertex ? -1 : below,
      );
    }
  }
  yield;
}
