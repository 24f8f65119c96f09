import { expect, test } from "vitest";
import {
  describeEstimate,
  describeProposal,
  withoutIcons,
  withoutLinks,
} from "../../client/src/wording";

const estimate = {
  property: "pure",
  graph: "imports",
  method: "mwu",
  epsilon: 0.1,
  passes: 12,
  edges: 14500,
  complete: true,
};

test("an estimate gives its bounds, epsilon and passes", () => {
  expect(describeEstimate({ ...estimate, lower: 1000, upper: 1080 })).toBe(
    "pure (imports): the distance is between 1,000 and 1,080: that many labels must change for " +
      "no violation to be left. Method mwu, epsilon 0.1, 12 passes over 14,500 edges.",
  );
});

test.each([
  [0, 0, "the distance is 0, so no label needs to change"],
  [0, 2, "between 0 and 2"],
  [1, 1, "exactly 1, so 1 label must"],
  [2, 2, "exactly 2, so 2 labels must"],
])("bounds %i and %i read as '%s'", (lower, upper, words) => {
  expect(describeEstimate({ ...estimate, lower, upper })).toContain(words);
});

test("a cancelled estimate says that it stopped early", () => {
  const cancelled = { ...estimate, lower: 3, upper: 9, complete: false };
  expect(describeEstimate(cancelled)).toContain("Stopped early");
});

test("the exact method has no epsilon", () => {
  const exact = { ...estimate, method: "exact", lower: 3, upper: 3, passes: 1 };
  expect(describeEstimate(exact)).toContain("Method exact, 1 pass over");
});

test("names cannot become links or icons", () => {
  expect(withoutLinks("[a](command:x) [b](https://y)")).not.toContain("](");
  expect(withoutIcons("$(bug) $(sync~spin) $5")).toBe("\\$(bug) \\$(sync~spin) $5");
});

test("the distance of layers and groups counts modules", () => {
  const exact = { ...estimate, method: "exact", lower: 3, upper: 3, passes: 0 };
  expect(describeEstimate(exact, "layers")).toContain("3 modules must change layer");
  expect(describeEstimate(exact, "isolate")).toContain("summed over the groups. Method exact over");
});

test("a rule that init left out does not read as one that it wrote", () => {
  expect(describeProposal({ found: ["safe: 2 modules."], leftOut: ["a: no.", "b: no"] })).toBe(
    "Created monotone.json. Found safe: 2 modules. Left out a: no; b: no.",
  );
});
