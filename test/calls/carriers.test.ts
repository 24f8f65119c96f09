/** However a function or an object travels, what is then done with it never passes in silence. */
import { runInThisContext } from "node:vm";
import fc from "fast-check";
import { expect, test } from "vitest";
import { verdictOf } from "../../server/src/analysis/verdicts";
import { CARRIERS } from "./carriers";
import { analyse } from "./support";

/** What travels, and the effect that is made with it where it arrives. */
const LOADS = {
  "a function": ["() => clock()", "arrived()"],
  "an object with a method": ["{ tick() { clock(); } }", "arrived.tick()"],
  "an argument": ["given", "arrived.count = 1"],
  "a module's object": ["shared", "arrived.count = 1"],
};
/** The same without an effect. */
const HARMLESS = {
  "a harmless function": ["() => 1", "arrived()"],
  "an object of its own": ["{}", "arrived.count = 1"],
};
const PLACES = ["inner function", "helper", "load"];

function programOf(load, carriers, place) {
  const [start, use] = LOADS[load] ?? HARMLESS[load];
  const isAsync = carriers.some((carrier) => carrier.isAsync);
  const declarations = carriers.map(
    ({ body, isAsync }, index) => `${isAsync ? "async " : ""}function carry${index}(x) { ${body} }`,
  );
  const trip = carriers.reduce(
    (value, { isAsync }, index) => `${isAsync ? "await " : ""}carry${index}(${value})`,
    start,
  );
  if (place === "load" && (isAsync || start === "given" || start === "{}")) return undefined;
  const parts = [...declarations, `const arrived = ${trip};`];
  const outside = parts.splice(0, { helper: declarations.length, load: Infinity }[place] ?? 0);
  return [
    `const shared = {}, clock = () => Date.now();`,
    ...outside,
    `/** @pure */ async function subject(given) { ${parts.join("\n")} ${use}; }`,
  ].join("\n");
}

async function hasEffect(text) {
  const given = {};
  let reads = 0;
  const start = runInThisContext(`(Date) => { "use strict"; ${text}\nreturn [subject, shared]; }`);
  const [subject, shared] = start(
    class extends Date {
      static now = () => reads++;
    },
  );
  await subject(given);
  return reads > 0 || "count" in given || "count" in shared;
}

/** Each is `[name, program]`. Gives the names by verdict. */
async function judge(trials, isHarmless = false) {
  const files = trials.map(([, text], index) => [`${index}.js`, `${text}\nexport { subject };`]);
  const graph = (await analyse(Object.fromEntries(files))).graph("pure", "calls");
  const names = { kept: [], broken: [], unverified: [] };
  for (const [index, [name, text]] of trials.entries()) {
    expect(await hasEffect(text), name).toBe(!isHarmless);
    names[verdictOf(graph, graph.topology.vertices.get(`${index}.js#subject`))].push(name);
  }
  return names;
}

function trialOf(load, carriers, place) {
  const text = programOf(load, carriers, place);
  return text
    ? [[`${place} | ${load} | ${carriers.map(({ body }) => body).join(" | ")}`, text]]
    : [];
}

function singleTrials(load, carriers = CARRIERS) {
  return carriers.flatMap((carrier) => PLACES.flatMap((place) => trialOf(load, [carrier], place)));
}

test.each(Object.keys(HARMLESS))("%s breaks no promise, whatever carries it", async (load) => {
  // What a weak reference gives depends on the collector.
  const carriers = CARRIERS.filter(({ body }) => !body.includes("WeakRef"));
  const { kept, broken, unverified } = await judge(singleTrials(load, carriers), true);
  expect(broken).toEqual([]);
  expect(kept.length).toBeGreaterThan(9 * unverified.length);
});

test.each(Object.keys(LOADS))("%s is followed through each carrier", async (load) => {
  const { kept, broken, unverified } = await judge(singleTrials(load));
  expect(kept).toEqual([]);
  expect(broken.length).toBeGreaterThan(9 * unverified.length);
});

test("and through several in a row", async () => {
  const trial = fc.tuple(
    fc.constantFrom(...Object.keys(LOADS)),
    fc.array(fc.noBias(fc.constantFrom(...CARRIERS)), { minLength: 2, maxLength: 3 }),
    fc.constantFrom(...PLACES),
  );
  const trials = fc.sample(trial, {
    numRuns: process.env.SWEEP ? 4000 : 200,
    seed: Number(process.env.SEED ?? 12),
  });
  const { kept } = await judge(trials.flatMap((each) => trialOf(...each)));
  expect(kept).toEqual([]);
});
