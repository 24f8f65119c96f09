import type { EdgeStream } from "../stream";
import { checkEdge } from "../validate";

/** Counts passes from outside, so that no algorithm reports its own. The first checks the edges. */
export class CountedStream implements EdgeStream {
  readonly vertexCount: number;
  passes = 0;

  constructor(private readonly stream: EdgeStream) {
    this.vertexCount = stream.vertexCount;
  }

  scan(visit: (from: number, to: number) => void): void {
    if (this.passes++ > 0) return this.stream.scan(visit);
    this.stream.scan((from, to) => {
      checkEdge(from, to, this.vertexCount);
      visit(from, to);
    });
  }
}
