// Monotone reads a fresh checkout. The tools it is compared with need one that is installed and
// built, so they get a copy that looks so, made without running any of the project's code.
import { cpSync, existsSync, mkdirSync, mkdtempSync, readdirSync, readFileSync } from "node:fs";
import { realpathSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { basename, dirname, join, relative, sep } from "node:path";
import ts from "typescript";

const SOURCE = /\.(?:[cm]?[jt]s|[jt]sx|vue|svelte|astro)$/;

/** `sources` are the ids of the original's source files. `idOf` leads from an output to its source. */
export function stage(folder) {
  const root = realpathSync(mkdtempSync(join(tmpdir(), "monotone-compare-")));
  const filter = (path) => path === folder || !["node_modules", ".git"].includes(basename(path));
  cpSync(folder, root, { recursive: true, verbatimSymlinks: true, filter });
  const ids = readdirSync(root, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile())
    .map((entry) => relative(root, join(entry.parentPath, entry.name)).replaceAll(sep, "/"))
    .sort();
  const named = (pattern) =>
    ids.filter((id) => pattern.test(basename(id))).map((id) => join(root, id));

  const linked = linkPackages(root, named(/^package\.json$/));
  const projects = new Map(
    named(/^[tj]sconfig(?:\..*)?\.json$/).map((path) => [path, readProject(path)]),
  );
  const sourceOf = writeEmptyOutputs(projects.values());
  const idOf = (path) => relative(root, sourceOf.get(path) ?? path).replaceAll(sep, "/");
  return { root, sources: ids.filter((id) => SOURCE.test(id)), projects, linked, idOf };
}

/** Returns the names it linked. */
function linkPackages(root, manifests) {
  const names = new Set();
  const read = (path) => JSON.parse(readFileSync(path, "utf8"));
  const top = join(root, "package.json");
  const isMonorepo =
    existsSync(join(root, "pnpm-workspace.yaml")) || (existsSync(top) && read(top).workspaces);
  for (const path of isMonorepo ? manifests : []) {
    const { name } = read(path);
    if (!name || path === top) continue;
    const link = join(root, "node_modules", name);
    mkdirSync(dirname(link), { recursive: true });
    if (!existsSync(link)) symlinkSync(dirname(path), link, "junction");
    names.add(name);
  }
  return names;
}

function readProject(path) {
  const host = { ...ts.sys, onUnRecoverableConfigFileDiagnostic() {} };
  return ts.getParsedCommandLineOfConfigFile(path, {}, host);
}

/** TypeScript says what each source compiles to. Returns the source of each output. */
function writeEmptyOutputs(projects) {
  const sourceOf = new Map();
  for (const project of projects) {
    if (!project.options.outDir || project.options.noEmit) continue;
    for (const source of project.fileNames) {
      if (/\.d\.[cm]?ts$|\.json$/.test(source)) continue;
      for (const output of ts.getOutputFileNames(project, source, false)) {
        if (output.endsWith(".map")) continue;
        mkdirSync(dirname(output), { recursive: true });
        if (!existsSync(output)) writeFileSync(output, "");
        sourceOf.set(join(output), source);
      }
    }
  }
  return sourceOf;
}
