import { describe, expect, test } from "vitest";
import { folderWith } from "../support/files";
import { analyse, findingsOf } from "../support/monotone";

const config = (properties, rest = {}) => JSON.stringify({ ...rest, properties });
const violations = async (files) => (await findingsOf(files)).violations;

describe("rules", () => {
  test("the last matching rule wins, and a tag beats them all", async () => {
    const labels = [
      { files: ["**"], value: false },
      { files: ["core/**"], value: true },
      { files: ["core/io.ts"], value: false },
    ];
    const files = {
      "monotone.json": config({ safe: { labels } }),
      "core/a.ts": `import "./io"; import "../plain"; import "../tagged";`,
      "core/withdrawn.ts": `// @safe false\nimport "./io";`,
      "core/io.ts": "",
      "plain.ts": "",
      "tagged.ts": "// @safe\n",
    };
    expect(await violations(files)).toEqual([
      "safe: core/a.ts > core/io.ts",
      "safe: core/a.ts > plain.ts",
    ]);
  });

  test("a package pattern covers its subpaths, and can name one", async () => {
    const labels = [{ packages: ["pg", "@aws/*", "next/headers", "os"], value: false }];
    const imports = [
      "pg/lib/x",
      "pg-format",
      "@aws/s3/y",
      "next/headers",
      "next/link",
      "node:os",
      "fs",
    ];
    const files = {
      "monotone.json": config({ safe: { labels, calls: false } }),
      "a.ts": `// @safe\n${imports.map((name) => `import "${name}";`).join("\n")}`,
    };
    expect(await violations(files)).toEqual(
      ["npm:pg", "npm:@aws/s3", "npm:next/headers", "node:os"].map((id) => `safe: a.ts > ${id}`),
    );
  });

  test("pure knows the built-ins, and a rule can overrule it", async () => {
    const a = `// @pure\nimport "fs/promises";\nimport "node:path";\nimport "os";`;
    const trusted = config({ pure: { labels: [{ packages: ["node:os"], value: true }] } });
    expect(await violations({ "a.ts": a })).toEqual([
      "pure: a.ts > node:fs/promises",
      "pure: a.ts > node:os",
    ]);
    expect(await violations({ "a.ts": a, "monotone.json": trusted })).toEqual([
      "pure: a.ts > node:fs/promises",
    ]);
  });

  test("a rule that matches nothing gets a warning", async () => {
    const { warnings } = await findingsOf(`
      === monotone.json
      { "properties": { "safe": { "labels": [
        { "files": ["src/**"], "value": true },
        { "files": ["scr/**"], "value": true },
        { "packages": ["elcetron"], "value": false },
        { "packages": ["node:*"], "value": false },
      ] } } }
      === src/a.ts
    `);
    expect(warnings).toEqual(["monotone.json:3 unmatched-rule", "monotone.json:4 unmatched-rule"]);
  });
});

describe("type-only imports", () => {
  const files = { "a.ts": `// @pure\nimport type { A } from "fs";\nimport { type B } from "os";` };

  test("do not count", async () => expect(await violations(files)).toEqual([]));

  test("count with typeImports", async () => {
    const found = await violations({
      ...files,
      "monotone.json": config({ pure: { typeImports: true } }),
    });
    expect(found).toEqual(["pure: a.ts > node:fs", "pure: a.ts > node:os"]);
  });

  test("with inline marks stay under verbatimModuleSyntax", async () => {
    const tsconfig = `{ "compilerOptions": { "verbatimModuleSyntax": true } }`;
    expect(await violations({ ...files, "tsconfig.json": tsconfig })).toEqual([
      "pure: a.ts > node:os",
    ]);
  });
});

test("of contradictory tags the last counts, with a warning", async () => {
  const found = await findingsOf({
    "a.ts": `// @impure\n// @pure\nimport "fs";`,
    "b.ts": `export {};\n/**\n * @pure\n * @impure\n */\nexport class B { f() {} g() {} }`,
  });
  expect(found.violations).toEqual(["pure: a.ts > node:fs"]);
  expect(found.warnings).toEqual(["a.ts:2 contradictory-tags", "b.ts:4 contradictory-tags"]);
});

