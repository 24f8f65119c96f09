import fc from "fast-check";
import { expect, test, vi } from "vitest";
import { CallExtractor } from "../../server/src/calls/extractor";
import { Knowledge } from "../../server/src/calls/knowledge";
import { digestOf } from "../../server/src/files/cache";
import { folderWith } from "../support/files";

/** The versions of each file. They change one another's meaning without importing one another. */
const VERSIONS = {
  main: [
    `import type { Job } from "./job"; import { help, box } from "./barrel";
     /** @pure */ export function run(job: Job, x: any) { job.go(); help(); box.size; x.trim(); }`,
    `import { help, box } from "./barrel";\n\n/** @pure */ export const run = () => box.open(help);`,
  ],
  job: [`export interface Job { go(): void }`, `export class Job { go() {} }`],
  barrel: [`export * from "./lib";`, `export { box, other as help } from "./lib";`],
  lib: [
    `export const help = () => {}, other = () => Date.now(), box = { size: 1, open() {} };`,
    `export function help() { other(); } export function other() {}
     export const box = { get size() { return Math.random(); }, open: help };`,
    `export const broken = (`,
  ],
  heir: [
    `import { Job } from "./job"; export class A implements Job { go() { fetch(""); } }`,
    `export class A { go() { fetch(""); } trim() {} }`,
    `import { Job } from "./job"; import { Loose } from "./loose"; const job: Job = new Loose();`,
  ],
  loose: [`export class Loose { go() { alert(); } }`, `export class Loose { stop() {} }`],
  plugin: [`import { box } from "./lib"; box.open = () => console.log();`, `export {};`],
  ring: [
    `import { back } from "./spoke"; export const seen: unknown[] = [];
     export function turn(xs: any, f: any): any { return back(xs, f); }
     /** @pure */ export const enter = (xs: any[]) => turn(xs, () => Date.now()) ?? seen[0];`,
    `import { back } from "./spoke"; export const seen: unknown[] = [];
     /** @pure */ export const before = (xs: any[]) => back([xs], () => xs.pop());
     export function turn(xs: any, f: any): any { f(); return back(xs.next, f); }`,
  ],
  spoke: [
    `import { turn } from "./ring"; export const back = (xs: any, f: any) => turn(xs, f);`,
    `import { turn } from "./ring"; export const back = (xs: any, f: any) => turn(xs.sort(f), f);`,
    `import { seen } from "./ring"; export const back = (xs: any) => seen.push(xs);`,
  ],
  globals: [
    `export {}; declare global { function alert(): void }`,
    `/** @pure */ const g = () => alert();`,
  ],
};

function moduleOf(name, version, present) {
  const text = VERSIONS[name][version];
  const imports = [...text.matchAll(/from "(\.\/(\w+))"/g)]
    .filter((match) => match[2] in present)
    .map((match) => ({ specifier: match[1], to: `${match[2]}.ts`, typeOnly: false }));
  return { id: `${name}.ts`, version: `${version}`, text, imports };
}

function requestFor(state, before = {}) {
  const changed = Object.entries(state)
    .map(([name, version]) => [name, moduleOf(name, version, state)])
    .filter(([name, now]) => {
      return (
        !(name in before) ||
        JSON.stringify(now) !== JSON.stringify(moduleOf(name, before[name], before))
      );
    })
    .map(([, now]) => now);
  const removed = Object.keys(before).filter((name) => !(name in state));
  return {
    root: "/nowhere",
    changed,
    removed: removed.map((name) => `${name}.ts`),
    tagNames: ["pure", "impure"],
    wholeModules: [],
    taggedModules: ["main.ts", "globals.ts", "ring.ts"],
  };
}

const START = {
  main: 0,
  job: 0,
  barrel: 0,
  lib: 0,
  heir: 1,
  loose: 0,
  plugin: 1,
  ring: 0,
  spoke: 0,
};

