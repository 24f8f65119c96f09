/**
 * The disk cache: each file's facts under its stamp. Nothing resolved or labelled is kept, so no
 * change outside a file can make its entry wrong. Every failure here only costs time.
 */
import { createHash } from "node:crypto";
import { mkdirSync, readFileSync } from "node:fs";
import { homedir } from "node:os";
import { dirname, join } from "node:path";
import type { StoredReading } from "./fact-store";
import { writeAtomically } from "./text-file";

const CHECKSUM_LENGTH = 40;

export function loadCache(root: string, tagNames: ReadonlySet<string>): Map<string, StoredReading> {
  try {
    const bytes = readFileSync(cacheFile(root));
    const body = bytes.subarray(CHECKSUM_LENGTH);
    if (bytes.toString("latin1", 0, CHECKSUM_LENGTH) === checksum(tagNames, body)) {
      return new Map(JSON.parse(body.toString()) as [string, StoredReading][]);
    }
  } catch {
    // No cache yet, or none that can be read.
  }
  return new Map();
}

export function saveCache(
  root: string,
  tagNames: ReadonlySet<string>,
  readings: ReadonlyMap<string, StoredReading>,
): void {
  try {
    const file = cacheFile(root);
    const body = Buffer.from(JSON.stringify([...readings]));
    mkdirSync(dirname(file), { recursive: true, mode: 0o700 });
    writeAtomically(file, Buffer.concat([Buffer.from(checksum(tagNames, body)), body]));
  } catch {
    // A read-only or full disk.
  }
}

/** Covers all that the facts depend on besides the text, so one test rejects stale and corrupt. */
function checksum(tagNames: ReadonlySet<string>, body: Buffer): string {
  const inputs = JSON.stringify([process.env.MONOTONE_BUILD, [...tagNames].sort()]);
  return createHash("sha1").update(inputs).update(body).digest("hex");
}

/** Outside the workspace: it cannot be committed, and a cloned repository cannot bring its own. */
function cacheFile(root: string): string {
  const { MONOTONE_CACHE_DIR, XDG_CACHE_HOME, LOCALAPPDATA } = process.env;
  const usual = process.platform === "darwin" ? "Library/Caches" : ".cache";
  const folder =
    MONOTONE_CACHE_DIR ||
    join(XDG_CACHE_HOME || LOCALAPPDATA || join(homedir(), usual), "monotone");
  return join(folder, createHash("sha1").update(root).digest("hex"));
}
