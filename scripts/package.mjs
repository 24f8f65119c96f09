// Writes the VSIX from what is in dist/. The extension is put together in a folder of its own,
// because the checkout's manifest and README are also those of the npm package.
import { cpSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { extname, join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { createVSIX } from "@vscode/vsce";
import "./notices.mjs";

process.chdir(fileURLToPath(new URL("..", import.meta.url)));

const onlyForNpm = ["cli.js", "index.js"];
const bundles = readdirSync("dist").filter(
  (file) => /\.(js|css)$/.test(file) && !onlyForNpm.includes(file),
);
const shipped = [
  "LICENSE",
  "client/icon.png",
  "shared/monotone.schema.json",
  ...bundles.map((file) => `dist/${file}`),
  "dist/typescript",
  "dist/THIRD-PARTY-NOTICES.txt",
];

/** VS Code follows no relative path in an extension's README, so images are put inline. */
function standaloneReadme() {
  const relativeLink = /(!?)\[([^\][]*)\]\((?![a-z]+:|#)([^)\s]+)\)/g;
  return readFileSync("README.md", "utf8").replace(relativeLink, (_, image, text, path) => {
    if (!image) return text;
    const type = extname(path).slice(1).replace("jpg", "jpeg").replace("svg", "svg+xml");
    return `![${text}](data:image/${type};base64,${readFileSync(path, "base64")})`;
  });
}

const manifest = JSON.parse(readFileSync("package.json", "utf8"));
for (const key of ["bin", "types", "exports", "scripts", "devDependencies"]) delete manifest[key];
manifest.files = [...shipped, "README.md"];

const stage = mkdtempSync(join(tmpdir(), "monotone-vsix-"));
try {
  for (const path of shipped) cpSync(path, join(stage, path), { recursive: true });
  writeFileSync(join(stage, "README.md"), standaloneReadme());
  writeFileSync(join(stage, "package.json"), JSON.stringify(manifest, null, 2));
  await createVSIX({
    cwd: stage,
    packagePath: resolve(`${manifest.name}-${manifest.version}.vsix`),
    dependencies: false,
    allowMissingRepository: true,
    rewriteRelativeLinks: false,
  });
} finally {
  rmSync(stage, { recursive: true, force: true });
}
