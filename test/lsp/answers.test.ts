// Hovers, actions, hints and the list of causes. A server with its checker serves many questions.
import { expect, test } from "vitest";
import { folderWith } from "../support/files";
import { serverOn, shownBy } from "../support/monotone";

/** As it reads on the screen. */
const rendered = (markdown) => markdown?.replace(/\]\([^)]*\)|[`*[\\]/g, "");
const titlesOf = (actions) => actions.map(({ title }) => title);
const NO_CALLS = { settings: { followCalls: false } };

test("with no label at all, a function is told whether it could be pure", async () => {
  const root = folderWith(`
    === a.ts
    import { stamp } from "./log";
    export function add(a: number, b: number) {
      return a + b;
    }
    export function noisy() {
      stamp(add(1, 2));
      return fetch("/x");
    }
    export const vague = () => (globalThis as any).hooks.get("x").run();
    export const sorted = (xs: number[]) => xs.sort();
    === log.ts
    export function stamp(n: number) {
      console.log(n, Date.now());
    }
  `);
  const client = await serverOn(root, { settings: { inlayHints: true } });
  const hover = async (needle) => rendered(await client.hover("a.ts", needle));
  expect(await hover("add(a")).toBe("add could be pure: the tag @pure would be kept.");
  expect(await hover("add(1")).toBe(await hover("add(a"));
  expect((await hover("noisy")).split("\n")).toEqual([
    "noisy is impure:",
    "",
    "- network: fetch",
    "- console: stamp → console.log",
    "- clock: stamp → Date.now",
  ]);
  expect(await hover("vague")).toMatch(/^vague is not verified as pure/);
  expect(await hover("sorted")).toContain("- mutation: xs");
  expect(await hover("a + b")).toBeUndefined();

  const range = { start: { line: 0, character: 0 }, end: { line: 20, character: 0 } };
  const textDocument = { uri: client.uri("a.ts") };
  const hints = await client.request("textDocument/inlayHint", { textDocument, range });
  expect(
    hints.map(({ position, label }) => `${position.line}:${position.character} ${label}`),
  ).toEqual([
    "1:43 could be pure",
    "4:25 impure: network, console, clock",
    "8:68 unverified",
    "9:50 impure: mutation",
  ]);

  expect(await client.actionsAt("a.ts", "noisy")).toEqual([]);
  expect(await client.actionsAt("a.ts", "add(a", { only: ["quickfix"] })).toEqual([]);
  const [{ title, edit }] = await client.actionsAt("a.ts", "add(a");
  expect(title).toBe("Label add pure");
  client.apply(edit);
  expect(client.textOf("a.ts")).toContain("/** @pure */\nexport function add");
  expect(await shownBy(client)).toEqual([]);
  expect(await hover("add(a")).toContain("Kept: no call breaks this.");

  const uri = client.uri("a.ts");
  const ask = (method, params) => client.request(method, { uri, graph: "calls", ...params });
  expect(await ask("monotone/nodes")).toEqual([
    "a.ts#add",
    "a.ts#noisy",
    "a.ts#vague",
    "a.ts#sorted",
  ]);
  expect(await ask("monotone/nodes", { from: "a.ts#noisy" })).toContain("global:Date.now");
  const [chain] = await ask("monotone/why", { from: "a.ts#noisy", to: "global:Date.now" });
  expect(chain.map(({ to, location }) => `${to} ${client.fileOf(location.uri)}`)).toEqual([
    "log.ts#stamp a.ts",
    "global:Date.now log.ts",
  ]);
});

test("many violations through one logger are one cause, and its fix clears them", async () => {
  const users = Array.from({ length: 20 }, (_, i) => [
    `u${i}.ts`,
    `// @pure\nimport { logger } from "./logger";\nexport const f = () => logger.${i % 2 ? "info" : "warn"}();\n`,
  ]);
  const root = folderWith({
    ...Object.fromEntries(users),
    "logger.ts": `export const logger = {\n  info() { console.info(); },\n  warn() { console.warn(); },\n};\n`,
    "both.ts": `// @pure\nimport "node:os";\nexport const now = () => Date.now();\n`,
    "doubt.ts": `// @pure\nexport const go = () => (globalThis as any).hooks.get("x").run();\n`,
  });
  const client = await serverOn(root, { initializationOptions: { diagnosticsInHover: true } });
  const hover = async (...place) => rendered(await client.hover(...place));
  // A module's tag answers for both graphs.
  expect(await hover("u1.ts", "@pure")).toMatch(
    /Broken by 1 call:\s+- f → logger.info → console.info$/,
  );
  expect(await hover("both.ts", "@pure")).toContain("Broken by 1 import and 1 call");
  expect(await hover("doubt.ts", "@pure")).toContain("Unverified");
  // The editor shows the diagnostic's chain above this.
  expect(await hover("u1.ts", "info")).toBe("console.info is impure, by a built-in rule.");
  expect((await client.settled()).results).toMatchObject([
    { graph: "imports", violations: 1, unverified: 0 },
    { graph: "calls", violations: 21, unverified: 1 },
  ]);

  const causes = await client.request("monotone/causes");
  expect(causes.map(({ code, findings }) => `${code} ${findings.length}`)).toEqual([
    "violation 20",
    "violation 1",
    "violation 1",
    "unverified 1",
  ]);
  const [{ text, fixes }] = causes;
  expect([text, ...fixes.map((fix) => fix.text)]).toEqual([
    "logger.ts → the console",
    "Remove the use of console.warn in logger.warn (10 of these)",
    "Remove the use of console.info in logger.info (10 of these)",
    "Trust logger.warn and logger.info as a boundary",
  ]);
  client.apply(await client.request("monotone/fix", fixes.at(-1).edit));
  expect((await shownBy(client)).filter((line) => line.startsWith("u"))).toEqual([]);
  expect(await hover("u1.ts", "@pure")).toContain("Kept: no import or call breaks this.");
  expect(await hover("u1.ts", "info")).toContain("is a boundary of pure, by its tag");
});

