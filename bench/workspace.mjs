// The benchmark workspace: five published packages, unpacked side by side and never committed.
import { execFileSync } from "node:child_process";
import { createHash } from "node:crypto";
import {
  cpSync,
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmSync,
  writeFileSync,
} from "node:fs";
import { basename, dirname, join } from "node:path";
import { fileURLToPath } from "node:url";

export const CACHE = fileURLToPath(new URL("../.cache", import.meta.url));

const PACKAGES = [
  { spec: "monaco-editor@0.52.2", take: "esm/vs", into: "monaco", without: "esm/vs/language" },
  { spec: "@theia/core@1.60.0", take: "src", into: "theia" },
  { spec: "effect@3.14.0", take: "src", into: "effect" },
  { spec: "rxjs@7.8.1", take: "src", into: "rxjs" },
  { spec: "three@0.170.0", take: "src", into: "three" },
];

/** Returns the workspace's folder, downloading it the first time. */
export function benchmarkWorkspace() {
  const root = join(CACHE, "workspace");
  if (existsSync(root)) return root;
  mkdirSync(CACHE, { recursive: true });
  const scratch = mkdtempSync(join(CACHE, "download-"));
  const run = (command, ...args) => execFileSync(command, args, { cwd: scratch, encoding: "utf8" });
  for (const { spec, take, into, without } of PACKAGES) {
    run("tar", "-xzf", run("npm", "pack", "--silent", spec).trim());
    if (without) rmSync(join(scratch, "package", without), { recursive: true });
    cpSync(join(scratch, "package", take), join(scratch, "workspace", into), {
      recursive: true,
      filter: (path) => !/^tsconfig.*\.json$/.test(basename(path)),
    });
    rmSync(join(scratch, "package"), { recursive: true });
  }
  renameSync(join(scratch, "workspace"), root);
  rmSync(scratch, { recursive: true });
  return root;
}

/** A seeded generator of numbers in [0, 1). */
export function randomNumbers(seed) {
  let draws = 0;
  return () => createHash("sha1").update(`${seed}:${draws++}`).digest().readUInt32BE() / 2 ** 32;
}

export function sourcesIn(root) {
  const files = readdirSync(root, { recursive: true });
  return files.filter((file) => /\.[jt]sx?$/.test(file)).sort();
}

/** Returns a copy of the workspace, made once for each `name`. `prepare` gets its folder. */
export function workspaceCopy(name, prepare) {
  const root = join(CACHE, name);
  if (existsSync(root)) return root;
  const scratch = mkdtempSync(join(dirname(benchmarkWorkspace()), "copy-"));
  prepare(scratch);
  renameSync(scratch, root);
  return root;
}

/** Tags every source in a folder `@sound` or `@sound false`, by the toss of a coin. */
export function labelRandomly(root, seed) {
  const random = randomNumbers(seed);
  for (const file of sourcesIn(root)) {
    const path = join(root, file);
    const text = readFileSync(path, "utf8").replace(/^\ufeff/, "");
    writeFileSync(path, `// @sound ${random() < 0.5}\n${text}`);
  }
  const config = { properties: { sound: { calls: false }, pure: { calls: false } } };
  writeFileSync(join(root, "monotone.json"), JSON.stringify(config));
}

export function randomlyLabelledCopy(seed) {
  return workspaceCopy(`random-${seed}`, (root) => {
    cpSync(benchmarkWorkspace(), root, { recursive: true });
    labelRandomly(root, seed);
  });
}