test("after any edits, the graph is that of a fresh extractor, as is one from the disk", () => {
  const edit = fc.tuple(fc.constantFrom(...Object.keys(VERSIONS)), fc.nat(3));
  const graphs = new Set();
  const property = fc.property(fc.array(edit, { minLength: 12, maxLength: 12 }), (edits) => {
    const extractor = new CallExtractor();
    let state = START;
    extractor.extract(requestFor(state));
    for (const [name, choice] of edits) {
      const before = state;
      state = { ...state, [name]: choice % VERSIONS[name].length };
      if (choice === 3 && name !== "main") delete state[name];
      const fresh = new CallExtractor().extract(requestFor(state));
      expect(extractor.extract(requestFor(state, before))).toEqual(fresh);
      expect(new CallExtractor().extract({ ...requestFor(state), cacheKey: ["edits"] })).toEqual(
        fresh,
      );
      graphs.add(JSON.stringify(fresh));
    }
  });
  fc.assert(property, { numRuns: process.env.SWEEP ? 300 : 6, seed: 12 });
  expect(graphs.size).toBeGreaterThan(10);
});

test("a request that is abandoned at any point, or is for some promises only, spoils no later one", () => {
  const edit = fc.tuple(
    fc.constantFrom(...Object.keys(START)),
    fc.nat(2),
    fc.nat(25),
    fc.boolean(),
  );
  let abandoned = 0;
  const property = fc.property(fc.array(edit, { minLength: 12, maxLength: 12 }), (edits) => {
    const extractor = new CallExtractor();
    let [state, before] = [START, {}];
    for (const [name, choice, patience, isChecked] of edits) {
      state = { ...state, [name]: choice % VERSIONS[name].length };
      let asked = 0;
      if (!extractor.extractUnless(() => asked++ === patience, requestFor(state, before)))
        abandoned++;
      before = state;
      if (!isChecked) continue;
      const partial = { taggedModules: ["ring.ts"], isPartial: true };
      for (const roots of [partial, {}]) {
        expect(extractor.extract({ ...requestFor(state, state), ...roots })).toEqual(
          new CallExtractor().extract({ ...requestFor(state), ...roots }),
        );
      }
    }
  });
  fc.assert(property, { numRuns: process.env.SWEEP ? 300 : 6, seed: 12 });
  expect(abandoned).toBeGreaterThan(10);
});

/** The functions that are analysed while `action` runs. */
function analysedIn(action) {
  const spy = vi.spyOn(Knowledge.prototype, "compute");
  action();
  const keys = spy.mock.calls.map(([key]) => key.split("\0"));
  spy.mockRestore();
  return keys.flatMap(([question, file, name]) =>
    question === "summary" ? `${file}#${name}` : [],
  );
}

test("a new process redoes only what an edit touched", () => {
  const request = (state) => ({ ...requestFor(state), cacheKey: ["restart"] });
  const state = START;
  expect(analysedIn(() => new CallExtractor().extract(request(state)))).toContain("lib.ts#help");
  expect(analysedIn(() => new CallExtractor().extract(request(state)))).toEqual([]);
  const redone = analysedIn(() => new CallExtractor().extract(request({ ...state, spoke: 1 })));
  expect(new Set(redone)).toEqual(new Set(["ring.ts#enter", "ring.ts#turn", "spoke.ts#back"]));
});

test("long typing in one file costs the results of the others neither in memory nor on disk", () => {
  const whole = { ...requestFor(START), cacheKey: ["typing"] };
  const extractor = new CallExtractor();
  extractor.extract(whole);
  for (let line = 0; line < 120; line++) {
    const text = `/** @pure */ const f = () => ${line};`;
    const changed = [{ id: "new.ts", version: text, text, imports: [] }];
    extractor.extract({ ...whole, changed, taggedModules: ["new.ts"], isPartial: true });
  }
  expect(analysedIn(() => new CallExtractor().extract(whole))).toEqual([]);
  expect(analysedIn(() => extractor.extract({ ...whole, changed: [] }))).toEqual([]);
});

