import { existsSync, readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { once } from "node:events";
import { expect, onTestFinished, test } from "vitest";
import { folderWith, writeFiles } from "../support/files";
import { LspClient } from "../support/lsp-client.mjs";
import { serverOn, shownBy } from "../support/monotone";

const FILES = {
  "monotone.json": `{ "properties": { "pure": { "calls": false } } }`,
  "a.ts": `// @pure\nimport "./b";\n`,
  "b.ts": `import "node:fs";\n`,
};

test("nothing is served before initialize or after shutdown", async () => {
  const client = new LspClient(folderWith(FILES));
  onTestFinished(() => client.process.kill());
  const hover = () => client.request("textDocument/hover", client.at("a.ts", "@pure"));
  const folders = [{ uri: client.uri(), name: "" }];
  const initialize = () =>
    client.request("initialize", { capabilities: {}, workspaceFolders: folders });

  await expect(hover()).rejects.toMatchObject({ code: -32002 });
  await expect(client.request("shutdown")).rejects.toMatchObject({ code: -32002 });
  client.type("a.ts", "// Dropped, as it comes too early.");
  await initialize();
  await client.notify("initialized", {});
  expect(await shownBy(client)).toEqual(["a.ts:2 violation"]);
  await expect(initialize()).rejects.toMatchObject({ code: -32600 });

  await client.request("shutdown");
  await expect(client.settled()).rejects.toMatchObject({ code: -32600 });
  client.notify("exit");
  expect((await once(client.process, "exit"))[0]).toBe(0);
});

test("an editor that claims nothing gets plain text, no related places and commands", async () => {
  const capabilities = { workspace: { applyEdit: true } };
  const client = await serverOn(folderWith(FILES), { capabilities });
  expect(Object.keys(client.diagnosticsIn("a.ts")[0]).sort()).toEqual([
    "code",
    "message",
    "range",
    "severity",
    "source",
  ]);
  const { contents } = await client.request("textDocument/hover", client.at("a.ts", "./b"));
  expect(contents).toEqual({
    kind: "plaintext",
    value: "b.ts → node:fs\n\nnode:fs is impure, by a built-in rule.",
  });

  const [relabel, ...others] = await client.actionsAt("a.ts", "./b");
  expect(Object.keys(relabel)).toEqual(["title", "command", "arguments"]);
  const { commands } = client.initialized.capabilities.executeCommandProvider;
  expect(commands).toContain(relabel.command);
  await client.request("workspace/executeCommand", relabel);
  expect(client.textOf("a.ts")).toBe(`// @impure\nimport "./b";\n`);
  const outdated = client.request("workspace/executeCommand", others.at(-1));
  await expect(outdated).rejects.toMatchObject({ code: -32801 });
});

test("a diagnostic names its property, and its code links to an explanation", async () => {
  const publishDiagnostics = { codeDescriptionSupport: true, dataSupport: true };
  const capabilities = { textDocument: { publishDiagnostics } };
  const client = await serverOn(folderWith(FILES), { capabilities });
  const [{ message, data, codeDescription }] = client.diagnosticsIn("a.ts");
  expect([message, data]).toEqual([
    "b.ts → node:fs, which is impure.",
    { property: "pure", graph: "imports" },
  ]);
  expect(readFileSync(fileURLToPath(codeDescription.href), "utf8")).toContain("monotone-ignore");
});

test("events that cannot matter start no scan, during one or after it", async () => {
  // Each scan lists the root once, and the preloaded script counts that.
  const many = Array.from({ length: 600 }, (_, i) => [`d${i % 200}/m${i}.ts`, "export {};"]);
  const root = folderWith({ ...FILES, ...Object.fromEntries(many), "app.log": "" });
  const tools = folderWith();
  const tally = join(tools, "scans");
  writeFiles(tools, {
    "count.cjs": `const fs = require("node:fs");
      const { readdirSync } = fs;
      fs.readdirSync = (path, ...rest) => {
        if (String(path) === ${JSON.stringify(root)}) fs.appendFileSync(${JSON.stringify(tally)}, "x");
        return readdirSync(path, ...rest);
      };`,
  });
  const client = await LspClient.start(root, { nodeFlags: ["-r", join(tools, "count.cjs")] });
  onTestFinished(() => client.stop());
  const noise = () => {
    const there = existsSync(join(root, "app.log.1"));
    if (there) rmSync(join(root, "app.log.1"));
    else writeFiles(root, { "app.log.1": "" });
    client.watched({ changed: ["app.log"], [there ? "deleted" : "created"]: ["app.log.1"] });
  };
  const timer = setInterval(noise, 2);
  onTestFinished(() => clearInterval(timer));
  expect(await shownBy(client)).toEqual(["a.ts:2 violation"]);
  clearInterval(timer);
  noise();
  await client.settled();
  expect(readFileSync(tally, "utf8")).toBe("x");
});

test("a dead call worker is an error in the status, until a new one has answered", async () => {
  const root = folderWith({ "a.ts": `/** @pure */\nexport const now = () => Date.now();\n` });
  const tools = folderWith({ die: "" });
  writeFiles(tools, {
    "die.cjs": `const worker = !require("node:worker_threads").isMainThread;
      if (worker && require("node:fs").existsSync(__dirname + "/die")) process.exit(1);`,
  });
  const client = await serverOn(root, { nodeFlags: ["-r", join(tools, "die.cjs")] });
  const uri = pathToFileURL(join(root, "monotone.json")).href;
  expect((await client.settled()).errors).toMatchObject([{ uri, code: "calls-failed" }]);
  expect(await shownBy(client)).toEqual(["monotone.json:1 calls-failed"]);

  rmSync(join(tools, "die"));
  client.type("a.ts", `${client.textOf("a.ts")}\n`);
  expect(await shownBy(client)).toEqual(["a.ts:2 violation"]);
  expect((await client.settled()).errors).toEqual([]);
});

test("a call worker that dies between two requests is replaced by one that knows every file", async () => {
  const root = folderWith({
    "a.ts": `/** @pure */\nexport const now = () => Date.now();\n`,
    "b.ts": "",
  });
  // The preloaded script ends the worker when asked to, and answers once it is gone.
  const tools = folderWith({
    "end.cjs": `const threads = require("node:worker_threads");
      threads.Worker = class extends threads.Worker {
        constructor(...given) {
          super(...given);
          process.once("message", () => this.terminate().then(() => process.send("gone")));
        }
      };`,
  });
  const client = await serverOn(root, { nodeFlags: ["-r", join(tools, "end.cjs")], ipc: true });
  expect(await shownBy(client)).toEqual(["a.ts:2 violation"]);
  client.process.send("end");
  await once(client.process, "message");
  client.type("b.ts", "export {};");
  expect(await shownBy(client)).toEqual(["a.ts:2 violation"]);
});

test("settings switch Monotone off, leave calls alone, and show open files only", async () => {
  const root = folderWith({
    "a.ts": `// @pure\nimport "node:fs";\n`,
    "f.ts": `/** @pure */\nexport const now = () => Date.now();\n`,
  });
  const client = await serverOn(root, { settings: { enable: false } });
  expect([await shownBy(client), (await client.settled()).off]).toEqual([[], "everything"]);
  client.configure({ followCalls: false });
  expect(await shownBy(client)).toEqual(["a.ts:2 violation"]);
  expect(await client.settled()).toMatchObject({ off: "calls", callsPending: false });
  client.configure({ showProblems: "openFiles" });
  client.type("f.ts", client.textOf("f.ts"));
  expect(await shownBy(client)).toEqual(["f.ts:2 violation"]);
  expect((await client.settled()).results.map(({ violations }) => violations)).toEqual([1, 1]);
  client.close("f.ts");
  expect(await shownBy(client)).toEqual([]);
});
