import { existsSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { LspClient } from "../../test/support/lsp-client.mjs";
import { scratch } from "../measure.mjs";
import { randomNumbers, sourcesIn } from "../workspace.mjs";

const EDITS_PER_FILE = 20;
const PROBE = new URL("heap-probe.mjs", import.meta.url).href;

/**
 * Opens file after file, edits its imports and closes it. Every fifth time, a file is also created
 * and the one before it deleted. Names never repeat, so whatever is kept by name shows as growth.
 */
export async function memoryOverEdits(root, total, samples) {
  process.env.HEAP_FILE = join(scratch, "heap");
  const client = await LspClient.start(root, { nodeFlags: ["--expose-gc", "--import", PROBE] });
  const random = randomNumbers(1);
  const files = sourcesIn(root);
  const results = [{ edits: 0, mebibytes: await liveHeap(client) }];
  let created = [];
  for (let edits = 0; edits < total;) {
    const file = files[Math.floor(random() * files.length)];
    const text = readFileSync(join(root, file), "utf8");
    do {
      client.type(file, `import "package-${edits}";\nimport "./missing-${edits}";\n${text}`);
      await client.settled();
    } while (++edits % EDITS_PER_FILE !== 0);
    client.close(file);

    if (edits % (5 * EDITS_PER_FILE) === 0) {
      const deleted = created;
      created = [`copy0/theia/common/new-${edits}.ts`];
      for (const each of deleted) rmSync(join(root, each));
      writeFileSync(join(root, created[0]), 'import "../browser/keybinding";\n');
      client.watched({ created, deleted });
    }
    if (edits % (total / samples) === 0) results.push({ edits, mebibytes: await liveHeap(client) });
  }
  await client.stop();
  return results;
}

async function liveHeap(client) {
  await client.settled();
  rmSync(process.env.HEAP_FILE, { force: true });
  client.process.kill("SIGUSR2");
  while (!existsSync(process.env.HEAP_FILE)) await sleep(10);
  return Number(readFileSync(process.env.HEAP_FILE, "utf8")) / 2 ** 20;
}
