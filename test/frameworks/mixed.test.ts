/** What `init` makes of code that no preset labels, or that lies beside a framework's. */
import { describe, expect, test } from "vitest";
import { initOn, manifest } from "./support";

const FS = `import "node:fs";`;
const PAGE = {
  "web/package.json": manifest("react-dom"),
  "web/src/main.tsx": `import "react-dom/client";`,
};

test.each([
  ["@prisma/client", `import { PrismaClient } from "@prisma/client"; new PrismaClient();`],
  ["mongoose", `import mongoose from "mongoose"; mongoose.connect("x");`],
  ["drizzle-orm", `import "drizzle-orm/libsql";`],
  ["@types/bun", `import "bun";`],
])("a module that uses %s is a server's, with a preset or without", async (name, text) => {
  const next = { "web/package.json": manifest("next"), "web/src/pages/index.tsx": "" };
  for (const client of [PAGE, next]) {
    const { check } = await initOn({
      ...client,
      "db/package.json": manifest(name),
      "db/index.ts": text,
    });
    expect(await check({ "web/src/pages/a.tsx": `import "../../../db";` })).toEqual([
      expect.stringContaining("web/src/pages/a.tsx > db/index.ts > npm:"),
    ]);
  }
});

test.each(["env/server.ts", "server-env.ts", "env.server.ts"])("%s holds secrets", async (file) => {
  const files = { "package.json": manifest("next"), [file]: "export {};" };
  const client = { "a.tsx": `"use client"; import "./${file}";` };
  expect(await (await initOn(files)).check(client)).toEqual([`browser-safe: a.tsx > ${file}`]);
  expect(await (await initOn({ ...files, ...client })).check()).toEqual([]);
});

test("a browser extension is a client, also with no components", async () => {
  const { check } = await initOn({
    "package.json": manifest("@types/chrome"),
    "src/background.ts": "",
    "tasks/zip.js": FS,
  });
  expect(await check({ "src/content.ts": `import "../tasks/zip";` })).toEqual([
    "browser-safe: src/content.ts > tasks/zip.js > node:fs",
  ]);
});

describe.each([
  ["Vite", PAGE],
  ["SvelteKit", { "web/package.json": manifest("@sveltejs/kit"), "web/src/hooks.ts": "" }],
])("Next.js beside %s", (name, other) => {
  test("lends it only the polyfills that are in use", async () => {
    const { leftOut, check } = await initOn({
      ...other,
      "site/package.json": manifest("next"),
      "site/a.tsx": `"use client"; import "path";`,
    });
    expect(leftOut).toEqual([expect.stringMatching(/^node:path: site\/a.tsx gets a polyfill/)]);
    expect(await check({ "web/src/hooks.ts": `import "node:crypto";` })).toEqual([
      "browser-safe: web/src/hooks.ts > node:crypto",
    ]);
  });
});

test("the server's half of a package with a page is told from a leak", async () => {
  const { leftOut, check } = await initOn({
    ...PAGE,
    "web/src/start.ts": `import "./main"; import "./leak";`,
    "web/src/leak.ts": FS,
    "web/src/index.ts": `import "./serve";`,
    "web/src/serve.ts": FS,
  });
  expect(leftOut).toEqual(["web/src/index.ts, web/src/serve.ts, which only a server uses."]);
  expect(await check({ "web/src/New.tsx": `import "./index";` })).toEqual([
    "browser-safe: web/src/New.tsx > web/src/index.ts",
    "browser-safe: web/src/leak.ts > node:fs",
  ]);
});

test.each([
  ["web", []],
  ["lib", ["browser-safe: web/src/A.tsx > lib/pool.ts > node:worker_threads"]],
])("a built-in that the config in %s leaves external gives %j", async (folder, today) => {
  const { check } = await initOn({
    ...PAGE,
    "lib/package.json": "{}",
    "lib/pool.ts": `import "node:worker_threads";`,
    "web/src/A.tsx": `import "../../lib/pool";`,
    [`${folder}/webpack.config.js`]: `module.exports = { externals: {
      // Only under Node.
      worker_threads: "commonjs worker_threads" } };`,
  });
  expect(await check()).toEqual(today);
});
