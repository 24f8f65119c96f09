import fc from "fast-check";
import { expect, test } from "vitest";
import { damaged } from "../syntax/sources";
import { empty, expectImports, resolverFor } from "./support";

const SOURCES = empty("src/x.ts src/db/index.ts");

test.each([
  ["vite.config.js", `{ resolve: { alias: { "@": new URL("./src", import.meta.url).pathname } } }`],
  [
    "vite.config.ts",
    `alias: { '@/': fileURLToPath(new URL('./src/', import.meta.url)) as string }`,
  ],
  ["vite.config.mts", `alias: [{ find: "@", replacement: path.resolve(__dirname, "src") }]`],
  ["vite.config.js", String.raw`alias: [{ find: /^@\/(.*)$/, replacement: resolve("src/$1") }]`],
  ["vite.config.js", String.raw`alias: [...more, { find: /^@\//, replacement: "/src/" }]`],
  [
    "vite.config.js",
    'const top = dirname(fileURLToPath(import.meta.url)); alias: { "@": `${top}/src` }',
  ],
  ["vite.config.js", `const alias = { a: f(g), [b]: 1, "@": __dirname + "/src" }; x = { alias }`],
  ["vite.config.js", `const all = { "@": r("./src") }; /* alias: { "@": "./no" } */ alias: all`],
  ["webpack.config.js", `alias: { "@": path.join(process.cwd(), "src") }`],
  ["next.config.mjs", `config.resolve.alias["@"] = path.resolve("src");`],
  ["vue.config.js", `config.resolve.alias.set("a", b).set("@", resolve("src"))`],
  ["rollup.config.js", `plugins: [alias({ entries: { "@": "./src" } })]`],
  ["svelte.config.js", `kit: { alias: { "@/*": "src/*" } }`],
  [
    ".babelrc",
    String.raw`{ "plugins": [["module-resolver", { "alias": { "^@/(.+)": "./src/\\1" } }]] }`,
  ],
  ["deno.jsonc", `{ "imports": { "@/": "./src/" } } // a comment`],
  ["import_map.json", `{ "imports": { "@/": "./src/" } }`],
  ["index.html", `<script type="importmap">{ "imports": { "@/": "/src/" } }</script>`],
])("an alias in %s: %s", (name, text) => {
  expectImports(resolverFor({ ...SOURCES, [name]: text }), "src/deep/a.ts", {
    "@/x": "src/x.ts",
    "@/db": "src/db/index.ts",
    "@/gone": new RegExp(`in ${name} leads to .*src/gone`),
    "@scope/name": "npm:@scope/name",
  });
});

test("an alias that takes computing is not guessed at, and one holds only below its file", () => {
  const resolver = resolverFor({
    ...empty("src/x.ts app/src/x.ts"),
    "vite.config.js": `const a = b, b = a; alias: { "@": dev ? "./src" : "./lib", "~": a, "%": "./src" || c }`,
    "app/vite.config.js": `alias: { "@": "./src", exact$: "./src/x.ts" }`,
  });
  const advice = /if it is an alias/;
  expectImports(resolver, "main.ts", { "@/x": advice, "~/x": advice, "%/x": advice });
  expectImports(resolver, "app/main.ts", {
    "@/x": "app/src/x.ts",
    exact: "app/src/x.ts",
    "exact/y": "npm:exact /y",
  });
});

const SCOPED = {
  imports: { db: "./a.ts", log: "./a.ts", ui: "./a.ts" },
  scopes: {
    "./": { ui: "./c.ts" },
    "./old/": { db: "./b.ts", log: "./b.ts" },
    "/old/oldest/": { db: "/c.ts" },
    "https://esm.sh/": { db: "./c.ts" },
  },
};

test.each([
  { "deno.json": SCOPED },
  { "deno.json": { importMap: "map.json" }, "map.json": SCOPED },
  { "import_map.json": SCOPED },
  { "index.html": `<script type="importmap">${JSON.stringify(SCOPED)}</script>` },
])("the nearest scope of an import map that has the specifier wins: %#", (files) => {
  const resolver = resolverFor({ ...empty("a.ts b.ts c.ts"), ...files });
  expectImports(resolver, "main.ts", { db: "a.ts", ui: "c.ts" });
  expectImports(resolver, "old/oldest/x/main.ts", { db: "c.ts", log: "b.ts", ui: "c.ts" });
  expectImports(resolver, "old/x/main.ts", { db: "b.ts" });
  expectImports(resolver, "older/main.ts", { db: "a.ts" });
  expect(resolver.warnings()).toEqual([]);
});

