/** The rules as a user writes them, on files. */
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { brokenPromisesIn } from "../../server/src/analysis/findings";
import { repairAll } from "../../server/src/analysis/repair-all";
import { folderReport } from "../../server/src/analysis/report";
import { smallestMoves } from "../../server/src/analysis/snapshot";
import { layerMoves } from "../../server/src/analysis/structure/layer-edits";
import { applyEdits } from "../../server/src/files/text";
import { idleGlobs } from "../../server/src/analysis/structure/outline";
import { Config } from "../../server/src/config/config";
import { folderWith, parseFiles, writeFiles } from "../support/files";
import { analyse } from "../support/monotone";

const configOf = (rule) => JSON.stringify({ properties: { rule } });
const structureOf = (rule) => new Config(configOf(rule)).properties.at(-1).structure;

async function reportOn(config, files) {
  const root = folderWith({ "monotone.json": config, ...parseFiles(files) });
  const analysis = await analyse(root);
  const report = folderReport(analysis, { name: "", uri: "" }, () => undefined);
  const result = report.results.find(({ property }) => property === "rule");
  const messages = result?.violations.map(({ file, message }) => `${file}: ${message}`);
  return { root, analysis, graph: analysis.graph("rule", "imports"), report, result, messages };
}

describe("a file's place", () => {
  test.each([
    [[["src/util"], ["src"]], "src/util/a.ts", 0],
    [[["src"], ["src/ui"]], "src/ui/a.ts", 1],
    [[["src/util/**"], ["**"]], "src/util/deep/a.ts", 0],
    [[["src/**"], ["**"]], "src/a.ts", 0],
    [[["src/util"], ["**/*.test.ts"]], "src/util/a.test.ts", 1],
    [[["src/ui/a.ts"], ["src/ui/*.ts"]], "src/ui/a.ts", 0],
    [[["src", "!src/loose"], ["ui"]], "src/loose/a.ts", undefined],
    [[["**"], ["ui"]], "npm:react", undefined],
  ])("among the layers %j, of %s, is %s", (layers, file, rank) => {
    expect(structureOf({ layers }).placeOf(file)?.rank).toBe(rank);
  });

  test.each([
    [["f/*"], "f/cart/deep/a.ts", "f/cart"],
    [["f/*/**"], "f/cart/deep/a.ts", "f/cart"],
    [["f/*/"], "f/(shop)/[id]/a.ts", "f/(shop)"],
    [["f/*"], "f/index.ts", undefined],
    [["f/*.tsx"], "f/home.tsx", "f/home.tsx"],
    [["f/*", "!f/shared"], "f/shared/a.ts", undefined],
    [["apps/*", "apps/*/features/*"], "apps/web/features/cart/a.ts", "apps/web/features/cart"],
    [["**/features/*"], "a/b/features/cart/x/a.ts", "a/b/features/cart"],
    [["web", "api"], "api/a.ts", "api"],
  ])("among the groups %j, of %s, is %s", (isolate, file, name) => {
    expect(structureOf({ isolate }).placeOf(file)?.name).toBe(name);
  });

  test("is an entry only by its path from the group", () => {
    const groups = structureOf({ isolate: ["f/*"], entries: ["index.ts", "public"] });
    const files = ["f/a/index.ts", "f/a/public/x.ts", "f/a/ui/index.ts"];
    expect(files.map((file) => groups.placeOf(file).isEntry)).toEqual([true, true, false]);
  });
});

const TWO = [["a"], ["b"]];

test.each([
  [{ layers: TWO, isolate: ["c/*"] }, "a property each"],
  [{ entries: ["index.ts"] }, `needs "isolate"`],
  [{ layers: [["a"], []] }, "needs a glob"],
  [{ isolate: ["!a"] }, "needs a glob"],
  [{ layers: [["a"], ["b", "a"]] }, "already in a lower layer"],
  [{ layers: [["a"], ["npm:react"]] }, "Only files"],
  [{ isolate: ["a".repeat(70_000)] }, "not a valid glob"],
  [{ layers: TWO, labels: [{ files: ["c"], value: false }] }, `only make a "boundary"`],
  [{ layers: TWO, calls: true }, "no meaning beside"],
])("mistake %#", (rule, message) => {
  const { mistakes } = new Config(configOf(rule));
  expect(mistakes).toMatchObject([{ message: expect.stringContaining(message) }]);
});

