/**
 * Programs whose functions are named for the verdict that they must get as `@pure`: `kept`, `broken`,
 * `unverified`, or `state` for one that only shared state breaks. A program without a `===` line is
 * `main.ts`.
 */
import { APPLICATIONS } from "./applications";
import { CORNERS } from "./corners";
import { FLOWS } from "./flows";

const STATE = {
  "an effect that shows only after many turns of a recursion": `
    type F = () => void; const no = () => {};
    function turn(a: F, b: F, c: F, d: F, e: F, f: F, g: F): void { a(); turn(b, c, d, e, f, g, no); }
    export const brokenLast = () => turn(no, no, no, no, no, no, () => Date.now());
    export const keptQuiet = () => turn(no, no, no, no, no, no, no);
    export function brokenInner() {
      function go(a: F, b: F, c: F, d: F, e: F, f: F): void { a(); go(b, c, d, e, f, no); }
      go(no, no, no, no, no, () => Date.now());
    }
    const long = (f: any) => f()()()()()()()();
    export const brokenCurried = () => long(() => () => () => () => () => () => () => () => Date.now());
    export const keptCurried = () => long(() => () => () => () => () => () => () => () => 1);
    export const keptRounded = (way: string, n: number) => (Math as any)[way](n);
    export const unverifiedDrawn = (way: string) => (Math as any)[way]();`,
  "module variables": `
    let tickets = 0; let limit = 1; limit = 2;
    export function stateWrite() { return ++tickets; }
    export function stateRead() { return tickets; }
    export function keptSetAtLoad() { return limit; }`,
  "module objects": `
    const cache = new Map<string, number>(), table = { a: 1, b: 2 }, list = [3, 1];
    const filled = new Map<string, number>(); for (const k of ["a"]) filled.set(k, 1);
    const put = (map: Map<string, number>) => map.set("a", 1);
    export function stateThroughHelper() { put(cache); }
    export function stateRead() { return cache.get("a"); }
    export function stateAlias() { const t = table; t.a = 2; }
    export function stateChangedMember() { return table.a; }
    export function keptOtherMember() { return table.b; }
    export function keptCopy() { return [...list].sort(); }
    export function keptFilledAtLoad() { return filled.get("a"); }
    const hidden = { n: 0 }, reveal = () => hidden; function bump() { reveal().n++; }
    export function stateChangedByAlias() { return hidden.n; }
    export function stateGlobal(x: number) { (globalThis as any).last = x; }`,
  "an object that another file changes": `
    === main.ts
    import { options, fixed } from "./options";
    export const stateRead = () => options.level;
    export const keptRead = () => fixed.level;
    === options.ts
    export const options = { level: 1 }, fixed = { level: 1 };
    === setup.ts
    import { options, fixed } from "./options";
    export function raise() { options.level += fixed.level; }`,
  "static fields, closures and regular expressions": `
    class Ids { static last = 0; static next() { return ++this.last; } static SIZE = 8; }
    const counter = (() => { let n = 0; return () => n++; })();
    const make = () => { let n = 0; return () => n++; }; const made = make();
    const sticky = /a/g, plain = /a/;
    export const stateStatic = () => Ids.next();
    export const keptStatic = () => Ids.SIZE;
    export const stateClosure = () => counter();
    export const stateMade = () => made();
    export const keptOwnClosure = () => make()();
    export const stateRegExp = (s: string) => sticky.test(s);
    export const keptRegExp = (s: string) => plain.test(s) && s.replace(sticky, "");`,
  arguments: `
    type Order = { open: boolean; lines: { n: number }[] };
    export function stateSort(xs: number[]) { return xs.sort(); }
    export function stateAssign(o: Order) { o.open = false; }
    export function stateDelete(o: any) { delete o.a; }
    export function stateNested({ lines }: Order) { lines.forEach((l) => { l.n++; }); }
    export function stateShallowCopy(o: Order) { const c = { ...o }; c.lines.push({ n: 1 }); }
    export function stateFound(o: Order) { const l = o.lines.filter(Boolean).find((l) => l.n); l!.n = 1; }
    export function stateObjectAssign(o: Order) { return Object.assign(o, { open: true }); }
    export function stateDate(d: Date) { d.setFullYear(1); }
    export function stateBorrowed(xs: number[]) { Array.prototype.push.call(xs, 1); }
    export function stateUrl(u: URL) { u.searchParams.set("a", "b"); }
    export function keptCopy(xs: number[]) { return xs.slice().sort(); }
    export function keptReassigned(xs: number[]) { xs = [...xs]; xs.sort(); return xs; }
    export function stateSometimes(xs: number[], c: boolean) { if (c) xs = [...xs]; xs.sort(); }
    export function keptReplaced(o: Order) { const c = { ...o }; c.lines = [...o.lines]; c.lines.pop(); }
    export function keptReduce(xs: string[]) { return xs.reduce((all, x) => { all[x] = 1; return all; }, {} as any); }
    export function keptRest(...xs: number[]) { return xs.sort(); }
    export function keptDate(d: Date) { const c = new Date(d); c.setFullYear(1); return c; }
    export function keptUrl(s: string) { const u = new URL(s); u.searchParams.set("a", "b"); return u.href; }
    export function keptGroups(xs: Order[]) {
      const m = new Map<boolean, Order[]>();
      for (const x of xs) { if (!m.has(x.open)) m.set(x.open, []); m.get(x.open)!.push(x); }
      return m;
    }`,
  "methods that only look built-in": `
    const fetchFrom = (api: any) => api.get("/a");
    export const unverifiedGet = (api: any) => api.get("/a");
    export const unverifiedHelper = (api: any) => fetchFrom(api);
    export const unverifiedFind = (db: any) => db.users.find({});
    export const unverifiedKeys = (redis: any) => redis.keys("*");
    export const unverifiedExec = (cp: any) => cp.exec("ls");
    export const unverifiedReplace = (location: any) => location.replace("/login");
    export const keptMap = (m: Map<string, number>) => fetchFrom(m);
    export const keptList = (xs: any) => xs.find((x: any) => x.replace("a", "b"));`,
  "buffers, iterators and other changes by the way": `
    import { resolve } from "node:path"; import _ from "lodash";
    const RE = new RegExp("a", "g"), HOLD = { v: 0 };
    class Own { constructor(private h: { v: number }) {} go() { this.h.v++; } }
    export function step() { new Own(HOLD).go(); }
    export const stateHeld = () => HOLD.v;
    export const stateWrite = (b: Buffer) => b.writeUInt32BE(1, 0);
    export const stateCopy = (b: Buffer) => Buffer.from("a").copy(b);
    export const stateView = (a: ArrayBuffer) => (new Uint8Array(a)[0] = 1);
    export const stateDataView = (b: Uint8Array) => new DataView(b.buffer).setUint8(0, 1);
    export const keptCopied = (b: Uint8Array) => (new Uint8Array(b)[0] = 1);
    export const stateEncoded = (b: Uint8Array) => new TextEncoder().encodeInto("a", b);
    export const stateRegExp = (s: string) => RE.test(s);
    export const stateDrained = (g: Generator<number>) => [...g];
    export const stateBound = (a: number[]) => a.push.bind(a)(1);
    export const stateFrozen = (a: number[]) => Object.freeze(a);
    export const keptFrozen = (a: number[]) => Object.freeze([...a]);
    export const stateLent = (o: { kids: number[] }) => _.get(o, "kids").push(1);
    export const unverifiedFolder = (p: string) => resolve(p);`,
  helpers: `
    function add(list: number[]) { list.push(1); }
    const relay = (list: number[]) => add(list), same = <T>(x: T) => x;
    type Tree = { kids: Tree[]; seen?: boolean };
    function mark(t: Tree) { t.kids.forEach(mark); if (!t.kids.length) t.seen = true; }
    function collect(t: Tree, out: Tree[]) { out.push(t); for (const k of t.kids) collect(k, out); return out; }
    export function keptFresh() { const l: number[] = []; relay(l); return l; }
    export function stateGiven(l: number[]) { relay(l); }
    export function stateReturned(l: number[]) { same(l).pop(); }
    export function stateRecursive(t: Tree) { mark(t); }
    export function keptRecursive(t: Tree) { return collect(t, []); }`,
  this: `
    class Cart {
      items: number[] = [];
      constructor(public name = "") { this.items.push(0); }
      add(n: number) { this.items.push(n); return this; }
      /** @pure */ stateClear() { this.items.length = 0; }
      /** @pure */ stateThroughMethod() { this.add(1); }
      /** @pure */ keptTotal() { return this.items.reduce((a, b) => a + b); }
    }
    class Frozen { add(n: number) { return new Frozen(); } }
    const grow = (x: any) => x.add(1); const shared = new Cart();
    export const keptOwn = () => new Cart().add(1).add(2);
    export const stateGiven = (c: Cart) => c.add(1);
    export const stateShared = () => shared.add(1);
    export const keptLooksBuiltIn = (f: Frozen) => grow(f);
    export const stateBuiltIn = (s: Set<number>) => grow(s);`,
};

