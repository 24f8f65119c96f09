/** Each application is as its framework allows. Then come new files that it would refuse or break on. */
import { findingsOf } from "../support/monotone";
import { describe, expect, test } from "vitest";
import schema from "../../shared/monotone.schema.json";
import { PRESETS } from "../../server/src/config/presets";
import { expectLeaks, initOn, manifest } from "./support";

const FS = `import fs from "node:fs"; export const read = () => fs.readFileSync("x");`;

test("the schema names exactly the presets that there are", () => {
  expect([...schema.definitions.preset.enum].sort()).toEqual(Object.keys(PRESETS).sort());
});

describe("Next.js", () => {
  const next = manifest("next", "server-only", "@prisma/client", "stripe");

  test("app router", () =>
    expectLeaks(
      "next",
      {
        "package.json": next,
        "db.ts": `import "server-only"; export const db = []; export type Row = 1;`,
        "actions.ts": `"use server"; import "server-only"; import { db } from "./db";
          export async function save() { db.push(1); }`,
        "app/page.tsx": `import { db } from "../db"; export default () => <p>{db.length}</p>;`,
        "app/form.tsx": `"use client"; import { save } from "../actions";
          import { Row } from "../db"; import { join } from "path";
          import { Role } from "@prisma/client";
          export const Form = (row: Row) => <form action={save} id={join(Role.ADMIN)} />;`,
      },
      {
        "a.tsx": `"use client"; import { db } from "./db"; export const A = () => db.length;`,
        "b.tsx": `"use client"; import "server-only";`,
        "c.tsx": `"use client"; import "./session";`,
        "session.ts": `import { cookies } from "next/headers"; cookies();`,
        "d.tsx": `"use client"; import { PrismaClient } from "@prisma/client"; new PrismaClient();`,
        "e.tsx": `"use client"; import { revalidatePath } from "next/cache"; revalidatePath("/");`,
        "f.tsx": `"use client"; import Stripe from "stripe"; new Stripe("key");`,
        "g.tsx": `"use client"; import Stripe from "stripe"; export let price: Stripe.Price;`,
      },
      [
        "a.tsx > db.ts",
        "b.tsx > npm:server-only",
        "c.tsx > session.ts > npm:next/headers",
        "d.tsx > npm:@prisma/client#PrismaClient",
        "e.tsx > npm:next/cache#revalidatePath",
        "f.tsx > npm:stripe",
      ],
    ));

  const WEBPACK = ["a.tsx > node:crypto", "b.tsx > npm:modern > node:path"];
  test.each([
    ["^15.2.0", "next build", WEBPACK],
    ["16.0.1", "next build --webpack", WEBPACK],
    ["15.5.0", "next build --turbopack", []],
    ["^16", "next build", []],
    ["latest", "next build", []],
  ])("%s, built by `%s`, has polyfills for bare built-ins", (version, build, leaks) =>
    expectLeaks(
      "next",
      {
        "package.json": JSON.stringify({
          dependencies: { next: version, old: "1", modern: "1" },
          scripts: { build },
        }),
        "node_modules/old/package.json": "{}",
        "node_modules/old/index.js": `require("stream");`,
        "node_modules/modern/package.json": "{}",
        "node_modules/modern/index.js": `require("path"); require("node:path");`,
        "form.tsx": `"use client"; import "crypto"; import "old";`,
      },
      {
        "a.tsx": `"use client"; import "node:crypto";`,
        "b.tsx": `"use client"; import "modern";`,
        "c.tsx": `"use client"; import "fs";`,
      },
      [...leaks, "c.tsx > node:fs"],
    ),
  );

  test("libraries that have a part for each side", () =>
    expectLeaks(
      "next",
      {
        "package.json": manifest("next", "next-auth", "drizzle-orm", "dotenv"),
        "node_modules/dotenv/package.json": "{}",
        "node_modules/dotenv/index.js": "",
        "node_modules/drizzle-orm/package.json": "{}",
        "node_modules/drizzle-orm/pg-core.js": "",
        "auth.ts": `import NextAuth from "next-auth"; export const { auth } = NextAuth({});`,
        "db.ts": `import { drizzle } from "drizzle-orm/node-postgres"; export const db = drizzle();`,
        "form.tsx": `"use client"; import { signIn } from "next-auth/react"; signIn();
          import { parse } from "dotenv"; parse("A=1");
          import { pgTable } from "drizzle-orm/pg-core"; pgTable();`,
      },
      {
        "a.tsx": `"use client"; import { auth } from "./auth"; auth();`,
        "b.tsx": `"use client"; import { db } from "./db"; db.select();`,
      },
      ["a.tsx > auth.ts > npm:next-auth#default", "b.tsx > db.ts > npm:drizzle-orm/node-postgres"],
    ));

  test("code for both sides may load next/headers on demand, but no module that imports it", () =>
    expectLeaks(
      "next",
      {
        "package.json": next,
        "api.ts": `export const token = async () => (await import("next/headers")).cookies();`,
        "session.ts": `import "next/headers";`,
        "form.tsx": `"use client"; import "./api";`,
      },
      { "a.tsx": `"use client"; import("./session");` },
      ["a.tsx > session.ts > npm:next/headers"],
    ));

  test("pages router", () =>
    expectLeaks(
      "next",
      {
        "package.json": next,
        "src/disk.ts": FS,
        "src/pages/api/rows.ts": `import { read } from "../../disk"; export default read;`,
        "src/pages/_document.tsx": `import { read } from "../disk"; export default read;`,
        "src/pages/index.tsx": `import { read } from "../disk";
          export const getStaticProps = () => ({ props: { text: read() } });
          export default function Home() { if (typeof window === "undefined") require("fs"); }`,
      },
      { "src/pages/new.tsx": `import { read } from "../disk"; export default () => read();` },
      ["src/pages/new.tsx > src/disk.ts > node:fs"],
    ));

  test("a server folder is false, but for the actions that it gains", () =>
    expectLeaks(
      "next",
      { "package.json": next, "server/key.ts": `export const key = "k";` },
      {
        "server/act.ts": `"use server"; import { key } from "./key"; export const act = () => key;`,
        "a.tsx": `"use client"; import "./server/act"; import "./server/key";`,
      },
      ["a.tsx > server/key.ts"],
    ));
});

