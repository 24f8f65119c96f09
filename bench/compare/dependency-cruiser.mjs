// The imports of a staged folder by dependency-cruiser.
import { execFileSync } from "node:child_process";
import { existsSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { peers } from "../peers.mjs";

/** Each is `{ from, specifier, file }`, without `file` if it is not resolved to one. */
export function importsByDependencyCruiser({ root, sources, idOf }) {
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
  const args = [peers().dependencyCruiser, ".", "--output-type", "json"];
  const output = execFileSync(process.execPath, args, {
    cwd: root,
    maxBuffer: 2 ** 30,
  });
  const original = new Set(sources);
  return JSON.parse(output)
    .modules.filter(({ source }) => original.has(source))
    .flatMap(({ source, dependencies }) =>
      dependencies.map(({ module, protocol = "", resolved, coreModule, couldNotResolve }) => ({
        from: source,
        specifier: module.startsWith(protocol) ? module : protocol + module,
        file: coreModule || couldNotResolve ? undefined : idOf(join(root, resolved)),
      })),
    );
}