describe("layers", () => {
  const layers = [["util"], ["domain"], ["ui", "cli"]];
  const files = `
    === util/log.ts
    import "../loose/glue";
    // monotone-ignore rule -- to be moved
    import "../domain/cart";
    === loose/glue.ts
    import "../util/text";
    import "../cli/print";
    === util/text.ts
    === domain/cart.ts
    import "../util/text";
    import "../api/gate";
    import type { View } from "../ui/view";
    import { Props } from "../ui/view";
    export let view: View, props: Props;
    === api/gate.ts
    // @rule boundary
    import "../ui/view";
    === ui/view.ts
    import "../domain/cart";
    import "../cli/print";
    export interface View {}
    export interface Props {}
    === cli/print.ts
  `;

  test("name both layers, and mind ignore comments, boundaries and erased imports", async () => {
    const { result, messages, report, analysis } = await reportOn(configOf({ layers }), files);
    expect(messages).toEqual([
      "util/log.ts: loose/glue.ts → cli/print.ts, which is in the layer cli, above util.",
    ]);
    expect(report.warnings).toEqual([]);
    expect(result).toMatchObject({ distance: 1, violations: [{ places: [0, 2] }] });
    expect(result.structure.places).toEqual([
      { name: "util", modules: 2 },
      { name: "domain", modules: 1 },
      { name: "ui, cli", modules: 2 },
    ]);
    const glue = analysis.workspace.modules.get("loose/glue.ts");
    expect(brokenPromisesIn(analysis, glue).map(({ at, message }) => [at.line, message])).toEqual([
      [2, "cli/print.ts is in the layer cli, above util. util/log.ts depends on this."],
    ]);
  });

  test("globs that check nothing are named", async () => {
    const rule = { layers: [["util", "utl"], ["util/*.ts"]] };
    expect(idleGlobs((await reportOn(configOf(rule), files)).graph)).toMatchObject([
      { message: expect.stringMatching(/^"util" matches only files that another glob/) },
      { message: expect.stringMatching(/^"utl" matches no file/) },
    ]);
  });

  test.each([
    [`[["low"], ["high"]]`, `[["low", "high/[id].ts"], ["high"]]`],
    [`[["low"], ["high/[id].ts", "high"]]`, `[["low", "high/[id].ts"], ["high"]]`],
    [`[["low"], ["high/[id].ts"], ["high"]]`, `[["low", "high/[id].ts"], ["high"]]`],
  ])("a move in %s is written into monotone.json", async (before, after) => {
    const textOf = (list) => `// Kept.\n{ "properties": { "rule": { "layers": ${list} } } }`;
    const { root, graph } = await reportOn(
      textOf(before),
      `
      === low/a.ts
      import "../high/[id]";
      === low/b.ts
      import "../high/[id]";
      === high/[id].ts
      === high/other.ts
      `,
    );
    const text = readFileSync(join(root, "monotone.json"), "utf8");
    const moved = applyEdits(text, layerMoves(text, graph, smallestMoves(graph)).edits);
    expect(moved.replace(/\\| /g, "")).toBe(textOf(after).replaceAll(" ", ""));
    writeFiles(root, { "monotone.json": moved });
    expect((await analyse(root)).graph("rule", "imports").violations()).toEqual([]);
  });
});

describe("groups", () => {
  const files = `
    === f/cart/page.ts
    import "../user";
    import "../user/store";
    import "../../shared/hooks";
    === f/cart/store.ts
    === f/user/index.ts
    export * from "./store";
    === f/user/store.ts
    export const user = 1;
    === shared/hooks.ts
    import "../f/cart/store";
    === f/help/page.ts
    import "../../shared/hooks";
    === app.ts
    import "./f/user/store";
  `;

  test.each(["all", "used"])(
    "are entered by their entries, with reexports %s",
    async (reexports) => {
      const rule = { isolate: ["f/*"], entries: ["index.ts"], reexports };
      const { result, messages } = await reportOn(configOf(rule), files);
      expect(messages).toEqual([
        "f/cart/page.ts: user/store.ts is private to user, and closed to cart.",
        "f/help/page.ts: shared/hooks.ts → cart/store.ts, which is private to cart, and closed to help.",
      ]);
      expect(result).toMatchObject({ distance: 2, repair: { relabel: [], cut: { length: 2 } } });
      expect(result.structure.places.map(({ name }) => name)).toEqual([
        "f/cart",
        "f/help",
        "f/user",
      ]);
      expect(result.violations.map(({ places }) => String(places))).toEqual(["0,2", "1,0"]);
    },
  );

  test("have no relabelling to write", async () => {
    const { analysis } = await reportOn(configOf({ isolate: ["f/*"] }), files);
    const { repairs, rewrites } = await repairAll(analysis, () => analysis.graphs);
    expect(repairs).toMatchObject([{ relabel: [], cut: { length: 3 } }]);
    expect(rewrites.size).toBe(0);
  });

  test("a group made later is guarded", async () => {
    const { root, analysis } = await reportOn(configOf({ isolate: ["f/*"] }), files);
    writeFiles(root, { "f/new/a.ts": `import "../user";` });
    await analysis.scan();
    const violators = analysis.graph("rule", "imports").violatingArcs();
    expect(violators.map(({ from }) => from.id)).toContain("f/new/a.ts");
  });

  test.each([
    [{ isolate: ["features/*"] }, "matches no folder"],
    [{ isolate: ["f/**"] }, `write "f/*"`],
    [{ isolate: ["f/*"], entries: ["f/*/index.ts"] }, "relative to a group"],
  ])("%j checks less than it seems to, and says so", async (rule, message) => {
    const { graph } = await reportOn(configOf(rule), files);
    expect(idleGlobs(graph)).toMatchObject([{ message: expect.stringContaining(message) }]);
  });
});

