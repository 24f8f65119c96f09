import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { proposeConfig } from "../../server/src/analysis/init/propose-config";
import { folderWith, writeFiles } from "../support/files";
import { analyse, monotone, monotoneJson } from "../support/monotone";
import { initOn, manifest } from "./support";

const FS = `import "node:fs";`;

/** Modules `0.ts`, `1.ts` and so on in a folder, each with this text. */
function many(folder, count, text = "export {};") {
  return Object.fromEntries(Array.from({ length: count }, (_, i) => [`${folder}/${i}.ts`, text]));
}

test("the command says what it found and left out, as text and as JSON", () => {
  const files = { "src/common/a.ts": "", ...many("src/client", 5, FS), "src/server/a.ts": FS };
  const found = "portable: 1 module, from src/common/**, with no violations today.";
  const leftOut =
    "src/client/** as browser-safe: broken in 5 places, such as src/client/0.ts → node:fs.";
  expect(monotone(folderWith(files), "init").stdout).toContain(
    `Found:\n  ${found}\n\nLeft out:\n  ${leftOut}\n`,
  );
  expect(monotoneJson(folderWith(files), "init")).toMatchObject({
    file: "monotone.json",
    properties: ["portable"],
    found: [found],
    leftOut: [leftOut],
  });
});

test("it never overwrites", () => {
  const root = folderWith({ "monotone.json": "// mine" });
  expect(monotone(root, "init").status).toBe(2);
  expect(readFileSync(join(root, "monotone.json"), "utf8")).toBe("// mine");
});

test("a file that changes meanwhile does not stop it", async () => {
  const root = folderWith({ "browser/a.ts": "", "node/a.ts": "" });
  const analysis = await analyse(root);
  writeFiles(root, { "node/a.ts": FS });
  expect((await proposeConfig(analysis)).properties).toEqual(["browser-safe"]);
});

test("pure gets the strict settings, even where nothing else is found", async () => {
  const { text, properties, check } = await initOn({ "a.ts": "" });
  expect(text).toContain(`"pure": { "state": "error", "unverified": "error" }`);
  expect([properties, await check()]).toEqual([[], []]);
});

test("a client component is known by its directive, and no file is named", async () => {
  const { text, check } = await initOn({
    "db.ts": `import "server-only"; export const db = [];`,
    "old.tsx": `"use client"; export const Old = () => null;`,
  });
  expect(text).not.toContain("old.tsx");
  expect(await check({ "new.tsx": `"use client"; import "./db";` })).toEqual([
    "browser-safe: new.tsx > db.ts",
  ]);
});

describe("names", () => {
  test("common, browser and node", async () => {
    const { check } = await initOn({
      "src/common/a.ts": `import "../node/a";`,
      "src/common/a.test.ts": `import "node:test";`,
      "src/browser/a.ts": `import "../common/a";`,
      "src/node/a.ts": FS,
    });
    expect(await check()).toEqual([
      "browser-safe: src/browser/a.ts > src/common/a.ts > src/node/a.ts",
      "portable: src/common/a.ts > src/node/a.ts",
    ]);
  });

  test("a suffix says more than its folder", async () => {
    const { check } = await initOn({
      "src/common/disk.node.ts": FS,
      "src/common/disk.web.ts": "",
      "src/main.web.ts": `import "./common/disk.node";`,
      "src/renderer/r.ts": "",
    });
    expect(await check()).toEqual(["browser-safe: src/main.web.ts > src/common/disk.node.ts"]);
  });

  test("a server-only folder holds in every package, and in the next one", async () => {
    const { check } = await initOn({
      "web/package.json": manifest("next"),
      "web/a.tsx": `"use client";`,
      "lib/package.json": "{}",
      "lib/server-only/key.ts": "",
    });
    const added = {
      "new/server-only/b.ts": "",
      "web/b.tsx": `"use client"; import "../new/server-only/b";`,
    };
    expect(await check(added)).toEqual(["browser-safe: web/b.tsx > new/server-only/b.ts"]);
  });

  test("one that has other uses counts for nothing alone", async () => {
    const files = {
      "db/client/a.ts": "",
      "redis.client.ts": "",
      "tree.node.ts": "",
      "common/a.ts": "",
    };
    expect((await initOn(files)).properties).toEqual([]);
  });

  test("a route called server is no server folder", async () => {
    const { check } = await initOn({
      "package.json": manifest("next"),
      "app/server/form.tsx": `"use client";`,
    });
    expect(await check({ "app/server/new.tsx": `"use client"; ${FS}` })).toEqual([
      "browser-safe: app/server/new.tsx > node:fs",
    ]);
  });

  test("a folder with a glob's characters in its path is taken as text", async () => {
    const { check } = await initOn({ "[a]{b}/browser/a.ts": FS, "[a]{b}/node/a.ts": "" });
    expect(await check()).toEqual(["browser-safe: [a]{b}/browser/a.ts > node:fs"]);
  });
});

