import type { Random } from "../random";
import type { Steps } from "../steps";
import type { EdgeStream } from "../stream";
import { buildShortcuts, depthLimit, union } from "./shortcuts";
import { spread, type Wave } from "./wave";

/** Runs waves to their fixed point, and adds shortcuts the first time one proves to be deep. */
export class Propagator {
  constructor(
    /** The stream, with the shortcuts once there are any. Reachability is the same either way. */
    public graph: EdgeStream,
    private readonly random: Random,
    private mayShortcut = true,
  ) {}

  /** Never stops short, so a poor shortcut set costs passes and not correctness. */
  *settle(forward: Wave, backward?: Wave): Steps {
    for (let passes = 1; ; passes++) {
      const moving = spread(this.graph, forward, backward);
      yield;
      if (!moving) return;
      if (yield* this.shortcutIfDeep(passes)) {
        for (let vertex = 0; vertex < this.graph.vertexCount; vertex++) {
          forward.wake(vertex);
          backward?.wake(vertex);
        }
      }
    }
  }

  /** Call it with the passes that a search has taken so far. Returns whether it added edges. */
  *shortcutIfDeep(passes: number): Steps<boolean> {
    if (!this.mayShortcut || passes < depthLimit(this.graph.vertexCount)) return false;
    this.mayShortcut = false;
    this.graph = union(this.graph, yield* buildShortcuts(this.graph, this.random));
    return true;
  }
}
