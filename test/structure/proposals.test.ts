import { describe, expect, test } from "vitest";
import { proposeFromNx } from "../../server/src/analysis/structure/nx";
import { proposeStructure } from "../../server/src/analysis/structure/proposals";
import { folderWith } from "../support/files";
import { analyse } from "../support/monotone";

/** From `{ "a/x": "b/y c/z" }`, files that import each other by relative paths. */
function filesOf(imports) {
  const all = {
    ...Object.fromEntries(Object.values(imports).flatMap((v) => v.split(" ").map((s) => [s, ""]))),
    ...imports,
  };
  return Object.fromEntries(
    Object.entries(all).map(([stem, targets]) => {
      const up = "../".repeat(stem.split("/").length - 1);
      const lines = targets.split(" ").flatMap((to) => (to ? `import "./${up}${to}";\n` : []));
      return [`${stem}.ts`, lines.join("")];
    }),
  );
}

const workspaceOf = async (files) => (await analyse(folderWith(files))).workspace;

/** The violations of the files under the proposals, as `property: from to`. */
async function broken(files, proposals) {
  const properties = Object.fromEntries(proposals.map(({ name, settings }) => [name, settings]));
  const analysis = await analyse(
    folderWith({ ...files, "monotone.json": JSON.stringify({ properties }) }),
  );
  return analysis.graphs.flatMap((graph) =>
    graph.violatingArcs().map(({ from, to }) => `${graph.property.name}: ${from.id} ${to.id}`),
  );
}

const many = (count, stem, targets) =>
  Object.fromEntries(Array.from({ length: count }, (_, index) => [stem + index, targets]));

describe("from the code", () => {
  const layered = {
    ...many(12, "src/ui/view", "src/domain/cart src/util/text"),
    "src/domain/cart": "src/util/text src/store/db",
    "src/store/db": "src/domain/rules",
    "src/domain/__tests__/cart": "src/ui/view0",
  };

  test("folders that need one another share a layer, and a stray is left to be reported", async () => {
    const files = filesOf({ ...layered, "src/util/log": "src/ui/view1" });
    const proposals = proposeStructure(await workspaceOf(files));
    expect(proposals).toMatchObject([
      {
        settings: { layers: [["src/util"], ["src/domain", "src/store"], ["src/ui"]] },
        found: expect.stringContaining("1 of 26 imports stray"),
      },
    ]);
    expect(await broken(files, proposals)).toContain("layered: src/util/log.ts src/ui/view1.ts");
  });

  test("routes are no groups", async () => {
    const files = filesOf({ "api/domains/add/route": "db", "api/domains/list/route": "db" });
    expect(proposeStructure(await workspaceOf(files))).toEqual([]);
  });

  test("a tangle of folders gets no layers", async () => {
    const files = filesOf({ ...layered, ...many(5, "src/util/log", "src/ui/view1") });
    expect(proposeStructure(await workspaceOf(files))).toEqual([]);
  });

  test.each([
    ["lib/x", { isolate: ["features/*"] }],
    ["features/shared/x", { isolate: ["features/*", "!features/shared"] }],
    ["features/b/index", { isolate: ["features/*"], entries: ["index.*"] }],
    ["features/b/inner", undefined],
  ])("features of which one imports %s", async (target, expected) => {
    const files = filesOf({ "features/a/page": target, "features/b/index": "features/b/inner" });
    const proposals = proposeStructure(await workspaceOf(files));
    const rules = proposals.map(({ settings: { description, ...rule } }) => rule);
    expect(rules).toEqual(expected ? [expected] : []);
    expect(await broken(files, proposals)).toEqual([]);
  });
});

describe("from Nx", () => {
  const tagged = (...tags) => JSON.stringify({ tags });
  const nx = (constraints, imports) => ({
    "nx.json": "{}",
    "eslint.config.mjs": `
      // depConstraints: [],
      const depConstraints = ${constraints};
      export default [{ rules: { "@nx/enforce-module-boundaries": ["error", { depConstraints }] } }];`,
    "libs/cart/project.json": tagged("type:feature", "scope:cart"),
    "libs/user/package.json": `{ "nx": ${tagged("type:feature", "scope:user")} }`,
    "libs/ui/project.json": tagged("type:ui"),
    "libs/ui/db/project.json": tagged("type:data"),
    ...filesOf({
      ...Object.fromEntries(
        ["cart", "user", "ui", "ui/db"].map((p) => [`libs/${p}/a`, `libs/${p}/b`]),
      ),
      ...imports,
    }),
  });

  test("a list of allowed tags is about direct imports, and binds siblings too", async () => {
    const files = nx(`[{ sourceTag: "type:feature", onlyDependOnLibsWithTags: ["type:u*"] }]`, {
      "libs/cart/fine": "libs/ui/a",
      "libs/ui/a": "libs/ui/db/a libs/user/a",
      "libs/cart/nested": "libs/ui/db/a",
      "libs/cart/sibling": "libs/user/a",
    });
    expect(await broken(files, proposeFromNx(await workspaceOf(files)).proposals)).toEqual([
      "nx-type-feature: libs/cart/nested.ts libs/ui/db/a.ts",
      "nx-type-feature-apart: libs/cart/sibling.ts libs/user/a.ts",
    ]);
  });

  test("forbidden tags hold through other projects, and packages can be banned", async () => {
    const constraint = `{
      allSourceTags: ["type:feature", "/^scope:c/"],
      notDependOnLibsWithTags: ["type:data"],
      bannedExternalImports: ["@aws/*"],
    }`;
    const files = {
      ...nx(`[${constraint}]`, {
        "libs/cart/far": "libs/ui/a",
        "libs/user/free": "libs/ui/a",
        "libs/ui/a": "libs/ui/db/a",
      }),
      "libs/cart/cloud.ts": `import "@aws/s3"; import "react";`,
    };
    expect(await broken(files, proposeFromNx(await workspaceOf(files)).proposals)).toEqual([
      "nx-type-feature-scope-c: libs/cart/cloud.ts npm:@aws/s3",
      "nx-type-feature-scope-c-2: libs/cart/far.ts libs/ui/a.ts",
    ]);
  });

  test("a constraint that allows everything says nothing, and a computed one is named", async () => {
    const files = nx(`[{ sourceTag: "*", onlyDependOnLibsWithTags: ["*"] }, ...more()]`, {});
    expect(proposeFromNx(await workspaceOf(files))).toEqual({
      proposals: [],
      notes: ["Some depConstraints in eslint.config.mjs are computed, and were left out."],
    });
  });
});
