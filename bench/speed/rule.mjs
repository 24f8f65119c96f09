// One transitive rule, as each tool writes it: common code reaches no browser or Node code.
import { cpSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { scratch } from "../measure.mjs";
import { benchmarkWorkspace } from "../workspace.mjs";

const CONFIGS = {
  "package.json": { name: "benchmark", private: true },
  "monotone.json": {
    properties: {
      // Monaco tags three methods @pure, and no peer follows calls.
      pure: { calls: false },
      portable: {
        labels: [
          { files: ["**/common/**"], value: true },
          { files: ["**/browser/**", "**/node/**"], value: false },
        ],
      },
    },
  },
  "rev-dep.config.json": {
    configVersion: "1.10",
    rules: [
      {
        path: ".",
        restrictedImportsDetection: {
          enabled: true,
          entryPoints: ["**/common/**"],
          denyFiles: ["**/browser/**", "**/node/**"],
          ignoreTypeImports: true,
        },
      },
    ],
  },
  ".dependency-cruiser.json": {
    forbidden: [
      {
        name: "portable",
        severity: "error",
        from: { path: "/common/" },
        to: { path: "/(browser|node)/", reachable: true },
      },
    ],
    options: { skipAnalysisNotInRules: true },
  },
};

/**
 * A folder with the rule and this many copies of the benchmark workspace. It lies outside the
 * checkout, where rev-dep would skip it as ignored by git.
 */
export function ruledWorkspace(copies, name = `ruled-${copies}`) {
  const root = join(scratch, name);
  for (let copy = 0; copy < copies; copy++) {
    cpSync(benchmarkWorkspace(), join(root, `copy${copy}`), { recursive: true });
  }
  for (const [file, config] of Object.entries(CONFIGS)) {
    writeFileSync(join(root, file), JSON.stringify(config, null, 2));
  }
  return root;
}
