/**
 * Every form of call. `«a¦b»` is `a` in the fixture that must be reported, and `b` in its twin that
 * must not. `subject` is tagged `@pure`, and a form without a `===` line is the body of `main.ts`.
 */
import { parseFiles } from "../support/files";

const EFFECTS = `export function dirty(..._: any[]): any { return Date.now(); }
export function clean(..._: any[]): any { return 0; }
`;

export function filesOf(form, reported) {
  const text = form.replace(/«([^¦]*)¦([^»]*)»/g, reported ? "$1" : "$2");
  const header = 'import { clean, dirty } from "./fx";\n';
  const tagged = text.replace(
    /^(.*?)((?:export )?(?:async )?function subject)/m,
    "$1/** @pure */ $2",
  );
  const [body, ...rest] = tagged.split(/^(?=[ \t]*=== )/m);
  const main = body.trim() && { [/ \/>/.test(body) ? "main.tsx" : "main.ts"]: header + body };
  return { "fx.ts": EFFECTS, ...main, ...parseFiles(rest.join("")) };
}

const CLASSES = {
  new: `
    class A { constructor() { dirty(); } }
    class B { constructor() { clean(); } stamp() { dirty(); } }
    export function subject() { return new «A¦B»(); }`,
  "super()": `
    class A { constructor() { dirty(); } } class B { constructor() {} }
    class C extends «A¦B» { constructor() { super(); } }
    export function subject() { return new C(); }`,
  "super.method()": `
    class A { a() { dirty(); } b() {} }
    class Other extends A { b() { dirty(); } }
    class C extends A { run() { super.«a¦b»(); } }
    export function subject() { new C().run(); }`,
  "implicit constructors": `
    class A { constructor() { dirty(); } } class B { constructor() {} }
    class C extends «A¦B» {} class D extends C {}
    export function subject() { return new D(); }`,
  "field initialiser": `
    class A { at = «dirty()¦() => dirty()»; }
    export function subject() { return new A(); }`,
  "static field, which runs when the class is defined": `
    class A { «¦static» at = dirty(); }
    export function subject() { return new A(); }`,
  "static method": `
    class A { static a() { dirty(); } static b() {} b() { dirty(); } }
    export function subject() { A.«a¦b»(); }`,
  "inherited static method, through this": `
    class A { static a() { dirty(); } static b() {} static run() { this.«a¦b»(); } }
    class B extends A {}
    export function subject() { B.run(); }`,
  "private method": `
    class A { #a() { dirty(); } #b() {} run() { this.#«a¦b»(); } }
    export function subject() { new A().run(); }`,
  "arrow field": `
    class A { a = () => dirty(); b = () => clean(); }
    export function subject() { new A().«a¦b»(); }`,
  "class expression": `
    const A = class { a() { dirty(); } b() {} };
    export function subject() { new A().«a¦b»(); }`,
  mixin: `
    class Base { a() { dirty(); } b() {} }
    const mix = <T extends new (...args: any[]) => object>(T: T) => class extends T {};
    class C extends mix(Base) {}
    export function subject() { new C().«a¦b»(); }`,
  getter: `
    class A { get a() { return «dirty¦clean»(); } set a(_) { dirty(); } }
    const read = (x: A) => x.a;
    export function subject() { return read(new A()); }`,
  setter: `
    class A { get a() { return dirty(); } set a(_) { «dirty¦clean»(); } }
    export function subject() { new A().a = 1; }`,
  "compound assignment": `
    const o = { get a() { return dirty(); }, set a(_) {} };
    export function subject() { o.a «+=¦=» 1; }`,
  "getter, by destructuring": `
    const o = { get a() { return dirty(); }, get b() { return 0; } };
    export function subject() { const { «a¦b»: x } = o; return x; }`,
  "prototype method": `
    === main.js
    import { dirty } from "./fx";
    function A() {}
    A.prototype.a = function () { dirty(); };
    A.prototype.b = function () {};
    export function subject() { new A().«a¦b»(); }`,
  decorator: `
    function stamp(..._: any[]): any { dirty(); } function plain(..._: any[]): any {}
    export function subject() { class A { @«stamp¦plain» run() {} } return A; }`,
  "decorator that wraps a method": `
    const timed = () => (_: any, __: any, d: any) => { d.value = () => dirty(); };
    class A { @timed() a() {} b() {} }
    export function subject() { new A().«a¦b»(); }`,
};