test("unverified promises are listed by what is unknown", async () => {
  const user = (name) =>
    `// @pure\nimport { ${name} } from "./lib";\nexport const f = () => ${name}();\n`;
  const client = await serverOn(
    folderWith({
      "lib.ts": "export const one = () => first();\nexport const two = () => second();\n",
      "a.ts": user("one"),
      "b.ts": user("two"),
      "c.ts": user("two"),
    }),
  );
  await client.settled();
  const causes = await client.request("monotone/causes");
  expect(causes.map(({ text, findings }) => [text, findings.length])).toEqual([
    ["Nothing is known of the global second.", 2],
    ["Nothing is known of the global first.", 1],
  ]);
  expect(causes[0].fixes).toMatchObject([
    {
      text: expect.stringMatching(/^Label it/),
      location: { uri: client.uri("lib.ts"), range: { start: { line: 1 } } },
    },
  ]);
});

test("state is one cause for each variable, and changed arguments are one in all", async () => {
  const counter = "// @pure\nlet n = 0;\nexport const next = () => n++;\n";
  const client = await serverOn(
    folderWith({
      "monotone.json": `{ "properties": { "pure": { "state": "error" } } }`,
      "a.ts": counter,
      "b.ts": counter,
      "c.ts": "// @pure\nexport const sort = ({ xs }: { xs: number[] }) => xs.sort();\n",
    }),
  );
  const causes = await client.request("monotone/causes");
  expect(causes.map(({ text }) => text)).toEqual([
    "Changes to the caller's data",
    "Direct use of the state n of a.ts",
    "Direct use of the state n of b.ts",
  ]);
  expect(causes[0].fixes[0].text).toMatch(/^Work on a copy/);
  expect(causes[0].findings[0].text).toBe("sort changes its argument 1, which is impure.");
});

test("each quick fix clears the violation that it is offered for", async () => {
  const root = folderWith(`
    === monotone.json
    { "properties": { "pure": { "labels": [{ "files": ["db.ts"], "value": false }] } } }
    === tsconfig.json
    { "compilerOptions": { "verbatimModuleSyntax": true } }
    === a.ts
    // @pure
    import { type Row, Db } from "./db";
    export const rows = (db: Db): Row[] => [];
    === db.ts
    export class Db {}
    export type Row = {};
  `);
  const client = await serverOn(root, NO_CALLS);
  const actions = await client.actionsAt("a.ts", "./db");
  expect(titlesOf(actions)).toEqual([
    'Add "type" to this import',
    "Label a.ts impure",
    "Label db.ts pure in monotone.json",
    "Ignore this import for pure",
  ]);
  expect(actions[0].isPreferred).toBe(true);
  for (const { edit } of actions) {
    const file = client.fileOf(edit.documentChanges[0].textDocument.uri);
    client.apply(edit);
    expect(await shownBy(client)).toEqual([]);
    client.close(file);
    expect(await shownBy(client)).toEqual(["a.ts:2 violation"]);
  }
});

