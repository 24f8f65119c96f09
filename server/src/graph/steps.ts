/** Work that pauses often, so that whoever drives it can report progress, answer others or stop. */
export type Steps<Result = void> = Generator<void, Result, void>;

/** Items handled between pauses by a loop that does real work on each. */
const SLICE = 1024;

/** Runs the work to its end without pausing. */
export function finish<Result>(work: Generator<unknown, Result, void>): Result {
  for (;;) {
    const step = work.next();
    if (step.done) return step.value;
  }
}

export function* forEachIndex(count: number, act: (index: number) => void): Steps {
  for (let first = 0; first < count; first += SLICE) {
    const end = Math.min(count, first + SLICE);
    for (let index = first; index < end; index++) act(index);
    yield;
  }
}
