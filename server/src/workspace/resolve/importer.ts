/** What an importing file's project says about how to look for what it imports. */
import type { Lookup } from "./finder";
import type { Manifest } from "./manifests";
import type { Tsconfig } from "./tsconfig";
import type { ImportRequest } from "./types";

/** One import's surroundings. */
export interface Importer {
  readonly folder: string;
  readonly tsconfig: Tsconfig | undefined;
  readonly lookup: Lookup;
}

/** TypeScript's `moduleResolution`. Without a tsconfig, JavaScript runs in Node or a bundler. */
export function strategyOf(
  tsconfig: Tsconfig | undefined,
): "node10" | "node16" | "bundler" | "any" {
  const { moduleResolution = "", module = "" } = tsconfig ?? {};
  if (/^node(?:16|next)$/.test(moduleResolution)) return "node16";
  if (moduleResolution === "bundler") return "bundler";
  if (moduleResolution !== "") return "node10";
  if (module.startsWith("node")) return "node16";
  if (module === "commonjs") return "node10";
  return module === "" ? "any" : "bundler";
}

/** The export conditions of an import, but for `types`. */
export function conditionsOf(
  file: string,
  syntax: ImportRequest["syntax"],
  tsconfig: Tsconfig | undefined,
  scope: Manifest | undefined,
): string[] {
  const strategy = strategyOf(tsconfig);
  const compilesToRequire = () => {
    if (/\.[cm][jt]s$/.test(file)) return /\.c[jt]s$/.test(file);
    return strategy === "node16" ? scope?.json.type !== "module" : tsconfig?.module === "commonjs";
  };
  const requires =
    syntax === "dynamic"
      ? tsconfig?.module === "commonjs" && compilesToRequire()
      : syntax === "require" || compilesToRequire();
  return [
    requires ? "require" : "import",
    ...(strategy === "bundler" ? [] : ["node"]),
    ...(tsconfig?.customConditions ?? []),
  ];
}
