/** Verdicts that depend on when code runs, and on which members it can reach. Each name gives its own. */
export const FLOWS = {
  "members by a computed name": `
    class Base { get at() { return Date.now(); } }
    class Row extends Base { id = 1; stamp() { return Math.random(); } }
    const pick = (row: any, key: string) => row[key], all = (row: object) => Object.values(row);
    export const brokenTyped = (row: Row, key: keyof Row) => row[key];
    export const brokenMade = (key: string) => pick(new Row(), key);
    export const keptValues = (row: Row) => Object.values(row);
    export const keptThroughHelper = () => all(new Row());
    export const keptSpread = (row: Row) => JSON.stringify({ ...row });
    export const keptNamed = () => new Row()["id"];`,
  "a class that is defined by a list of descriptors": `
    === main.js
    function define(C, all) { for (var i = 0; i < all.length; i++) Object.defineProperty(C.prototype, all[i].key, all[i]); }
    var create = (function () { return function (C, all) { define(C, all); }; })();
    var Row = (function () {
      function Row() {}
      create(Row, [{ key: "id", value: function id() {} }, { key: "at", get: function get() { return Date.now(); } }]);
      return Row;
    })();
    export const brokenGetter = () => new Row().at;`,
  "a constructor that a factory makes": `
    === main.js
    var shared = { twice() { return new this.kind(); }, stamp() { return Date.now(); } };
    function factory() { function Num() { this.kind = Num; } Num.prototype = shared; return Num; }
    function counter() { function tick() { return tick.read(); } tick.read = () => Math.random(); return () => tick(); }
    var Num = factory();
    export const brokenCopy = () => new Num().twice().stamp();
    export const brokenMember = () => counter()();`,
  "the class of an instance": `
    class Base {
      static make() { return 1; }
      twin() { return new (this.constructor as any)(); }
      made() { return (this.constructor as typeof Base).make(); }
    }
    class Stamped extends Base { at = Date.now(); static make() { return Math.random(); } }
    class Plain { twin() { return new (this.constructor as any)(); } }
    export const brokenTwin = (row: Base) => row.twin();
    export const brokenStatic = (row: Base) => row.made();
    export const keptTwin = (row: Plain) => row.twin();
    export const keptBase = () => new Base().twin().made();
    export const keptName = (row: Base) => row.constructor.name;`,
  "code that runs later": `
    const later = async (f: () => void) => { await 0; f(); };
    export function brokenAssignedAfter() { let f = () => 0; const p = later(() => f()); f = () => Date.now(); return p; }
    export async function keptAwaitedFirst() { let f = () => 0; await later(() => f()); f = () => Date.now(); }
    export function keptCopiedBefore(xs: number[]) { xs = [...xs]; return Promise.resolve().then(() => xs.sort()); }
    export function keptOwnVariable(xs: number[]) { return (async () => { let ys = [...xs]; ys.sort(); ys = xs; })(); }`,
  "a write that may be skipped": `
    function box(xs: number[], copies: boolean) { const b = { xs }; if (!copies) return b; b.xs = [...xs]; return b; }
    function copy(xs?: number[]) { if (!xs) return { xs: [] }; const b = { xs }; b.xs = [...xs]; return b; }
    export const stateEarlyReturn = (xs: number[]) => box(xs, false).xs.sort();
    export const keptMadeAfterReturn = (xs: number[]) => copy(xs).xs.sort();`,
  "a write to a copy that may be skipped": `
    interface Options { headers?: Record<string, string>; xs?: number[]; now?: number }
    const ensure = (o: Options) => { if (!o.xs) o.xs = []; }, stamp = ({ now = Date.now() }: Options) => now;
    class Job { run() { return Date.now(); } }
    export function stateIfMissing(o: Options) { const n = { ...o }; if (!n.headers) n.headers = {}; n.headers.auth = "x"; }
    export function stateNullish(o: Options) { const n = { ...o }; n.xs ??= []; n.xs.push(1); }
    export function stateOtherBranch(o: Options, c: boolean) { const n = { ...o }; if (c) n.xs = []; else n.xs!.push(1); }
    export function stateAssigned(o: Options, c: boolean) { const n = Object.assign({}, o); if (c) n.xs = []; n.xs!.sort(); }
    export function stateInherited(o: Options, c: boolean) { const n = Object.create(o); if (c) n.xs = []; n.xs.sort(); }
    export function stateOnList(o: Options, c: boolean) { const n = Object.assign([], o); if (c) n.xs = []; n.xs!.sort(); }
    export function stateRest({ now, ...n }: Options) { if (now) n.xs = []; n.xs!.sort(); }
    export function stateByHelper(o: Options) { const n = { ...o }; ensure(n); n.xs!.push(1); }
    export function brokenDefault(c: boolean) { const o: Options = {}; if (c) o.now = 0; return stamp(o); }
    export function brokenMethod(c: boolean) { const job = new Job(); if (c) job.run = () => 0; return job.run(); }
    export function keptAlways(o: Options) { const n = { ...o }; n.xs = [...(n.xs ?? [])]; n.xs.push(1); }
    export function stateSpreadIf(o: Options, c: boolean) { ({ ...o, ...(c && { xs: [] }) }).xs!.push(1); }
    export function keptAssigned(o: Options) { Object.assign({}, o, { xs: [] }).xs.push(1); }
    export function keptSpreadOver(o: Options) { ({ ...o, ...{ xs: [1] } }).xs.push(1); }
    export function keptInBranch(o: Options, c: boolean) { const n = { ...o }; if (c) { n.xs = []; n.xs.push(1); } return n; }
    export function keptEitherWay(o: Options, c: boolean) { const n = { ...o }; if (c) n.xs = []; else n.xs = [1]; n.xs.push(1); }
    export function keptGiven() { const o: Options = {}; o.now = 0; return stamp(o); }`,
  "what is put into parsed data": `
    const settings = JSON.parse("{}"); settings.now = () => Date.now();
    export const brokenAtLoad = () => settings.now();
    export function stateLent(text: string, xs: number[]) { const o = JSON.parse(text); o.xs = xs; o.xs.sort(); }
    export function keptOtherMember(text: string, xs: number[]) { const o = JSON.parse(text); o.xs = xs; o.ys.sort(); }
    export function stateAssigned(user: any) { Object.assign(JSON.parse("{}"), user).tags.push("x"); }
    export function stateDefault(text: string, none: string[]) { const { tags = none } = JSON.parse(text); tags.push("x"); }`,
  "a module's promises, bytes, dates and iterators": `
    async function load() { return Date.now(); } async function fixed() { return 1; }
    const later = load(), soon = fixed(), body = fetch("/").then((r) => r.json());
    const salt = new Uint8Array(4), zeros = new Uint8Array(4); crypto.getRandomValues(salt);
    const moved = new Date(0), still = new Date(0); export const tick = () => moved.setTime(5);
    const steps = [1, 2].values();
    export const brokenLater = async () => await later;
    export const brokenBody = async () => (await body).size;
    export const keptSoon = async () => await soon;
    export const brokenSalt = () => salt[0];
    export const keptZeros = () => zeros[0];
    export const stateMoved = () => +moved;
    export const stateCompared = (at: number) => at > moved;
    export const keptStill = () => +still;
    export const stateSteps = () => [...steps];
    export function stateFirst(from: Generator<number>) { const [first] = from; return first; }
    export function keptFirst(from: number[]) { const [first] = from; return first; }`,
  "an object that changes itself": `
    class Timer { n = 0; limit = 1; constructor() { setInterval(() => { this.n++; }, 5); } }
    class Clicks { n = 0; add = () => { this.n++; }; }
    const timer = new Timer(), clicks = new Clicks(); addEventListener("click", clicks.add);
    const taps = new Clicks(); export const { add } = taps;
    export const stateTimer = () => timer.n;
    export const keptLimit = () => timer.limit;
    export const stateClicks = () => clicks.n;
    export const stateTaps = () => taps.n;`,
  "copying on write, at a computed place": `
    export function keptGrid(grid: number[][], y: number) { const next = [...grid]; next[y] = [...next[y]]; next[y][0] = 1; return next; }
    export function keptTable(table: Record<string, number[]>, key: string) {
      const next = { ...table, [key]: [...table[key]] }; next[key].push(1); return next;
    }
    export function keptMove(table: Record<string, number[]>, a: string, b: string) {
      const next = { ...table, [a]: [...table[a]], [b]: [...table[b]] }; next[b].push(...next[a].splice(0, 1));
    }
    export function stateSpreadLast(table: Record<string, number[]>, key: string) { ({ [key]: [1], ...table })[key].push(1); }
    export function keptUnread(key: string) { const o: any = { get at() { return Date.now(); } }; o[key] = 1; return o; }
    export function stateOtherRow(grid: number[][], y: number, z: number) { const next = [...grid]; next[y] = [...next[y]]; next[z][0] = 1; }
    export function stateMovedOn(grid: number[][], y: number) { const next = [...grid]; next[y] = [...next[y]]; y++; next[y][0] = 1; }
    export function statePutBack(grid: number[][], y: number, z: number) { const next = [...grid]; next[y] = []; next[z] = grid[z]; next[y][0] = 1; }
    export function stateReversed(grid: number[][], y: number) { const next = [...grid]; next[y] = []; next.reverse(); next[y][0] = 1; }
    export function stateSometimes(grid: number[][], y: number) { const next = [...grid]; if (y) next[y] = []; next[y][0] = 1; }
    export function stateNextTurn(grid: number[][]) { const next = [...grid]; for (const y of [0, 1]) { next[y][0] = 1; next[y] = []; } }`,
};
