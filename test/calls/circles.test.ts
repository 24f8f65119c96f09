import fc from "fast-check";
import { expect, test } from "vitest";
import { Results } from "../../server/src/calls/results";

const SIZE = 60;
const keyOf = (node) => `${node % 3 === 0 ? "cheap" : "costly"} ${node}`;

/** What a node reads next depends on the answers so far, as in the analysis of calls. */
function resultsFor(programs) {
  const results = new Results({
    input: (key) => (key[0] === "?" ? JSON.stringify(programs[key.slice(1)]) : undefined),
    faceOf: (value) => value,
    isCostly: (key) => key.startsWith("costly"),
    factsOf: (value) => [`${value}`],
    compute(key) {
      const node = Number(key.split(" ")[1]);
      results.read(`?${node}`);
      let sum = node;
      for (const [step, isConditional] of programs[node]) {
        if (isConditional && sum % 2 === 0) continue;
        const { value = 0, circle } = results.ask(keyOf((node + step + SIZE) % SIZE));
        sum = circle === "cut" ? sum + 7 : node % 5 ? Math.max(sum, value) : (sum + value) % 97;
      }
      return sum;
    },
  });
  return results;
}

test("a result shows neither what was asked first nor what was edited", () => {
  const node = fc.nat(SIZE - 1);
  const read = fc.tuple(fc.integer({ min: -3, max: 6 }), fc.boolean());
  const program = fc.array(read, { maxLength: 3, size: "max" });
  const programs = fc.array(program, { minLength: SIZE, maxLength: SIZE });
  const edits = fc.array(fc.tuple(node, program, fc.array(node)), { minLength: 6 });
  const property = fc.property(programs, edits, (start, edits) => {
    const now = [...start];
    const kept = resultsFor(now);
    for (const [edited, program, asked] of edits) {
      now[edited] = program;
      kept.advance();
      const got = asked.map((each) => kept.get(keyOf(each)));
      expect(got).toEqual(asked.map((each) => resultsFor(now).get(keyOf(each))));
    }
  });
  fc.assert(property, { numRuns: process.env.SWEEP ? 5000 : 100, seed: 12 });
});