const DISPATCH = {
  interface: `
    import { Disk } from "./disk"; import { save } from "./store";
    export function subject() { save(new Disk()); }
    === store.ts
    export interface Store { put(): void; has(): void }
    export function save(store: Store) { store.«put¦has»(); }
    === disk.ts
    import { dirty } from "./fx"; import type { Store as S } from "./store";
    export class Disk implements S { put() { dirty(); } has() {} }`,
  "base class": `
    abstract class Shape { abstract area(): number; abstract name(): string;
      describe() { return this.«area¦name»(); } }
    class Blob extends Shape { area() { return dirty(); } name() { return ""; } }
    export function subject() { new Blob().describe(); }`,
  "override, but not in a sibling": `
    class Base { run() {} } class A extends Base { run() { dirty(); } } class B extends Base {}
    const go = (x: «Base¦B») => x.run();
    export function subject() { go(new «A¦B»()); }`,
  "exact class, whatever overrides it": `
    class Base { run() {} } class A extends Base { run() { dirty(); } }
    export function subject() { new «A¦Base»().run(); }`,
  "implementation that is inherited": `
    interface Job { run(): void } class Base { run() { dirty(); } }
    class A extends Base implements Job { «¦run() {}» }
    const go = (job: Job) => job.run();
    export function subject() { go(new A()); }`,
  "object literal of an interface": `
    interface Job { run(): void }
    const a: Job = { run() { «dirty¦clean»(); } }; const unrelated = { run() { dirty(); } };
    const go = (job: Job) => job.run();
    export function subject() { go(a); }`,
  "class that fits an interface without saying so": `
    import { A, B } from "./jobs";
    interface Job { run(): void } const go = (job: Job) => job.run();
    export function subject() { const job = new «A¦B»(); go(job); }
    === jobs.ts
    import { dirty } from "./fx";
    export class A { run() { dirty(); } } export class B { run() {} }`,
  "same-named method of an unrelated class": `
    class A { run() { dirty(); } } class B { run() {} }
    const go = (x: «A¦B») => x.run();
    export function subject() { go(new «A¦B»()); }`,
  "union and type parameter": `
    class A { run() { dirty(); } } class B { run() {} b = 1 }
    const go = <T extends «A | ¦»B>(x: T) => x.run();
    export function subject() { go(new «A¦B»()); }`,
  "injected dependency": `
    interface Clock { now(): number; zone(): number }
    class System implements Clock { now() { return dirty(); } zone() { return 0; } }
    class Service { constructor(private clock: Clock) {} run() { this.clock.«now¦zone»(); } }
    export function subject() { new Service(new System()).run(); }`,
  "closure that is stored, apart from the function that stored it": `
    const hooks: { on?: () => void } = {};
    function install() { dirty(); const help = () => «dirty¦clean»(); hooks.on = () => help(); }
    install();
    export function subject() { hooks.on!(); }`,
  "closure that top-level code stores": `
    let hook = clean; dirty(); [1].forEach(() => { hook = [() => «dirty¦clean»()][0]; });
    export function subject() { hook(); }`,
  "member that another file assigns": `
    import { hooks } from "./hooks"; import "./plugin";
    export function subject() { hooks.«a¦b»(); }
    === hooks.ts
    export const hooks = { a() {}, b() {} };
    === plugin.ts
    import { dirty } from "./fx"; import { hooks } from "./hooks";
    hooks.a = dirty;`,
};

