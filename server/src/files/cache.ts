/** The disk cache: JSON under a key, valid for one build. Every failure here only costs time. */
import type * as crypto from "node:crypto";
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, statSync } from "node:fs";
import { homedir } from "node:os";
import { join } from "node:path";
import { writeAtomically } from "./text-file";

const DIGEST_LENGTH = 40;
const KEPT_FOR_MS = 30 * 24 * 60 * 60 * 1000;

export function digestOf(content: string | Buffer): string {
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- slow to load, and a cold scan needs none
  const { createHash } = require("node:crypto") as typeof crypto;
  return createHash("sha1").update(content).digest("hex");
}

/** `key` and the value are JSON. */
export function readCache(key: unknown): unknown {
  try {
    const bytes = readFileSync(fileFor(key));
    const body = bytes.subarray(DIGEST_LENGTH);
    const intact = bytes.toString("latin1", 0, DIGEST_LENGTH) === checksum(body);
    return intact ? JSON.parse(body.toString()) : undefined;
  } catch {
    return undefined;
  }
}

export function writeCache(key: unknown, value: unknown): void {
  try {
    const file = fileFor(key);
    const body = Buffer.from(JSON.stringify(value));
    mkdirSync(cacheFolder(), { recursive: true, mode: 0o700 });
    const isNew = !existsSync(file);
    writeAtomically(file, Buffer.concat([Buffer.from(checksum(body)), body]));
    if (isNew) removeOldEntries();
  } catch {
    // A read-only or full disk.
  }
}

export function removeCache(key: unknown): void {
  try {
    rmSync(fileFor(key), { force: true });
  } catch {
    // A read-only disk.
  }
}

/** Covers the build too, so one test rejects what is stale and what is corrupt. */
function checksum(body: Buffer): string {
  return digestOf(`${process.env.MONOTONE_BUILD} ${digestOf(body)}`);
}

function fileFor(key: unknown): string {
  return join(cacheFolder(), `${digestOf(JSON.stringify(key))}.monotone`);
}

/** Outside the workspace: it cannot be committed, and a cloned repository cannot bring its own. */
function cacheFolder(): string {
  const { MONOTONE_CACHE_DIR, XDG_CACHE_HOME, LOCALAPPDATA } = process.env;
  const usual = process.platform === "darwin" ? "Library/Caches" : ".cache";
  return (
    MONOTONE_CACHE_DIR || join(XDG_CACHE_HOME || LOCALAPPDATA || join(homedir(), usual), "monotone")
  );
}

/** The folder may be one that the user named, so only what Monotone wrote is removed. */
function removeOldEntries(): void {
  for (const name of readdirSync(cacheFolder())) {
    const file = join(cacheFolder(), name);
    const isEntry = /^[\da-f]{40}\.monotone(?:\.\d+\.tmp)?$/.test(name);
    if (isEntry && Date.now() - statSync(file).mtimeMs > KEPT_FOR_MS) rmSync(file);
  }
}
