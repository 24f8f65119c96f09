/** Applications that are not laid out as their framework's template is. */
import { expect, test } from "vitest";
import { initOn, manifest } from "./support";

const FS = `import "node:fs";`;

test("an application of Nuxt may get the framework from a layer", async () => {
  const { text, check } = await initOn({
    "base/package.json": manifest("nuxt"),
    "shop/package.json": "{}",
    "shop/nuxt.config.ts": `export default { extends: "../base" };`,
    "shop/app/app.vue": `<script setup>import "#components"; import "~/price";</script>`,
    "shop/app/price.ts": "",
    "shop/utils.ts": FS,
    "shop/shared/utils/disk.ts": "",
  });
  expect(text).not.toContain("shop/");
  const added = {
    "shop/app/composables/a.ts": `import "~~/utils";`,
    "shop/app/price.ts": `import "~~/server/db";`,
    "shop/server/db.ts": "",
  };
  expect(await check(added)).toEqual([
    "browser-safe: shop/app/app.vue > shop/app/price.ts > shop/server/db.ts",
    "browser-safe: shop/app/composables/a.ts > shop/utils.ts > node:fs",
  ]);
});

test("a library with Svelte's configuration is no application of SvelteKit", async () => {
  const { text } = await initOn({ "package.json": manifest("svelte"), "svelte.config.js": "" });
  expect(text).not.toContain("sveltekit");
});

test.each([
  ["nuxt", "nuxt.config.ts", `export default { srcDir: "web/" };`, "web/plugins/a.ts"],
  ["astro", "astro.config.mjs", `export default { srcDir: "./web" };`, "web/components/a.tsx"],
  [
    "@react-router/dev",
    "react-router.config.ts",
    `export default { appDirectory: "web" };`,
    "web/root.ts",
  ],
  ["@remix-run/dev", "vite.config.ts", `remix({ appDirectory: "web" });`, "web/routes/a.ts"],
  ["@tanstack/react-start", "vite.config.ts", `start({ srcDirectory: "web" });`, "web/routes/a.ts"],
  ["expo", "app.json", `{ "plugins": [["expo-router", { "root": "./web/app" }]] }`, "web/app/a.ts"],
])("%s has its sources where %s says", async (framework, config, text, file) => {
  for (const prefix of ["", "apps/a/"]) {
    const { check } = await initOn({
      [`${prefix}package.json`]: manifest(framework),
      [prefix + config]: text,
      [`${prefix}web/empty.ts`]: "",
    });
    expect((await check({ [prefix + file]: FS })).join()).toContain(`${prefix}${file} > node:fs`);
  }
});

test("moved sources keep their boundaries and their aliases", async () => {
  const { check } = await initOn({
    "a/package.json": manifest("@react-router/dev"),
    "a/react-router.config.ts": `export default { appDirectory: "web" };`,
    "a/web/root.tsx": `import fs from "node:fs"; export const loader = () => fs;`,
    "b/package.json": manifest("nuxt"),
    "b/nuxt.config.ts": `export default { srcDir: "web" };`,
    "b/web/plugins/a.ts": `import "~/empty";`,
    "b/web/empty.ts": "",
  });
  expect(await check()).toEqual([]);
});
