import fc from "fast-check";
import { expect, test } from "vitest";
import { bindingsOf } from "../../server/src/syntax/bindings/bindings";
import { reparse } from "../../server/src/syntax/reparse";
import { source } from "./sources";

const TYPED = ["", "a", " ", "\n", ";", "}", "/*", "`", "type ", "export ", "await ", "use(x);"];
const edit = fc.record({ at: fc.nat(), removed: fc.nat(3), typed: fc.constantFrom(...TYPED) });

test("the bindings after each edit equal those of a fresh parse", () => {
  fc.assert(
    fc.property(source, fc.array(edit, { minLength: 3 }), ({ path, text }, edits) => {
      const texts = [text];
      for (const { at, removed, typed } of edits) {
        const start = at % (text.length + 1);
        texts.push(text.slice(0, start) + typed + text.slice(start + removed), text);
      }
      const typedOut = texts.map((each) => bindingsOf(path, each));
      expect(typedOut).toEqual(texts.map((each, index) => bindingsOf(`${index}/${path}`, each)));
    }),
    { numRuns: process.env.SWEEP ? 1000 : 60 },
  );
});

test("an edit leaves the statements away from it as they were parsed", () => {
  const text = "const a = 1;\nconst b = 2;\nconst c = 3;\n";
  const [first] = reparse("a.ts", text, "ts").statements;
  expect(reparse("a.ts", text.replace("3", "4"), "ts").statements[0]).toBe(first);
  expect(reparse("b.ts", text, "ts").statements[0]).not.toBe(first);
});
