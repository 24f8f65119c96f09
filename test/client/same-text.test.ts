import { expect, test } from "vitest";
import { sameText } from "../../client/src/same-text";

test("line ends may differ", () => {
  expect(sameText("a\r\nb\rc\n", "a\nb\nc\n")).toBe(true);
  expect(sameText("a\nb\r\n", "a\r\nb\r\n")).toBe(true);
});

test("nothing that moves a line or a column may differ", () => {
  expect(sameText("a\n\rb", "a\nb")).toBe(false);
  expect(sameText("a\n", "a")).toBe(false);
  expect(sameText(" a", "a")).toBe(false);
});
