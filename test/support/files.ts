import { mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { onTestFinished } from "vitest";

/** Splits one string into files. Each starts at a line `=== path`, whose indent is removed. */
export function parseFiles(text) {
  const files = {};
  const parts = text.split(/^([ \t]*)=== (.+)\n/m);
  for (let i = 1; i < parts.length; i += 3) {
    const indent = new RegExp(`^${parts[i]}`, "gm");
    files[parts[i + 1]] = parts[i + 2].replace(indent, "").replace(/[ \t]+$/, "");
  }
  return files;
}

export function writeFiles(root, files) {
  const entries = Object.entries(typeof files === "string" ? parseFiles(files) : files);
  for (const [path, content] of entries) {
    mkdirSync(dirname(join(root, path)), { recursive: true });
    writeFileSync(join(root, path), content);
  }
}

/** A temporary folder with these files, removed when the test ends. */
export function folderWith(files = {}) {
  const root = realpathSync(mkdtempSync(join(tmpdir(), "monotone-test-")));
  onTestFinished(() => rmSync(root, { recursive: true, force: true }));
  writeFiles(root, files);
  return root;
}