test.each([
  ["react-router", "@react-router/dev"],
  ["remix", "@remix-run/dev"],
])("%s", (preset, dependency) =>
  expectLeaks(
    preset,
    {
      "package.json": manifest(dependency),
      "app/db.server.ts": `export const count = () => 1; export const action = count;`,
      "app/.server/key.ts": `export const key = 1;`,
      "app/entry.server.tsx": FS,
      "app/routes/home/query.ts": FS,
      "app/routes/home/route.tsx": `import { count } from "../../db.server";
        import { read } from "./query";
        export { action } from "../../db.server";
        export const loader = () => count() + read();
        export default function Home() { return <p>hi</p>; }`,
    },
    {
      "app/routes/a.tsx": `import { count } from "../db.server";
        export const loader = () => count(); export default () => <p>{count()}</p>;`,
      "app/routes/b.ts": `import { key } from "../.server/key"; export const clientLoader = () => key;`,
    },
    ["app/routes/a.tsx > app/db.server.ts", "app/routes/b.ts > app/.server/key.ts"],
  ),
);

test("SvelteKit", () =>
  expectLeaks(
    "sveltekit",
    {
      "package.json": manifest("@sveltejs/kit"),
      "src/lib/key.ts": `import { TOKEN } from "$env/static/private"; export const key = TOKEN;`,
      "src/lib/server/db.ts": `export const db = [];`,
      "src/lib/rows.remote.ts": `import { db } from "./server/db"; export const rows = () => db;`,
      "src/routes/+page.server.ts": `import { key } from "$lib/key"; export const load = () => key;`,
      "src/routes/+page.svelte": `<script>import { page } from "$app/state";
        import { rows } from "$lib/rows.remote";</script>{page.url}{rows()}`,
    },
    {
      "src/routes/a/+page.svelte": `<script>import { key } from "$lib/key";</script>{key}`,
      "src/routes/b/+page.ts": `import { db } from "$lib/server/db"; export const load = () => db;`,
    },
    [
      "src/routes/a/+page.svelte > src/lib/key.ts > npm:$env/static/private",
      "src/routes/b/+page.ts > src/lib/server/db.ts",
    ],
  ));

