import fc from "fast-check";
import { expect, test } from "vitest";
import { repairOf } from "../../server/src/analysis/repair";
import { repairAll } from "../../server/src/analysis/repair-all";
import { smallestRelabelling } from "../../server/src/analysis/snapshot";
import { violationOf } from "../../server/src/analysis/wording";
import { writeRewrites } from "../../server/src/cli/write";
import { sweep } from "../graph/sweep";
import { folderWith } from "../support/files";
import { analyse } from "../support/monotone";
import * as model from "./model";

const chainsIn = (graph) => graph.violations().map((chain) => violationOf(graph, chain).chain);

function forAllWorkspaces(check, numRuns = 300) {
  const property = fc.asyncProperty(model.modelArbitrary, async (nodes) => {
    const root = folderWith(model.filesOf(nodes));
    const analysis = await analyse(root);
    const graph = analysis.graph("pure", "imports");
    const [labels, edges] = [model.labelsOf(nodes), model.edgesOf(nodes)];
    await check({ nodes, root, analysis, graph, labels, edges });
  });
  return fc.assert(property, { numRuns: sweep(numRuns, Math.ceil(numRuns / 3)) });
}

test("violations and their chains are those of an exhaustive search", () =>
  forAllWorkspaces(({ nodes, graph }) => expect(chainsIn(graph)).toEqual(model.chainsOf(nodes))));

test("the relabelling is a smallest one, and among those makes the fewest new promises", () =>
  forAllWorkspaces(({ graph, labels, edges }) => {
    const free = [...labels.keys()].filter(
      (id) => labels.get(id) !== undefined && id !== model.EXTERNAL,
    );
    const best = model.smallestSubsets(free, (ids) =>
      model.isMonotone(model.flipped(labels, ids), edges),
    );
    const promisesIn = (ids) => ids.filter((id) => !labels.get(id)).length;
    const { relabel } = repairOf(graph, graph.violations());
    const ids = relabel.map(({ id }) => id).sort();
    expect(best).toContainEqual(ids);
    expect(promisesIn(ids)).toBe(Math.min(...best.map(promisesIn)));
    for (const { id, value } of relabel) expect(value).toBe(!labels.get(id));
  }));

test("the cut is a smallest one, and each repair's ranking accounts for every violation", () =>
  forAllWorkspaces(({ graph, labels, edges }) => {
    const without = (cut) => edges.filter((edge) => !cut.includes(edge.join()));
    const pairs = [...new Set(edges.map(String))].sort();
    const best = model.smallestSubsets(pairs, (cut) => model.isMonotone(labels, without(cut)));
    const repair = repairOf(graph, graph.violations());
    expect(best).toContainEqual(repair.cut.map(({ from, to }) => `${from},${to}`).sort());
    for (const steps of [repair.cut, repair.relabel]) {
      const clears = steps.map((step) => step.clears);
      expect(clears).toEqual(clears.toSorted((a, b) => b - a));
      expect(clears.reduce((a, b) => a + b, 0)).toBe(graph.violations().length);
    }
  }));

test("writing the relabelling changes as many files as the distance, and leaves no violation", () =>
  forAllWorkspaces(async ({ root, analysis, graph }) => {
    const distance = smallestRelabelling(graph).length;
    const { rewrites } = await repairAll(analysis, () => analysis.graphs);
    writeRewrites(root, rewrites);
    expect(rewrites.size).toBe(distance);
    expect(chainsIn((await analyse(root)).graph("pure", "imports"))).toEqual([]);
  }, 150));

test("deleting the imports of the cut from the files leaves no violation", () =>
  forAllWorkspaces(async ({ nodes, graph }) => {
    const files = model.filesOf(nodes);
    for (const { from, to } of repairOf(graph, graph.violations()).cut) {
      const specifier = to === model.EXTERNAL ? "fs" : `./${to.replace(".ts", "")}`;
      files[from] = files[from].replaceAll(`import "${specifier}";\n`, "");
    }
    expect(chainsIn((await analyse(folderWith(files))).graph("pure", "imports"))).toEqual([]);
  }, 100));

test("after each edit the chains are right, and every file whose chains changed is dirty", () => {
  const size = 7;
  const start = fc.array(model.nodeArbitrary(size), { minLength: size, maxLength: size });
  const edits = fc.array(fc.tuple(fc.nat(size - 1), model.nodeArbitrary(size)), {
    minLength: 20,
    maxLength: 20,
  });
  const property = fc.asyncProperty(start, edits, async (initial, steps) => {
    const nodes = [...initial];
    const analysis = await analyse(folderWith(model.filesOf(nodes)));
    const graph = analysis.graph("pure", "imports");
    const found = () => graph.violations().map((chain) => violationOf(graph, chain));
    const inFile = (violations, file) => violations.filter((v) => v.file === file);
    for (const [index, node] of steps) {
      const before = found();
      nodes[index] = node;
      analysis.takeDirtyFiles();
      expect(analysis.edit(`m${index}.ts`, model.sourceOf(nodes, index))).toBe(true);
      const dirty = analysis.takeDirtyFiles();
      const after = found();
      expect(after.map((v) => v.chain)).toEqual(model.chainsOf(nodes));
      for (const { file } of [...before, ...after]) {
        if (!dirty.has(file)) expect(inFile(after, file)).toEqual(inFile(before, file));
      }
    }
  });
  return fc.assert(property, { numRuns: sweep(150, 50) });
});

test("an edit that changes no import or tag leaves the graph alone", async () => {
  const files = { "a.ts": `// @pure\nimport "./b";\n`, "b.ts": `import "fs";\n` };
  const analysis = await analyse(folderWith(files), { graph: "imports" });
  const { out } = analysis.topology.vertices.get("b.ts");
  const { revision } = analysis.graph("pure", "imports");
  analysis.takeDirtyFiles();
  analysis.edit("b.ts", `${files["b.ts"]}export const x = 1;\n`);
  expect(analysis.topology.vertices.get("b.ts").out).toBe(out);
  expect(analysis.graph("pure", "imports").revision).toBe(revision);
  expect([...analysis.takeDirtyFiles()]).toEqual(["b.ts"]);
});
