import { expect, test } from "vitest";
import { checked, command, commandJson } from "./support";
import { folderWith } from "../support/files";

const SOURCES = {
  "package.json": `{ "dependencies": { "pg": "1", "express": "1" } }`,
  "src/client/main.ts": `"use client";\nexport const main = 1;`,
  "src/server/db.ts": `import "express";\nexport const loader = 1;`,
};
const TRUE = { files: ["src/client"], value: true };
const FALSE = { files: ["src/server"], value: false };
const withRules = (labels, rest = {}) =>
  folderWith({
    ...SOURCES,
    "monotone.json": JSON.stringify({ ...rest, properties: { safe: { labels } } }),
  });

test.each([
  ["no source", { "notes.txt": "" }, "No source file was found"],
  ["an empty config", { ...SOURCES, "monotone.json": "\n" }, "monotone.json is empty"],
  ["a config of comments", { ...SOURCES, "monotone.json": "// soon" }, "monotone.json is empty"],
  ["a config with no setting", { ...SOURCES, "monotone.json": `{ "properties": {} }` }, "is empty"],
  [
    "the preset of another framework",
    { ...SOURCES, "monotone.json": `{ "properties": { "safe": { "preset": "sveltekit" } } }` },
    "declares @sveltejs/kit",
  ],
  [
    "an include that leaves nothing",
    { ...SOURCES, "monotone.json": `{ "include": ["lib"] }` },
    "leave no source",
  ],
])("%s is a warning, and fails under --strict", async (_, files, message) => {
  const root = folderWith(files);
  const { status, warnings } = await checked(root);
  expect(status).toBe(0);
  expect(warnings).toContainEqual(expect.stringMatching(`^nothing-checked: .*${message}`));
  expect((await checked(root, { strict: true })).status).toBe(1);
});

test("a config with no setting may mark the root for tags", async () => {
  const root = folderWith({ "monotone.json": "{}", "a.ts": "// @pure\n" });
  expect(await checked(root, { strict: true })).toMatchObject({ status: 0, warnings: [] });
});

test.each([{}, { "monotone.json": `{ "exclude": ["dist"] }` }])(
  "--strict fails where nothing is labelled",
  async (config) => {
    expect(
      await command("check", folderWith({ ...SOURCES, ...config }), { strict: true }),
    ).toMatchObject({
      status: 1,
      stderr: expect.stringContaining("nothing was checked"),
    });
  },
);

test.each([
  [[{ ...TRUE, files: ["src/clinet"] }, FALSE], true],
  [[TRUE, { ...FALSE, files: ["src/sever"] }], false],
  [[TRUE, { packages: ["node:oss"], value: false }], false],
])("so it does where a slip leaves one side of a property empty", async (labels, side) => {
  const { status, warnings } = await checked(withRules(labels), { strict: true });
  expect(status).toBe(1);
  expect(warnings).toContain(
    `nothing-checked: Nothing is labelled ${side}, so safe checks nothing.`,
  );
});

test.each([
  [{ files: ["src/server", "src/sever/**"] }, "src/sever/**", "src/server/**"],
  [{ files: ["src\\server"] }, "src\\server", "src/server"],
  [{ files: ["server"] }, "server", "**/server"],
  [{ files: ["src/server"], packages: ["host"] }, "host"],
  [{ packages: ["node:fs", "node:fss"] }, "node:fss", "node:fs"],
  [{ packages: ["expres"] }, "expres", "express"],
  [{ importing: ["exrpess"] }, "exrpess", "express"],
  [{ directives: ["use clinet"] }, "use clinet", "use client"],
  [{ files: ["src/server"], names: ["loader", "laoder"] }, "laoder", "loader"],
])(
  "each pattern of %j that matches nothing is named at its place",
  async (rule, pattern, meant) => {
    const labels = [TRUE, FALSE, { ...rule, value: false }];
    const { status, warnings } = await commandJson("check", withRules(labels), { strict: true });
    const hint = meant ? ` Did you mean "${meant}"?` : "";
    const message = `${JSON.stringify(pattern)} in safe matches nothing.${hint}`;
    const column =
      JSON.stringify({ properties: { safe: { labels } } }).indexOf(JSON.stringify(pattern)) + 1;
    expect({ status, warnings }).toEqual({
      status: 0,
      warnings: [{ file: "monotone.json", line: 1, column, code: "unmatched-rule", message }],
    });
  },
);

test("so is each pattern of include", async () => {
  const root = withRules([TRUE, FALSE], { include: ["src", "tools"] });
  expect((await checked(root)).warnings).toEqual([`unmatched-rule: "tools" matches no file.`]);
});

test("a rule may name what exists and is not used yet", async () => {
  const unused = {
    packages: ["pg", "pg/native", "fs", "node:*", "node:test"],
    globals: ["document"],
    value: false,
  };
  const labels = [{ ...TRUE, files: ["src/client", "!**/*.test.ts"] }, FALSE, unused];
  const root = withRules(labels, { include: ["src/client"] });
  expect(await checked(root, { strict: true })).toEqual({ status: 0, found: [], warnings: [] });
});

test("a file too long to parse leaves a rule on globals unverified", async () => {
  const labels = [TRUE, { globals: ["document"], value: false }];
  const root = folderWith({
    "monotone.json": JSON.stringify({ properties: { safe: { labels } } }),
    "src/client/long.ts": `document.title;\n${" \n".repeat(2 ** 21)}`,
  });
  const { results } = await commandJson("check", root);
  expect(results[0].unverified).toMatchObject([{ id: "src/client/long.ts" }]);
});