const HOST = {
  "the page, the network and the environment": `
    export const brokenMode = () => import.meta.env.MODE;
    export function brokenPaint(ctx: CanvasRenderingContext2D) { ctx.fillRect(0, 0, 1, 1); }
    export function brokenStop(event: Event) { event.preventDefault(); }
    export function brokenHide(el: HTMLElement) { el.style.display = "none"; }
    export function brokenPing() { new Image().src = "/pixel"; }
    export const brokenToday = () => new Intl.DateTimeFormat("en").format();
    export const brokenWidth = (el: HTMLElement) => el.offsetWidth;
    export const brokenBody = (reply: Response) => reply.json();
    export const brokenLocal = (d: Date) => d.toLocaleString();
    export const keptFormat = (d: Date) => new Intl.DateTimeFormat("en").format(d);
    export const keptKey = (e: KeyboardEvent) => e.key;
    export const keptOptions = (init: RequestInit) => init.method;
    export const keptMode = () => process.env.NODE_ENV === "production";
    export const keptMath = (n: number, way: "floor" | "ceil") => Math[way](n);
    export const unverifiedGlobal = () => mystery();
    export const unverifiedHost = (g: Gamepad) => g.axes;`,
  "constants that hold an effect": `
    const STARTED = Date.now(), REGION = process.env.REGION ?? "eu", SIZE = Math.max(1, 2);
    const id = () => Math.random().toString(36); const ID = \`x\${id()}\`;
    export const brokenAge = (now: number) => now - STARTED;
    export const brokenHost = () => \`\${REGION}.example\`;
    export const brokenId = () => ID;
    export const keptSize = () => SIZE;`,
  "built-in modules": `
    import { createHash, randomBytes } from "node:crypto"; import crypto from "crypto";
    import { isIP } from "node:net"; import { join } from "node:path";
    import { EventEmitter } from "node:events"; import type { IncomingHttpHeaders } from "node:http";
    const bus = new EventEmitter(); bus.on("sold", () => console.log("sold"));
    export const keptDigest = (s: string) => createHash("sha256").update(s).digest("hex");
    export const keptDefault = (s: string) => crypto.createHash("md5").update(s).digest();
    export const keptAddress = (s: string) => isIP(join(s)) > 0;
    export const brokenBytes = () => randomBytes(4);
    export const unverifiedEmit = () => bus.emit("sold");
    export function keptHeader(h: IncomingHttpHeaders) { const v = h["a"]; return typeof v === "string" ? v.slice(0, 2) : ""; }`,
  "await and throw": `
    export async function keptAwait(p: Promise<number>) { return await p; }
    export function keptThrow(n: number) { if (n < 0) throw new Error("negative"); }`,
};

