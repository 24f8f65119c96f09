// From sending a change to receiving its diagnostic, through the real server.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { LspClient } from "../../test/support/lsp-client.mjs";
import { randomNumbers, sourcesIn } from "../workspace.mjs";

const FILES = 20;
const KEYSTROKES_PER_FILE = 10;
/** Gaps on both sides of the server's pause, so that keystrokes also meet the work it starts. */
const MAX_GAP_MS = 300;

/**
 * In files drawn from those that `isTrue` accepts, types and deletes the last letter of an import
 * of `falseFile`, so that each keystroke changes the graph. Returns each one's milliseconds.
 * `meanwhile` is called again and again for as long as the typing lasts.
 */
export async function keystrokes(root, { isTrue, falseFile, meanwhile }) {
  const random = randomNumbers(1);
  const read = (file) => readFileSync(join(root, file), "utf8");
  const candidates = sourcesIn(root).filter((file) => !file.endsWith(".d.ts") && isTrue(file));
  const client = await LspClient.start(root);
  await client.settled();
  let typing = true;
  const background = (async () => {
    while (typing && meanwhile) await meanwhile(client);
  })();

  const times = [];
  for (let opened = 0; opened < FILES; opened++) {
    const [file] = candidates.splice(Math.floor(random() * candidates.length), 1);
    const specifier = "../".repeat(file.split("/").length - 1) + falseFile.replace(/\.\w+$/, "");
    const text = `${read(file)}\nimport "${specifier.slice(0, -1)}";`;
    const line = text.split(/\r\n?|\n/).length - 1;
    const at = (offset) => ({ line, character: 'import "'.length + specifier.length + offset });
    const isShown = () =>
      client.diagnosticsIn(file).some((d) => d.code === "violation" && d.range.end.line === line);
    await client.type(file, text);
    await client.settled();

    for (let stroke = 0; stroke < KEYSTROKES_PER_FILE; stroke++) {
      await sleep(random() * MAX_GAP_MS);
      const completes = !isShown();
      const range = { start: at(-1), end: at(completes ? -1 : 0) };
      const start = performance.now();
      client.change(file, { range, text: completes ? specifier.at(-1) : "" });
      await client.until(() => isShown() === completes);
      times.push(performance.now() - start);
    }
    await client.close(file);
  }
  typing = false;
  await background;
  await client.stop();
  return times;
}

/** What to type under the rule of rule.mjs. */
export const UNDER_RULE = {
  isTrue: (file) => /^copy0\/.*\/common\//.test(file) && !/\/(browser|node)\//.test(file),
  falseFile: "copy0/theia/browser/keybinding.ts",
};
