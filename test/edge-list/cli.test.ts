import { execFileSync, spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { readdirSync } from "node:fs";
import { open } from "node:fs/promises";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { withEdgeList } from "../../server/src/cli/edge-list";
import { METHODS } from "../../shared/report";
import { folderWith, writeFiles } from "../support/files";
import { CLI } from "../support/lsp-client.mjs";
import { monotone, monotoneJson } from "../support/monotone";

const ESTIMATE = ["estimate", "--edges", "edges", "--labels", "labels"];
const inTemp = (cwd, folder) => ({ cwd, env: { ...process.env, TMPDIR: folder, TEMP: folder } });
const posix = process.platform !== "win32";

test.each(METHODS)("%s brackets the distance of a graph on disk", (method) => {
  // Two true vertices reach one false vertex, and a third reaches another.
  const root = folderWith({
    edges: "from,to\na,m\nb,m\nm,x\nc,y\n",
    labels: "a 1\nb 1\nc 1\nx 0\ny 0",
  });
  const { results, warnings } = monotoneJson(root, ...ESTIMATE, "--method", method);
  expect(results).toMatchObject([{ method, vertices: 6, edges: 4 }]);
  expect(results[0].lower).toBeLessThanOrEqual(2);
  expect(results[0].upper).toBeGreaterThanOrEqual(2);
  expect(warnings).toMatchObject([{ file: "edges", line: 1 }]);
});

test.runIf(posix)("reads what `graph --format tsv` writes", () => {
  const names = ["#a.ts", 'b "b".ts', "c\tc.ts", "d\nd.ts", "e, e; #e.ts", "% f.ts"];
  const sources = names.map((name, i) => [
    name,
    i === 0 ? "" : `import ${JSON.stringify(`./${names[i - 1]}`)}`,
  ]);
  const root = folderWith(Object.fromEntries(sources));
  const edges = monotone(root, "graph", "--format", "tsv").stdout;
  const labels = names
    .map((name, i) => `"${name.replaceAll('"', '""')}"\t${i < 3 ? 0 : 1}\n`)
    .join("");
  writeFiles(root, { edges, labels });
  expect(monotoneJson(root, ...ESTIMATE, "--method", "exact")).toMatchObject({
    results: [{ lower: 3, upper: 3, vertices: 6, edges: 5 }],
    warnings: [],
  });
});

test("the temporary file is gone after a result and after an error", () => {
  const [root, temp] = [folderWith({ labels: "a 1\nb 0\n" }), folderWith()];
  const run = (edges, folder) => {
    writeFiles(root, { edges });
    const { status, stderr } = spawnSync(
      process.execPath,
      [CLI, ...ESTIMATE],
      inTemp(root, folder),
    );
    return [status, String(stderr), readdirSync(temp)];
  };
  const many = "a b\n".repeat(100_000);
  expect(run(many, temp)).toEqual([0, "", []]);
  expect(run(`${many}a\n`, temp)).toEqual([2, expect.stringContaining("edges:100001: "), []]);
  // So that folder is where the file goes.
  expect(run(many, join(temp, "missing"))).toEqual([2, expect.stringContaining("Set TMPDIR"), []]);
});

test.runIf(posix)("Ctrl-C while parsing stops at once and leaves nothing behind", async () => {
  const [root, temp] = [folderWith({ labels: "a 1\nb 0\n" }), folderWith()];
  execFileSync("mkfifo", [join(root, "edges")]);
  const child = spawn(process.execPath, [CLI, ...ESTIMATE], inTemp(root, temp));
  const exited = once(child, "exit");
  const pipe = await open(join(root, "edges"), "w");
  // This is far more than a pipe holds, so once it is written the parse is under way.
  await pipe.writeFile("a b\n".repeat(500_000));
  child.kill("SIGINT");
  expect(await exited).toEqual([null, "SIGINT"]);
  await pipe.close();
  expect(readdirSync(temp)).toEqual([]);
});

test("either file can be standard input, but not both", () => {
  const files = { edges: "a b\n".repeat(50_000), labels: "a 1\nb 0\n" };
  const cwd = folderWith(files);
  const run = (input, edges, labels) => {
    const args = [CLI, "estimate", "--edges", edges, "--labels", labels];
    return spawnSync(process.execPath, args, { cwd, input, encoding: "utf8" });
  };
  const answer = /exactly 1 label must change[^]*50,000 edges/;
  expect(run(files.edges, "-", "labels").stdout).toMatch(answer);
  expect(run(files.labels, "edges", "-").stdout).toMatch(answer);
  expect(run("", "-", "labels")).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/no edges/),
  });
  expect(run("", "-", "-")).toMatchObject({ status: 2, stderr: expect.stringMatching(/Only one/) });
});

test("a missing file and a missing option are named", () => {
  const root = folderWith({ labels: "a 1" });
  expect(monotone(root, ...ESTIMATE)).toMatchObject({
    status: 2,
    stderr: "monotone: Cannot read edges: it does not exist.\n",
  });
  expect(monotone(root, "estimate", "--edges", "edges").stderr).toMatch(/--labels/);
});

describe("--levels", () => {
  const LEVELS = ["estimate", "--edges", "edges", "--levels", "levels"];

  test.each(["exact", "mwu"])("%s counts the vertices that must change level", (method) => {
    // Down the chain, the levels are 2, none, 5, 1, 10, 0. At most three of them never rise.
    const root = folderWith({
      edges: "a m\nm b\nb c\nc d\nd e\n",
      levels: "module,layer\na,2\nb,5.0\nc,1\nd,1e1\ne,0\n",
    });
    expect(monotoneJson(root, ...LEVELS, "--method", method).results).toMatchObject([
      { property: "levels", lower: 2, upper: 2, vertices: 6, edges: 5 },
    ]);
  });

  const many = Array.from({ length: 4000 }, (_, level) => `v${level} ${level}\n`).join("");
  test.each([
    ["a -1\nb 0\n", /^levels:1: The level of "a" is "-1". Use a whole number/],
    ["a 1\nb 1.5\n", /^levels:2: The level of "b" is "1.5"/],
    ["a 1\nb yes\n", /^levels:2: The level of "b" is "yes"/],
    ["a 1\nb 0\na 2\n", /^levels:3: "a" is labelled 2 here but 1 on line 1/],
    [many, /^levels: 4,000 different levels are too many for 4,002 vertices/],
  ])("refuses a bad file: %#", async (levels, message) => {
    const root = folderWith({ edges: "a b\n", levels });
    const files = { edges: join(root, "edges"), labels: join(root, "levels") };
    const error = await withEdgeList(files, "levels", async () => {}).catch((thrown) => thrown);
    expect(error.message.replace(join(root, "/"), "")).toMatch(message);
  });

  test("does not go with --labels", () => {
    expect(monotone(folderWith(), ...LEVELS, "--labels", "labels")).toMatchObject({
      status: 2,
      stderr: "monotone: Give --labels or --levels, not both.\n",
    });
  });
});
