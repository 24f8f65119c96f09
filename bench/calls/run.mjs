// Times call diagnostics through the language server: the first analysis, and warm edits after it.
import { cpSync, mkdtempSync, readdirSync, readFileSync, realpathSync } from "node:fs";
import { rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { LspClient } from "../../test/support/lsp-client.mjs";
import { benchmarkWorkspace } from "../workspace.mjs";

const TAGGED_PER_PACKAGE = 10;
const EDITS_PER_PACKAGE = 4;
const TARGET = 1 / 5;
/** An exported function whose body opens at the end of its first line. */
const FUNCTION = /^export (?:function \w+.*|const \w+ = [(<].*=>) ?\{$/m;

const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];
const evenly = (items, count) =>
  Array.from({ length: count }, (_, i) => items[Math.floor(((i + 0.5) * items.length) / count)]);

/** Tags the first exported function in files spread evenly over each package. */
function tagFunctions(root) {
  const read = (file) => readFileSync(join(root, file), "utf8");
  return readdirSync(root).map((name) => {
    const candidates = readdirSync(join(root, name), { recursive: true })
      .map((file) => `${name}/${file.replaceAll("\\", "/")}`)
      .filter((file) => /(?<!\.d|\.spec)\.[jt]s$/.test(file) && FUNCTION.test(read(file)))
      .sort();
    return evenly(candidates, TAGGED_PER_PACKAGE).map((file) => {
      const text = read(file).replace(FUNCTION, "/** @pure */\n$&");
      writeFileSync(join(root, file), text);
      return { file, text };
    });
  });
}

async function timed(action) {
  const start = performance.now();
  await action();
  return performance.now() - start;
}

/** From starting the server until it has published everything. */
async function start(root) {
  let client;
  const time = await timed(async () => {
    client = await LspClient.start(root);
    await client.settled();
  });
  return { client, time };
}

/** Types a call of `Date.now()` into the tagged function, and waits for its diagnostic. */
async function edit(client, { file, text }, appended = "") {
  const count = () => client.diagnosticsIn(file).filter(({ code }) => code === "violation").length;
  await client.type(file, text);
  await client.settled();
  const before = count();
  const time = await timed(async () => {
    await client.type(file, text.replace(FUNCTION, "$& Date.now();") + appended);
    await client.settled();
  });
  if (count() !== before + 1) throw new Error(`The edit of ${file} gave no new violation.`);
  return time;
}

const root = realpathSync(mkdtempSync(join(tmpdir(), "monotone-calls-")));
process.env.MONOTONE_CACHE_DIR = join(root, "cache");
try {
  const workspace = join(root, "workspace");
  cpSync(benchmarkWorkspace(), workspace, { recursive: true });
  // The first run fills the disk cache. The second is what a start costs without any calls.
  await (await start(workspace)).client.stop();
  const untagged = await start(workspace);
  await untagged.client.stop();

  const packages = tagFunctions(workspace);
  const { client, time } = await start(workspace);
  const first = time - untagged.time;
  const times = [];
  const wider = [];
  try {
    for (const each of packages.flatMap((tagged) => evenly(tagged, EDITS_PER_PACKAGE))) {
      times.push(await edit(client, each));
      if (process.argv.includes("--verbose")) console.error(each.file, Math.round(times.at(-1)));
    }
    // A new export changes the module's type, so everything that imports it is read again.
    for (const each of packages.flatMap((tagged) => evenly(tagged, 1))) {
      wider.push(await edit(client, each, "\nexport const added = 1;\n"));
    }
  } finally {
    await client.stop();
  }

  const met = median(times) <= TARGET * first;
  const row = (name, ms, target = "") =>
    console.log(`| ${name} | ${ms.toFixed(0)} ms | ${(ms / first).toFixed(3)} | ${target} |`);
  const title = `Calls, ${packages.flat().length} tagged functions`;
  console.log(`| ${title} | Time | Share of the first | Target |\n| --- | --: | --: | --- |`);
  row("First call analysis", first);
  const verdict = `at most ${TARGET}: ${met ? "met" : "missed"}`;
  row(`Edit inside a function, median of ${times.length}`, median(times), verdict);
  row("Edit inside a function, slowest", Math.max(...times));
  row(`Edit that also adds an export, median of ${wider.length}`, median(wider));
  row("Edit that also adds an export, slowest", Math.max(...wider));
  if (!met) process.exitCode = 1;
} finally {
  rmSync(root, { recursive: true, force: true });
}
