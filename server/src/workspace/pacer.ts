/** A message takes a turn of the event loop at each stage, from being read to its answer being sent. */
const TURNS = 8;

/** Lets all that is waiting go first. Idle turns cost microseconds. */
export async function giveWay(): Promise<void> {
  for (let turn = 0; turn < TURNS; turn++) await new Promise(setImmediate);
}

/** Lets long synchronous work give way to the event loop: `if (pacer.due()) await pacer.rest()`. */
export class Pacer {
  private since = Date.now();

  constructor(private readonly sliceMs: number) {}

  due(): boolean {
    return Date.now() - this.since >= this.sliceMs;
  }

  async rest(): Promise<void> {
    await giveWay();
    this.since = Date.now();
  }
}
