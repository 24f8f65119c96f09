import type { Steps } from "../steps";
import type { Oracle } from "./oracle";

/** Standard deviations by which an estimated saturation is distrusted. */
export const MARGIN = 3.5;

export interface Degrees {
  /** Unbiased estimates of each vertex's number of neighbours in the subset. */
  degree: Float64Array;
  variance: (degree: number) => number;
}

/** The paper's ComputeDegrees. Degrees near `scale` are the ones that must be accurate. */
export type ComputeDegrees = (subset: Uint8Array, scale: number) => Steps<Degrees>;

/** A fractional matching that is known only by its estimated total at each vertex. */
export class FractionalMatching {
  /** The paper's x. */
  readonly saturation: Float64Array;
  /** The paper's U: the vertices with room for another step. */
  readonly active: Uint8Array;
  private readonly variance: Float64Array;

  /** `step` is the paper's epsilon. It is a power of two, so that sums of it are exact. */
  constructor(
    { sides }: Oracle,
    readonly step: number,
  ) {
    this.saturation = new Float64Array(sides.length);
    this.variance = new Float64Array(sides.length);
    this.active = sides.map(Math.sign);
  }

  add(vertex: number, gain: number, variance = 0): void {
    this.variance[vertex] += variance;
    if (!this.hasRoom((this.saturation[vertex] += gain))) this.active[vertex] = 0;
  }

  hasRoom(saturation: number): boolean {
    return saturation < 1 - this.step;
  }

  total(): number {
    return this.saturation.reduce((sum, saturation) => sum + saturation, 0);
  }

  /**
   * A size that the matching keeps when each overfull vertex sheds its excess. A vertex adds half
   * its saturation less that excess, so an error of e in its saturation costs at most e / 2.
   */
  safeSize(): number {
    return this.saturation.reduce((sum, saturation, vertex) => {
      const error = MARGIN * Math.sqrt(this.variance[vertex]);
      return sum + Math.max(0, Math.min(saturation, 2 - saturation) - error) / 2;
    }, 0);
  }
}

/**
 * PeelHighDegree, at every scale from n down to `lowDegree`. Each round adds `step / scale` to the
 * active edges that touch a vertex of high degree (the paper's H). Returns the rounds that did.
 */
export function* peelHighDegree(
  matching: FractionalMatching,
  lowDegree: number,
  degreesInActive: ComputeDegrees,
  degreesInHigh: ComputeDegrees,
): Steps<number> {
  const { active, step } = matching;
  let rounds = 0;
  let high = new Uint8Array(active.length);
  let scale = active.reduce((count, isActive) => count + isActive, 0);
  while (scale >= lowDegree) {
    // H comes from the last round's estimates, so choosing it does not bias this round's.
    const toActive = yield* degreesInActive(active, scale);
    if (high.includes(1)) {
      rounds++;
      const toHigh = yield* degreesInHigh(high, scale);
      const perEdge = step / scale;
      for (let vertex = 0; vertex < active.length; vertex++) {
        if (!active[vertex]) continue;
        const { degree, variance } = high[vertex] ? toActive : toHigh;
        matching.add(vertex, perEdge * degree[vertex], perEdge ** 2 * variance(degree[vertex]));
      }
    }

    const degree = toActive.degree.map((estimate, vertex) => estimate * active[vertex]);
    scale = degree.reduce((a, b) => Math.max(a, b), scale / 2);
    high = active.map((_, vertex) => Number(degree[vertex] >= scale / 2));
  }
  return rounds;
}