test("cycles are of run-time imports, and can be ignored", async () => {
  const { report } = await reportOn(
    `{ "cycles": "warning" }`,
    `
    === a.ts
    import "./b";
    === b.ts
    import "./c";
    === c.ts
    import "./a";
    import "./b";
    === erased.ts
    import { Shape } from "./shape";
    export const area = (shape: Shape) => 1;
    === shape.ts
    import "./erased";
    export interface Shape {}
    === x.ts
    import "./y"; // monotone-ignore cycles
    === y.ts
    import "./x";
    === Tree.svelte
    <script>import Tree from "./Tree.svelte";</script><Tree />
    `,
  );
  expect(report.warnings).toEqual([]);
  expect(report.cycles).toMatchObject([
    {
      members: ["a.ts", "b.ts", "c.ts"],
      chain: ["b.ts", "c.ts", "b.ts"],
      file: "b.ts",
      severity: "warning",
      message: "Import cycle: b.ts → c.ts → b.ts, the shortest in a tangle of 3 modules.",
      cut: [{ from: "b.ts", to: "c.ts" }],
    },
  ]);
});

describe("a Boolean property's advice", () => {
  const labels = [
    { files: ["client"], value: true },
    { packages: ["node:*", "server-only"], value: false },
  ];

  test("cuts the import before a guard, and never the guard", async () => {
    const { result } = await reportOn(
      configOf({ labels }),
      `
      === client/a.ts
      import "../db";
      === client/b.ts
      import "../db";
      === db.ts
      import "server-only";
      `,
    );
    expect(result.repair.cut.map(({ to }) => to)).toEqual(["db.ts", "db.ts"]);
  });

  test("never denies what a framework ships", async () => {
    const { result } = await reportOn(
      configOf({ preset: "next" }),
      `
      === button.tsx
      "use client";
      import "./db";
      === db.ts
      import "server-only";
      `,
    );
    expect(result).toMatchObject({ distance: 1, repair: { relabel: [], cut: [{ to: "db.ts" }] } });
  });

  test("cuts an import of a barrel once, however many views of it there are", async () => {
    const { result } = await reportOn(
      configOf({ labels, reexports: "used" }),
      `
      === client/a.ts
      import { read } from "../lib";
      read();
      === client/b.ts
      import { write } from "../lib";
      write();
      === client/c.ts
      import { write } from "../lib";
      write();
      === lib/index.ts
      export * from "./disk";
      === lib/disk.ts
      import "node:fs";
      import "node:os";
      import "node:net";
      export const read = () => 1, write = () => 2;
      `,
    );
    expect(result.repair.cut).toMatchObject([
      { from: "lib/index.ts", to: "lib/disk.ts", clears: 3 },
    ]);
  });

  test("says where `import type` would do", async () => {
    const { result, messages } = await reportOn(
      configOf({ labels }),
      `
      === tsconfig.json
      { "compilerOptions": { "verbatimModuleSyntax": true } }
      === client/a.ts
      import { Row } from "../db";
      export let row: Row;
      === db.ts
      import "node:fs";
      export class Row {}
      `,
    );
    expect(messages).toEqual([
      "client/a.ts: db.ts → node:fs, which is not rule. Only types are used, so `import type` settles it.",
    ]);
    expect(result.repair.cut).toMatchObject([{ from: "client/a.ts", wantsType: true }]);
  });
});
