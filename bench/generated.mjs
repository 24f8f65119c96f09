// Workspaces of any size and shape, made of small files.
import { mkdirSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { scratch } from "./measure.mjs";

const FILES_PER_FOLDER = 100;
const stemOf = (index) => `d${Math.floor(index / FILES_PER_FOLDER)}/m${index}`;

export const importOf = (index) => `import "../${stemOf(index)}";\n`;

/** A folder of `count` modules, each with the text that `textOf` gives for its index. */
export function generated(name, count, textOf) {
  const root = join(scratch, name);
  for (let index = 0; index < count; index++) {
    const path = join(root, `${stemOf(index)}.ts`);
    if (index % FILES_PER_FOLDER === 0) mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, textOf(index));
  }
  const config = { properties: { pure: { calls: false } } };
  writeFileSync(join(root, "monotone.json"), JSON.stringify(config));
  return root;
}