test("presets, layers and cycles are explained, and only what is safe is offered", async () => {
  const root = folderWith(`
    === monotone.json
    {
      "cycles": "error",
      "properties": { "safe": { "preset": "next" }, "layered": { "layers": [["low"], ["high"]] } }
    }
    === view.ts
    "use client";
    import "./db";
    import "./action";
    === db.ts
    import "server-only";
    === action.ts
    "use server";
    import "./db";
    === low/a.ts
    import "../high/b";
    === high/b.ts
    import "../low/a";
  `);
  const client = await serverOn(root, NO_CALLS);
  const hover = async (...place) => rendered(await client.hover(...place));
  expect(await hover("view.ts", "./db")).toBe("db.ts is not safe, by the preset next.");
  expect(await hover("view.ts", "./action")).toMatch(/a boundary of safe, by the preset next/);
  expect(titlesOf(await client.actionsAt("view.ts", "./db"))).toEqual([
    "Ignore this import for safe",
  ]);
  expect(await hover("low/a.ts", "../high")).toMatch(/is in the layer high, by a rule/);
  const offered = [
    ...(await client.actionsAt("low/a.ts", "../high")),
    ...(await client.actionsAt("high/b.ts", "../low")),
  ];
  expect(titlesOf(offered).sort()).toEqual([
    "Ignore this import for cycles",
    "Ignore this import for layered",
  ]);
});

test("layers, groups and cycles have causes, a status, and hovers about what they break", async () => {
  const pages = Array.from({ length: 10 }, (_, i) => [`f/cart/p${i}.ts`, `import "../../hooks";`]);
  const properties = {
    features: { isolate: ["f/*"] },
    safe: { labels: [{ files: ["f/**"], value: true }] },
  };
  const root = folderWith({
    ...Object.fromEntries(pages),
    "monotone.json": JSON.stringify({ cycles: "error", properties }),
    "hooks/index.ts": `export * from "./user";`,
    "hooks/user.ts": `import "../f/user/a";`,
    "f/help/page.ts": `import "../user/a";\nimport "../user/b";`,
    "f/user/a.ts": `import "./b";`,
    "f/user/b.ts": `import "./a";`,
  });
  const client = await serverOn(root, NO_CALLS);
  expect((await client.settled()).cycles).toMatchObject([{ tangles: 1, accepted: 0 }]);
  expect(client.diagnosticsIn("f/help/page.ts")[0].message).toBe(
    "user/a.ts is private to user, and closed to help. (features)",
  );
  expect(await client.hover("f/help/page.ts", "../user/a")).not.toContain("safe");
  const causes = await client.request("monotone/causes");
  expect(
    causes.map((c) => [c.text, c.findings.length, ...c.fixes.map(({ text }) => text)]),
  ).toEqual([
    [
      "hooks/user.ts → f/user",
      10,
      "Remove the import of user/a.ts in hooks/user.ts",
      expect.stringContaining('"reexports": "used" in features'),
    ],
    ["f/help → f/user", 2, expect.stringMatching(/^Remove these imports/)],
    [
      "Import cycle through f/user/a.ts, among 2 modules",
      1,
      expect.stringMatching(/^Remove the import of user/),
    ],
  ]);

  const outdated = [];
  client.connection.onNotification("monotone/status", (status) => outdated.push(status.outdated));
  client.type("monotone.json", "{");
  await client.settled();
  expect([outdated.includes(true), outdated.at(-1)]).toEqual([true, undefined]);
  expect((await client.request("monotone/causes")).map(({ code }) => code)).toContain("config");
});

test("a hover links each hop and each label's origin, and keeps markup in names as text", async () => {
  const name = "`[x](y) <img src=z>\n# h.ts";
  const pure = { description: "![a](b) <i>", labels: [{ files: ["db.ts"], value: false }] };
  const root = folderWith({
    "monotone.json": JSON.stringify({ properties: { pure } }),
    "a.ts": `// @pure\nimport ${JSON.stringify(`./${name}`)};`,
    [name]: `import "./db";`,
    "db.ts": "",
  });
  const client = await serverOn(root, NO_CALLS);
  const onTag = await client.hover("a.ts", "@pure");
  expect(onTag).toContain("`` `[x](y) <img src=z>\\n# h.ts ``");
  expect(onTag).toContain("\\!\\[a\\]\\(b\\) \\<i\\>");
  expect(onTag).toContain("/%60%5Bx%5D%28y%29%20%3Cimg%20src%3Dz%3E%0A%23%20h.ts#L1,8)");
  expect(await client.hover("a.ts", "./")).toContain(
    `[a rule in monotone.json](${client.uri("monotone.json")}#L1,`,
  );
});

test("the status says that it is behind while typing goes on without a pause", async () => {
  const client = await serverOn(folderWith({ "a.ts": "" }), { settings: { followCalls: false } });
  let status;
  client.connection.onNotification("monotone/status", (sent) => (status = sent));
  for (let keys = 0; !status?.outdated; keys++) {
    client.type("a.ts", `// ${keys}`);
    await client.hover("a.ts", "//");
  }
  await client.settled();
  expect(status.outdated).toBeUndefined();
});
