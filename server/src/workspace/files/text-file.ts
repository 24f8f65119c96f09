import {
  chmodSync,
  readFileSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from "node:fs";
import { decode, type DecodedText } from "../encoding";
import { checkFileSize } from "./limits";

export function readTextFile(path: string, size = statSync(path).size): DecodedText {
  checkFileSize(size);
  return decode(readFileSync(path));
}

/** Readers see the old content or the new, never a part. Keeps permissions and symbolic links. */
export function writeAtomically(path: string, content: string | Uint8Array): void {
  const existing = statSync(path, { throwIfNoEntry: false });
  // A device such as /dev/stdout must be written to, not replaced.
  if (existing && !existing.isFile()) return writeFileSync(path, content);
  const target = existing ? realpathSync(path) : path;
  const temporary = `${target}.${process.pid}.tmp`;
  try {
    writeFileSync(temporary, content);
    if (existing) chmodSync(temporary, existing.mode);
    renameSync(temporary, target);
  } catch (error) {
    rmSync(temporary, { force: true });
    throw error;
  }
}