test("Nuxt", () =>
  expectLeaks(
    "nuxt",
    {
      "package.json": manifest("nuxt"),
      "nuxt.config.ts": `export default defineNuxtConfig({});`,
      "server/utils/disk.ts": FS,
      "app/plugins/disk.server.ts": FS,
      "app/plugins/both.ts": `if (import.meta.server) await import("node:os");`,
      "app/components/Log.server.vue": `<script>${FS}</script>`,
      "app/pages/index.vue": `<script setup>import Log from "../components/Log.server.vue";</script>
        <template><Log /></template>`,
    },
    {
      "app/pages/a.vue": `<script setup>import "../../server/utils/disk";</script>`,
      "app/composables/useDisk.ts": `import "../../disk"; export const useDisk = () => 1;`,
      "disk.ts": FS,
      "shared/utils/b.ts": FS,
    },
    [
      "app/composables/useDisk.ts > disk.ts > node:fs",
      "app/pages/a.vue > server/utils/disk.ts",
      "shared/utils/b.ts > node:fs",
    ],
  ));

test("Astro", () =>
  expectLeaks(
    "astro",
    {
      "package.json": manifest("astro"),
      "src/key.ts": `import { KEY } from "astro:env/server"; export const key = KEY;`,
      "src/components/Like.tsx": `import { actions } from "astro:actions"; export default actions;`,
      "src/pages/og.png.tsx": FS,
      "src/pages/fine.astro": `---\nimport { key } from "../key";\n---\n{key}<script>import "../components/Like";</script>`,
      "src/pages/index.astro": `---\nimport { key } from "../key";\n---\n<p>{key}</p>`,
    },
    { "src/components/New.tsx": `import { key } from "../key"; export default () => key;` },
    ["src/components/New.tsx > src/key.ts > astro:env/server"],
  ));

test.each(["jsr:@fresh/core@^2.1.0", "https://deno.land/x/fresh@1.7.3/"])("Fresh, as %s", (fresh) =>
  expectLeaks(
    "fresh",
    {
      "deno.json": JSON.stringify({ imports: { fresh, "@/": "./", pay: "npm:stripe@13" } }),
      "db.ts": `export const kv = await Deno.openKv(); export type Row = 1;`,
      "routes/index.tsx": `import { kv } from "@/db.ts"; export default () => kv;`,
      "islands/Vote.tsx": `import type { Row } from "@/db.ts"; import { IS_BROWSER } from "fresh";
        Deno.env.get("FRESH_PUBLIC_URL"); if (!IS_BROWSER) Deno.readTextFileSync("x");`,
    },
    {
      "islands/A.tsx": `import { kv } from "@/db.ts"; export default () => kv;`,
      "routes/shop/(_islands)/B.tsx": `import "pay";`,
    },
    ["islands/A.tsx > db.ts > global:Deno.openKv", "routes/shop/(_islands)/B.tsx > npm:stripe"],
  ),
);

test("WXT", () =>
  expectLeaks(
    "wxt",
    {
      "package.json": manifest("wxt"),
      "tsconfig.json": `{ "extends": "./.wxt/tsconfig.json" }`,
      "wxt.config.ts": `import "node:path"; export default { srcDir: "src" };`,
      "src/entrypoints/background.ts": `import "#imports"; import "@/sync";`,
      "src/sync.ts": "",
    },
    { "src/sync.ts": FS, "src/utils/a.ts": FS },
    ["src/entrypoints/background.ts > src/sync.ts > node:fs", "src/utils/a.ts > node:fs"],
  ));

