/**
 * V8 optimises hot code on a thread of its own. On two cores that costs a short scan more than it
 * gains, so it is held back until longer work begins.
 */
import { availableParallelism } from "node:os";
import { setFlagsFromString } from "node:v8";

/** Up to this many, a scan is over before optimised code has earned its compilation. */
const MAX_FILES = 8000;
const USUAL_BYTES = 60 * 1024;

let isHeld = false;

export function holdOptimiser(files: number): void {
  if (files > MAX_FILES || availableParallelism() > 2) return;
  setFlagsFromString("--max-optimized-bytecode-size=0");
  isHeld = true;
}

export function releaseOptimiser(): void {
  if (isHeld) setFlagsFromString(`--max-optimized-bytecode-size=${USUAL_BYTES}`);
  isHeld = false;
}
