// Writes the licences of the packages in the bundles, as listed by the bundles' source maps.
import { existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

process.chdir(fileURLToPath(new URL("../dist", import.meta.url)));
const readJson = (path) => JSON.parse(readFileSync(path, "utf8"));

/** The innermost installed package around a source file, if any. */
function packageOf(source) {
  const folder = /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(source)?.[0];
  if (!folder || existsSync(join(folder, "package.json"))) return folder;
  // A package that comes bundled names its own dependencies where they were when it was built.
  const hoisted = folder.replace(/^.*node_modules/, "../node_modules");
  if (existsSync(hoisted)) return hoisted;
  throw new Error(`${source} is bundled, but its package is not installed.`);
}

function noticeOf(folder) {
  const { name, version, license, author } = readJson(join(folder, "package.json"));
  const texts = readdirSync(folder)
    .filter((file) => /^(licen[cs]e|copying|notice)/i.test(file))
    .map((file) => readFileSync(join(folder, file), "utf8").trim());
  if (texts.length === 0 && !license) throw new Error(`${name} is bundled, but has no licence.`);
  const stated = `Licensed under ${license} by ${author?.name ?? author ?? "its authors"}.`;
  return `${name} ${version}\n\n${texts.join("\n\n") || stated}`;
}

const sources = readdirSync(".")
  .filter((file) => file.endsWith(".map"))
  .flatMap((file) => readJson(file).sources);
const folders = new Set(sources.map(packageOf).filter(Boolean));
const sections = [
  "Monotone's bundles include the packages below. TypeScript's notices are in typescript/.",
  ...new Set([...folders].map(noticeOf).sort()),
];
writeFileSync("THIRD-PARTY-NOTICES.txt", `${sections.join(`\n\n${"-".repeat(80)}\n\n`)}\n`);
