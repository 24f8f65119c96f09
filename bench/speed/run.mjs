// Monotone, rev-dep and dependency-cruiser on the benchmark workspace.
// Usage: node bench/speed/run.mjs [--quick]. --quick leaves out dependency-cruiser.
import { appendFileSync, cpSync, existsSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { measure, medians, memory, monotone, printTable, scratch } from "../measure.mjs";
import { quantile, ratio, target, time } from "../measure.mjs";
import { peers } from "../peers.mjs";
import { randomlyLabelledCopy, sourcesIn } from "../workspace.mjs";
import { keystrokes, UNDER_RULE } from "./keystrokes.mjs";
import { ruledWorkspace } from "./rule.mjs";

const ROUNDS = 15;
const root = ruledWorkspace(1);
const random = join(scratch, "random");
cpSync(randomlyLabelledCopy(1), random, { recursive: true });
const { revDep, dependencyCruiser } = peers();
const checkers = {
  revDep: { cwd: root, command: [revDep, "config", "run"] },
  warm: { cwd: root, command: monotone("check") },
  cold: { cwd: root, command: monotone("check", "--no-cache") },
  ...(!process.argv.includes("--quick") && {
    cruiser: { cwd: root, command: [process.execPath, dependencyCruiser, "."], runs: 3 },
  }),
};

/** The violation is two imports long, so a tool that looked at direct imports alone would miss it. */
function showThatAllCatchAViolation() {
  const planted = Object.entries({
    "common/planted.ts": 'import "../between";\n',
    "between.ts": 'import "./browser/target";\n',
    "browser/target.ts": "export {};\n",
  }).map(([file, text]) => [join(root, "copy0/theia", file), text]);
  for (const [path, text] of planted) writeFileSync(path, text);
  for (const [name, { command }] of Object.entries(checkers)) {
    const { status, stdout } = measure(root, command);
    const caught = status !== 0 && /planted\.ts/.test(stdout) && /browser\/target\.ts/.test(stdout);
    if (!caught) throw new Error(`${name} missed the planted violation:\n${stdout}`);
  }
  for (const [path] of planted) rmSync(path);
  console.log("Each tool catches a planted violation.\n");
}

function typingUnderRandomLabels() {
  const hasLabel = (file, value) =>
    readFileSync(join(random, file), "utf8").startsWith(`// @sound ${value}`);
  return {
    isTrue: (file) => hasLabel(file, true),
    falseFile: sourcesIn(random).find((file) => file.startsWith("theia/") && hasLabel(file, false)),
  };
}

function estimate(client) {
  const subject = { folder: client.uri(), property: "sound", graph: "imports" };
  return client.request("monotone/estimate", { ...subject, method: "mwu", epsilon: 0.1 });
}

/** Each round adds a line to a file, in a workspace of its own so that the others stay warm. */
function afterEdits(name, nextLine) {
  const cwd = ruledWorkspace(1, name);
  const prepare = () => appendFileSync(join(cwd, "copy0/theia/common/uri.ts"), nextLine());
  return { cwd, command: monotone("check"), prepare };
}

/** Passes in spite of the violations, as a benchmark's command must. */
const UNDER_BUDGET = ["check", "--max-distance", "100000"];

/** A file that comes and goes keeps `check` from repeating its last output. */
function addOrRemoveAFile() {
  const path = join(random, "passing.js");
  if (existsSync(path)) rmSync(path);
  else writeFileSync(path, 'import "./rxjs";\n');
}

const notYetImported = sourcesIn(join(root, "copy0")).filter((file) => file.startsWith("rxjs/"));

showThatAllCatchAViolation();
const runs = medians(
  {
    ...checkers,
    body: afterEdits("body", () => "void 0;\n"),
    imports: afterEdits("imports", () => `import "../../${notYetImported.pop()}";\n`),
    node: { cwd: root, command: [process.execPath, "--eval", ""] },
    randomWarm: { cwd: random, command: monotone(...UNDER_BUDGET), prepare: addOrRemoveAFile },
    randomCold: { cwd: random, command: monotone(...UNDER_BUDGET, "--no-cache"), runs: 5 },
    estimate: { cwd: random, command: monotone("estimate") },
  },
  ROUNDS,
);
const typed = {
  "under the rule": await keystrokes(root, UNDER_RULE),
  "random labels": await keystrokes(random, typingUnderRandomLabels()),
  "random labels, while `mwu` runs": await keystrokes(random, {
    ...typingUnderRandomLabels(),
    meanwhile: estimate,
  }),
};

function row(name, { ms, mebibytes }, maxRatio, maxMemory) {
  const times = ms / runs.revDep.ms;
  const targets = [
    ...(maxRatio ? [target(`at most ${maxRatio}`, times <= maxRatio)] : []),
    ...(maxMemory ? [target(memory(maxMemory), mebibytes <= maxMemory)] : []),
  ];
  return [name, time(ms), ratio(times), mebibytes ? memory(mebibytes) : "", targets.join("; ")];
}

printTable(
  ["Run", "Time", "Against rev-dep", "Peak memory", "Target"],
  [
    row("rev-dep 2.19.1", runs.revDep),
    ...(runs.cruiser ? [row("dependency-cruiser 17.4.3", runs.cruiser)] : []),
    row("Node, running nothing", runs.node),
    row("`monotone check`, warm cache", runs.warm, 1),
    row("The same after an edit below the imports", runs.body, 1),
    row("The same after an edit to an import", runs.imports, 1.5),
    row("`monotone check --no-cache`", runs.cold, 2.5, 250),
    row("`monotone check`, random labels, warm cache and a new file", runs.randomWarm),
    row("`monotone check --no-cache`, random labels", runs.randomCold),
    row("`monotone estimate`, random labels, warm cache", runs.estimate, 8),
    ...Object.entries(typed).map(([name, times]) =>
      row(`Keystroke, 95th percentile: ${name}`, { ms: quantile(times, 0.95) }, 0.2),
    ),
  ],
);
