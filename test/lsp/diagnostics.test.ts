import { mkdirSync, renameSync, rmSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { Analysis } from "../../server/src/analysis/analysis";
import { violationsIn } from "../../server/src/analysis/findings";
import { CallExtractor } from "../../server/src/calls/extractor";
import { folderWith, writeFiles } from "../support/files";
import { LspClient } from "../support/lsp-client.mjs";
import { serverOn, shownBy } from "../support/monotone";

/** The checker takes longer to start than most of these tests take. */
const NO_CALLS = { settings: { followCalls: false } };
const CHAIN = {
  "a.ts": `// @pure\nexport { b } from "./lib/b";\n`,
  "lib/b.ts": `import "./c";\nexport const b = 1;\n`,
  "lib/c.ts": `\nimport "node:fs";\n`,
};
const range = (line, start, end) => ({
  start: { line, character: start },
  end: { line, character: end },
});

test("a violation covers the specifier and lists each further hop, with no file open", async () => {
  const client = await serverOn(folderWith(CHAIN), NO_CALLS);
  expect(client.diagnosticsIn("a.ts")).toEqual([
    {
      source: "monotone",
      code: "violation",
      severity: 1,
      range: range(1, 18, 27),
      message: "lib/b.ts → lib/c.ts → node:fs, which is impure.",
      relatedInformation: [
        {
          location: { uri: client.uri("lib/b.ts"), range: range(0, 7, 12) },
          message: "lib/b.ts imports lib/c.ts",
        },
        {
          location: { uri: client.uri("lib/c.ts"), range: range(1, 7, 16) },
          message: "lib/c.ts imports node:fs",
        },
      ],
    },
  ]);
});

test("follows unsaved and half-typed text, and the disk again after closing", async () => {
  const client = await serverOn(folderWith(CHAIN), NO_CALLS);
  client.type("lib/c.ts", "");
  expect(await shownBy(client)).toEqual([]);
  client.type("lib/c.ts", `import "node:os";\nexport function half( {`);
  expect(await shownBy(client)).toEqual(
    expect.arrayContaining(["a.ts:2 violation", "lib/c.ts:1 breaks-promise"]),
  );
  client.type("lib/c.ts", "");
  client.close("lib/c.ts");
  expect(await shownBy(client)).toEqual(["a.ts:2 violation"]);
});

test("an open unlabelled file is told who depends on it", async () => {
  const client = await serverOn(folderWith(CHAIN), NO_CALLS);
  client.type("lib/c.ts", CHAIN["lib/c.ts"]);
  await client.settled();
  expect(client.diagnosticsIn("lib/c.ts")).toMatchObject([
    {
      severity: 3,
      message: expect.stringMatching(/node:fs.*impure/),
    },
  ]);
  client.type("a.ts", `import "./lib/b";`);
  expect(await shownBy(client)).toEqual([]);
});

test("only files whose diagnostics changed are published again", async () => {
  const client = await serverOn(
    folderWith({ ...CHAIN, "other.ts": `// @pure\nimport "fs";` }),
    NO_CALLS,
  );
  client.publications.length = 0;
  client.type("a.ts", `${CHAIN["a.ts"]}export const x = 1;\n`);
  await client.settled();
  expect(client.publications).toEqual([]);
  client.type("a.ts", `\n${CHAIN["a.ts"]}`);
  await client.settled();
  expect(client.publications).toEqual([join(client.root, "a.ts")]);
});

test("positions count UTF-16 units, and a lone CR ends a line", async () => {
  const client = await serverOn(
    folderWith({ "é [x].ts": `\ufeff// @pure\r/* 😀 */ import "fs";` }),
    NO_CALLS,
  );
  expect(client.diagnosticsIn("é [x].ts")).toMatchObject([{ range: range(1, 16, 20) }]);
});

test("a folder's rename or deletion is one event", async () => {
  const root = folderWith(CHAIN);
  const client = await serverOn(root, NO_CALLS);
  renameSync(join(root, "lib"), join(root, "moved"));
  client.watched({ deleted: ["lib"], created: ["moved"] });
  expect(await shownBy(client)).toEqual(["a.ts:2 unresolved-import"]);
  writeFiles(root, { "x/y/z.ts": `// @pure\nimport "fs";` });
  client.watched({ created: ["x/y/z.ts"] });
  expect(await shownBy(client)).toContain("x/y/z.ts:2 violation");
  rmSync(join(root, "x"), { recursive: true });
  client.watched({ deleted: ["x"] });
  expect(await shownBy(client)).toEqual(["a.ts:2 unresolved-import"]);
});

test("a file deleted while open is gone, and one never saved is there", async () => {
  const root = folderWith(CHAIN);
  const client = await serverOn(root, NO_CALLS);
  client.type("a.ts", CHAIN["a.ts"]);
  client.type("new.ts", `// @pure\nimport "fs";`);
  await client.settled();
  rmSync(join(root, "a.ts"));
  client.watched({ deleted: ["a.ts"] });
  expect(await shownBy(client)).toEqual(["new.ts:2 violation"]);
  client.close("new.ts");
  expect(await shownBy(client)).toEqual([]);
});

test("a branch switch of thousands of files, with more changing mid-scan", async () => {
  const size = process.env.SWEEP ? 3000 : 600;
  const names = Array.from({ length: size }, (_, i) => `d${i % 30}/m${i}.ts`);
  const files = (text) => Object.fromEntries(names.map((name) => [name, text]));
  const root = folderWith({ "monotone.json": `{ "properties": { "pure": { "calls": false } } }` });
  const client = await serverOn(root, NO_CALLS);
  writeFiles(root, files(`// @pure\nimport "fs";`));
  await client.watched({ created: names });
  for (let i = 0; i < 10; i++) rmSync(join(root, `d${i}`), { recursive: true });
  client.watched({ deleted: Array.from({ length: 10 }, (_, i) => `d${i}`) });
  expect(await shownBy(client)).toHaveLength((size * 2) / 3);
  writeFiles(root, files(`// @pure\nimport "url";`));
  client.watched({ changed: names });
  expect(await shownBy(client)).toEqual([]);
});

test("a half-typed monotone.json is one mistake, and the last good results stay live", async () => {
  const client = await serverOn(folderWith({ ...CHAIN, "monotone.json": "{}" }), NO_CALLS);
  client.type("monotone.json", `{\n"properties": { "pure": { "sev`);
  expect(await shownBy(client)).toEqual(["a.ts:2 violation", "monotone.json:2 config"]);
  expect(await client.settled()).toMatchObject({
    results: [{ distance: 1 }],
    errors: [{ uri: client.uri("monotone.json"), code: "config" }],
  });
  client.type("a.ts", `\n${CHAIN["a.ts"]}`);
  expect(await shownBy(client)).toEqual(["a.ts:3 violation", "monotone.json:2 config"]);
  const subject = { folder: client.uri(), property: "pure", graph: "imports" };
  await expect(client.request("monotone/repair", subject)).rejects.toThrow("Fix monotone.json");

  client.type("monotone.json", `{ "properties": { "pure": { "severity": "warning" } } }`);
  expect(await shownBy(client)).toEqual(["a.ts:3 violation"]);
  expect(client.diagnosticsIn("a.ts")[0].severity).toBe(2);
});

test("the baseline hides what it accepts, and marks entries that can go", async () => {
  const entry = { property: "pure", graph: "imports", from: "a.ts", to: "lib/b.ts" };
  const baseline = JSON.stringify({ version: 1, violations: [entry] });
  const client = await serverOn(
    folderWith({ ...CHAIN, "monotone-baseline.json": baseline }),
    NO_CALLS,
  );
  expect(await shownBy(client)).toEqual([]);
  client.type("lib/c.ts", "");
  expect(await shownBy(client)).toEqual(["monotone-baseline.json:1 stale-baseline"]);
});

test("import diagnostics come before call diagnostics, which move with their text until then", async () => {
  const client = await serverOn(folderWith({ "a.ts": "" }));
  const messages = () => client.diagnosticsIn("a.ts").map(({ message }) => message);
  const text = `// @pure\nimport "fs";\nexport const now = () => Date.now();`;
  const first = client.until(() => messages().length > 0).then(messages);
  client.type("a.ts", text);
  expect(await first).toEqual(["node:fs is impure."]);
  expect(await shownBy(client)).toEqual(["a.ts:2 violation", "a.ts:3 violation"]);

  const lines = () => client.diagnosticsIn("a.ts").map(({ range }) => range.start.line + 1);
  const next = client.until(() => lines().includes(12)).then(lines);
  client.type("a.ts", "\n".repeat(10) + text);
  expect(await next).toEqual([12, 13]);
  expect(await shownBy(client)).toEqual(["a.ts:12 violation", "a.ts:13 violation"]);

  const last = client.until(() => lines().includes(2)).then(lines);
  client.type("a.ts", text.replace("Date.now", "Math.random"));
  expect(await last).toEqual([2]);
  expect(await shownBy(client)).toEqual(["a.ts:2 violation", "a.ts:3 violation"]);
});

test("typing elsewhere in a file never takes a diagnostic of calls away", async () => {
  const text = `export const helper = () => Date.now();\n/** @pure */\nexport const f = () => Math.random();\n`;
  const root = folderWith({
    "a.ts": `import { helper } from "./z";\n/** @pure */\nexport const g = () => helper();\n`,
    "z.ts": text,
  });
  const client = await serverOn(root);
  client.type("z.ts", text);
  await client.settled();
  const counts = new Set();
  void client.until(() => void counts.add(client.diagnosticsIn("z.ts").length));
  for (const typed of ["/", "//", "// a"]) {
    client.type("z.ts", `\n${typed}\n${text}`);
    await client.settled();
  }
  expect([...counts]).toEqual([2]);
  expect(await shownBy(client)).toEqual([
    "a.ts:3 violation",
    "z.ts:3 breaks-promise",
    "z.ts:5 violation",
  ]);
});

test("the calls of open files come first, and no comment is called idle meanwhile", async () => {
  const now = `/** @pure */\nexport const now = () => Date.now();\n`;
  const root = folderWith({
    "a.ts": `${now}import { log } from "./z";\n/** @pure */\nexport const f = () => log();\n`,
    "z.ts": `${now}export function log() {\n  // monotone-ignore pure\n  console.log();\n}\n`,
  });
  const client = await LspClient.start(root);
  onTestFinished(() => client.stop());
  client.type("z.ts", client.textOf("z.ts"));
  expect(await shownBy(client)).toEqual(["a.ts:2 violation", "z.ts:2 violation"]);
  expect(client.publications).toEqual([join(root, "z.ts"), join(root, "a.ts")]);
});

test("a file that is opened while the first call graph is made goes ahead, and the graph follows", async () => {
  const text = `/** @pure */\nexport const now = () => Date.now();\n`;
  const extractor = new CallExtractor();
  const source = { extract: async (request) => extractor.extract(request) };
  const analysis = new Analysis(
    folderWith({ "a.ts": text, "z.ts": text }),
    { cache: false },
    source,
  );
  const violations = () =>
    [...analysis.workspace.modules.values()].map((module) => violationsIn(analysis, module).length);
  await analysis.scan();
  const first = analysis.analyseCalls();
  analysis.edit("z.ts", text);
  await first;
  expect([analysis.callsPending, violations()]).toEqual([true, [0, 0]]);
  await analysis.previewCalls();
  expect([analysis.callsPending, violations()]).toEqual([true, [0, 1]]);
  await analysis.analyseCalls();
  expect([analysis.callsPending, violations()]).toEqual([false, [1, 1]]);
});

test("after an edit, the calls of that file come before those that it affects", async () => {
  const helper = (value) => `export const helper = () => ${value};\n`;
  const promise = `/** @pure */\nexport const f = () => helper();\n`;
  const root = folderWith({
    "a.ts": `import { helper } from "./z";\n${promise}`,
    "z.ts": helper("1") + promise,
  });
  const client = await serverOn(root);
  client.type("z.ts", helper("Date.now()") + promise);
  expect(await shownBy(client)).toEqual([
    "a.ts:3 violation",
    "z.ts:1 breaks-promise",
    "z.ts:3 violation",
  ]);
  expect(client.publications[0]).toBe(join(root, "z.ts"));
});

test("folders come and go, and nested ones do not erase each other", async () => {
  const broken = `// @pure\nimport "fs";`;
  const root = folderWith({ "one/a.ts": broken, "one/inner/b.ts": broken, "two/c.ts": broken });
  const client = await serverOn(root, {
    ...NO_CALLS,
    folders: [join(root, "one"), join(root, "one/inner")],
  });
  const change = (added, removed) => {
    const folders = (names) => names.map((name) => ({ name, uri: client.uri(name) }));
    const event = { added: folders(added), removed: folders(removed) };
    client.notify("workspace/didChangeWorkspaceFolders", { event });
  };
  change(["two"], ["one"]);
  expect(await shownBy(client)).toEqual(["one/inner/b.ts:2 violation", "two/c.ts:2 violation"]);
  change([], ["two", "one/inner"]);
  expect(await shownBy(client)).toEqual([]);
});

test("a window without a folder checks the open files and what they import", async () => {
  const root = folderWith({ ...CHAIN, "unopened.ts": `// @pure\nimport "fs";` });
  const client = await serverOn(root, { ...NO_CALLS, folders: [] });
  client.type("a.ts", CHAIN["a.ts"]);
  expect(await shownBy(client)).toEqual(["a.ts:2 violation"]);
  client.close("a.ts");
  expect(await shownBy(client)).toEqual([]);
});

test("a folder opened through a link gets its diagnostics under the editor's paths", async () => {
  const outer = folderWith();
  mkdirSync(join(outer, "real"));
  writeFiles(join(outer, "real"), CHAIN);
  symlinkSync("real", join(outer, "link"));
  const client = await serverOn(join(outer, "link"), NO_CALLS);
  client.type("lib/c.ts", `import "os";`);
  expect(await shownBy(client)).toEqual(["a.ts:2 violation", "lib/c.ts:1 breaks-promise"]);
});

test("an editor that cannot watch files is caught up with at each save", async () => {
  const root = folderWith(CHAIN);
  const client = await serverOn(root, { ...NO_CALLS, watches: false });
  client.type("a.ts", CHAIN["a.ts"]);
  await client.settled();
  writeFiles(root, { "lib/c.ts": "" });
  client.notify("textDocument/didSave", { textDocument: { uri: client.uri("a.ts") } });
  expect(await shownBy(client)).toEqual([]);
});
