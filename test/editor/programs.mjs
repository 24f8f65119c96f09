import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";

/** The path of the first of these programs that is on the PATH. */
export function findProgram(...names) {
  const folders = process.env.PATH.split(delimiter);
  return names.flatMap((name) => folders.map((folder) => join(folder, name))).find(existsSync);
}

export function requireProgram(...names) {
  const path = findProgram(...names);
  if (!path) throw new Error(`${names[0]} is not on the PATH. See docs/editor.md.`);
  return path;
}
