import { expect, test } from "vitest";
import { allWarnings } from "../../server/src/analysis/folder-findings";
import { folderWith } from "../support/files";
import { serverOn } from "../support/monotone";
import { analyse } from "./support";

test("a warning about shared state has the function's id and its chain", async () => {
  const analysis = await analyse(`
    === a.ts
    let count = 0; const next = () => ++count;
    /** @pure */ export const f = () => next();`);
  expect(allWarnings(analysis)).toMatchObject([
    { code: "shared-state", id: "a.ts#f", chain: ["a.ts#f", "a.ts#next", "state:a.ts#count"] },
  ]);
});

test("the server publishes the open file's findings before it follows the other files", async () => {
  const text = "export {};\n/** @pure */ export const f = () => Date.now();";
  const root = folderWith({ "a.ts": text, "open.ts": text, "z.ts": text });
  const client = await serverOn(root, { settings: { followCalls: false } });
  client.type("open.ts", text);
  await client.settled();
  const shown = () =>
    ["a.ts", "open.ts", "z.ts"].filter((file) => client.diagnosticsIn(file).length > 0);
  let first = [];
  const arrived = client.until(() => (first = shown()).length > 0);
  client.configure({ followCalls: true });
  await arrived;
  expect(first).toEqual(["open.ts"]);
  await client.settled();
  expect(shown()).toHaveLength(3);
});
