import { describe, expect, test } from "vitest";
import { linksOf } from "./linked";
import { empty } from "./support";

describe("a glob", () => {
  const files = {
    ...empty("src/m/a.ts src/m/b.js src/m/.c.ts src/m/d/e.ts src/m/node_modules/f.ts"),
    "package.json": {},
    "tsconfig.json": { compilerOptions: { paths: { "@/*": ["./src/*"] } } },
  };

  test.each([
    [`import.meta.glob("./m/*.ts")`, "src/m/a.ts"],
    [`import.meta.glob("./**/*.{ts,js}")`, "src/m/a.ts src/m/b.js src/m/d/e.ts"],
    [`import.meta.glob(["/src/m/**", "!**/*.js", "!./m/d/*"])`, "src/m/a.ts"],
    [`import.meta.glob("@/m/*/*.ts")`, "src/m/d/e.ts"],
    [`import.meta.glob("./*.js", { base: "./m" })`, "src/m/b.js"],
    [`import.meta.glob("./m/a.ts"); import.meta.glob("./none/*")`, "src/m/a.ts"],
    [`import.meta.glob("~/m/*")`, "unresolved-import"],
    [String.raw`require.context("./m", true, /^\.\/\w.*\.ts$/)`, "src/m/a.ts src/m/d/e.ts"],
    [String.raw`require.context("@/m", false, /\/[be]$/)`, "src/m/b.js"],
  ])("%s", (text, expected) => {
    expect(linksOf({ "src/main.ts": text, ...files }).join(" ")).toBe(expected);
  });
});

test.each([
  ["import(`./l/${code}.json`)", "l/de.json l/old/fr.json"],
  ["import(`./l/d${a.b}.json`, { with: { type: 'json' } })", "l/de.json"],
  ['require("./l/" + name(1 + 2) + "/" + codes[0] + ".json")', "l/old/fr.json"],
  ["import(`./l/${code}.ts`)", "computed-import"],
  ["import(`./l/${code}`)", "computed-import"],
  ["import(`${folder}/de.json`)", "computed-import"],
  ["import(`some-package/${code}.json`)", "computed-import"],
  ['require("./l/" + a ? b : c + ".json")', "computed-import"],
  ['require("./l/" + a + ".json".slice(0, 3))', "computed-import"],
  ["import(`./l/${a}` + b || `.json`)", "computed-import"],
])("a computed specifier that can only name data is followed: %s", (text, expected) => {
  const files = empty("l/de.json l/old/fr.json l/index.ts");
  expect(linksOf({ "a.ts": text, ...files }).join(" ")).toBe(expected);
});

test.each([
  [`new Worker("/p.js")`, "public/p.js"],
  [`new SharedWorker('./w.js', { type: "module" })`, "w.js"],
  [`new Worker("/gone.js")`, "unresolved-import"],
  [`new Worker("emails", send); new Worker("https://example.com/w.js")`, ""],
])("a worker whose script is a string: %s", (text, expected) => {
  expect(linksOf({ "a.js": text, ...empty("w.js public/p.js") }).join(" ")).toBe(expected);
});

test("the text of a file of an unknown kind hides nothing", () => {
  expect(linksOf({ "a.js": `import "./_redirects?raw";`, _redirects: "" })).toEqual([]);
});

test("a worker's URL is relative even without a dot", () => {
  const text = `new Worker(new URL("w.js", import.meta.url))`;
  expect(linksOf({ "a.js": text, "w.js": "" })).toEqual(["w.js"]);
});

test.each([
  ["a.ts", "b.ios.ts b.android.ts", "b.ios.ts b.android.ts"],
  ["a.ts", "b.ts b.android.js", "b.ts b.android.js"],
  ["a.ts", "b.ts b.native.ts b.web.ts", "b.native.ts b.web.ts"],
  ["a.ts", "b/index.ts b/index.ios.ts", "b/index.ios.ts b/index.ts"],
  ["a.ios.ts", "b.ts b.ios.ts b.android.ts", "b.ios.ts"],
  ["a.native.ts", "b.ts b.web.ts", "b.ts"],
])("in React Native, %s among %s imports %s", (importer, ids, expected) => {
  const files = { [importer]: `import "./b";`, ...empty(ids) };
  const manifest = { dependencies: { "react-native": "0.76" } };
  expect(linksOf({ ...files, "package.json": manifest }).join(" ")).toBe(expected);
});

describe("Nuxt imports", () => {
  const project = {
    "package.json": { dependencies: { nuxt: "4" } },
    "nuxt.config.ts": `export default defineNuxtConfig({ imports: { dirs: ["more/**"] } })`,
    "app/composables/disk.ts": `export const useDisk = 1;\nexport * from "./deep/net";`,
    "app/composables/deep/net.ts": "export async function useNet() {}",
    "app/utils/format-date.ts": "export default () => 1",
    "app/more/a/b.ts": "const a = 1;\nexport { a as extra }",
    "shared/utils/sum.ts": "export const sum = 1",
    "server/utils/db.ts": "export const db = 1",
    "layers/base/nuxt.config.ts": "",
    "layers/base/utils/x.ts": "export const layered = 1",
    ...empty(
      "app/components/base/BaseButton.vue app/components/movie/Card.client.vue app/components/Header.vue",
    ),
  };

  test.each([
    [
      "app/a.ts",
      "useDisk(); useNet(); useDisk(); db",
      "app/composables/disk.ts app/composables/deep/net.ts",
    ],
    [
      "app/a.ts",
      "formatDate(extra, sum.a, layered)",
      "app/utils/format-date.ts app/more/a/b.ts shared/utils/sum.ts layers/base/utils/x.ts",
    ],
    [
      "app/a.ts",
      "const sum = 1; f((useDisk) => useDisk + sum + a.useNet); let b: typeof extra",
      "",
    ],
    ["app/a.ts", `import { sum } from "#imports"; f(sum)`, "npm:nuxt shared/utils/sum.ts"],
    ["server/api/a.ts", "f(db, sum, useDisk)", "server/utils/db.ts shared/utils/sum.ts"],
    [
      "app/pages/a.vue",
      `<template><header><base-button :a="formatDate(b)" /> extra <LazyMovieCard /> {{ sum }}</header></template>
       <script setup>const sum = 1</script>`,
      "app/components/base/BaseButton.vue app/components/movie/Card.client.vue app/utils/format-date.ts",
    ],
  ])("for %s: %s", (id, text, expected) => {
    expect(linksOf({ [id]: text, ...project }).join(" ")).toBe(expected);
  });
});
