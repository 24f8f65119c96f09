import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import fc from "fast-check";
import { afterAll } from "vitest";

fc.configureGlobal({ seed: Number(process.env.SEED ?? 1) });

const cache = mkdtempSync(join(tmpdir(), "monotone-cache-"));
process.env.MONOTONE_CACHE_DIR = cache;
afterAll(() => rmSync(cache, { recursive: true, force: true }));