test("the scope of a single file is not read, and has a warning", () => {
  const resolver = resolverFor({
    ...empty("a.ts b.ts"),
    "deno.json": { imports: { db: "./a.ts" }, scopes: { "./main.ts": { db: "./b.ts" } } },
  });
  expectImports(resolver, "main.ts", { db: "a.ts" });
  expect(resolver.warnings().map(({ file }) => file)).toEqual(["deno.json"]);
});

test("Deno's import maps and workspaces", () => {
  const resolver = resolverFor({
    ...empty("libs/db/mod.ts libs/db/sql.ts app/util/x.ts shared/y.ts"),
    "deno.json": {
      workspace: ["./libs/*", "app"],
      imports: { pg: "npm:pg@8" },
      importMap: "maps/m.json",
    },
    "maps/m.json": { imports: { "shared/": "../shared/", path: "jsr:@std/path@1" } },
    "libs/db/deno.json": { name: "@acme/db", exports: { ".": "./mod.ts", "./sql": "./sql.ts" } },
    "app/deno.json": { imports: { "util/": "./util/", preact: "https://esm.sh/preact@10" } },
  });
  expectImports(resolver, "app/main.ts", {
    "@acme/db": "libs/db/mod.ts",
    "@acme/db/sql": "libs/db/sql.ts",
    "util/x.ts": "app/util/x.ts",
    "shared/y.ts": "shared/y.ts",
    "pg/lib": "npm:pg /lib",
    path: "jsr:@std/path",
    preact: "https://esm.sh/preact@10",
  });
});

test.each([
  [{}, {}, "node:crypto"],
  [{ module: "nodenext" }, {}, "node:crypto"],
  [{ moduleResolution: "bundler" }, { "@types/node": "22" }, "node:crypto"],
  [{ paths: { "*": ["*"] } }, {}, "node:crypto"],
  [{ moduleResolution: "bundler" }, {}, "src/crypto.ts"],
  [{}, { "react-scripts": "5" }, "src/crypto.ts"],
  [{ paths: { crypto: ["crypto.ts"] } }, { "@types/node": "22" }, "src/crypto.ts"],
])("with baseUrl, %j and %j, crypto is %s", (options, dependencies, crypto) => {
  const resolver = resolverFor({
    "src/crypto.ts": "",
    "package.json": { dependencies },
    "tsconfig.json": { compilerOptions: { baseUrl: "src", ...options } },
  });
  expectImports(resolver, "src/a.ts", { crypto });
});

test("module-sync holds wherever Node runs the code", () => {
  const exports = { "module-sync": "./sync.js", default: "./other.js" };
  const files = { ...empty("sync.js other.js"), "package.json": { name: "me", exports } };
  expectImports(resolverFor(files), "a.js", { me: "sync.js", "require me": "sync.js" });
  const tsconfig = { compilerOptions: { moduleResolution: "bundler" } };
  expectImports(resolverFor({ ...files, "tsconfig.json": tsconfig }), "a.ts", { me: "other.js" });
});

test("no damage to a bundler's configuration breaks an import", () => {
  const text =
    'const a = `${dirname(b)}/x`; ({ alias: [{ find: /^@(.*)/, replacement: a + r("y") }] })';
  fc.assert(
    fc.property(damaged(fc.constant({ path: "vite.config.js", text })), ({ path, text }) => {
      expectImports(resolverFor({ [path]: text }), "a.js", { pg: "npm:pg" });
    }),
    { numRuns: 500 },
  );
});

test("the paths of tsconfig.base.json are the last resort of a library with no tsconfig", () => {
  const paths = { "@acme/db": ["db/index.ts"], "@acme/ui/*": ["ui/*"], pg: ["db/index.ts"] };
  const resolver = resolverFor({
    ...empty("libs/db/index.ts libs/ui/a.ts"),
    "package.json": { dependencies: { pg: "8" } },
    "tsconfig.base.json": { compilerOptions: { baseUrl: "libs", paths } },
  });
  expectImports(resolver, "libs/cart/main.ts", {
    "@acme/db": "libs/db/index.ts",
    "@acme/ui/a": "libs/ui/a.ts",
    "@acme/ui/b": /leads to libs\/ui\/b,/,
    pg: "npm:pg",
    "node_modules/pg/lib": "npm:pg /lib",
  });
});
