// Loaded into the server. On SIGUSR2 it collects garbage, and writes down what is still in use.
import { renameSync, writeFileSync } from "node:fs";

process.on("SIGUSR2", () => {
  globalThis.gc();
  const { heapUsed, external } = process.memoryUsage();
  writeFileSync(`${process.env.HEAP_FILE}.tmp`, String(heapUsed + external));
  renameSync(`${process.env.HEAP_FILE}.tmp`, process.env.HEAP_FILE);
});
