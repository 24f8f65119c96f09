// A repair leaves no violation that it promised to clear, and makes none.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { expect, test } from "vitest";
import { folderWith, writeFiles } from "../support/files";
import { analyse, monotone, serverOn, shownBy } from "../support/monotone";

const NAMES = ["core/a", "core/b", "core/c", "io/a", "io/b", "mid/a", "mid/b"];
const LABELS = [
  { files: ["core/**"], value: true },
  { files: ["io/**"], value: false },
];
const CONFIG = JSON.stringify({ properties: { pure: { labels: LABELS } } }, null, 2);

const source = fc
  .record({
    tag: fc.constantFrom("", "", "// @pure", "// @impure"),
    ownTag: fc.constantFrom("", "/** @pure */", "/** @pure */", "/** @impure */"),
    uses: fc.subarray(NAMES, { maxLength: 3 }),
    effect: fc.constantFrom("", "", "Date.now();"),
  })
  .map(({ tag, ownTag, uses, effect }) =>
    [
      `${tag}\n`,
      ...uses.map((name, i) => `import { f as f${i} } from "../${name}";`),
      ownTag,
      `export function f(): void { ${uses.map((_, i) => `f${i}();`).join(" ")} ${effect} }`,
    ].join("\n"),
  );
const workspace = fc.record(Object.fromEntries(NAMES.map((name) => [`${name}.ts`, source])));

async function violationsOf(root) {
  const { graphs } = await analyse(root);
  return graphs.flatMap((graph) =>
    graph.violatingArcs().map(({ from, to }) => `${graph.kind} ${from.id} ${to.id}`),
  );
}

/** Applies the server's repair of one graph, and saves the files. */
async function repair(client, graph) {
  const subject = { folder: client.uri(), property: "pure", graph };
  const edits = await client.request("monotone/repair", subject);
  expect(client.apply(edits)).toBe(true);
  const files = edits.map(({ uri }) => client.fileOf(uri));
  writeFiles(client.root, Object.fromEntries(files.map((file) => [file, client.textOf(file)])));
  return files;
}

const cases = fc.sample(workspace, process.env.SWEEP ? 40 : 2);
test.each(cases.map((files, index) => [index, files]))("random workspace %i", async (_, files) => {
  const root = folderWith({ ...files, "monotone.json": CONFIG });
  const client = await serverOn(root, { settings: { followCalls: false } });
  let before = await violationsOf(root);
  for (const graph of ["imports", "calls"]) {
    if (!before.some((violation) => violation.startsWith(graph))) continue;
    await repair(client, graph);
    const after = await violationsOf(root);
    expect(after.filter((each) => each.startsWith(graph) || !before.includes(each))).toEqual([]);
    before = after;
  }
  expect(monotone(root, "check").status).toBe(0);
});

const RULED = {
  "monotone.json": CONFIG,
  "core/a.ts": `import "../io/table";\n`,
  "core/b.ts": `import "../io/table";\n`,
  "io/table.ts": `export const now = () => Date.now();\n`,
};

test("a label that a rule gave is changed by a rule, as a tag would switch calls on", async () => {
  const client = await serverOn(folderWith(RULED));
  expect(await repair(client, "imports")).toEqual(["monotone.json"]);
  const { labels } = JSON.parse(client.textOf("monotone.json")).properties.pure;
  expect(labels).toEqual([...LABELS, { files: ["io/table.ts"], value: true }]);
  expect(await shownBy(client)).toEqual([]);
});

test("a repair of layers adds a name to a layer, and touches nothing else", async () => {
  const root = folderWith({
    "monotone.json": `{ "properties": { "layered": { "layers": [["low"], ["high"]] } } }`,
    "low/a.ts": `import "../high/c";`,
    "low/b.ts": `import "../high/c";`,
    "high/c.ts": "",
    "high/d.ts": "",
  });
  const client = await serverOn(root);
  const subject = { folder: client.uri(), property: "layered", graph: "imports" };
  const files = await client.request("monotone/repair", subject);
  const [{ range, newText }, ...others] = files[0].edits;
  expect([range.end, newText, others]).toEqual([range.start, `, "high/c.ts"`, []]);
  client.apply(files);
  expect(await shownBy(client)).toEqual([]);
});

test("on the command line too, a repair of imports settles what it does to calls", () => {
  const root = folderWith({ ...RULED, "io/table.ts": `// @impure\n\n${RULED["io/table.ts"]}` });
  expect(monotone(root, "repair", "--graph", "imports", "--write").status).toBe(0);
  expect(readFileSync(join(root, "io/table.ts"), "utf8")).toBe(
    `// @pure\n\n/** @impure */\n${RULED["io/table.ts"]}`,
  );
});

test("accepting today's violations leaves none on show, and a new one is shown", async () => {
  const client = await serverOn(folderWith(RULED));
  const [{ uri, text, accepted }] = await client.request("monotone/baseline", {
    folder: client.uri(),
  });
  expect([client.fileOf(uri), accepted]).toEqual(["monotone-baseline.json", 2]);
  writeFiles(client.root, { "monotone-baseline.json": text });
  client.watched({ created: ["monotone-baseline.json"] });
  client.type("core/b.ts", `${RULED["core/b.ts"]}import "node:fs";\n`);
  expect(await shownBy(client)).toEqual(["core/b.ts:2 violation"]);
  expect((await client.settled()).results).toMatchObject([{ violations: 1, accepted: 2 }]);
});
