/** Lets long synchronous work give way to the event loop: `if (pacer.due()) await pacer.rest()`. */
export class Pacer {
  private since = Date.now();

  constructor(private readonly sliceMs: number) {}

  due(): boolean {
    return Date.now() - this.since >= this.sliceMs;
  }

  async rest(): Promise<void> {
    await new Promise(setImmediate);
    this.since = Date.now();
  }
}
