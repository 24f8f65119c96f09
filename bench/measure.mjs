// Times whole processes, and prints tables with their targets.
import { spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, realpathSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { CLI } from "../test/support/lsp-client.mjs";

/** Removed at exit. It also holds Monotone's cache, so the user's own is left alone. */
export const scratch = realpathSync(mkdtempSync(join(tmpdir(), "monotone-bench-")));
process.env.MONOTONE_CACHE_DIR = join(scratch, "cache");
// Where this is set, Node 20 reads the certificates at every start, whether it needs them or not.
delete process.env.NODE_EXTRA_CA_CERTS;
process.on("exit", () => rmSync(scratch, { recursive: true, force: true }));
process.on("SIGINT", () => process.exit(130));

export const monotone = (...args) => [process.execPath, CLI, ...args];

/** Runs a command under GNU time, which knows the peak memory of a program in any language. */
export function measure(cwd, command, options) {
  const memory = join(scratch, "memory");
  const start = performance.now();
  const result = spawnSync("time", ["--quiet", "--format=%M", `--output=${memory}`, ...command], {
    cwd,
    encoding: "utf8",
    maxBuffer: Infinity,
    ...options,
  });
  const ms = performance.now() - start;
  if (result.error) throw new Error(`Cannot run GNU time: ${result.error.message}`);
  return { ...result, ms, mebibytes: Number(readFileSync(memory, "utf8")) / 1024 };
}

export function quantile(values, share) {
  return values.toSorted((a, b) => a - b)[Math.ceil(share * values.length) - 1];
}

/**
 * The median time and memory of each `{ cwd, command, prepare?, runs? }`, after a warm-up.
 * They take turns, so that a machine that slows down slows them all.
 */
export function medians(contenders, rounds) {
  const runs = new Map(Object.keys(contenders).map((name) => [name, []]));
  for (let round = -1; round <= rounds; round++) {
    for (const [name, contender] of Object.entries(contenders)) {
      if (round > (contender.runs ?? rounds) || (round < 0 && contender.runs)) continue;
      contender.prepare?.();
      const run = measure(contender.cwd, contender.command);
      if (run.status !== 0) throw new Error(`${name} exited with ${run.status}: ${run.stderr}`);
      if (round > 0) runs.get(name).push(run);
    }
  }
  const median = (name, key) =>
    quantile(
      runs.get(name).map((run) => run[key]),
      0.5,
    );
  return Object.fromEntries(
    [...runs.keys()].map((name) => [
      name,
      { ms: median(name, "ms"), mebibytes: median(name, "mebibytes") },
    ]),
  );
}

export const time = (ms) =>
  ms < 1000 ? `${+ms.toPrecision(3)} ms` : `${(ms / 1000).toFixed(2)} s`;
export const memory = (mebibytes) => `${mebibytes.toFixed(0)} MiB`;
export const ratio = (value) => String(+value.toPrecision(value < 1 ? 2 : 3));

/** A missed target also makes the benchmark exit with 1. */
export function target(text, met) {
  if (!met) process.exitCode = 1;
  return `${text}: ${met ? "met" : "**missed**"}`;
}

export function printTable(header, rows) {
  for (const row of [header, header.map(() => "---"), ...rows])
    console.log(`| ${row.join(" | ")} |`);
  console.log();
}
