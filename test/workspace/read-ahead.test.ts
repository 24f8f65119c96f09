import { once } from "node:events";
import { dirname, join } from "node:path";
import { MessageChannel, receiveMessageOnPort, Worker } from "node:worker_threads";
import { expect, test } from "vitest";
import { FactStore } from "../../server/src/workspace/fact-store";
import { unpackReading } from "../../server/src/workspace/packed-readings";
import { folderWith } from "../support/files";
import { CLI } from "../support/lsp-client.mjs";
import { findingsOf, monotoneJson } from "../support/monotone";

const BINARY = Buffer.from([0x61, 0, 0, 0]);

test("the thread reads files as the main one does, up to the first that is taken", async () => {
  const root = folderWith({
    "a.ts": '// @pure\nimport "./é";',
    "binary.ts": BINARY,
    "b.vue": '<script>import "./a";</script>',
    "taken.ts": "",
    "beyond.ts": "",
  });
  const ids = ["a.ts", "binary.ts", "gone.ts", "b.vue", "taken.ts", "beyond.ts"];
  const claims = new Uint8Array(new SharedArrayBuffer(ids.length)).fill(1, 4, 5);
  const { port1: inbox, port2: port } = new MessageChannel();
  const tagNames = new Set(["pure"]);
  const options = { workerData: { root, tagNames, ids, claims, port }, transferList: [port] };
  await once(new Worker(join(dirname(CLI), "read-worker.js"), options), "exit");

  const batch = JSON.parse(receiveMessageOnPort(inbox).message).map(unpackReading);
  const store = new FactStore(root, tagNames, undefined);
  expect(batch.map(([id, { facts }]) => [id, facts])).toEqual(
    ["a.ts", "b.vue"].map((id) => [id, store.read(id).facts]),
  );
  expect([...claims]).toEqual([1, 1, 1, 1, 1, 0]);
});

test("a workspace large enough for two threads has the same findings, also if one dies", async () => {
  const count = 1500;
  const files = { "m0.js": '// @pure\nimport "./m1";', [`m${count}.js`]: "// @impure" };
  for (let i = 1; i < count; i++) files[`m${i}.js`] = `import "./m${i + 1}";`;
  for (const name of ["a", "m7", "z"]) files[`${name}-binary.js`] = BINARY;
  const chain = Array.from({ length: count + 1 }, (_, i) => `m${i}.js`);
  const gaps = ["a-binary.js", "m7-binary.js", "z-binary.js"];
  files["monotone.json"] = '{ "properties": { "pure": { "calls": false } } }';

  const built = monotoneJson(folderWith(files), "check");
  expect(built.results[0].violations.map((violation) => violation.chain)).toEqual([chain]);
  expect(built.unresolved.map(({ file }) => file)).toEqual(gaps);
  // Run from source, there is no bundle for the thread to start from.
  const alone = await findingsOf(files);
  expect(alone.violations).toEqual([`pure: ${chain.join(" > ")}`]);
  expect(alone.gaps).toEqual(gaps.map((file) => `${file}:1 unreadable-file`));
});
