import { readFileSync } from "node:fs";
import { join } from "node:path";
import Ajv from "ajv/dist/2020";
import addFormats from "ajv-formats";
import { describe, expect, test } from "vitest";
import { folderWith, writeFiles } from "../support/files";
import { monotone, monotoneJson } from "../support/monotone";

const config = (pure = {}) => JSON.stringify({ properties: { pure: { calls: false, ...pure } } });
const FILES = {
  "monotone.json": config(),
  "src/a.ts": `// @pure\nimport "./b";\n`,
  "src/b.ts": `\nimport "node:fs";\n`,
};

test("prints each violation with its chain, and exits with 1", () => {
  expect(monotone(folderWith(FILES), "check")).toEqual({
    status: 1,
    stderr: "",
    stdout: `src/a.ts:2:8 error
  src/a.ts is pure, but it reaches node:fs, which is impure, through src/b.ts.
    src/b.ts:2:8 src/b.ts imports node:fs

pure (imports): 1 violation, distance 1
Checked 2 modules.
\`monotone repair\` names the smallest fixes.
`,
  });
});

test("JSON has the fields that scripts rely on", () => {
  const violation = { from: "src/a.ts", to: "src/b.ts", file: "src/a.ts", line: 2, column: 8 };
  const violations = [{ ...violation, chain: ["src/a.ts", "src/b.ts", "node:fs"] }];
  expect(monotoneJson(folderWith(), "check", folderWith(FILES))).toMatchObject({
    version: 1,
    warnings: [],
    results: [{ property: "pure", graph: "imports", distance: 1, violations }],
  });
});

test("with no labels it says how to add the first", () => {
  const { status, stdout } = monotone(folderWith({ "a.ts": "" }), "check");
  expect([status, stdout]).toEqual([0, expect.stringContaining("Write `// @pure`")]);
});

test.each([
  ["a warning", { "monotone.json": config({ severity: "warning" }) }, [], 0],
  ["a distance within the budget", {}, ["--max-distance", "1"], 0],
  ["a distance over the budget", {}, ["--max-distance", "0"], 1],
  ["an unresolved import", { "src/b.ts": `import "./gone";` }, [], 0],
  ["an unresolved import under --strict", { "src/b.ts": `import "./gone";` }, ["--strict"], 1],
  ["one that no promise reaches", { "src/b.ts": "", "c.ts": `import "./gone";` }, ["--strict"], 0],
])("the exit code for %s", (_, files, flags, status) => {
  expect(monotone(folderWith({ ...FILES, ...files }), "check", ...flags).status).toBe(status);
});

test.each([
  [["check", "nowhere"], {}, "Cannot open nowhere: it does not exist."],
  [["check", "src/a.ts"], {}, "Cannot open src/a.ts: it is not a folder."],
  [
    ["check", "--property", "puer"],
    {},
    `There is no property "puer". The properties here are: pure.`,
  ],
  [["check", "--format", "xml"], {}, "Allowed choices"],
  [["check", "--max-distance", "-1"], {}, "Give a whole number"],
  [["estimate", "--epsilon", "0"], {}, "Give a number above 0"],
  [["chekc"], {}, "Did you mean check?"],
  [[], {}, "Usage:"],
  [
    ["check"],
    { "monotone.json": `{\n  "x": 1 }` },
    `monotone.json:2:3: "x" is not a known key here.`,
  ],
  [
    ["baseline"],
    { "monotone-baseline.json": `<<<<<<<` },
    `monotone-baseline.json:1:1: This is not valid JSON`,
  ],
  [["report", "--out", "no/r.html"], {}, "Cannot write no/r.html: its folder does not exist."],
])("%j is refused with exit code 2", (args, files, message) => {
  const result = monotone(folderWith({ ...FILES, ...files }), ...args);
  expect(result).toEqual({ status: 2, stdout: "", stderr: expect.stringContaining(message) });
});

