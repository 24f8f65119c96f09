// Shows that `estimate --edges` needs hardly more memory for ten times the edges.
import { appendFileSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { printHeader, printRow, verdict, whole } from "../estimators/table.mjs";
import { runMeasured } from "./measured.mjs";

const CLI = fileURLToPath(new URL("../../dist/cli.js", import.meta.url));
const VERTICES = 20_000;
const EDGE_COUNTS = [2_000_000, 20_000_000];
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

function measure(cwd, method, edges) {
  const files = ["--edges", "edges", "--labels", "labels"];
  const command = [CLI, "estimate", ...files, "--method", method, "--format", "json"];
  const { output, ...cost } = runMeasured(command, cwd);
  const [result] = output.results;
  if (result.edges !== edges || !result.complete) {
    throw new Error(`${method} did not finish ${edges} edges.`);
  }
  return { ...result, ...cost };
}

const folder = mkdtempSync(join(tmpdir(), "monotone-bench-"));
process.on("exit", () => rmSync(folder, { recursive: true, force: true }));
process.on("SIGINT", () => process.exit(130));

const costs = ["Passes", "Time", "Peak memory", "Ratio", `At most ${MAX_RATIO}`];
printHeader(1, "Method", "Edges", "Bounds", ...costs);
writeLabels(join(folder, "labels"));
const baseline = {};
for (const [index, edges] of EDGE_COUNTS.entries()) {
  appendEdges(join(folder, "edges"), edges - (EDGE_COUNTS[index - 1] ?? 0));
  const [mwu, exact] = ["mwu", "exact"].map((method) => {
    const run = measure(folder, method, edges);
    const ratio = run.mebibytes / (baseline[method] ??= run.mebibytes);
    printRow(
      `\`${method}\``,
      whole(edges),
      `${whole(run.lower)} to ${whole(run.upper)}`,
      run.passes,
      `${run.seconds.toFixed(1)} s`,
      `${run.mebibytes.toFixed(0)} MiB`,
      ...(index === 0 ? ["", ""] : [ratio.toFixed(2), verdict(ratio <= MAX_RATIO)]),
    );
    return run;
  });
  if (exact.lower < mwu.lower || exact.upper > mwu.upper) {
    throw new Error(`The bounds of mwu miss the exact distance on ${edges} edges.`);
  }
}
