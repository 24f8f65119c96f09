// Times call analysis against P, the time that TypeScript takes to parse every source once.
// node bench/calls/run.mjs [FOLDER], by default on the benchmark workspace. The folder is copied.
import { spawnSync } from "node:child_process";
import { cpSync, mkdtempSync, readFileSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import ts from "typescript";
import { CLI, LspClient } from "../../test/support/lsp-client.mjs";
import { benchmarkWorkspace, sourcesIn } from "../workspace.mjs";

const TAGS = 50;
const EDITS = 20;
/** An exported function whose body opens at the end of its first line. */
const FUNCTION = /^export (?:function \w+.*|const \w+ = [(<].*=>) ?\{$/m;
const REPORT_USAGE = `data:text/javascript,process.on("exit", () => console.error(JSON.stringify(process.resourceUsage())))`;

const evenly = (items, count) =>
  Array.from({ length: count }, (_, i) => items[Math.floor(((i + 0.5) * items.length) / count)]);
const millisecondsOf = ({ userCPUTime, systemCPUTime }) => (userCPUTime + systemCPUTime) / 1000;

const scratch = realpathSync(mkdtempSync(join(tmpdir(), "monotone-calls-")));
const root = join(scratch, "workspace");
const read = (file) => readFileSync(join(root, file), "utf8");
const write = (file, text) => writeFileSync(join(root, file), text);

function parseTime(files) {
  const start = millisecondsOf(process.resourceUsage());
  for (const file of files) ts.createSourceFile(file, read(file), ts.ScriptTarget.ESNext, true);
  return millisecondsOf(process.resourceUsage()) - start;
}

/** Processor time of all threads, and peak memory. */
function check(cache) {
  const env = { ...process.env, MONOTONE_CACHE_DIR: join(scratch, cache) };
  const args = ["--import", REPORT_USAGE, CLI, "check", root];
  const { status, stderr } = spawnSync(process.execPath, args, {
    env,
    encoding: "utf8",
    stdio: ["ignore", "ignore", "pipe"],
    maxBuffer: 2 ** 30,
  });
  if (status > 1) throw new Error(stderr);
  const usage = JSON.parse(stderr.trim().split("\n").at(-1));
  return [millisecondsOf(usage), `${Math.round(usage.maxRSS / 1024)} MiB`];
}

/** Types `calls` calls of `Date.now()` into the tagged function, and waits for one more diagnostic. */
async function edit(client, { file, text }, calls, appended = "") {
  const count = () => client.diagnosticsIn(file).filter(({ code }) => code === "violation").length;
  const before = count();
  const start = performance.now();
  await client.type(file, text.replace(FUNCTION, `$&${" Date.now();".repeat(calls)}`) + appended);
  while (count() <= before) {
    if (performance.now() - start > 60_000)
      throw new Error(`The edit of ${file} gave no new violation.`);
    await sleep(2);
  }
  return performance.now() - start;
}

async function editTimes(tagged) {
  process.env.MONOTONE_CACHE_DIR = join(scratch, "many");
  const client = await LspClient.start(root);
  try {
    await client.settled();
    const times = { inside: [], next: [], exporting: [] };
    const reset = ({ file, text }) => client.type(file, text).then(() => client.settled());
    for (const each of evenly(tagged, EDITS)) {
      await reset(each);
      times.inside.push(await edit(client, each, 1));
      times.next.push(await edit(client, each, 2));
      await reset(each);
      times.exporting.push(await edit(client, each, 1, "\nexport const added = 1;\n"));
    }
    return Object.values(times).map(
      (list) => list.sort((a, b) => a - b)[Math.ceil(0.95 * EDITS) - 1],
    );
  } finally {
    await client.stop();
  }
}

try {
  const filter = (path) => !/[\\/](?:node_modules|\.git)$/.test(path);
  cpSync(process.argv[2] ?? benchmarkWorkspace(), root, { recursive: true, filter });
  const files = sourcesIn(root);
  // Only these tags are to count.
  for (const file of files)
    if (read(file).includes("@pure")) write(file, read(file).replaceAll("@pure", "pure"));
  const p = parseTime(files);
  console.log(
    `| Calls, ${files.length} files | Time | In P | Memory | Target |\n| --- | --: | --: | --: | --- |`,
  );
  const row = (name, [time, memory = ""], target) => {
    const verdict = target ? `at most ${target} P: ${time <= target * p ? "met" : "missed"}` : "";
    console.log(
      `| ${name} | ${time.toFixed(0)} ms | ${(time / p).toFixed(2)} | ${memory} | ${verdict} |`,
    );
    if (target && time > target * p) process.exitCode = 1;
  };
  row("P", [p]);
  row("Cold `check`, no tag", check("none"));
  write("leaf.ts", "export {};\n/** @pure */\nexport const twice = (n: number) => 2 * n;\n");
  row("Cold `check`, one tag on a leaf", check("one"), 0.5);

  const candidates = files.filter(
    (file) => !/\.(?:d|spec|test)\.\w+$/.test(file) && FUNCTION.test(read(file)),
  );
  const tagged = evenly(candidates, TAGS).map((file) => ({
    file,
    text: read(file).replace(FUNCTION, "/** @pure */\n$&"),
  }));
  for (const { file, text } of tagged) write(file, text);
  row(`Cold \`check\`, ${TAGS} tags`, check("many"), 3);
  const [{ file, text }] = evenly(tagged, 1);
  write(file, text.replace(FUNCTION, "$& Math.random();"));
  row("Again, after an edit inside a function", check("many"), 0.5);

  const [inside, next, exporting] = await editTimes(tagged);
  row("Editor, edit to diagnostic, 95th percentile", [inside], 0.1);
  row("The same, when it also adds an export", [exporting], 0.1);
  row("The same, typed as soon as the last diagnostic shows", [next], 0.1);
} finally {
  rmSync(scratch, { recursive: true, force: true });
}
