// Shows that `estimate --edges` needs hardly more memory for ten times the edges.
import { spawnSync } from "node:child_process";
import { appendFileSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

const CLI = fileURLToPath(new URL("../../dist/cli.js", import.meta.url));
const PEAK_MEMORY = new URL("peak-memory.mjs", import.meta.url).href;
const VERTICES = 20_000;
const EDGE_COUNTS = [2_000_000, 20_000_000];
const METHODS = ["mwu", "exact"];
const MAX_RATIO = 1.3;
const BATCH = 100_000;

/** Xorshift, from a fixed seed. */
let state = 2463534242;
function below(limit) {
  state ^= state << 13;
  state ^= state >>> 17;
  state ^= state << 5;
  return (state >>> 0) % limit;
}

/** Edges run from lower to higher numbers. The upper half is true, and one label in ten is flipped. */
function writeLabels(file) {
  const line = (vertex) => `v${vertex}\t${vertex >= VERTICES / 2 !== (below(10) === 0) ? 1 : 0}\n`;
  writeFileSync(file, Array.from({ length: VERTICES }, (_, vertex) => line(vertex)).join(""));
}

function appendEdges(file, count) {
  const line = () => {
    const ends = [below(VERTICES), below(VERTICES)];
    return `v${Math.min(...ends)}\tv${Math.max(...ends)}\n`;
  };
  for (let done = 0; done < count; done += BATCH) {
    appendFileSync(file, Array.from({ length: BATCH }, line).join(""));
  }
}

function measure(cwd, method) {
  const command = ["estimate", "--edges", "edges", "--labels", "labels", "--method", method];
  const started = performance.now();
  const { status, output } = spawnSync(
    process.execPath,
    ["--import", PEAK_MEMORY, CLI, ...command, "--format", "json"],
    { cwd, encoding: "utf8", stdio: ["ignore", "pipe", "inherit", "pipe"] },
  );
  if (status !== 0) throw new Error(`${method} exited with ${status}`);
  const seconds = (performance.now() - started) / 1000;
  return { ...JSON.parse(output[1]).results[0], seconds, mebibytes: Number(output[3]) / 1024 };
}

const folder = mkdtempSync(join(tmpdir(), "monotone-bench-"));
process.on("exit", () => rmSync(folder, { recursive: true, force: true }));
process.on("SIGINT", () => process.exit(130));

console.log("| Method | Edges | Bounds | Passes | Time | Peak memory | Ratio |");
console.log("| --- | --: | --: | --: | --: | --: | --: |");
writeLabels(join(folder, "labels"));
const baseline = {};
const failures = [];
for (const [index, edges] of EDGE_COUNTS.entries()) {
  appendEdges(join(folder, "edges"), edges - (EDGE_COUNTS[index - 1] ?? 0));
  const results = {};
  for (const method of METHODS) {
    const run = (results[method] = measure(folder, method));
    const ratio = run.mebibytes / (baseline[method] ??= run.mebibytes);
    const size = run.edges.toLocaleString("en");
    const cost = [
      `${run.seconds.toFixed(1)} s`,
      `${run.mebibytes.toFixed(0)} MiB`,
      ratio.toFixed(2),
    ];
    console.log(
      `| ${[method, size, `${run.lower} to ${run.upper}`, run.passes, ...cost].join(" | ")} |`,
    );
    if (ratio > MAX_RATIO) failures.push(`${method} took over ${MAX_RATIO} times the memory.`);
    if (run.edges !== edges || !run.complete)
      failures.push(`${method} did not finish ${edges} edges.`);
  }
  const { mwu, exact } = results;
  if (exact.lower < mwu.lower || exact.upper > mwu.upper) {
    failures.push(`The bounds of mwu miss the exact distance on ${edges} edges.`);
  }
}
for (const failure of failures) console.error(failure);
process.exitCode = failures.length > 0 ? 1 : 0;
