import { expect, test } from "vitest";
import { parseFiles } from "../support/files";
import { execute } from "./execute";
import { filesOf, FORMS } from "./forms";
import { PROGRAMS } from "./programs";
import { compare, locator } from "./recall";
import { analyseEach } from "./support";
import { UNTYPED } from "./untyped";

const parsed = (programs) =>
  Object.entries(programs).map(([name, text]) => [name, parseFiles(text)]);
const SUITES = {
  "typed code": [
    ...Object.entries(FORMS).map(([name, text]) => [name, filesOf(text, true)]),
    ...parsed(PROGRAMS),
  ],
  "untyped JavaScript": parsed(UNTYPED),
};

test.each(Object.keys(SUITES))(
  "the graph has the calls that really happen in %s",
  async (suite) => {
    const programs = Object.fromEntries(SUITES[suite]);
    const graphs = await analyseEach(programs, "everything");
    const kinds = { edge: [], callback: [], relayed: [], unresolved: [], silent: [] };
    const edges = [];
    for (const [name, files] of Object.entries(programs)) {
      const main = Object.keys(files).find((path) => path.startsWith("main."));
      const { stacks } = await execute(files, main, "subject");
      const locate = locator(files);
      const result = compare(
        stacks.map((stack) => stack.map(locate)),
        graphs[name].functions,
      );
      for (const [call, kind] of result.calls) kinds[kind].push(`${name}: ${call}`);
      edges.push(...result.edges);
    }

    const total = Object.values(kinds).flat().length;
    const share = (count, of) => `${count} of ${of} (${((100 * count) / of).toFixed(1)}%)`;
    const lines = Object.entries(kinds).flatMap(([kind, calls]) => [
      `${kind}: ${share(calls.length, total)}`,
      ...(kind === "edge" ? [] : calls.map((call) => `  ${call}`)),
    ]);
    const idle = share(edges.filter((ran) => !ran).length, edges.length);
    if (process.env.RECALL) {
      console.log(
        [
          `${Object.keys(programs).length} programs`,
          ...lines,
          `edges never executed: ${idle}`,
        ].join("\n"),
      );
    }
    expect(total).toBeGreaterThan(60);
    expect(
      (kinds.edge.length + kinds.callback.length + kinds.relayed.length) / total,
    ).toBeGreaterThanOrEqual(0.97);
    expect(kinds.silent.join("\n")).toBe("");
  },
);
