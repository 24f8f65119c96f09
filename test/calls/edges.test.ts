import { describe, expect, test } from "vitest";
import { analyseEach, textAt } from "./support";

/**
 * Each row is top-level code, the body of `f`, and exactly the edges of `f` as `underlined → target`.
 * A call that cannot be followed is `underlined → ?`.
 */
const GLOBALS = [
  ["", "Date.now()", "Date.now → global:Date.now"],
  ["", "new Date(); Date(); new Date(...[])", ...Array(3).fill("Date → global:Date")],
  ["", "new Date(0).getTime(); x instanceof Date; let d: Date"],
  ["const D = Date;", "new D(0); new D()", "D → global:Date"],
  ["class T extends Date { constructor() { super(0); } }", "typeof window"],
  ["", "return process.env.HOME", "process.env.HOME → global:process.env.HOME"],
  ["", "return process.env[x]", "process.env[x] → global:process.env"],
  ["", "process.argv.slice(2)", "process.argv.slice → global:process.argv"],
  ["", "const { env } = process", "env → global:process.env"],
  ["", "const { now } = Date; now()", "now → global:Date.now"],
  ["", "const r = Math.random; r()", "r → global:Math.random"],
  ["", "return { console }", "console → global:console"],
  ["", "[1].forEach(console.log)", "console.log → global:console.log"],
  ["", "console.log.call(null)", "console.log.call → global:console.log"],
  ["", "document.title = x", "document.title → global:document.title"],
  ["const { random } = Math;", "random()", "random → global:Math.random"],
  ["const env = process.env;", "return env.HOME", "env.HOME → global:process.env.HOME"],
  [
    "const env = process.env;",
    "return Object.keys(env), x(env)",
    "Object.keys → global:Object.keys",
    "Object.keys → global:process.env",
    "env → global:process.env",
    "env → global:process.env",
  ],
  [
    "const home = process.env.HOME!, t = Date.now();",
    "home.trim(); x(t)",
    "home → global:process.env.HOME",
    "t → global:Date.now",
  ],
  [
    "const config = { port: process.env.PORT, name: 1 };",
    "x(config.port, config.name)",
    "config.port → global:process.env.PORT",
  ],
  ["", "globalThis.fetch(x)", "globalThis.fetch → global:fetch"],
  [
    "",
    "window.Math.max(); self.setTimeout(x)",
    "window.Math.max → global:Math.max",
    "self.setTimeout → global:setTimeout",
  ],
  ["", "return window.innerWidth", "window.innerWidth → global:window.innerWidth"],
  [
    "",
    "(globalThis as any).process.exit()",
    "(globalThis as any).process.exit → global:process.exit",
  ],
  ["declare const process: any;", "process.exit()", "process.exit → global:process.exit"],
  ["const console = { log() {} };", "console.log()", "console.log → a.ts#console.log"],
  ["", "(x as Console).log()", "(x as Console).log → global:console.log"],
  ["const ws = new WebSocket('');", "ws.send('')", "ws.send → global:WebSocket.prototype.send"],
  ["", "const o = { process: 1, fetch() {} }; process: for (;;) break process; return o.process"],
];

const PACKAGES = [
  ["import fs from 'fs';", "fs.readFileSync(x).toString()", "fs.readFileSync → node:fs"],
  ["import { readFile as r } from 'node:fs/promises';", "r(x)", "r → node:fs/promises"],
  ["import { readFile } from 'node:fs';", "let t: typeof readFile"],
  ["import { env } from 'node:process';", "return env.HOME", "env.HOME → node:process"],
  ["const { join } = require('path');", "join(x)", "join → node:path"],
  ["", "const { stat } = require('fs'); await import('os')"],
  ["", "require('fs').stat(x)", "require('fs').stat → node:fs"],
  [
    "import { readFileSync as r } from 'fs'; const text = r('', 'utf8');",
    "text.split('')",
    "text → node:fs",
  ],
  [
    "import { stat } from 'fs'; import { promisify } from 'util'; const s = promisify(stat);",
    "s()",
    "s → node:fs",
    "s → node:util",
  ],
  ["import { query } from './barrel';", "query()", "query → npm:pg"],
  ["import { own } from './barrel';", "own()", "own → barrel.ts#own"],
  ["import { Pool } from 'pg'; const pool = new Pool();", "pool.query()", "pool.query → npm:pg"],
  [
    "import type { Pool } from 'pg'; let pool: Pool | undefined;",
    "pool?.query()",
    "pool?.query → npm:pg",
  ],
  [
    "import { Pool } from 'pg'; class R { db = new Pool(); } const r = new R();",
    "r.db.query()",
    "r.db.query → npm:pg",
  ],
  [
    "import E from 'events'; class B extends E {}",
    "(x as B).emit()",
    "(x as B).emit → node:events",
  ],
  [
    "import { debounce } from 'lodash'; function g() {} const d = debounce(g);",
    "d()",
    "d → a.ts#g",
    "d → npm:lodash",
  ],
  ["import { Database } from 'bun:sqlite';", "new Database()", "Database → bun:sqlite"],
];

