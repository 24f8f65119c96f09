// Writes the licences of the packages in the bundles, as listed by the bundles' source maps.
import { existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

process.chdir(fileURLToPath(new URL("../dist", import.meta.url)));
const readJson = (path) => JSON.parse(readFileSync(path, "utf8"));

/** The name and folder of the innermost package around a source file, if it is in one. */
function packageOf(source) {
  const path = source.replace("webpack://", "../node_modules/");
  const [folder, name] = /^.*node_modules\/((?:@[^/]+\/)?[^/]+)/.exec(path) ?? [];
  if (!name) return undefined;
  // A package that comes bundled names its dependencies where they were when it was built.
  return { name, folder: [folder, `../node_modules/${name}`].find(existsSync) };
}

/** For a package that came inside another, and so has only its sources' headers to speak for it. */
function noticeInHeader(name, text) {
  const header = /^(?:\s*\/\/.*)*/.exec(text)[0];
  if (!/copyright/i.test(header)) throw new Error(`${name} is bundled, but has no licence.`);
  return `${name}\n\n${header.replace(/^\/\/ ?/gm, "").trim()}`;
}

function noticeInFolder(folder) {
  const { name, version, license, author } = readJson(join(folder, "package.json"));
  const texts = readdirSync(folder)
    .filter((file) => /^(licen[cs]e|copying|notice)/i.test(file))
    .map((file) => readFileSync(join(folder, file), "utf8").trim());
  if (texts.length === 0 && !license) throw new Error(`${name} is bundled, but has no licence.`);
  const stated = `Licensed under ${license} by ${author?.name ?? author ?? "its authors"}.`;
  return `${name} ${version}\n\n${texts.join("\n\n") || stated}`;
}

const notices = new Map();
for (const file of readdirSync(".").filter((file) => file.endsWith(".map"))) {
  const { sources, sourcesContent } = readJson(file);
  sources.forEach((source, i) => {
    const { name, folder } = packageOf(source) ?? {};
    if (!name || notices.has(name)) return;
    notices.set(name, folder ? noticeInFolder(folder) : noticeInHeader(name, sourcesContent[i]));
  });
}
const sections = [
  "Monotone's bundles include the packages below. TypeScript's notices are in typescript/.",
  ...[...notices.values()].sort(),
];
writeFileSync("THIRD-PARTY-NOTICES.txt", `${sections.join(`\n\n${"-".repeat(80)}\n\n`)}\n`);
