import fc from "fast-check";
import { expect, test } from "vitest";
import { brokenPromisesIn, violationsIn, warningsIn } from "../../../server/src/analysis/findings";
import { smallestRelabelling } from "../../../server/src/analysis/snapshot";
import { unverifiedIn } from "../../../server/src/analysis/verdicts";
import { folderWith, writeFiles } from "../../support/files";
import { analyse } from "../../support/monotone";

const COUNT = 7;
const labels = [
  { files: ["m0.ts", "m1.ts", "m2.ts"], value: true },
  { files: ["m1.ts", "m4.ts"], names: ["loader"], value: "boundary" },
  { files: ["m5.ts"], names: ["b"], value: false },
  { packages: ["node:*"], globals: ["document"], value: false },
];
const CONFIG = JSON.stringify({
  properties: { all: { labels }, used: { labels, reexports: "used" } },
});

/** What a module does with the name `x` that it imports. No choice changes the import itself. */
const USES = [
  "",
  "let t#: typeof x;",
  "x;",
  "export const a = () => x;",
  "export const loader = () => x;",
  "export { x as b };",
  "export { x as a };",
  "export interface b {}",
  "document.title;",
];
const use = fc.nat(USES.length - 1);
const line = fc.record({
  from: fc.oneof(
    { weight: 5, arbitrary: fc.nat(COUNT - 1).map((n) => `./m${n}`) },
    fc.constantFrom("node:fs", "./missing"),
  ),
  name: fc.constantFrom("a", "b", "loader", "*"),
  ignored: fc.constantFrom(false, false, false, false, true),
  use,
});

function textOf(lines) {
  return lines
    .map(({ from, name, ignored, use }, i) => {
      const comment = ignored ? "// monotone-ignore all, used\n" : "";
      if (name === "*") return `${comment}export * from "${from}";`;
      return `${comment}import { ${name} as x${i} } from "${from}";\n${USES[use].replace(/\bx\b/, `x${i}`).replace("#", i)}`;
    })
    .join("\n");
}

function findingsIn(analysis, id) {
  const module = analysis.workspace.modules.get(id);
  const all = [violationsIn, brokenPromisesIn, warningsIn].flatMap((find) =>
    find(analysis, module),
  );
  return all.map(({ code, at, message }) => `${at.line}:${at.column} ${code} ${message}`).sort();
}

function totalsOf({ graphs }) {
  return graphs.map((graph) => ({
    distance: smallestRelabelling(graph).length,
    unverified: unverifiedIn(graph).map(({ vertex }) => vertex.id),
  }));
}

test("after edits that change only how names are used, the findings are those of a fresh analysis", async () => {
  const modules = fc.array(fc.array(line, { minLength: 1, maxLength: 3 }), {
    minLength: COUNT,
    maxLength: COUNT,
  });
  const edits = fc.array(fc.tuple(fc.nat(COUNT - 1), fc.nat(2), use), {
    minLength: 6,
    maxLength: 6,
  });
  let changes = 0;
  const property = fc.asyncProperty(modules, edits, async (start, steps) => {
    const lines = structuredClone(start);
    const ids = lines.map((_, n) => `m${n}.ts`);
    const root = folderWith({
      "monotone.json": CONFIG,
      ...Object.fromEntries(ids.map((id, n) => [id, textOf(lines[n])])),
    });
    const live = await analyse(root);
    const shown = Object.fromEntries(ids.map((id) => [id, findingsIn(live, id)]));
    for (const [n, index, next] of steps) {
      lines[n][index % lines[n].length].use = next;
      if (!live.edit(ids[n], textOf(lines[n]))) await live.scan();
      await live.analyseCalls();
      const before = JSON.stringify(shown);
      for (const id of live.takeDirtyFiles()) shown[id] = findingsIn(live, id);
      if (JSON.stringify(shown) !== before) changes++;

      writeFiles(root, { [ids[n]]: textOf(lines[n]) });
      const fresh = await analyse(root);
      const answerOf = (analysis) => [
        Object.fromEntries(ids.map((id) => [id, findingsIn(analysis, id)])),
        totalsOf(analysis),
      ];
      expect([shown, totalsOf(live)]).toEqual(answerOf(fresh));
      // Narrowing on demand must give what narrowing everything gives. Only --strict asks that of
      // blind spots where there is no violation.
      const strict = await analyse(root, { strict: true });
      fresh.narrowAll();
      expect(answerOf(strict)).toEqual(answerOf(fresh));
    }
  });
  await fc.assert(property, { numRuns: process.env.SWEEP ? 150 : 15 });
  expect(changes).toBeGreaterThan(15);
});

test("a large workspace gets its exact distance without all of it being parsed", async () => {
  const size = 300;
  const link = fc.record({
    step: fc.integer({ min: 1, max: 4 }),
    erased: fc.nat(9).map((n) => n === 0),
  });
  const links = fc.array(fc.array(link, { minLength: 2, maxLength: 2 }), {
    minLength: size,
    maxLength: size,
  });
  const halves = [
    { files: ["true"], value: true },
    { files: ["false"], value: false },
  ];
  const idOf = (n) => `${n < size / 2}/m${n}`;
  await fc.assert(
    fc.asyncProperty(fc.noShrink(links), async (all) => {
      const texts = all.map((own, n) => {
        const imports = own.map(({ step, erased }, i) =>
          n + step < size
            ? `import x${i} from "../${idOf(n + step)}"; ${erased ? "" : `x${i};`}`
            : "",
        );
        return [`${idOf(n)}.ts`, imports.join("\n")];
      });
      const config = JSON.stringify({ properties: { p: { labels: halves } } });
      const analysis = await analyse(
        folderWith({ ...Object.fromEntries(texts), "monotone.json": config }),
      );
      const onDemand = totalsOf(analysis);
      const parsed = analysis.workspace.sources.readInFull.size;
      analysis.narrowAll();
      expect(onDemand).toEqual(totalsOf(analysis));
      expect(parsed).toBeLessThan(size);
    }),
    { numRuns: process.env.SWEEP ? 30 : 3 },
  );
});