/** Each differs from the first in one function. The last ones change an inferred type. */
const BODIES = [
  ["", "", "return new A();"],
  ["Date.now();", "", "return new A();"],
  ["hooks.on = () => Math.random();", "", "return new A();"],
  ["const job: Job = new Loose();", "", "return new A();"],
  ["", "use(new Loose());", "return new A();"],
  ["", "use({ go() { fetch(''); } });", "return new A();"],
  ["", "", "return new Loose();"],
  ["", "", "return;"],
];

test("an edit inside a function is seen by all that it affects", () => {
  const module = (id, text, ...from) => {
    const imports = from.map((name) => ({
      specifier: `./${name}`,
      to: `${name}.ts`,
      typeOnly: false,
    }));
    return { id, version: text, text, imports };
  };
  const base = module(
    "base.ts",
    `export interface Job { go(): void } export const hooks = { on() {} };
     export class A { stop() {} } export class Loose { go() { alert(); } stop() {} }
     export function use(job: Job) {} export function idle() {}`,
  );
  const main = module(
    "main.ts",
    `import { hooks, idle, type Job } from "./base"; import { sealed, inferred } from "./lib";
     /** @pure */ export const direct = () => sealed();
     /** @pure */ export const hooked = () => hooks.on();
     /** @pure */ export const virtual = (job: Job) => job.go();
     /** @pure */ export const typed = (x: ReturnType<typeof inferred>) => x.stop();
     /** @pure */ export const apart = () => idle();`,
    "base",
    "lib",
  );
  const lib = ([sealed, call, result]) =>
    module(
      "lib.ts",
      `import { A, hooks, Loose, use, type Job } from "./base";
       export function sealed(): void {${sealed}} export function inferred() {${call}${result}}`,
      "base",
    );
  const request = (...changed) => ({ ...requestFor({}), changed });
  const extractor = new CallExtractor();
  const original = extractor.extract(request(base, main, lib(BODIES[0])));
  for (const bodies of BODIES.slice(1)) {
    const graph = extractor.extract(request(lib(bodies)));
    expect(graph).toEqual(new CallExtractor().extract(request(base, main, lib(bodies))));
    expect(extractor.extract(request(lib(BODIES[0])))).toEqual(original);
  }
});

test("new tag names take effect without any change to a file", () => {
  const extractor = new CallExtractor();
  expect(extractor.extract({ ...requestFor(START), tagNames: ["fast"] }).functions).toEqual([]);
  expect(extractor.extract(requestFor(START, START))).toEqual(
    new CallExtractor().extract(requestFor(START)),
  );
});

test("a file that cannot be read is a problem, and a call into it is unresolved", () => {
  const text = `import { g } from "./gone";\n/** @pure */ const f = () => g();`;
  const root = folderWith({ "a.ts": Buffer.from(`\ufeff${text}`, "utf16le") });
  const imports = [{ specifier: "./gone", to: "gone.ts", typeOnly: false }];
  const { functions, problems } = new CallExtractor().extract({
    ...requestFor({}),
    root,
    changed: [
      { id: "a.ts", version: digestOf(text), imports },
      { id: "gone.ts", version: "1", imports: [] },
    ],
    taggedModules: ["a.ts", "gone.ts"],
  });
  expect(functions[0].unresolved).toMatchObject([{ message: expect.stringContaining("gone.ts") }]);
  expect(problems).toMatchObject([
    { file: "gone.ts", message: expect.stringContaining("not exist") },
  ]);
});

test("a file that is not the one that the workspace read is not analysed", () => {
  const root = folderWith({ "a.ts": "/** @pure */ const f = () => 1;" });
  const changed = [{ id: "a.ts", version: digestOf("another text"), imports: [] }];
  const request = { ...requestFor({}), root, changed, taggedModules: ["a.ts"] };
  expect(() => new CallExtractor().extract(request)).toThrow("a.ts has changed");
});
