import { expect, test } from "vitest";
import { doubtOf, stateTouchedBy } from "../../server/src/analysis/verdicts";
import { parseFiles } from "../support/files";
import { analyse, chainsOf } from "./support";
import { VERDICTS } from "./verdicts";

const NAMED = /(kept|broken|unverified|state)[A-Z]\w*$/;
/** Enough implementations that calls of `Job.run` are not looked into one by one. */
const QUIET = Array.from(
  { length: 9 },
  (_, i) => `class Quiet${i} implements Job { run() {} }`,
).join(" ");

function filesOf(text) {
  const tagged = text.replace(
    /export (?:async )?(?:function|const) (?:kept|broken|unv|state)/g,
    "/** @pure */ $&",
  );
  return text.includes("=== main") ? parseFiles(tagged) : { "main.ts": `export {};${tagged}` };
}

function verdictOf(graph, vertex) {
  if (graph.violationsAt(vertex).length > 0) return "broken";
  if (stateTouchedBy(graph, vertex).length > 0) return "state";
  return doubtOf(graph, vertex) ? "unverified" : "kept";
}

let graph;

test.each(Object.entries(VERDICTS).map(([name, text], index) => [name, text, index]))(
  "%s",
  async (_, text, index) => {
    const files = Object.values(VERDICTS).flatMap((each, i) =>
      Object.entries(filesOf(each)).map(([path, content]) => [`${i}/${path}`, content]),
    );
    graph ??= (await analyse(Object.fromEntries(files))).graph("pure", "calls");
    const promises = [...graph.topology.vertices.values()].filter(
      (vertex) => vertex.id.startsWith(`${index}/`) && graph.valueOf(vertex) === true,
    );
    expect(promises.length).toBe(text.match(/\b(?:kept|broken|unverified|state)[A-Z]/g).length);
    const wrong = promises.filter(
      (vertex) => verdictOf(graph, vertex) !== NAMED.exec(vertex.id)[1],
    );
    expect(wrong.map((vertex) => `${vertex.id} is ${verdictOf(graph, vertex)}`)).toEqual([]);
  },
);

test("a chain names the helper whose arguments decide, once for each call", async () => {
  const analysis = await analyse(`
    === a.ts
    interface Job { run(): void }
    class Slow implements Job { run() { setTimeout(() => {}); } }
    function start(job: Job) { console.log(); job.run(); }
    function quiet(job: Job) { job.run(); }
    /** @pure */ export function f() { start(new Slow()); quiet(new Slow()); }`);
  expect(chainsOf(analysis)).toEqual([
    "a.ts#f > a.ts#start > global:console.log",
    "a.ts#f > a.ts#quiet > a.ts#Slow.run > global:setTimeout",
  ]);
});

test("a method with many implementations leads to each of them, as one with few does", async () => {
  const analysis = await analyse(`
    === job.ts
    // @pure

    export interface Job { run(): void }
    === a.ts
    import type { Job } from "./job"; ${QUIET}
    class Slow implements Job { run() { setTimeout(() => {}); } }
    /** @pure */ export const any = (job: Job) => job.run();
    /** @pure */ export const known = () => any(new Quiet1());`);
  expect(chainsOf(analysis)).toEqual(["a.ts#any > a.ts#Slow.run > global:setTimeout"]);
});

test.each([
  ["a.vue", "<template><p>{{ Date.now() }}</p></template>", "unverified"],
  ["a.vue", '<template><p :title="stamp(1)" /></template>', "unverified"],
  ["a.svelte", "<p>{Math.random()}</p>", "unverified"],
  [
    "a.vue",
    '<template><p @click="go()">{{ n }} (one)</p></template><style>p { top: calc(1px) }</style>',
    "kept",
  ],
])("a call in the markup of %s is not taken for pure: %s", async (file, markup, verdict) => {
  const analysis = await analyse({
    [file]: `<script>\n// @pure\n\nconst n = [{ a: Number("1") }];\n</script>${markup}`,
  });
  const graph = analysis.graph("pure", "calls");
  expect(verdictOf(graph, graph.topology.vertices.get(`${file}#<module>`))).toBe(verdict);
});