test("a baseline accepts what is there, survives moves, stops what is new, and shrinks", () => {
  const root = folderWith(FILES);
  expect(monotone(root, "baseline").stdout).toBe(
    "monotone-baseline.json now accepts 1 violation.\n",
  );
  writeFiles(root, {
    "src/a.ts": `// @pure\n\n\nimport "./b";`,
    "src/b.ts": `import "./c";`,
    "src/c.ts": `import "os";`,
  });
  expect(monotoneJson(root, "check")).toMatchObject({
    status: 0,
    results: [{ distance: 1, violations: [], baselined: 1 }],
  });

  writeFiles(root, { "src/a.ts": `// @pure\nimport "./c";` });
  expect(monotoneJson(root, "check", "--max-distance", "5")).toMatchObject({
    status: 1,
    results: [{ violations: [{ to: "src/c.ts" }] }],
    warnings: [
      { file: "monotone-baseline.json", line: 4, message: expect.stringContaining("can go") },
    ],
  });
  monotone(root, "baseline", "--prune");
  expect(JSON.parse(readFileSync(join(root, "monotone-baseline.json"), "utf8")).violations).toEqual(
    [],
  );
});

describe("names that hold markup, quotes and line breaks", () => {
  const name = `x,"y"\n::error::<b>100%[a](b)\x1b.ts`;
  const files = {
    ...FILES,
    "src/a.ts": "",
    [name]: `// @pure\nimport "./src/b";\nimport "./gone";`,
  };

  test("stay on one line in the terminal", () => {
    const { stdout } = monotone(folderWith(files), "check");
    expect(stdout.split("\n")[0]).toBe(`x,"y"\\n::error::<b>100%[a](b)\\u001b.ts:2:8 error`);
  });

  test("stay inside one GitHub annotation", () => {
    const lines = monotone(folderWith(files), "check", "--format", "github")
      .stdout.trimEnd()
      .split("\n");
    const parsed = lines.map((line) =>
      /^::(\w+) file=([^,:]*),line=(\d+),col=8,title=[^,:]*::(.*)$/.exec(line).slice(1),
    );
    expect(parsed.map((fields) => fields.map(decodeURIComponent))).toEqual([
      ["error", name, "2", expect.stringContaining(`${name} is pure`)],
      ["warning", name, "3", expect.stringContaining("./gone")],
    ]);
  });

  test("stay inside their quotes in DOT", () => {
    const { stdout } = monotone(folderWith(files), "graph", "--format", "dot");
    expect(stdout).toContain(`\n  "x,\\"y\\"\\n::error::<b>100%[a](b)\x1b.ts" -> "src/b.ts";\n`);
  });

  test("give SARIF that is valid against its schema, with the chain as a code flow", () => {
    const schemaFile = "node_modules/@microsoft/sarif-multitool-ts/assets/sarif-2.1.0.schema.json";
    const ajv = addFormats(new Ajv({ strict: false, unicodeRegExp: false }));
    const validate = ajv.compile(JSON.parse(readFileSync(schemaFile, "utf8")));
    const log = JSON.parse(monotone(folderWith(files), "check", "--format", "sarif").stdout);
    expect(validate(log), JSON.stringify(validate.errors)).toBe(true);
    expect(validate({ ...log, runs: [{ ...log.runs[0], extra: 1 }] })).toBe(false);
    const steps = log.runs[0].results[0].codeFlows[0].threadFlows[0].locations;
    const uris = steps.map(({ location }) => location.physicalLocation.artifactLocation.uri);
    expect(uris.map(decodeURIComponent)).toEqual([name, "src/b.ts"]);
  });
});

test("annotations name files from where the command runs, as CI services expect", () => {
  const outer = folderWith();
  writeFiles(join(outer, "app"), FILES);
  expect(monotone(outer, "check", "app", "--format", "github").stdout).toMatch(
    /^::error file=app\/src\/a.ts,/,
  );
});
