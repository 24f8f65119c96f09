import { chmodSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { expect, test } from "vitest";
import { repairAll } from "../../server/src/analysis/repair-all";
import { writeRewrites } from "../../server/src/cli/write";
import { folderWith, writeFiles } from "../support/files";
import { analyse, monotone, monotoneJson } from "../support/monotone";

const NO_CALLS = JSON.stringify({ properties: { pure: { calls: false } } });

async function repair(root) {
  const analysis = await analyse(root);
  writeRewrites(root, (await repairAll(analysis, () => analysis.graphs)).rewrites);
  expect((await analyse(root)).graphs.flatMap((graph) => graph.violations())).toEqual([]);
}

test("prints both repairs, and changes nothing without --write", () => {
  const promise = `// @pure\nimport "./hub";`;
  const root = folderWith({
    "a.ts": promise,
    "b.ts": promise,
    "hub.ts": `import "./db";`,
    "db.ts": "// @impure",
  });
  expect(monotoneJson(root, "repair", "--graph", "imports").results).toMatchObject([
    {
      property: "pure",
      graph: "imports",
      relabel: [{ id: "db.ts", value: true }],
      cut: [{ from: "hub.ts", to: "db.ts", clears: 2 }],
    },
  ]);
  expect(monotone(root, "repair").stdout).toContain("clears 2  hub.ts → db.ts");
  expect(monotone(root, "check").status).toBe(1);
  expect(monotoneJson(root, "repair", "--write").written).toEqual(["db.ts"]);
  expect(monotone(root, "check").status).toBe(0);
});

const bom = (text) => `\ufeff${text}`;
test.each([
  ["UTF-8 with a BOM and CRLF", (text) => Buffer.from(bom(text.replaceAll("\n", "\r\n")))],
  ["CR", (text) => Buffer.from(text.replaceAll("\n", "\r"))],
  ["UTF-16", (text) => Buffer.from(bom(text), "utf16le")],
  ["big-endian UTF-16", (text) => Buffer.from(bom(text), "utf16le").swap16()],
  ["a legacy code page", (text) => Buffer.from(text, "latin1")],
])("in %s, changes the tag and keeps every other byte", async (_, save) => {
  const lines = [
    "#!/usr/bin/env node",
    "/*! © Café, licensed under MIT */",
    "// @pure",
    `"use strict";`,
    `import "fs";`,
    "",
  ];
  const root = folderWith({ "monotone.json": NO_CALLS, "a.ts": save(lines.join("\n")) });
  chmodSync(join(root, "a.ts"), 0o755);
  await repair(root);
  expect(readFileSync(join(root, "a.ts"))).toEqual(save(lines.with(2, "// @impure").join("\n")));
  expect(statSync(join(root, "a.ts")).mode & 0o777).toBe(0o755);
});

test("a file that cannot hold a tag gets a rule, and the comments around it stay", async () => {
  const root = folderWith({
    "monotone.json": `{\n  // Keep me.\n  "properties": { "pure": { "labels": [{ "files": ["**/*.css"], "value": false }] } }\n}`,
    "a.ts": `// @pure\nimport "./[x].css";`,
    "b.ts": `// @pure\nimport "./[x].css";`,
    "[x].css": "",
  });
  await repair(root);
  expect(readFileSync(join(root, "monotone.json"), "utf8")).toContain("// Keep me.");
  expect(readFileSync(join(root, "a.ts"), "utf8")).toContain("@pure");
});

test("writes nothing if any file changed meanwhile", async () => {
  const broken = `// @pure\nimport "fs";`;
  const root = folderWith({ "a.ts": broken, "b.ts": broken });
  const analysis = await analyse(root);
  const { rewrites } = await repairAll(analysis, () => analysis.graphs);
  writeFiles(root, { "b.ts": `${broken} // edited` });
  expect(() => writeRewrites(root, rewrites)).toThrow("Cannot edit b.ts: it has changed");
  expect(readFileSync(join(root, "a.ts"), "utf8")).toBe(broken);
});

test("imports and calls are repaired together, though each disturbs the other", () => {
  const tag = fc.constantFrom("", "@pure", "@pure", "@impure");
  const call = fc.oneof(
    fc.nat(3).map((i) => `m${i}.f()`),
    fc.nat(3).map((i) => `new m${i}.C().g()`),
    fc.constantFrom("0", "Date.now()"),
  );
  const module = fc.tuple(tag, tag, tag, call, call, call).map(([own, onF, onC, ...calls]) => {
    const imports = new Set(calls.flatMap((text) => /m\d/.exec(text) ?? []));
    return `// ${own}\n${[...imports].map((name) => `import * as ${name} from "./${name}";`).join("\n")}
/** ${onF} */\nexport function f() { ${calls[0]}; }
/** ${onC} */\nexport class C { g() { ${calls[1]}; } }
${calls[2]};\n`;
  });
  const property = fc.asyncProperty(fc.tuple(module, module, module, module), (texts) =>
    repair(folderWith(Object.fromEntries(texts.map((text, i) => [`m${i}.ts`, text])))),
  );
  return fc.assert(property, { numRuns: process.env.SWEEP ? 40 : 4 });
});

test("says first that a few cuts do what many labels would", () => {
  const many = (make) => Object.fromEntries([1, 2, 3].map(make));
  const root = folderWith({
    ...many((i) => [`p${i}.ts`, `// @pure\nimport "./hub";`]),
    "hub.ts": `import "fs";`,
  });
  expect(monotone(root, "repair", "--graph", "imports").stdout.split("\n")[0]).toBe(
    "pure (imports): 3 violations. Cutting 1 import does what changing 3 labels would.",
  );
});

test("moves modules between layers, and only cuts between groups", () => {
  const properties = { layered: { layers: [["a"], ["b"]] }, apart: { isolate: ["{a,b}"] } };
  const root = folderWith({
    "monotone.json": JSON.stringify({ properties }),
    "a/a.ts": `import "../b/b";`,
    "b/b.ts": "",
  });
  const { stdout } = monotone(root, "repair");
  expect(stdout).toMatch(/apart \(imports\): 1 violation\n {2}Cut 1 import.*\n.*\n\n/);
  expect(stdout).toMatch(/(?:a\/a.ts moves to b|b\/b.ts moves to a) /);
  expect(monotone(root, "repair", "--write").stdout).toMatch(/ moves to [ab] {2}/);
});