const PACKAGES = {
  "packages that are not installed": `
    import axios from "axios"; import { v4, validate } from "uuid"; import dayjs from "dayjs";
    import _, { random, chunk, pull } from "lodash"; import sample from "lodash/sample";
    import type { Pool } from "pg"; import { thing, type Client } from "obscure";
    export const brokenLoad = (url: string) => axios.get(url);
    export const brokenId = () => v4();
    export const keptValid = (s: string) => validate(s);
    export const brokenRoll = () => random(1, 6);
    export const brokenMember = () => _.shuffle([1]);
    export const brokenFile = () => sample([1]);
    export const keptChunk = (xs: number[]) => chunk(xs, 2).map((c) => c.length);
    export const statePull = (xs: number[]) => pull(xs, 1);
    export const brokenToday = () => dayjs().format();
    export const keptDay = (s: string) => dayjs(s).add(1, "day").format();
    export const brokenWipe = (db: Pool) => db.query("delete");
    export const stateFound = (xs: { n: number }[]) => _.first(xs).n++;
    export const stateTyped = (c: Client) => (c.open = false);
    export const unverifiedExport = () => thing();
    export const unverifiedMethod = (c: Client) => c.send();`,
  "installed packages": `
    === main.ts
    import { add, stamp, fill, each, Box, opaque } from "modern"; import old, { twice } from "old";
    export const keptAdd = () => add(1, 2);
    export const brokenStamp = () => stamp();
    export const stateFill = (xs: number[]) => fill(xs);
    export const keptFill = () => fill([]);
    export const brokenCallback = () => each([1], () => Math.random());
    export const keptMethod = () => new Box().get();
    export const brokenMethod = () => new Box().save();
    export const unverifiedInside = () => opaque();
    export const keptCommonJs = () => twice(1) + old.twice(2);
    export const brokenCommonJs = () => old.log();
    === node_modules/modern/package.json
    { "name": "modern", "exports": "./index.mjs" }
    === node_modules/modern/index.mjs
    import { writeFileSync } from "fs";
    export * from "./clock.mjs";
    export const add = (a, b) => a + b, fill = (xs) => xs.fill(0), each = (xs, f) => xs.map((x) => f(x));
    export class Box { get() { return 1; } save() { writeFileSync("", ""); } }
    export const opaque = () => eval("1");
    === node_modules/modern/clock.mjs
    const now = () => Date.now(); export function stamp() { return now(); }
    === node_modules/old/package.json
    { "name": "old" }
    === node_modules/old/index.js
    exports.twice = function (n) { return 2 * n; }; exports.log = function () { console.log(); };`,
};

