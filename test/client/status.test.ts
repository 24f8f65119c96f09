import { expect, test } from "vitest";
import { appearanceOf } from "../../client/src/status";

const KEPT = {
  property: "pure",
  graph: "calls",
  distance: 0,
  violations: 0,
  accepted: 0,
  kept: 2,
  broken: 0,
  unverified: 0,
};

test.each([
  ["every promise is kept", {}, {}, "pass Monotone: distance 0"],
  ["one is unverified", { unverified: 1 }, {}, "question Monotone: distance 0, 1 unverified"],
  ["one touches state", { broken: 1 }, {}, "type-hierarchy-sub Monotone: distance 0, 1 broken"],
  ["one is violated", { broken: 1, distance: 1 }, {}, "type-hierarchy-sub Monotone: distance 1"],
  ["calls are left alone", {}, { off: "calls" }, "question Monotone: distance 0, imports only"],
  [
    "only calls could be labelled",
    {},
    { off: "calls", results: [] },
    "question Monotone: imports only",
  ],
  ["calls are pending", {}, { callsPending: true }, "loading~spin Monotone: distance 0"],
  ["a large change is read", {}, { outdated: true }, "loading~spin Monotone: distance 0"],
  [
    "there is a cycle",
    {},
    { cycles: [{ tangles: 1, accepted: 0 }] },
    "type-hierarchy-sub Monotone: distance 0, 1 tangle",
  ],
  [
    "cycles are the only rule",
    {},
    { results: [], cycles: [{ tangles: 0, accepted: 0 }] },
    "pass Monotone: distance 0",
  ],
  [
    "the worker died",
    {},
    { errors: [{ code: "calls-failed" }] },
    "warning Monotone: calls not checked",
  ],
  [
    "a file's calls are unread",
    {},
    { errors: [{ code: "unreadable" }] },
    "warning Monotone: calls not checked",
  ],
  ["the config is broken", {}, { errors: [{ code: "config" }] }, "error Monotone: config error"],
])("the status bar when %s", (_, result, status, expected) => {
  const state = {
    results: [{ ...KEPT, ...result }],
    cycles: [],
    errors: [],
    callsPending: false,
    ...status,
  };
  const { icon, text } = appearanceOf(state, String);
  expect(`${icon} ${text}`).toBe(expected);
});

test("the tooltip counts what the baseline accepts", () => {
  const results = [{ ...KEPT, distance: 2, broken: 3, violations: 1, accepted: 4 }];
  const state = { results, cycles: [{ tangles: 2, accepted: 2 }], errors: [] };
  expect(appearanceOf(state, String).details.slice(1, -1)).toEqual([
    "pure (calls): distance 2, 1 new violation and 4 accepted. Promises: 2 kept, 3 broken.",
    "import cycles: 0 new tangles and 2 accepted.",
  ]);
});