describe("tags", () => {
  const withComment = (comment) =>
    initOn({ "browser/b.ts": "", "common/a.ts": `export {};\n${comment}\nexport const a = 1;` });

  test("JSDoc's @platform stays JSDoc's", async () => {
    const { text, check } = await withComment("/** @platform ios */");
    expect(text).not.toContain(`"platform"`);
    expect(await check()).toEqual([]);
  });

  test("one that the project already gives an argument is passed over", async () => {
    const { properties } = await withComment("/** @portable since 2.0 */");
    expect(properties).toEqual(["browser-safe", "runs-anywhere"]);
  });
});

describe("trials", () => {
  test("a stray import is reported, and a folder full of them is excepted", async () => {
    const files = {};
    for (const name of "abcdef") {
      Object.assign(files, many(`${name}/browser`, 8), many(`${name}/node`, 1, FS));
    }
    Object.assign(files, { "a/browser/0.ts": FS }, many("e/browser", 8, FS));
    const { text, leftOut, check } = await initOn(files);
    expect(text).toContain(`["**/browser/**", "!e/browser/**"]`);
    expect(leftOut).toEqual([expect.stringMatching(/^e\/browser\/\*\* as browser-safe/)]);
    expect(await check()).toEqual(["browser-safe: a/browser/0.ts > node:fs"]);
  });

  test("one bad import is one fault, however many reach it", async () => {
    const files = { ...many("browser", 30, `import "../log";`), "log.ts": FS, "node/a.ts": "" };
    expect(await (await initOn(files)).check()).toHaveLength(30);
  });

  test("a server folder that a framework's client code uses is left out", async () => {
    const { leftOut, check } = await initOn({
      "package.json": manifest("next"),
      "server/limits.ts": "export const MOST = 1;",
      "a.tsx": `"use client"; import "./server/limits";`,
    });
    expect(leftOut).toEqual([expect.stringMatching(/^server\/\*\* as not browser-safe/)]);
    expect(await check()).toEqual([]);
  });

  describe("a server-only folder that clients use", () => {
    const using = (ids) => ({
      "package.json": manifest("next"),
      ...many("server-only/rest", 100),
      ...Object.fromEntries(ids.map((id) => [`server-only/${id}`, ""])),
      ...Object.fromEntries(
        ids.map((id, i) => [`c${i}.tsx`, `"use client"; import "./server-only/${id}";`]),
      ),
    });
    const leak = { "new.tsx": `"use client"; import "./server-only/rest/0";` };

    test("keeps two slips as violations", async () => {
      expect(await (await initOn(using(["a.ts", "b.ts"]))).check()).toHaveLength(2);
    });

    test("spares what they use by habit, unless it needs a server", async () => {
      const { text, check } = await initOn({
        ...using(["a.types.ts", "b.types.ts", "x/c.types.ts", "limits.ts", "disk.ts"]),
        "server-only/limits.ts": `import "./numbers";`,
        "server-only/numbers.ts": "",
        "server-only/disk.ts": FS,
      });
      expect(text).toContain(`"!server-only/**/*.types.ts"`);
      expect(await check(leak)).toEqual([
        "browser-safe: c4.tsx > server-only/disk.ts",
        "browser-safe: new.tsx > server-only/rest/0.ts",
      ]);
    });

    test("is left out if that would take a long list", async () => {
      const { leftOut, check } = await initOn(using([..."abcdefghi"].map((id) => `${id}.ts`)));
      expect(leftOut).toEqual([expect.stringMatching(/^server-only.*clients use 9 modules/)]);
      expect(await check()).toEqual([]);
    });
  });

  test("code that does without a built-in where there is none is no leak", async () => {
    const { check } = await initOn({
      "browser/a.ts": `import "../id"; const os = await import("node:os").catch(() => null);`,
      "id.ts": `export function id() { try { return require("node:crypto"); } catch {} }`,
      "node/a.ts": "",
    });
    const added = {
      "browser/b.ts": `try { import("node:fs"); } catch {}`,
      "browser/c.ts": `try { require("../node/a"); } catch {}`,
      "browser/d.ts": `try { setTimeout(() => require("node:fs")); } catch {}`,
    };
    expect(await check(added)).toEqual([
      "browser-safe: browser/b.ts > node:fs",
      "browser-safe: browser/c.ts > node/a.ts",
      "browser-safe: browser/d.ts > node:fs",
    ]);
  });

  test("an application's folder beside its server's is a client, whatever its name", async () => {
    const { check } = await initOn({
      "package.json": manifest("react-dom", "koa"),
      "app/index.tsx": `import "react-dom";`,
      "emails/welcome.tsx": "",
      "server/main.ts": `import "koa";`,
    });
    const added = { "app/new.ts": `import "../server/main";`, "emails/new.tsx": FS };
    expect(await check(added)).toEqual(["browser-safe: app/new.ts > server/main.ts"]);
  });

  test("a component that only a server draws is no client's, unless it may be an island", async () => {
    const { leftOut, check } = await initOn({
      "package.json": manifest("@react-router/dev"),
      "app/og/image.server.ts": `import "./all";`,
      "app/og/all.tsx": `import "./card"; import "../logo";`,
      "app/og/card.tsx": FS,
      "app/routes/resources/image.ts": `import "../../og/all";`,
      "app/logo.tsx": FS,
      "app/routes/home.tsx": `import "../logo";`,
    });
    expect(leftOut).toEqual(["app/og/all.tsx, app/og/card.tsx, which only a server uses."]);
    expect(await check()).toEqual(["browser-safe: app/logo.tsx > node:fs"]);

    const astro = await initOn({
      "package.json": manifest("astro"),
      "src/pages/index.astro": `---\nimport "../components/card";\n---`,
      "src/components/card.tsx": FS,
    });
    expect(await astro.check()).toEqual(["browser-safe: src/components/card.tsx > node:fs"]);
  });

  test("nothing need be portable where Electron's renderer has Node", async () => {
    const { properties } = await initOn({
      "package.json": manifest("electron"),
      "src/main/options.js": "export default { webPreferences: { nodeIntegration: true } };",
      "src/renderer/main.js": `import "../common/disk";`,
      "src/common/disk.js": FS,
    });
    expect(properties).toEqual([]);
  });

  test("vite-env-only's macro keeps its argument from the client", async () => {
    const { check } = await initOn({
      "package.json": manifest("@react-router/dev", "vite-env-only"),
      "node_modules/vite-env-only/package.json": "{}",
      "app/db.server.ts": "export const rows = [];",
      "app/routes/a.tsx": `import { serverOnly$ } from "vite-env-only/macros";
        import { rows } from "../db.server"; export const handle = serverOnly$(() => rows);`,
    });
    expect(await check()).toEqual([]);
  });

  test("an application may leave it to the root to declare its framework", async () => {
    const { check } = await initOn({
      "package.json": manifest("next", "react"),
      "apps/web/package.json": "{}",
      "apps/web/next.config.js": "",
      "apps/web/src/app/page.tsx": `import "react"; ${FS}`,
      "apps/docs/next.config.mjs": "",
      "apps/docs/pages/index.tsx": "",
    });
    expect(await check({ "apps/docs/pages/new.tsx": FS })).toEqual([
      "browser-safe: apps/docs/pages/new.tsx > node:fs",
    ]);
  });

  test("a helper that loads a built-in on demand ships today, and a new one is reported", async () => {
    const either = `export const bytes = () => globalThis.crypto ?? require("node:crypto");`;
    const { check } = await initOn({
      "package.json": manifest("@sveltejs/kit"),
      "src/lib/either.ts": either,
      "src/routes/+page.ts": `import "../lib/either";`,
    });
    const added = { "src/lib/new.ts": either, "src/routes/+layout.ts": `import "../lib/new";` };
    expect(await check(added)).toEqual([
      "browser-safe: src/routes/+layout.ts > src/lib/new.ts > node:crypto",
    ]);
  });

  test("groups that a path through a helper breaks are only warned of", async () => {
    const { text } = await initOn({
      "features/a/a.ts": `import "../../helper";`,
      "helper.ts": `import "./features/b/b";`,
      "features/b/b.ts": "",
    });
    expect(text).toContain(`"severity": "warning"`);
  });

  test("a declared polyfill supplies its built-in, and no other", async () => {
    const { check } = await initOn({
      "package.json": manifest("path-browserify"),
      "browser/a.ts": `import "path";`,
      "node/a.ts": "",
    });
    expect(await check({ "browser/b.ts": FS })).toEqual(["browser-safe: browser/b.ts > node:fs"]);
  });

  describe("an installed package that names a built-in", () => {
    const installed = (name) => ({
      [`node_modules/${name}/package.json`]: JSON.stringify({ name, version: "1.0.0" }),
      [`node_modules/${name}/index.js`]: `if (globalThis.isNode) require("fs");`,
    });
    const packages = { ...installed("wasm"), ...installed("later"), ...installed("pg") };

    test("is tolerated if Vite ships it today, unless it is known to need a server", async () => {
      const { leftOut, check } = await initOn({
        ...packages,
        "package.json": manifest("@sveltejs/kit", "wasm", "later", "pg"),
        "src/routes/+page.ts": `import "wasm"; import "pg";`,
      });
      expect(leftOut).toEqual([expect.stringMatching(/^what wasm loads/)]);
      expect(await check({ "src/routes/+layout.ts": `import "later";` })).toEqual([
        "browser-safe: src/routes/+layout.ts > npm:later > node:fs",
        "browser-safe: src/routes/+page.ts > npm:pg > node:fs",
      ]);
    });

    test.each([
      ["{}", ["browser-safe: a.tsx > npm:wasm > node:fs"]],
      ["{ webpack: (c) => ({ ...c, resolve: { fallback: { fs: false } } }) }", []],
    ])("under Next.js with the config %s", async (config, violations) => {
      const { check } = await initOn({
        ...packages,
        "package.json": manifest("next", "wasm"),
        "next.config.mjs": `export default ${config};`,
        "a.tsx": `"use client"; import "wasm";`,
      });
      expect(await check()).toEqual(violations);
    });
  });

  test.each([
    ["{}", ["browser-safe: a.tsx > lib/either.ts > node:net"]],
    ["{ resolve: { fallback: { 'net': false, fs: false } } }", []],
  ])("a module's own built-in is tolerated only if it is emptied: %s", async (config, today) => {
    const { check } = await initOn({
      "package.json": manifest("next"),
      "next.config.mjs": `export default { webpack: () => (${config}) };`,
      "a.tsx": `"use client"; import "./lib/either";`,
      "lib/either.ts": `import "net";`,
    });
    const added = { "b.tsx": `"use client"; import "./lib/new";`, "lib/new.ts": `import "net";` };
    expect(await check(added)).toEqual([...today, "browser-safe: b.tsx > lib/new.ts > node:net"]);
  });

  test("a rule against cycles is written only where there is none", async () => {
    expect((await initOn({ "a.ts": `import "./b";`, "b.ts": "" })).text).toContain(`"cycles"`);
    const tangled = await initOn({ "a.ts": `import "./b";`, "b.ts": `import "./a";` });
    expect(tangled.text).not.toContain(`"cycles"`);
    expect(tangled.leftOut).toEqual([expect.stringContaining("1 tangle")]);
  });
});