const PRECISION = {
  "a circle too large to go round": `
    ${Array.from({ length: 12 }, (_, i) => `function f${i}(xs: number[], n: number): void { ${i === 5 ? "xs.pop();" : ""} f${(i + 1) % 12}(xs, n); }`).join("\n")}
    ${Array.from({ length: 12 }, (_, i) => `function g${i}(f: () => void): void { ${i === 5 ? "f();" : ""} g${(i + 1) % 12}(f); }`).join("\n")}
    export const stateChanged = (xs: number[]) => f0(xs, 1);
    export const brokenCallback = () => g0(() => Date.now());
    export const keptCallback = () => g0(() => {});`,
  "known classes": `
    interface Shape { size(): number }
    class Square implements Shape { size() { return 4; } describe() { return this.size(); } }
    export class Cloud extends Square { size() { return Math.random(); } }
    function measure(shape: Shape) { return shape.size(); } const relay = (s: Shape) => measure(s);
    export const keptSquare = () => relay(new Square());
    export const keptTemplate = () => new Square().describe();
    export const brokenCloud = () => relay(new Cloud());
    type Measure = (s: Shape) => number;
    export const brokenContext: Measure = (s) => s.size();
    export const brokenAny = (s: Shape) => relay(s);
    export const brokenNarrowed = (x: unknown) => x instanceof Cloud && x.size();`,
  mocks: `
    === main.ts
    export interface Clock { now(): number }
    export class Fixed implements Clock { now() { return 0; } }
    export const keptRead = (c: Clock) => c.now();
    === main.test.ts
    import type { Clock } from "./main";
    export class Fake implements Clock { now() { return Date.now(); } }`,
  "defaults, closures and tables": `
    function expired(at: number, now = Date.now()) { return at < now; }
    function describe(id: string) { return { label: id, run() { console.log(id); } }; }
    const steps = [(n: number) => n + 1, (n: number) => n * Math.random()];
    export const keptOverridden = (at: number, now: number) => expired(at, now);
    export const brokenDefault = (at: number) => expired(at);
    export const brokenOptional = (at: number, now?: number) => expired(at, now);
    export const keptClosure = (id: string) => () => fetch(id);
    export const keptLabel = (id: string) => describe(id).label;
    export const brokenRun = (id: string) => describe(id).run();
    export const keptFirst = (n: number) => steps[0](n);
    export const brokenEither = (n: number) => steps[n](n);
    export const keptCallback = (step: () => number) => step() + step();`,
  "the environment, by way of a package or a test at load": `
    import { z } from "zod"; import { createEnv } from "@t3-oss/env-core"; import { randomUUID } from "node:crypto";
    const Settings = z.object({ URL: z.string() });
    const parsed: { URL: string } = Settings.parse(process.env);
    const made = createEnv({ runtimeEnv: { URL: process.env.URL } });
    const fixed = Settings.parse({ URL: "a", mode: process.env.NODE_ENV });
    const Stamped = z.object({ at: z.number().default(Date.now) });
    const Named = z.object({ id: z.string().default(randomUUID) });
    const Dated = z.instanceof(Date);
    const hosts = ["a"]; if (process.env.CI) hosts.push("ci");
    const modes = ["a"]; if (process.env.NODE_ENV) modes.push("b");
    export const brokenParsed = () => parsed.URL;
    export const brokenMade = () => made.URL;
    export const keptFixed = () => fixed.URL;
    export const keptSchema = (x: unknown) => Settings.parse(x);
    export const brokenStamped = (x: unknown) => Stamped.parse(x);
    export const brokenNamed = (x: unknown) => Named.parse(x);
    export const keptDated = (x: unknown) => Dated.parse(x);
    export const brokenHosts = (h: string) => hosts.includes(h);
    export const keptModes = (h: string) => modes.includes(h);`,
  "streams, forms, locales and replacers": `
    import type { IncomingMessage } from "node:http"; import type { Readable } from "node:stream";
    export async function brokenBody(req: IncomingMessage) { for await (const part of req); }
    export async function unverifiedStream(from: Readable) { for await (const part of from); }
    export const brokenForm = (form: HTMLFormElement) => new FormData(form).get("a");
    export const keptEmptyForm = () => new FormData().get("a");
    export const brokenEmptyList = (d: Date) => d.toLocaleTimeString([], { hour: "2-digit" });
    export const brokenDefaultLocale = (d: Date) => new Intl.DateTimeFormat("default").format(d);
    export const keptLocales = (d: Date) => d.toLocaleTimeString(["de", "en"]);
    export const stateReplacer = (o: any) => JSON.stringify(o, (_, v) => (delete v.secret, v));
    export const keptReplacer = (o: any) => JSON.stringify(o, (_, v) => v?.id ?? v.toString());`,
  boundaries: `
    interface Sink { write(s: string): void }
    class Screen implements Sink { write(s: string) { console.log(s); } }
    /** @pure boundary */ function log(s: string, sink: Sink = new Screen()) { sink.write(s + Date.now()); }
    /** @pure boundary */ const attempt = (f: () => void) => f();
    export const keptLogs = () => log("a");
    export const keptWithSink = () => log("a", new Screen());
    export const brokenCallback = () => attempt(() => Date.now());`,
  "what is followed or unverified": `
    let hook = (_: number) => {}; export function setHook(next: (n: number) => void) { hook = next; }
    class Meter { constructor(private read: () => number) {} value() { return this.read(); } }
    const meter = new Meter(() => Math.random());
    const live = new Proxy({ at: 0 }, { get: () => Date.now() });
    const lazy = Object.defineProperty({} as { at: number }, "at", { get: () => Date.now() });
    class Plain {} Object.assign(Plain.prototype, { stamp() { return Date.now(); } });
    class Bus { all: (() => void)[] = []; on(f: () => void) { this.all.push(f); } emit() { for (const f of this.all) f(); } }
    const bus = new Bus(); bus.on(() => console.log());
    const sum = (xs: any) => { for (const x of xs); };
    let set = (_: number) => {}; function setUp(next: (n: number) => void) { set = next; } setUp((n) => console.log(n));
    export function stateHook(n: number) { hook(n); }
    export function brokenHook(n: number) { set(n); }
    export const brokenLevel = () => meter.value();
    export const unverifiedMeter = (m: Meter) => m.value();
    export const brokenProxy = () => live.at;
    export const brokenGetter = () => lazy.at;
    export const brokenMixin = () => (new Plain() as any).stamp();
    export const brokenEmitter = () => bus.emit();
    export const brokenIterator = () => sum({ [Symbol.iterator]: () => ({ next: () => ({ done: Date.now() }) }) });
    export function unverifiedFire(rocket: any) { return rocket.launch(); }`,
};

export const VERDICTS = {
  ...STATE,
  ...HOST,
  ...PACKAGES,
  ...PRECISION,
  ...CORNERS,
  ...APPLICATIONS,
  ...FLOWS,
};
