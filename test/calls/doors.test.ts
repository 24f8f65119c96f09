import { expect, test } from "vitest";
import { allWarnings } from "../../server/src/analysis/folder-findings";
import { unverifiedIn } from "../../server/src/analysis/verdicts";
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

test("top-level code sees what the functions that it calls have assigned", async () => {
  const analysis = await analyse(
    `
    === a.ts
    const job = { run() {} }; const late = () => Date.now();
    function arm() { job.run = late; } arm(); job.run();`,
    "everything",
  );
  const { calls } = analysis.calls.functions.get("a.ts#<module>");
  expect(calls.map(({ to }) => to)).toContain("a.ts#late");
});

test("a method that a helper replaces is a hole for every property", async () => {
  const analysis = await analyse(`
    === monotone.json
    { "properties": { "quiet": { "labels": [{ "globals": ["console.*"], "value": false }] } } }
    === a.ts
    const job = { run() {} }; const equip = (it: any, run: () => void) => { it.run = run; };
    export function arm() { equip(job, () => console.log()); }
    /** @quiet */ export const f = () => job.run();`);
  const [{ hole }] = unverifiedIn(analysis.graph("quiet", "calls"));
  expect(hole.message).toContain("Other code assigns run of job");
});
