import fc from "fast-check";
import { expect, test } from "vitest";
import { checkMessage } from "../../client/src/page-guard";

const folder = "file:///shop";
const report = {
  folders: [
    {
      uri: folder,
      results: [{ property: "pure", graph: "imports" }],
      warnings: [{ file: "../tsconfig.base.json" }],
      errors: [],
    },
  ],
};
const open = { type: "open", folder, file: "src/cart.ts", line: 3, column: 1 };
const subject = { folder, property: "pure", graph: "imports" };

test.each([
  { type: "ready" },
  { type: "init", folder },
  { type: "estimate", ...subject },
  { type: "repair", ...subject },
  open,
  { ...open, file: "src/[...slug]/a..b.ts" },
  { ...open, file: "../tsconfig.base.json" },
])("accepts %j, without extra fields", (message) => {
  expect(checkMessage({ ...message, epsilon: 0 }, report)).toEqual(message);
});

test.each([
  null,
  "ready",
  { type: "run", folder },
  { type: "init", folder: "file:///elsewhere" },
  { type: "estimate", ...subject, graph: "calls" },
  { type: "repair", ...subject, property: undefined },
  { ...open, folder: "file:///" },
  { ...open, file: "../notes.txt" },
  { ...open, file: "src\\..\\..\\notes.txt" },
  { ...open, file: "/notes.txt" },
  { ...open, file: "" },
  { ...open, line: 0 },
  { ...open, line: "3" },
  { ...open, column: 1.5 },
])("refuses %j", (message) => {
  expect(checkMessage(message, report)).toBeUndefined();
});

test("accepts only `ready` before there is a report", () => {
  expect(checkMessage({ type: "ready" }, undefined)).toEqual({ type: "ready" });
  expect(checkMessage(open, undefined)).toBeUndefined();
});

test("refuses arbitrary values without throwing", () => {
  fc.assert(fc.property(fc.anything(), (data) => checkMessage(data, report) === undefined));
});
