import { describe, expect, test } from "vitest";
import { empty, expectImports, resolverFor } from "./support";

const MONOREPOS = {
  "npm workspaces": { "package.json": { workspaces: ["./packages/*/"] } },
  "yarn workspaces": { "package.json": { workspaces: { packages: ["packages/**"] } } },
  "pnpm workspaces": { "pnpm-workspace.yaml": "packages:\n  - 'packages/*' # all\n" },
  lerna: { "package.json": {}, "lerna.json": {} },
  "a link": { "node_modules/@x/core": "-> packages/core" },
  "workspace:": { "app/package.json": { dependencies: { "@x/core": "workspace:^" } } },
  "file: with a copy installed": {
    "app/package.json": { dependencies: { "@x/core": "file:../packages/core" } },
    "app/node_modules/@x/core/package.json": {},
  },
};
const BUILT = empty(
  ["index.js", "index.d.ts", "common/x.js", "common/x.d.ts", "common/index.js"]
    .map((name) => `packages/core/made/${name}`)
    .join(" "),
);

describe.each(Object.keys(MONOREPOS))("with %s", (name) => {
  test.each([{}, BUILT])("imports lead to sources, built or not", (built) => {
    const resolver = resolverFor({
      ...MONOREPOS[name],
      ...built,
      ...empty("packages/core/code/index.ts packages/core/code/common/x.tsx"),
      ...empty("packages/core/code/common/index.ts packages/core/shared/y.js"),
      "packages/core/package.json": {
        name: "@x/core",
        main: "made/index.js",
        types: "made/index.d.ts",
      },
      "packages/core/tsconfig.json": { compilerOptions: { rootDir: "code", outDir: "made" } },
    });
    expectImports(resolver, "app/src/main.ts", {
      "@x/core": "packages/core/code/index.ts",
      "type @x/core": "packages/core/code/index.ts",
      "@x/core/made/common/x": "packages/core/code/common/x.tsx",
      "type @x/core/made/common/x.js": "packages/core/code/common/x.tsx",
      "@x/core/made/common": "packages/core/code/common/index.ts",
      "../../packages/core": "packages/core/code/index.ts",
      "../../packages/core/made/common/x.js": "packages/core/code/common/x.tsx",
      "@x/core/shared/y": "packages/core/shared/y.js",
      "@x/core/package.json": "packages/core/package.json",
      "@x/core/made/gone": /"\.\/made\/gone" of packages\/core\/package\.json has no file/,
    });
    expect(resolver.warnings()).toEqual([]);
  });
});

/** A monorepo of one package, `p`, with these files in it. */
function withPackage(manifest, ids, more = {}, options = {}) {
  const files = {
    "package.json": { workspaces: ["p"] },
    "p/package.json": { name: "p", ...manifest },
  };
  return resolverFor({ ...files, ...empty(ids.replace(/\S+/g, "p/$&")), ...more }, options);
}

test.each([
  [{ main: "dist/index.js" }, "src/index.ts"],
  [{ main: "lib/common" }, "src/common/index.ts"],
  [{ main: "dist/cjs/start.js" }, "src/start.ts"],
  [{ module: "dist/start.esm.js" }, "src/start.tsx"],
  [{ exports: "./dist/any-name.mjs" }, "src/index.ts"],
  [{ exports: { import: "./build/start.mjs" } }, "src/start.ts"],
  [{ exports: { svelte: "./dist/index.js" } }, "src/lib/index.js"],
  [{ exports: { source: "./code/a.ts", default: "./made/b.js" } }, "code/a.ts"],
  [{ source: "code/a.ts", main: "dist/b.js" }, "code/a.ts"],
  [{ main: "lib/index.js" }, "lib/index.js"],
  [{ types: "api.d.ts" }, "api.d.ts"],
  [{}, "index.js"],
])("without a tsconfig, %j leads to %s", (manifest, source) => {
  expectImports(withPackage(manifest, source), "main.ts", { p: `p/${source}` });
});

test("a bundle named after its package is the main entry point, and no other is", () => {
  expectImports(withPackage({}, "src/index.ts index.js"), "p/index.js", {
    "require ./dist/p.cjs.prod.js": "p/src/index.ts",
    "./dist/p.css": /no file/,
    "./dist/worker.js": /no file/,
  });
});

test("code that people keep in lib/ is not taken for build output", () => {
  const resolver = withPackage({}, "lib/util.js src/util.js dist/a.js dist/util.js");
  expectImports(resolver, "p/src/util.js", { "../lib/util.js": "p/lib/util.js" });
  expectImports(resolver, "p/dist/a.js", { "./util.js": "p/dist/util.js" });
  expectImports(resolver, "p/bin/cli.js", { "../dist/util.js": "p/src/util.js" });
});

test("a workspace package without an entry point is not taken for a registry's", () => {
  const resolver = withPackage({ main: "dist/x.js" }, "other.ts", {
    "app/package.json": { dependencies: { far: "workspace:*" } },
  });
  expectImports(resolver, "app/main.ts", {
    p: /the entry point of p\/package\.json has no file and no source/,
    far: /app\/package\.json asks for far as "workspace:\*"/,
  });
});

test("a package.json with the right name is not enough", () => {
  const resolver = resolverFor({
    ...empty("fixtures/react/index.js p/old/index.js p/skip/index.js p/aliased/index.js"),
    "package.json": { workspaces: ["p/*", "!p/skip"], dependencies: { aliased: "npm:other@1" } },
    "fixtures/react/package.json": { name: "react" },
    "p/skip/package.json": { name: "skip" },
    "p/aliased/package.json": { name: "aliased" },
    "p/old/package.json": { name: "old" },
    "app/node_modules/old/package.json": { name: "old" },
  });
  expectImports(resolver, "app/main.ts", {
    react: "npm:react",
    skip: "npm:skip",
    aliased: "npm:aliased",
    old: "npm:old",
  });
  expectImports(resolver, "main.ts", { old: "p/old/index.js" });
});

