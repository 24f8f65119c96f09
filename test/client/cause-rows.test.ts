import { expect, test } from "vitest";
import { CauseRows, rowsUnder } from "../../client/src/cause-rows";

function causeOf(key: string, ...lines: number[]) {
  const findings = lines.map((line) => ({
    text: "Date.now is impure.",
    location: { uri: "file:///a.ts", range: { start: { line } } },
  }));
  return { key, folderName: "shop", fixes: [{ text: "Remove it" }], findings };
}

test("only the causes that changed are drawn again", () => {
  const rows = new CauseRows();
  expect(rows.update([causeOf("a", 1), causeOf("b", 2)])).toBe("all");
  const [, b] = rows.top;
  expect(rows.update([causeOf("a", 1), causeOf("b", 2)])).toEqual([]);
  const [changed, ...others] = rows.update([causeOf("a", 1), causeOf("b", 3)]);
  expect([changed === b, b.cause, others]).toEqual([true, causeOf("b", 3), []]);
  expect(rows.update([causeOf("b", 3), causeOf("a", 1)])).toBe("all");
  expect(rows.update([])).toBe("all");
});

test("rows that read the same have ids of their own, which outlive a move", () => {
  const idsOf = (cause) => rowsUnder(cause).map(({ id }) => id);
  expect(new Set([...idsOf(causeOf("a", 1, 2)), ...idsOf(causeOf("b", 1, 2))]).size).toBe(6);
  expect(idsOf(causeOf("a", 5, 9))).toEqual(idsOf(causeOf("a", 1, 2)));
});