const IMPORTS = {
  "renamed import": `
    import { «dirty¦clean» as other } from "./fx";
    export function subject() { other(); }`,
  "default import": `
    import f from "./lib";
    export function subject() { f(); }
    === lib.ts
    import * as fx from "./fx";
    export const other = () => fx.dirty();
    export default function () { fx.«dirty¦clean»(); }`,
  "namespace import": `
    import * as fx from "./fx";
    export function subject() { fx.«dirty¦clean»(); }`,
  barrel: `
    import { a, b, all } from "./outer";
    export function subject() { «a¦b»(); all.clean(); }
    === outer.ts
    export * from "./inner"; export * as all from "./fx";
    === inner.ts
    import { clean } from "./fx";
    export { dirty as a } from "./fx"; export { clean as b };`,
  "import()": `
    export async function subject() { const { «dirty¦clean»: f } = await import("./fx"); f(); }`,
  "import = require, export =": `
    import lib = require("./lib");
    export function subject() { lib.«dirty¦clean»(); }
    === lib.ts
    import { clean, dirty } from "./fx";
    export = { clean, dirty };`,
  "require, exports.name": `
    === main.js
    const lib = require("./lib");
    function subject() { lib.«a¦b»(); }
    module.exports = { subject };
    === lib.js
    exports.a = function () { return Date.now(); };
    module.exports.b = () => 0;`,
  "require with destructuring, module.exports": `
    === main.js
    const { «a¦b»: f } = require("./lib");
    function subject() { f(); }
    exports.subject = subject;
    === lib.js
    function a() { return Date.now(); }
    module.exports = { a, b() {} };`,
  "default import of CommonJS": `
    import f from "./lib.cjs";
    export function subject() { f(); }
    === lib.cjs
    const other = () => Date.now();
    module.exports = function () { return «other()¦other»; };`,
  "compiled CommonJS": `
    import { a, b } from "./lib.js";
    export function subject() { «a¦b»(); }
    === lib.js
    const fx = require("./fx");
    Object.defineProperty(exports, "a", { get: function () { return fx.dirty; } });
    Object.defineProperty(exports, "b", { get: function () { return fx.clean; } });`,
  "JavaScript beside its declarations": `
    import { A } from "./lib.js"; import { go } from "./go";
    export function subject() { go(new A()); }
    === go.ts
    import type { A } from "./lib.js";
    export const go = (x: A) => x.«a¦b»();
    === lib.d.ts
    export declare class A { a(): void; b(): void }
    === lib.js
    export class A { a() { Date.now(); } b() {} }`,
  namespace: `
    namespace N { export namespace M { export function a() { dirty(); } export const b = () => 0; } }
    export function subject() { N.M.«a¦b»(); }`,
  "compiled namespace": `
    === main.js
    var N;
    (function (N) { function a() { Date.now(); } N.a = a; function b() {} N.b = b; })(N || (N = {}));
    export function subject() { N.«a¦b»(); }`,
};

