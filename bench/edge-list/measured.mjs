import { spawnSync } from "node:child_process";

const PEAK_MEMORY = new URL("peak-memory.mjs", import.meta.url).href;

/** Runs a Node script that prints JSON, and returns that with the process's time and peak memory. */
export function runMeasured(command, cwd) {
  const started = performance.now();
  const { status, output } = spawnSync(process.execPath, ["--import", PEAK_MEMORY, ...command], {
    cwd,
    encoding: "utf8",
    stdio: ["ignore", "pipe", "inherit", "pipe"],
  });
  if (status !== 0) throw new Error(`${command.join(" ")} exited with ${status}`);
  const seconds = (performance.now() - started) / 1000;
  return { output: JSON.parse(output[1]), seconds, mebibytes: Number(output[3]) / 1024 };
}
