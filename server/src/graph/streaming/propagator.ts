import type { Random } from "../random";
import type { Steps } from "../steps";
import type { EdgeStream } from "../stream";
import { buildShortcuts, hopLimit, union } from "./shortcuts";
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
    const { vertexCount } = this.graph;
    for (let passes = 1; ; passes++) {
      const moving = spread(this.graph, forward, backward);
      yield;
      if (!moving) return;
      if (this.mayShortcut && passes === hopLimit(vertexCount)) {
        this.mayShortcut = false;
        this.graph = union(this.graph, yield* buildShortcuts(this.graph, this.random));
        for (let vertex = 0; vertex < vertexCount; vertex++) {
          forward.wake(vertex);
          backward?.wake(vertex);
        }
      }
    }
  }
}
