const BAR_WIDTH = 24;
const REDRAW_MS = 100;

/** One line on standard error that rewrites itself. It draws nothing unless that is a terminal. */
export class ProgressBar {
  private drawnAt = Date.now();
  private drawn = false;

  /** `done` runs from 0 to 1. */
  update(done: number, text: string): void {
    if (!process.stderr.isTTY || Date.now() - this.drawnAt < REDRAW_MS) return;
    const filled = Math.round(BAR_WIDTH * Math.min(1, Math.max(0, done)));
    const line = `${"█".repeat(filled).padEnd(BAR_WIDTH, "░")} ${text}`;
    process.stderr.write(`\r${line.slice(0, (process.stderr.columns || 80) - 1)}\x1b[K`);
    this.drawnAt = Date.now();
    this.drawn = true;
  }

  clear(): void {
    if (this.drawn) process.stderr.write("\r\x1b[K");
    this.drawn = false;
  }
}