describe("labels in the call graph", () => {
  const source = `export function now() { return Date.now(); }`;
  const byRule = (calls) => config({ pure: { calls, labels: [{ files: ["a.ts"], value: true }] } });
  const broken = ["pure: a.ts#now > global:Date.now"];

  test("a function takes its module's tag unless it has its own", async () => {
    const a = `// @pure\n\n${source}\n/** @impure */\nexport function log() { console.log(); }`;
    expect(await violations({ "a.ts": a })).toEqual(broken);
  });

  test("true by rule counts only with calls: true", async () => {
    expect(await violations({ "a.ts": source, "monotone.json": byRule(undefined) })).toEqual([]);
    expect(await violations({ "a.ts": source, "monotone.json": byRule(true) })).toEqual(broken);
  });

  test("false by rule always counts", async () => {
    const found = await violations({
      "monotone.json": config({ pure: { labels: [{ files: ["b.ts"], value: false }] } }),
      "a.ts": `import { g } from "./b";\n/** @pure */\nexport function f() { g(); }`,
      "b.ts": `export function g() {}`,
    });
    expect(found).toEqual(["pure: a.ts#f > b.ts#g"]);
  });

  test("a global is matched with and without the window before it", async () => {
    const rule = (name) => ({ labels: [{ globals: [name], value: false }] });
    const found = await violations({
      "monotone.json": config({ headless: rule("window"), stateless: rule("localStorage") }),
      "a.ts": `/** @headless */\nfunction f() { window.alert(); }`,
      "b.ts": `/** @stateless @headless */\nfunction f() { window.localStorage.clear(); }`,
    });
    expect(found).toEqual([
      "headless: a.ts#f > global:window.alert",
      "headless: b.ts#f > global:window.localStorage.clear",
      "stateless: b.ts#f > global:window.localStorage.clear",
    ]);
  });

  test("calls: false turns it off", async () => {
    const files = { "a.ts": `/** @pure */\n${source}` };
    expect(await violations(files)).toEqual(broken);
    expect(await violations({ ...files, "monotone.json": byRule(false) })).toEqual([]);
  });
});

describe("ignore comments", () => {
  test("remove one edge for one property, wherever it is on the chain", async () => {
    const found = await findingsOf({
      "monotone.json": config({ safe: { labels: [{ packages: ["node:*"], value: false }] } }),
      "a.ts": `// @pure @safe\nimport "./b";`,
      "b.ts": `// monotone-ignore pure -- only reads a constant\nimport "fs";`,
      "c.ts": `/** @pure */\nfunction f() {\n  // monotone-ignore pure\n  console.log();\n  Date.now();\n}`,
    });
    expect(found.violations).toEqual([
      "pure: c.ts#f > global:Date.now",
      "safe: a.ts > b.ts > node:fs",
    ]);
    expect(found.warnings).toEqual([]);
  });

  test("get a warning when they do nothing or name no known property", async () => {
    const { warnings } = await findingsOf({
      "harmless.ts": `// @pure\n\n// monotone-ignore pure\nimport "path";`,
      "unpromised.ts": `// monotone-ignore pure\nimport "fs";`,
      "typo.ts": `// monotone-ignore puer\nimport "fs";`,
    });
    expect(warnings).toEqual(
      ["harmless.ts:3", "typo.ts:1", "unpromised.ts:1"].map((at) => `${at} unused-ignore`),
    );
  });
});

describe("what cannot be followed", () => {
  test("is always listed, and is a warning where true code reaches it", async () => {
    const { gaps, warnings } = await findingsOf({
      "monotone.json": config({ pure: { calls: false } }, { exclude: ["vendor"] }),
      "a.ts": `// @pure\nimport "./b";\nimport "./vendor/x";\nimport type { T } from "./gone";`,
      "b.ts": `import "./missing";\nimport(name);\n// monotone-ignore pure\nimport(other);`,
      "unreached.ts": `import "./missing";`,
      "vendor/x.js": `import "fs";`,
    });
    expect(gaps).toEqual([
      "a.ts:3 excluded-import reached",
      "a.ts:4 unresolved-import",
      "b.ts:1 unresolved-import reached",
      "b.ts:2 computed-import reached",
      "b.ts:4 computed-import",
      "unreached.ts:1 unresolved-import",
    ]);
    expect(warnings).toEqual([
      "a.ts:3 excluded-import",
      "b.ts:1 unresolved-import",
      "b.ts:2 computed-import",
    ]);
  });

  test("a file that cannot be decoded is a warning anywhere, as it may hold a tag", async () => {
    const found = await findingsOf({
      "a.ts": `// @pure\nimport "fs";`,
      "b.ts": Buffer.of(0xff, 0xfe, 0x41),
    });
    expect(found.violations).toEqual(["pure: a.ts > node:fs"]);
    expect(found.warnings).toEqual(["b.ts:1 unreadable-file"]);
  });
});

test.each([
  ["an overlong line", `x = "${"x".repeat(5e6)}";`],
  ["deep nesting", `${"([".repeat(300)}${"])".repeat(300)};`],
])("a tag that %s may hide is never passed over in silence", async (_, code) => {
  const { warnings, gaps } = await findingsOf({
    "monotone.json": `{ "properties": { "pure": { "calls": false } } }`,
    "tagged.ts": `${code}\n/** @pure */ function f() {}`,
    "untagged.ts": `${code}\nimport "fs";`,
  });
  expect(warnings).toEqual(["tagged.ts:1 unreadable-file"]);
  expect(gaps).toEqual(["tagged.ts:1 unreadable-file", "untagged.ts:1 unreadable-file"]);
});

test("coverage counts an asset only if a rule labels it", async () => {
  const root = folderWith({
    "monotone.json": `{ "properties": { "pure": { "labels": [{ "files": ["*.css"], "value": false }] } } }`,
    "a.ts": `import "./b.css"; import "./c.json"; import "fs";`,
    "b.css": "",
    "c.json": "{}",
  });
  const { graphs } = await analyse(root);
  expect(graphs[0].coverage).toEqual({ true: 0, false: 1, unlabelled: 1 });
});
