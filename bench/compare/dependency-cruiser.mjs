// The imports of a staged folder by dependency-cruiser, which is installed on first use.
import { execFileSync } from "node:child_process";
import { existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { CACHE } from "../workspace.mjs";

const PEERS = join(CACHE, "compare-peers");
const MANIFEST = JSON.stringify({
  private: true,
  // It reads TypeScript and components only if their compilers are installed beside it.
  dependencies: {
    "dependency-cruiser": "17.4.3",
    typescript: "6.0.3",
    svelte: "5.61.1",
    "@vue/compiler-sfc": "3.5.48",
  },
});

function install() {
  const done = join(PEERS, "installed");
  if (existsSync(done) && readFileSync(done, "utf8") === MANIFEST) return;
  mkdirSync(PEERS, { recursive: true });
  writeFileSync(join(PEERS, "package.json"), MANIFEST);
  const flags = ["--ignore-scripts", "--no-audit", "--no-fund", "--silent"];
  execFileSync("npm", ["install", ...flags], { cwd: PEERS, stdio: "inherit" });
  writeFileSync(done, MANIFEST);
}

/** Each is `{ from, specifier, file }`, without `file` if it is not resolved to one. */
export function importsByDependencyCruiser({ root, sources, idOf }) {
  install();
  const options = {
    doNotFollow: { path: "node_modules" },
    tsPreCompilationDeps: true,
    detectJSDocImports: true,
    skipAnalysisNotInRules: true,
    // It takes one tsconfig for the whole run.
    ...(existsSync(join(root, "tsconfig.json")) && { tsConfig: { fileName: "tsconfig.json" } }),
    enhancedResolveOptions: {
      exportsFields: ["exports"],
      conditionNames: ["import", "require", "node", "default"],
      mainFields: ["main", "types", "typings"],
    },
  };
  writeFileSync(join(root, ".dependency-cruiser.json"), JSON.stringify({ options }));
  const program = join(PEERS, "node_modules/dependency-cruiser/bin/dependency-cruise.mjs");
  const output = execFileSync(process.execPath, [program, ".", "--output-type", "json"], {
    cwd: root,
    maxBuffer: 2 ** 30,
  });
  const original = new Set(sources);
  return JSON.parse(output)
    .modules.filter(({ source }) => original.has(source))
    .flatMap(({ source, dependencies }) =>
      dependencies.map(
        ({ module, protocol = "", resolved, coreModule, couldNotResolve, dependencyTypes }) => ({
          from: source,
          specifier: module.startsWith(protocol) ? module : protocol + module,
          forms: dependencyTypes,
          file: coreModule || couldNotResolve ? undefined : idOf(join(root, resolved)),
        }),
      ),
    );
}
