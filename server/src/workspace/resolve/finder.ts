/** Finds the file behind a path: a file, a folder, or a package's entry point. */
import { isString } from "./config-files";
import type { Manifest, Manifests } from "./manifests";
import type { Output, Outputs } from "./outputs";
import { below, childOf, folderOf, resolvePath } from "./paths";
import { findFile, findUnusualFile, withoutScriptExtension, type Probe } from "./probe";

/** How one import looks for files and chooses among a package's entry points. */
export interface Lookup extends Probe {
  readonly conditions: readonly string[];
}

export class Finder {
  constructor(
    private readonly manifests: Manifests,
    private readonly outputs: Outputs,
  ) {}

  /** A path that the user wrote, in a specifier or an alias, seen from the folder `from`. */
  written(lookup: Lookup, from: string, path: string, folderOnly = false): string | undefined {
    const found = folderOnly ? this.folder(lookup, path) : this.literal(lookup, path);
    const output = this.outputHolding(found, path);
    if (!output || below(output.folder, from) !== undefined) return found;
    return this.firstSource(lookup, output.sources) ?? found;
  }

  /** The build output that `path` is part of. `found` is the file there, if there is one. */
  outputHolding(found: string | undefined, path: string): Output | undefined {
    // A build writes no TypeScript but declarations.
    if (found !== undefined && /(?<!\.d)\.[cm]?tsx?$/.test(found)) return undefined;
    const manifest = this.manifests.around(folderOf(found ?? path)).at(0);
    const output = manifest && this.outputs.holding(manifest, path);
    return found === undefined || output?.certain ? output : undefined;
  }

  /** A path that a package offers. Its source wins, so that building changes no edge. */
  offered(lookup: Lookup, manifest: Manifest, target: string): string | undefined {
    const path = resolvePath(manifest.folder, target);
    const sources = this.outputs.holding(manifest, path)?.sources ?? [];
    return this.firstSource(lookup, sources) ?? this.literal(lookup, path);
  }

  /** Like `offered`, for the main entry point, which is often a bundle under any name. */
  main(lookup: Lookup, manifest: Manifest, target: string): string | undefined {
    const path = resolvePath(manifest.folder, target);
    const output = this.outputs.holding(manifest, path);
    const built = this.plain(lookup, path);
    if (!output) return built;
    const guesses = built === undefined || output.certain ? this.outputs.mainSources(manifest) : [];
    return this.firstSource(lookup, [...output.sources, ...guesses]) ?? built;
  }

  folder(lookup: Lookup, path: string): string | undefined {
    if (lookup.host.kindOf(path) !== "directory") return undefined;
    const manifest = this.manifests.at(path);
    if (manifest) {
      for (const field of entryFields(lookup)) {
        const target = manifest.json[field];
        const found = isString(target) ? this.main(lookup, manifest, target) : undefined;
        if (found !== undefined) return found;
      }
    }
    return findFile(lookup, childOf(path, "index"));
  }

  private literal(lookup: Lookup, path: string): string | undefined {
    return findFile(lookup, path) ?? this.folder(lookup, path) ?? this.unusual(lookup, path);
  }

  /** Reads no package.json, so `"main": "."` cannot loop. */
  private plain(probe: Probe, path: string): string | undefined {
    return (
      findFile(probe, path) ?? findFile(probe, childOf(path, "index")) ?? this.unusual(probe, path)
    );
  }

  private unusual(probe: Probe, path: string): string | undefined {
    return findUnusualFile(probe, path) ?? findUnusualFile(probe, childOf(path, "index"));
  }

  /** A bundler turns `x.ts` into `x.mjs` as readily as into `x.js`, so the extension says little. */
  private firstSource(probe: Probe, paths: readonly string[]): string | undefined {
    for (const path of paths) {
      const found = findFile(probe, path) ?? this.plain(probe, withoutScriptExtension(path));
      if (found !== undefined) return found;
    }
    return undefined;
  }
}

function entryFields({ declarations, conditions }: Lookup): string[] {
  return [
    ...(declarations ? ["typings", "types"] : []),
    ...["react-native", "browser"].filter((field) => conditions.includes(field)),
    ...["main", "module", "svelte", "source"],
  ];
}
