import { cpSync, mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";

export const checkout = fileURLToPath(new URL("../..", import.meta.url));

/** Screenshots and logs of failures. */
export const artifacts = join(checkout, ".cache/editor");

// Outside the checkout, where a workspace could find the project's own TypeScript.
const scratch = realpathSync(mkdtempSync(join(tmpdir(), "monotone-editor-")));
process.env.MONOTONE_CACHE_DIR = join(scratch, "cache");
process.on("exit", () => rmSync(scratch, { recursive: true, force: true, maxRetries: 5 }));

/** A new folder with these files, removed when the process ends. */
export function folderWith(files = {}) {
  const root = mkdtempSync(join(scratch, "x"));
  for (const [path, text] of Object.entries(files)) {
    mkdirSync(dirname(join(root, path)), { recursive: true });
    writeFileSync(join(root, path), text);
  }
  return root;
}

export function copyOfShop(parent = folderWith()) {
  cpSync(join(checkout, "examples/shop"), join(parent, "shop"), { recursive: true });
  return join(parent, "shop");
}