const VALUES = {
  "direct call": `export function subject() { «dirty¦clean»(); }`,
  "function constant": `
    const a = () => dirty(), b = function () { clean(); };
    export function subject() { «a¦b»(); }`,
  "method of an object literal": `
    const o = { inner: { a() { dirty(); }, b: () => 0 } };
    export function subject() { o.inner["«a¦b»"](); }`,
  "this in an object literal": `
    const o = { a() { dirty(); }, b() {}, run() { this.«a¦b»(); } };
    export function subject() { o.run(); }`,
  spread: `
    const base = { run: dirty }; const o = { ...base, «¦run: clean» };
    export function subject() { o.run(); }`,
  "optional call": `
    const o: { a?: () => void; b?: () => void } | undefined = { a: dirty, b: clean };
    export function subject() { o?.«a¦b»?.(); }`,
  "tagged template": "export function subject() { return «dirty¦clean»`${dirty.name}`; }",
  "JSX component": `
    const A = () => dirty(); const div = () => dirty();
    export function subject() { return <«A¦div» x="" />; }`,
  "JSX class component": `
    class A { render() { return «dirty¦clean»(); } other() { dirty(); } }
    const ui = { A };
    export function subject() { return <ui.A x="" />; }`,
  "JSX attribute": `
    const A = (props: { on: () => void }) => props.on();
    export function subject() { return <A on={«dirty¦clean»} />; }`,
  call: `export function subject() { «dirty¦clean».call(null); }`,
  apply: `export function subject() { «dirty¦clean».apply(null, []); }`,
  bind: `
    const a = dirty.bind(null), b = clean.bind(null);
    export function subject() { «a¦b»(); }`,
  "method that is named call": `
    const rpc = { call() { «dirty¦clean»(); }, other() { dirty(); } };
    export function subject() { rpc.call(); }`,
  "Reflect.apply": `export function subject() { Reflect.apply(«dirty¦clean», null, []); }`,
  "local alias": `export function subject() { const a = dirty, b = clean, c = «a¦b»; c(); }`,
  reassignment: `export function subject() { let f = clean, g = clean; «f¦g» = dirty; f(); }`,
  destructuring: `
    const o = { in: { a: dirty, b: clean } };
    export function subject() { const { in: { «a¦b»: f } } = o; f(); }`,
  "array destructuring": `export function subject() { const [a, b] = [dirty, clean]; «a¦b»(); }`,
  conditional: `export function subject(n = 1) { (n ? «dirty¦clean» : clean)(dirty.name); }`,
  "table of functions": `
    const table: Record<string, () => void> = { a: «dirty¦clean», b: clean }; const other = { dirty };
    export function subject(key = "a") { table[key](); }`,
  "list of functions": `
    const list = [clean], other = [clean]; «list¦other».push(dirty);
    export function subject() { for (const f of list) f(); list.forEach((f) => f()); }`,
  argument: `export function subject() { [1].map(«dirty¦clean»); }`,
  "argument in an options object": `
    const run = ({ done }: { done: () => void }) => done();
    export function subject() { run({ done: «dirty¦clean» }); }`,
  "callback, which is its own caller's concern": `
    const run = (f: () => void) => f(); const other = () => run(dirty);
    export function subject() { run(() => «dirty¦clean»()); }`,
  "returned function": `
    const a = () => dirty, b = () => clean;
    export function subject() { «a¦b»()(); }`,
  "wrapped function": `
    const once = (f: () => void) => () => f();
    const a = once(dirty), b = once(clean);
    export function subject() { «a¦b»(); }`,
  "wrapped function literal": `
    const once = (f: () => void) => () => f();
    const a = once(() => dirty()), b = once(() => clean()); dirty();
    export function subject() { «a¦b»(); }`,
  "default parameter value": `
    function a(at = dirty()) {} function b(at = clean()) {}
    export function subject() { «a¦b»(); }`,
  "default function": `export function subject(f = «dirty¦clean») { f(); }`,
  overloads: `
    function f(x: string): void; function f(x: number): void;
    function f(_: unknown) { «dirty¦clean»(); }
    export function subject() { f(1); }`,
  recursion: `
    const even = (n: number): any => (n ? odd(n - 1) : «dirty¦clean»());
    const odd = (n: number): any => n && even(n - 1);
    export function subject() { even(2); }`,
  iterator: `
    class A { *[Symbol.iterator]() { yield dirty(); } *b() { yield 0; } }
    export function subject() { return [...new A()«¦.b()»]; }`,
  "shadowed function": `export function subject() { const «other¦dirty» = () => 0; dirty(); }`,
  "shadowed global": `
    export function subject() { const «other¦Date» = { now: () => 0 }; Date.now(); }`,
  type: `export function subject() { return «dirty()¦0» as ReturnType<typeof dirty>; }`,
};

const IMPLIED = {
  "list that is passed by name": `
    const each = (fs: (() => void)[]) => fs.forEach((f) => f());
    const a = [dirty], b = [clean];
    export function subject() { each(«a¦b»); }`,
  "list that is filled, then spread": `
    function each(...fs: any[]) { for (const f of fs) f(); }
    const a: any[] = [], b: any[] = []; a.push(dirty); b.push(clean);
    export function subject() { each(...«a¦b»); }`,
  "options that are passed by name": `
    const options = { a: dirty, b: clean }; const run = ({ «a¦b»: f }: any) => f();
    export function subject() { run(options); }`,
  "conversion to a string": `
    class A { toString() { return dirty(); } } class B { toString() { return ""; } }
    export function subject() { return \`\${new «A¦B»()}\`; }`,
  "conversion to a number": `
    class A { valueOf() { return dirty(); } }
    export function subject() { return «+¦!»new A(); }`,
  toJSON: `
    class A { toJSON() { return dirty(); } }
    export function subject() { return «JSON.stringify¦String»(new A()); }`,
  thenable: `
    class A { then(done: () => void) { dirty(); done(); } }
    export async function subject() { «await¦void» new A(); }`,
  "getter, by spreading": `
    const o = { get a() { return dirty(); } }; class A { get a() { return dirty(); } }
    export function subject() { return { ...«o¦new A()» }; }`,
  "getter, by a destructuring assignment": `
    const o = { get a() { return dirty(); }, get b() { return 0; } };
    export function subject() { let x; ({ «a¦b»: x } = o); return x; }`,
  "setter, by a destructuring assignment": `
    const o = { get a() { return 0; }, set a(_) { dirty(); } };
    export function subject() { [o.a]« = [1]¦»; }`,
};

export const FORMS = { ...IMPLIED, ...VALUES, ...IMPORTS, ...CLASSES, ...DISPATCH };