describe("Electron", () => {
  const application = (preferences) => ({
    "package.json": manifest("electron"),
    "src/main/index.ts": `import { BrowserWindow } from "electron";
      new BrowserWindow({ webPreferences: { ${preferences} } });`,
    "src/preload/index.ts": `import "electron";`,
    "src/renderer/index.ts": `document.title = "";`,
  });

  test("isolated", () =>
    expectLeaks(
      "electron",
      application(""),
      { "src/renderer/a.ts": `import "../main";`, "src/renderer/b.ts": `import "electron";` },
      ["src/renderer/a.ts > src/main/index.ts", "src/renderer/b.ts > npm:electron"],
    ));

  test("a renderer that is given Node makes no promise", async () => {
    const { leftOut, check } = await initOn(application("nodeIntegration: true"));
    expect(leftOut).toEqual([
      "Electron as browser-safe: src/main/index.ts turns nodeIntegration on.",
    ]);
    expect(await check({ "src/renderer/a.ts": FS })).toEqual([]);
  });
});

test("React Native", () =>
  expectLeaks(
    "react-native",
    {
      "package.json": manifest("react-native", "buffer"),
      "metro.config.js": `require("path");`,
      "App.tsx": `import { Buffer } from "buffer"; export default () => Buffer.from("");`,
    },
    { "src/disk.ts": FS, "src/New.tsx": `import "./disk";` },
    ["src/New.tsx > src/disk.ts > node:fs"],
  ));

test("Expo", () =>
  expectLeaks(
    "expo",
    {
      "package.json": manifest("expo", "react-native"),
      "disk.ts": FS,
      "app/rows+api.ts": `import { read } from "../disk"; export const GET = () => read();`,
      "app/index.tsx": `import { read } from "../disk";
        export const loader = () => read(); export default () => null;`,
    },
    { "app/(tabs)/new.tsx": `import "../rows+api";` },
    ["app/(tabs)/new.tsx > app/rows+api.ts"],
  ));

test("Expo's server components", () =>
  expectLeaks(
    "expo",
    {
      "package.json": manifest("expo", "react-native"),
      "components/chat.tsx": `import "server-only"; export const Chat = () => null;`,
      "components/input.tsx": `import { Chat } from "./chat"; export let chat: typeof Chat;`,
      "actions/draw.tsx": `"use server"; export { Chat } from "../components/chat";`,
    },
    { "components/new.tsx": `import "./chat";`, "app/a.tsx": `import "server-only";` },
    ["app/a.tsx > npm:server-only", "components/new.tsx > components/chat.tsx"],
  ));

test.each([
  `<script>import { key } from "../key"; alert(key);</script>`,
  `---\nconst title = 1;\n---\n<script>import "../key";</script>`,
  `<script src="../key.ts"></script>`,
])("Astro sends a script to the browser: %s", async (page) => {
  const { violations } = await findingsOf({
    "monotone.json": `{ "properties": { "safe": { "preset": "astro" } } }`,
    "src/key.ts": `export { KEY as key } from "astro:env/server";`,
    "src/pages/a.astro": page,
  });
  expect(violations).toEqual(["safe: src/pages/a.astro#<script> > src/key.ts > astro:env/server"]);
});

test.each([
  [{ conditions: ["browser"] }, []],
  [{ conditions: ["react-native"] }, []],
  [{ preset: "react-native" }, []],
  [{ conditions: ["worker"] }, ["safe: App.js > node:fs"]],
])("under %j, a built-in whose failure is caught gives %j", async (settings, expected) => {
  const labels = [
    { files: ["App.js"], value: true },
    { packages: ["node:fs"], value: false },
  ];
  const { violations } = await findingsOf({
    "monotone.json": JSON.stringify({ properties: { safe: { ...settings, labels } } }),
    "App.js": `try { require("fs"); } catch {}`,
  });
  expect(violations).toEqual(expected);
});