test.each([
  ["1.4.2", "* ^1.2.0 ^1 ~1.4.1 1.4.2 =1.4.2 1.x 1.4 >=1 ^3||^1 catalog: latest", true],
  [
    "1.4.2",
    "^2.0.0 ^1.5.0 ~1.3.0 1.4.1 2.x ^0.1||^3 owner/repo github:a/b https://a.test/b",
    false,
  ],
  ["0.3.1", "^0.3.0 ^0 ~0.3", true],
  ["0.3.1", "^0.2.0 ^0.0.1 ^0.0 ^1.11.0", false],
  ["2.0.0-beta.3", "^2.0.0-beta.1 2.0.0-beta.3", true],
  [undefined, "*", true],
  [undefined, "^1.0.0", false],
])("a member of version %s, asked for as any of %s, is linked: %s", (version, ranges, linked) => {
  for (const p of ranges.split(" ")) {
    const app = { "app/package.json": { dependencies: { p } } };
    expectImports(withPackage({ version }, "index.js", app), "app/main.ts", {
      p: linked ? "p/index.js" : "npm:p",
    });
  }
});

test("a member that depends on its own name means the registry's", () => {
  const resolver = withPackage({ version: "1.0.0", dependencies: { p: "^1" } }, "index.js");
  expectImports(resolver, "p/index.js", { "p/plugin": "npm:p /plugin" });
});

test.each(["\n", "\r\n"])("pnpm's lock file says which importers have a link", (end) => {
  const importer = (id, version) =>
    [`  ${id}:`, "    dependencies:", "      p:", "        specifier: 'catalog:'"].concat(
      `        version: ${version}`,
      "",
    );
  const lock = [
    "importers:",
    "",
    "  c: {}",
    ...importer("a", "1.2.0"),
    ...importer("b", "link:../p"),
  ];
  const asks = { dependencies: { p: "catalog:" } };
  const resolver = withPackage({}, "index.js", {
    "pnpm-lock.yaml": lock.join(end),
    ...Object.fromEntries(["a", "b", "c"].map((id) => [`${id}/package.json`, asks])),
  });
  expectImports(resolver, "a/main.ts", { p: "npm:p" });
  expectImports(resolver, "b/main.ts", { p: "p/index.js" });
  expectImports(resolver, "c/main.ts", { p: "p/index.js" });
});

const EXPORTS = {
  exports: {
    ".": { types: "./t.d.ts", worker: "./w.js", import: "./i.js", require: "./r.js" },
    "./edge": { edge: "./w.js" },
    "./f/*": "./src/f/*.js",
    "./f/private/*": null,
  },
};
const TARGETS = "t.d.ts w.js i.js r.js src/f/a.ts src/f/private/b.ts";

test("exports", () => {
  expectImports(withPackage(EXPORTS, TARGETS), "main.ts", {
    p: "p/i.js",
    "require p": "p/r.js",
    "type p": "p/t.d.ts",
    "p/f/a": "p/src/f/a.ts",
    "p/f/private/b": /does not export "\.\/f\/private\/b"/,
    "p/i.js": /does not export/,
    "p/edge": /add the one you use to "conditions" in monotone\.json/,
  });
});

test("conditions come from the file's format, its tsconfig and monotone.json", () => {
  const under = (compilerOptions) =>
    withPackage(EXPORTS, TARGETS, { "tsconfig.json": { compilerOptions } });
  expectImports(under({ module: "NodeNext" }), "main.ts", { p: "p/r.js", "dynamic p": "p/i.js" });
  expectImports(under({ module: "NodeNext" }), "main.mts", { p: "p/i.js" });
  expectImports(under({ module: "CommonJS" }), "main.ts", { p: "p/r.js", "p/i.js": "p/i.js" });
  expectImports(under({ customConditions: ["worker"] }), "main.ts", { p: "p/w.js" });
  const configured = withPackage(EXPORTS, TARGETS, {}, { conditions: ["edge"] });
  expectImports(configured, "main.ts", { "p/edge": "p/w.js" });
});

test("imports and self-reference", () => {
  const resolver = resolverFor({
    ...empty("src/index.ts src/db/pg.ts"),
    "package.json": {
      name: "app",
      exports: "./dist/index.js",
      imports: {
        "#db/*": "./dist/db/*.js",
        "#hash": { node: "node:crypto", default: "./none.js" },
        "#dep": "lodash/fp",
      },
    },
  });
  expectImports(resolver, "test/a.ts", {
    app: "src/index.ts",
    "#db/pg": "src/db/pg.ts",
    "#db/pg?raw": "src/db/pg.ts",
    "#hash": "node:crypto",
    "#dep": "npm:lodash /fp",
    "#db/gone": /leads to \.\/dist\/db\/gone\.js/,
    "#other": /add it to "imports"/,
  });
});

test("broken package files give warnings, and what can be read still works", () => {
  const resolver = resolverFor({
    "pnpm-workspace.yaml": "packages:\n  - p\nother: [",
    "p/package.json": '{ "name": "p",\n  "main": "a.js" oops',
    "p/a.js": "",
  });
  expectImports(resolver, "main.ts", { p: "p/a.js" });
  expect(resolver.warnings()).toMatchObject([
    { file: "p/package.json", line: 2, column: 18, message: expect.stringMatching(/JSON/) },
    { file: "pnpm-workspace.yaml", line: 3, message: expect.stringMatching(/YAML/) },
  ]);
});