const GAPS = [
  ["", "x(); x.call(null); [1].map(x)"],
  ["", "await new Promise((done) => done(1))", "Promise → global:Promise"],
  ["", "x.toUpperCase()"],
  ["", "x.launch()", "x.launch → ?"],
  ["", "x[x.key]()", "x[x.key] → ?"],
  ["const saved = new Map<string, () => void>();", "saved.get('')!()", "saved.get('')! → ?"],
  [
    "let hook = () => {}; export function set(h: () => void) { hook = h; }",
    "hook()",
    "hook → ?",
    "hook → a.ts#hook",
  ],
  [
    "const all: (() => void)[] = []; export const on = (h: () => void) => all.push(h);",
    "all.forEach((h) => h())",
    "h → ?",
  ],
  ["class A { constructor(readonly h: () => void) {} }", "(x as A).h()", "(x as A).h → ?"],
  ["interface Port { send(): void }", "(x as Port).send()", "(x as Port).send → ?"],
  ["import { g } from './missing';", "g()", "g → ?"],
  ["import { nothing } from './plain';", "nothing()", "nothing → ?"],
  ["import g from './module.wasm';", "g()", "g → ?"],
  ["", "eval(x)", "eval → ?", "eval → global:eval"],
  ["", "mystery()", "mystery → global:mystery"],
  ["", "(await import(x)).launch()", "(await import(x)).launch → ?", "import → ?"],
  [
    "import { first } from 'lodash'; class A { launch() {} }",
    "first(x).launch()",
    "first → npm:lodash",
    "first(x).launch → ?",
  ],
  ["let a: any = () => {}, b = a; a = b; b = b.next;", "b()", "b → a.ts#a"],
];

const CALLEES = [
  ["function g() {}", "g(); g()", "g → a.ts#g", "g → a.ts#g"],
  ["function g() {}", "const h = g; return [g, g.name]"],
  ["function g() {}", "return g.bind(null)"],
  ["", "function inner() { f(0); } inner()", "f → a.ts#f"],
  ["const make = () => () => 0;", "make()()", "make → a.ts#make"],
  ["const make = () => ({ go() {} }); const made = make();", "made.go()", "made.go → a.ts#make"],
  ["", "/** @impure */ function inner() { Date.now(); } return inner"],
  ["", "/** @impure */ const inner = () => 0; inner()", "inner → a.ts#f.inner"],
  ["", "x(/** @impure */ function () {})", "function → a.ts#f.<anonymous>"],
  [
    "interface P { /** @impure */ go(): void } class A implements P { go() {} }",
    "(x as P).go()",
    "(x as P).go → a.ts#P.go",
  ],
  [
    "/** @impure */ declare function host(): void;",
    "host()",
    "host → a.ts#host",
    "host → global:host",
  ],
  ["function g() {} g.extra = () => {};", "g.extra()", "g.extra → a.ts#g.extra"],
  ["", "x(() => import('./page'))", "( → page.ts#default"],
  ["class A {}", "x(A)", "A → a.ts#A.constructor"],
  ["class R { [Symbol.dispose]() {} }", "using r = x as R", "x as R → a.ts#R.[Symbol.dispose]"],
];

const OTHERS = {
  "barrel.ts": "export * from 'pg'; export function own() {}",
  "plain.ts": "export const something = 1;",
  "page.ts": "export default function () {}",
  "module.wasm": "",
};

describe.each(Object.entries({ GLOBALS, PACKAGES, GAPS, CALLEES }))("%s", (_, rows) => {
  const textOf = ([top, body]) =>
    `export {}; ${top}\n/** @pure */ async function f(x: any) { ${body} }`;
  let results;
  test.each(rows.map((row) => [`${row[0]} ${row[1]}`, row]))("%s", async (_, row) => {
    const programs = rows.map((each) => [textOf(each), { ...OTHERS, "a.ts": textOf(each) }]);
    results ??= await analyseEach(Object.fromEntries(programs));
    const text = textOf(row);
    const { calls, unresolved } = results[text].functions.find(({ id }) => id === "a.ts#f");
    const edges = [...calls.filter(({ to }) => !to.startsWith("state:")), ...unresolved].map(
      (at) => `${textAt(text, at)} → ${at.to ?? "?"}`,
    );
    expect(edges.sort()).toEqual(row.slice(2).sort());
  });
});

test("a package's subpath and the dropped `window.` are kept for the rules", async () => {
  const text = `import { cookies } from "@scope/next/headers";
    /** @pure */ export const f = () => [cookies(), window.fetch("")];`;
  const { only } = await analyseEach({ only: { "a.ts": text } });
  expect(only.functions[0].calls).toMatchObject([
    { to: "npm:@scope/next", subpath: "/headers" },
    { to: "global:fetch", alias: "global:window.fetch" },
  ]);
});

test("pure knows the clock, chance and I/O from the harmless", async () => {
  const impure = [
    "Math.random()",
    "fetch('')",
    "new Date()",
    "innerWidth",
    "crypto.randomUUID()",
    "(x as Storage).clear()",
    "(x as HTMLElement).click()",
  ];
  const harmless = [
    "Math.max()",
    "Date.UTC(0)",
    "new URL('').toString()",
    "JSON.parse('')",
    "Buffer.from('').toString()",
    "new TextEncoder().encode()",
  ];
  const program = (code) => [
    code,
    { "a.ts": `/** @pure */ export const f = (x: any) => ${code};` },
  ];
  const results = await analyseEach(Object.fromEntries([...impure, ...harmless].map(program)));
  expect(Object.keys(results).filter((code) => results[code].chains.length > 0)).toEqual(impure);
});
