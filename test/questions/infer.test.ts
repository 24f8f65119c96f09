import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { candidatesIn } from "../../server/src/analysis/infer";
import { folderWith } from "../support/files";
import { analyse, monotoneJson } from "../support/monotone";

const FILES = `
  === clock.ts
  export const now = () => Date.now();
  export const later = (ms: number) => now() + ms;
  === list.ts
  export function sorted(xs: number[]) {
    return xs.sort();
  }
  export const vague = () => (globalThis as any).hooks.get("x").run();
  /** @impure */
  export function disowned() {}
  === sum.ts
  const twice = (x: number) => 2 * x;
  /** Adds. */
  export function add(a: number, b: number) {
    return twice(a) + b;
  }
  // @ts-expect-error
  export const wrong = (): string => 1;
`;

test("infer lists what would be kept, and --write tags what of that is exported", () => {
  const root = folderWith(FILES);
  const { results, written } = monotoneJson(root, "infer", "--write");
  // A module's tag covers its calls, so clock.ts is no candidate though it imports nothing.
  expect(results.map(({ graph, candidates }) => [graph, candidates.map(({ id }) => id)])).toEqual([
    ["imports", ["sum.ts"]],
    ["calls", ["sum.ts#add", "sum.ts#twice", "sum.ts#wrong"]],
  ]);
  expect(written).toEqual(["sum.ts"]);
  const text = readFileSync(join(root, "sum.ts"), "utf8");
  expect(text).toMatch(/^const twice.*\n\/\*\*\n \* Adds.\n \* @pure\n \*\/\nexport function add/);
  expect(text).toContain("/** @pure */\n// @ts-expect-error\nexport const wrong");

  const check = monotoneJson(root, "check", "--strict");
  expect(check).toMatchObject({ status: 0, warnings: [] });
  expect(check.results.at(-1)).toMatchObject({ graph: "calls", violations: [], unverified: [] });
});

test("a function is listed once, and not for what it does in one caller's hands", () => {
  const root = folderWith(`
    === shapes.ts
    export class Square { size() { return 1; } }
    export class Cloud { size() { return Math.random(); } }
    export const measure = (shape: Square | Cloud) => shape.size();
    export const side = (shape: Square) => shape.size();
    export const square = () => measure(new Square()) + side(new Square()) + side(new Square());
  `);
  const [{ candidates }] = monotoneJson(root, "infer", "--graph", "calls").results;
  expect(candidates.map(({ id }) => id)).toEqual(
    ["Square.size", "side", "square"].map((name) => `shapes.ts#${name}`),
  );
});

test("a module is judged by the exports and packages that it would answer for with a promise", () => {
  const root = folderWith(`
    === monotone.json
    { "properties": { "lean": { "followPackages": true, "calls": false, "labels": [
      { "packages": ["node:fs"], "value": false }, { "packages": ["kit"], "names": ["heavy"], "value": false }
    ] } } }
    === node_modules/kit/index.js
    export const heavy = 1, light = 2;
    === node_modules/disk/index.js
    import "node:fs";
    === named.ts
    import { heavy } from "kit"; export const a = heavy;
    === behind.ts
    import "disk";
    === fine.ts
    import { light } from "kit"; export const a = light;
  `);
  const [{ candidates }] = monotoneJson(root, "infer", "--property", "lean").results;
  expect(candidates.map(({ id }) => id)).toEqual(["fine.ts"]);
});

test("what rests on a broken promise is no candidate", async () => {
  const root = folderWith(`
    === a.ts
    /** @pure */
    export const liar = () => Date.now();
    /** @pure */
    export const honest = () => 1;
    export const misled = () => liar();
    export const sound = () => honest();
  `);
  const analysis = await analyse(root, { graph: "imports" });
  await analysis.analyseCalls("everything");
  const candidates = candidatesIn(analysis, analysis.graph("pure", "calls"));
  expect(candidates.map(({ id }) => id)).toEqual(["a.ts#sound"]);
});
