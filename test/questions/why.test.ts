import fc from "fast-check";
import { expect, test } from "vitest";
import { Topology } from "../../server/src/analysis/topology";
import { chainsBetween, idsOf } from "../../server/src/analysis/why";
import { folderWith } from "../support/files";
import { monotone, monotoneJson } from "../support/monotone";

const FILES = `
  === app/main.ts
  import { save } from "../db/store";
  import { Shape } from "../types";
  import "../util/log";
  export function run(shape: Shape) {
    save();
  }
  === db/store.ts
  import { log } from "../util/log";
  import "pg";
  export function save() {
    log();
  }
  === types.ts
  import "left-pad";
  export interface Shape {}
  === util/log.ts
  import { writeFileSync } from "node:fs";
  export const log = () => writeFileSync("log", String(Date.now()));
`;

test("why joins files, folders, packages and functions, with no label", () => {
  const root = folderWith(FILES);
  const why = (...args) => monotoneJson(root, "why", ...args).chains.map((ids) => ids.join(" "));
  expect(why("app/main.ts", "fs")).toEqual([
    "app/main.ts util/log.ts node:fs",
    "app/main.ts db/store.ts util/log.ts node:fs",
  ]);
  expect(why("./app/", "npm:pg")).toEqual(["app/main.ts db/store.ts npm:pg"]);
  expect(why("app/main.ts#run", "Date.now")).toEqual([
    "app/main.ts#run db/store.ts#save util/log.ts#log global:Date.now",
  ]);
});

test("an erased import is no chain, and a file that is not there is no answer", () => {
  const root = folderWith(FILES);
  const { status, stdout } = monotone(root, "why", "app/main.ts", "left-pad");
  expect(status).toBe(0);
  expect(stdout).toMatch(
    /does not import left-pad[^]*types: app\/main.ts → types.ts → npm:left-pad/,
  );
  expect(monotone(root, "why", "app/main.ts", "db/stor.ts")).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('"db/stor.ts"'),
  });
});

test("each first and each last step has its shortest chain, as a search of all paths finds", () => {
  const names = [..."abcdefg"];
  const edge = fc.tuple(fc.constantFrom(...names), fc.constantFrom(...names));
  const check = (edges) => {
    const targetsOf = (id) => edges.filter(([from]) => from === id).map(([, to]) => to);
    const pathsFrom = (path) =>
      path.at(-1) === "g"
        ? [path]
        : targetsOf(path.at(-1)).flatMap((to) =>
            path.includes(to) ? [] : pathsFrom([...path, to]),
          );
    const all = pathsFrom(["a"]);
    const topology = new Topology();
    const edgesOf = (id) => targetsOf(id).map((to) => ({ to, ignores: [] }));
    topology.update(
      names.map((id) => ({ id, file: id, edges: edgesOf(id), holes: [] })),
      [],
    );
    const [a, g] = ["a", "g"].map((id) => topology.vertices.get(id));
    const found = chainsBetween([a], [g], () => true).map(idsOf);

    expect(all).toEqual(expect.arrayContaining(found));
    expect(found).toEqual(found.toSorted((x, y) => x.length - y.length));
    for (const step of [1, -2]) {
      const shortest = (paths) =>
        names.map((id) => Math.min(...paths.filter((p) => p.at(step) === id).map((p) => p.length)));
      expect(shortest(found)).toEqual(shortest(all));
    }
  };
  fc.assert(fc.property(fc.array(edge, { maxLength: 18, size: "max" }), check), { numRuns: 300 });
});