describe("monorepos", () => {
  test("the constraints of Nx are kept, also where they are broken", async () => {
    const constraint = { sourceTag: "lib", onlyDependOnLibsWithTags: ["lib"] };
    const rules = { "@nx/enforce-module-boundaries": ["error", { depConstraints: [constraint] }] };
    const { check } = await initOn({
      "nx.json": "{}",
      ".eslintrc.json": JSON.stringify({ rules }),
      "app/project.json": `{ "tags": ["app"] }`,
      "app/a.ts": "",
      "lib/project.json": `{ "tags": ["lib"] }`,
      ...many("lib", 3, `import "../app/a";`),
    });
    expect(await check()).toEqual([0, 1, 2].map((i) => `nx-lib: lib/${i}.ts > app/a.ts`));
  });

  test("Angular beside NestJS, under one package.json", async () => {
    const { check } = await initOn({
      "package.json": manifest("@angular/core", "@angular/platform-browser", "@nestjs/common"),
      "projects/web/src/main.ts": `import "@angular/core"; import "@angular/platform-browser";`,
      "projects/web/src/test-setup.ts": FS,
      "projects/api/src/main.ts": `import "@nestjs/common"; import "../../common/src/sum";`,
      "projects/api/src/common/disk.ts": FS,
      "projects/api/src/key.ts": "",
      "projects/common/src/sum.ts": "",
    });
    expect(await check()).toEqual([]);
    const added = {
      "projects/web/src/new.ts": `import "../../api/src/key";`,
      "projects/common/src/new.ts": `import "@nestjs/common";`,
    };
    expect(await check(added)).toEqual([
      "browser-safe: projects/web/src/new.ts > projects/api/src/key.ts",
      "portable: projects/common/src/new.ts > npm:@nestjs/common",
    ]);
  });

  test("React beside Express, each with its own", async () => {
    const { check } = await initOn({
      "client/package.json": manifest("react", "react-dom"),
      "client/vite.config.ts": FS,
      "client/src/main.tsx": `import "react-dom/client";`,
      "server/package.json": manifest("express"),
      "server/index.ts": `import "express";`,
      "server/key.ts": "",
    });
    expect(await check({ "client/src/new.ts": `import "../../server/key";` })).toEqual([
      "browser-safe: client/src/new.ts > server/key.ts",
    ]);
  });

  test("React and Express in one folder promise only the components", async () => {
    const { check } = await initOn({
      "package.json": manifest("react", "react-dom", "express"),
      "src/main.tsx": `import "react-dom/client";`,
      "src/serve.ts": `import "express"; import "./disk";`,
      "src/disk.ts": FS,
    });
    expect(await check({ "src/New.tsx": `import "./disk";` })).toEqual([
      "browser-safe: src/New.tsx > src/disk.ts > node:fs",
    ]);
  });

  test("each framework labels its own package, and a phone gets its own property", async () => {
    const { properties, check } = await initOn({
      "site/package.json": manifest("next"),
      "site/pages/index.tsx": "",
      "blog/package.json": manifest("astro"),
      "blog/src/pages/feed.ts": FS,
      "phone/package.json": manifest("expo", "react-native"),
      "phone/app/index.tsx": "",
    });
    expect(properties).toEqual(["browser-safe", "native-safe"]);
    const added = { "site/pages/a.tsx": FS, "site/app/page.tsx": FS, "phone/app/a.tsx": FS };
    expect(await check(added)).toEqual([
      "browser-safe: site/pages/a.tsx > node:fs",
      "native-safe: phone/app/a.tsx > node:fs",
    ]);
  });
});
