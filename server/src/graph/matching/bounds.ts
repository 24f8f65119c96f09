/** Rounding error must never push a bound past a whole number. */
const TOLERANCE = 1e-6;

/** What is known of a whole number. It only ever narrows, and never becomes empty. */
export class Bounds {
  lower = 0;

  constructor(public upper: number) {}

  atLeast(value: number): void {
    this.lower = Math.max(this.lower, Math.min(this.upper, Math.ceil(value - TOLERANCE)));
  }

  atMost(value: number): void {
    this.upper = Math.min(this.upper, Math.floor(value + TOLERANCE));
    this.lower = Math.min(this.lower, this.upper);
  }

  within(ratio: number): boolean {
    return this.upper <= ratio * this.lower;
  }
}
