// How time and memory grow with the workspace, and with the length of a working day.
import assert from "node:assert/strict";
import { rmSync } from "node:fs";
import { generated, importOf } from "../generated.mjs";
import { measure, medians, memory, monotone, printTable } from "../measure.mjs";
import { quantile, ratio, target, time } from "../measure.mjs";
import { keystrokes, UNDER_RULE } from "../speed/keystrokes.mjs";
import { ruledWorkspace } from "../speed/rule.mjs";
import { randomNumbers } from "../workspace.mjs";
import { memoryOverEdits } from "./working-day.mjs";

const MODULES = 100_000;

async function tenCopies() {
  const [one, ten] = [ruledWorkspace(1), ruledWorkspace(10)];
  const rows = [];
  const compare = (name, [small, large], format, limit) => {
    const met = target(`at most ${limit}`, large / small <= limit);
    rows.push([name, format(small), format(large), ratio(large / small), met]);
  };
  for (const flags of [["--no-cache"], []]) {
    const command = monotone("check", ...flags);
    const runs = Object.values(
      medians({ one: { cwd: one, command }, ten: { cwd: ten, command } }, 5),
    );
    const name = flags.length > 0 ? "`check --no-cache`" : "`check`, warm cache";
    compare(`${name}: time`, [runs[0].ms, runs[1].ms], time, 11);
    compare(`${name}: peak memory`, [runs[0].mebibytes, runs[1].mebibytes], memory, 11);
  }
  const latency = async (root) => quantile(await keystrokes(root, UNDER_RULE), 0.95);
  compare("Keystroke, 95th percentile", [await latency(one), await latency(ten)], time, 2);
  printTable(["Run", "One copy", "Ten copies", "Ratio", "Target"], rows);
  rmSync(ten, { recursive: true });
}

function hundredThousand() {
  const random = randomNumbers(1);
  const last = MODULES - 1;
  const shapes = {
    "Five random imports each, 1% labelled": {
      textOf(index) {
        const imports = Array.from({ length: 5 }, () => importOf(Math.floor(random() * index)));
        return (random() < 0.01 ? `// @pure ${random() < 0.5}\n` : "") + imports.join("");
      },
    },
    "One chain": {
      textOf: (i) => (i === 0 ? "// @pure\n" : "") + (i < last ? importOf(i + 1) : "// @impure\n"),
      longestChain: MODULES,
    },
    "One cycle": {
      textOf: (i) =>
        (i === 0 ? "// @pure\n" : i === last ? "// @impure\n" : "") + importOf((i + 1) % MODULES),
      longestChain: MODULES,
    },
  };
  const rows = Object.entries(shapes).map(([name, { textOf, longestChain }]) => {
    const root = generated("large", MODULES, textOf);
    const run = measure(root, monotone("check", "--format", "json"));
    rmSync(root, { recursive: true });
    const { modules, results } = JSON.parse(run.stdout);
    const [{ violations, distance }] = results;
    assert.equal(modules, MODULES);
    if (longestChain) assert.equal(violations[0].chain.length, longestChain);
    const met = target("under 1 GiB", run.mebibytes < 1024);
    return [name, violations.length, distance, time(run.ms), memory(run.mebibytes), met];
  });
  printTable(["100,000 files", "Violations", "Distance", "Time", "Peak memory", "Target"], rows);
}

async function workingDay() {
  const samples = await memoryOverEdits(ruledWorkspace(1, "day"), 2000, 4);
  const growth = samples.at(-1).mebibytes / samples[2].mebibytes;
  printTable(
    ["Edits", ...samples.map(({ edits }) => edits.toLocaleString("en")), "Target"],
    [
      [
        "The server's live heap",
        ...samples.map(({ mebibytes }) => `${mebibytes.toFixed(1)} MiB`),
        target("the second half adds under 5%", growth < 1.05),
      ],
    ],
  );
}

await tenCopies();
hundredThousand();
await workingDay();