test("a rule on a package beats the table and the package's code", async () => {
  const analysis = await analyse(`
    === monotone.json
    { "properties": { "pure": { "labels": [
      { "packages": ["clock", "uuid"], "value": true }, { "packages": ["sums"], "value": false } ] } } }
    === a.ts
    import { now } from "clock"; import { add } from "sums"; import { v4 } from "uuid";
    /** @pure */ export const f = () => add(now(), v4());
    === node_modules/clock/index.js
    export const now = () => Date.now();
    === node_modules/sums/index.js
    export const add = (a, b) => a + b;`);
  expect(chainsOf(analysis)).toEqual(["a.ts#f > npm:sums"]);
});

test("to other properties a closure counts, and a service that a rule's code is handed does not", async () => {
  const analysis = await analyse(`
    === monotone.json
    { "properties": { "portable": { "calls": true, "labels": [
      { "files": ["common"], "value": true }, { "packages": ["node:*"], "value": false } ] } } }
    === common/notes.ts
    import { later } from "../node/disk";
    export interface Disk { load(name: string): string }
    export const title = (disk: Disk) => disk.load("notes");
    export const loader = () => later();
    === node/disk.ts
    import { readFileSync } from "node:fs"; import type { Disk } from "../common/notes";
    export class NodeDisk implements Disk { load(name: string) { return readFileSync(name, "utf8"); } }
    export const later = () => () => readFileSync("");`);
  const chains = analysis.graph("portable", "calls").violations();
  expect(chains.map((chain) => [chain[0].from.id, chain.at(-1).to.id])).toEqual([
    ["common/notes.ts#loader", "node:fs"],
  ]);
});

test("a promise does not hide the state that its caller hands to it", async () => {
  const analysis = await analyse(`
    === a.ts
    const counter = { n: 0 }; export const bump = () => counter.n++;
    const fixed = { n: 0 }; const order = [2, 1];
    /** @pure */ const read = (o: { n: number }) => o.n;
    /** @pure */ const sorted = (get: () => number[]) => get().sort();
    /** @pure */ const sort = (xs: number[]) => xs.sort();
    /** @pure */ export const readsCounter = () => read(counter);
    /** @pure */ export const readsFixed = () => read(fixed);
    /** @pure */ export const sortsOrder = () => sorted(() => order);
    /** @pure */ export const sortsOwn = () => sorted(() => [2, 1]);
    /** @pure */ export const trustsSort = (xs: number[]) => sort(xs);`);
  const calls = analysis.graph("pure", "calls");
  const stateful = [...calls.topology.vertices.values()].filter(
    (vertex) => calls.valueOf(vertex) === true && verdictOf(calls, vertex) === "state",
  );
  expect(stateful.map(({ id }) => id).sort()).toEqual([
    "a.ts#readsCounter",
    "a.ts#sort",
    "a.ts#sortsOrder",
  ]);
});

test("a tag on the module of their interface does not hide them from a helper", async () => {
  const analysis = await analyse(`
    === job.ts
    // @pure

    export interface Job { run(): void }
    === jobs.ts
    import type { Job } from "./job"; ${QUIET}
    class Slow implements Job { run() { setTimeout(() => {}); } }
    export const start = (job: Job) => job.run();
    === a.ts
    import type { Job } from "./job"; import { start } from "./jobs";
    /** @pure */ export const any = (job: Job) => start(job);`);
  expect(chainsOf(analysis)).toEqual([
    expect.stringMatching(/^a.ts#any > jobs.ts#start > .*Slow.run > global:setTimeout$/),
  ]);
});

test("what one of many implementations changes is named for it", async () => {
  const analysis = await analyse(`
    === monotone.json
    { "properties": { "pure": { "state": "error" } } }
    === a.ts
    export interface Job { run(): void } ${QUIET}
    const counting = { n: 0 };
    class Counter implements Job { n = 0; run() { this.n++; } }
    export const make = (): Job => ({ run() { Object.assign(this, counting); } });
    /** @pure */ export const any = (job: Job) => job.run();`);
  expect(chainsOf(analysis).join()).toMatch(/^a.ts#any > .* > state:/);
  expect(chainsOf(analysis).join()).not.toContain(":any");
});

test("a read of a constant has a violation for each source that no rule excuses", async () => {
  const code = `
    === a.ts
    const hosts = (process.env.A ?? process.env.B ?? process.env.C).split(",");
    /** @pure */ export const f = (host: string) => hosts.includes(host);`;
  const config = `
    === monotone.json
    { "properties": { "pure": { "labels": [{ "globals": ["process.env.A"], "value": true }] } } }`;
  expect(chainsOf(await analyse(code + config))).toEqual([
    "a.ts#f > global:process.env.B",
    "a.ts#f > global:process.env.C",
  ]);
});
