/** Specifiers that are not paths: aliases, built-ins, `#imports` and packages. */
import { isRelative } from "../files/written-paths";
import { isBuiltIn, isPolyfill } from "../config/built-ins";
import type { AliasTable } from "./alias-tables";
import type { Aliases } from "./aliases";
import type { ConfigFiles } from "./config-files";
import { ImpliedPackages } from "./declared";
import {
  external,
  isUnresolved,
  packageAt,
  parsePackage,
  resolveScheme,
  unresolved,
  type Outcome,
} from "./externals";
import type { Finder, Lookup } from "./finder";
import { providedByFramework } from "./frameworks";
import { strategyOf, type Importer } from "./importer";
import { rangeOf, type Manifest, type Manifests } from "./manifests";
import { memoize } from "./memo";
import type { Packages } from "./packages";
import { targetsOf } from "./patterns";
import type { Resolution } from "./types";

const BUILD_ADVICE =
  'if it is build output, set "outDir" and "rootDir" in that package\'s tsconfig.json, or build it';

/** These look under `baseUrl` before they think of a built-in. */
const BUNDLERS = ["next", "react-scripts", "vite", "webpack", "expo", "@angular/core"];

export class BareSpecifiers {
  private readonly implied: ImpliedPackages;
  /** What `localPackage` said, by lookup, package and subpath. */
  private readonly entries = memoize<Lookup, (folder: string) => Map<string, Outcome>>(() =>
    memoize(() => new Map()),
  );

  constructor(
    private readonly files: ConfigFiles,
    private readonly manifests: Manifests,
    private readonly packages: Packages,
    private readonly aliases: Aliases,
    private readonly finder: Finder,
  ) {
    this.implied = new ImpliedPackages(files, manifests);
  }

  /** Undefined if nothing in the project speaks of this specifier. */
  resolve(importer: Importer, specifier: string): Outcome | undefined {
    const provided = providedByFramework(this.manifests.around(importer.folder), specifier);
    if (provided) return provided;
    const mapped = this.byTable(importer, specifier, "deno");
    if (mapped !== undefined) return mapped;
    const alias = this.isSurelyBuiltIn(importer, specifier)
      ? undefined
      : this.aliases.resolve(importer, specifier);
    if (alias !== undefined && !isUnresolved(alias)) return alias;
    const known = specifier.startsWith("#")
      ? this.subpathImport(importer, specifier)
      : this.knownPackage(importer, specifier);
    return (
      known ??
      this.byTable(importer, specifier, "bundler") ??
      alias ??
      this.byTable(importer, specifier, "other")
    );
  }

  byTable(importer: Importer, specifier: string, kind: AliasTable["kind"]): Outcome | undefined {
    return this.aliases.byTable(
      importer,
      specifier,
      kind,
      (target) => this.knownPackage(importer, target) ?? this.presume(importer, target),
    );
  }

  /** A package that is declared, installed or part of the workspace, even if a built-in has its name. */
  package(importer: Importer, specifier: string): Outcome | undefined {
    const parsed = parsePackage(specifier);
    const location = parsed && this.packages.locate(importer.folder, parsed.name);
    if (!parsed || !location) return undefined;
    if (location.kind === "missing") return unresolved(location.reason);
    if (location.kind === "registry") {
      const real = this.manifests.realName(importer.folder, parsed.name);
      const found = external(`npm:${parsed.name}`, parsed.subpath);
      return real === parsed.name ? found : { ...found, real: `npm:${real}` };
    }
    const entries = this.entries(importer.lookup)(location.folder);
    const key = `.${parsed.subpath}`;
    let entry = entries.get(key);
    if (!entry) entries.set(key, (entry = this.localPackage(importer, location.folder, key)));
    return entry;
  }

  /** The package that stands in for a built-in of its name, as `buffer` does. */
  polyfill(importer: Importer, specifier: string): Outcome | undefined {
    const real = this.manifests.realName(importer.folder, specifier);
    return isPolyfill(specifier, real) ? this.package(importer, specifier) : undefined;
  }

  /**
   * Node never looks under `baseUrl`, and tsc prefers the declaration in `@types/node` to a file
   * there. Only a bundler, with no compiler to object, takes `src/crypto.ts` for `crypto`.
   */
  private isSurelyBuiltIn(importer: Importer, specifier: string): boolean {
    const { folder, tsconfig } = importer;
    if (!tsconfig || !isBuiltIn(specifier) || this.aliases.matches(importer, specifier))
      return false;
    const typed = !tsconfig.path.endsWith("/jsconfig.json");
    if (typed && this.packages.locate(folder, "@types/node")) return true;
    const declares = (name: string): boolean =>
      this.manifests.around(folder).some((manifest) => rangeOf(manifest, name) !== undefined);
    return strategyOf(tsconfig) !== "bundler" && !BUNDLERS.some(declares);
  }

  /** For a specifier that nothing speaks of: a package if it has the form of one. */
  presume({ folder, tsconfig }: Importer, specifier: string): Resolution {
    const parsed = packageAt(specifier) ?? parsePackage(specifier);
    if (parsed) {
      const found = external(`npm:${parsed.name}`, parsed.subpath);
      return this.implied.covers(folder, parsed.name) ? found : { ...found, undeclared: true };
    }
    const config = tsconfig ? this.files.idOf(tsconfig.path) : "a tsconfig.json or jsconfig.json";
    const imports = specifier.startsWith("#") ? '"imports" in package.json or to ' : "";
    const madeUp = specifier.includes(":") ? ', and if it is made up, to "virtualModules"' : "";
    return unresolved(
      `it is neither a path nor a package name; if it is an alias, add it to ${imports}"paths" in ${config}${madeUp}`,
    );
  }

  private subpathImport(importer: Importer, specifier: string): Outcome | undefined {
    const scope = this.manifests.around(importer.folder).at(0);
    if (!scope) return undefined;
    return this.throughMap(importer.lookup, scope, "imports", specifier, (target) =>
      isRelative(target)
        ? this.finder.mapped(importer.lookup, scope, target, false)
        : (this.knownPackage(importer, target) ?? this.presume(importer, target)),
    );
  }

  /** A built-in, or a package that is declared, installed or part of the workspace. */
  private knownPackage(importer: Importer, specifier: string): Outcome | undefined {
    if (isBuiltIn(specifier)) return external(`node:${specifier}`);
    return resolveScheme(specifier) ?? this.package(importer, specifier);
  }

  private localPackage({ lookup, tsconfig }: Importer, folder: string, key: string): Outcome {
    const { finder } = this;
    const manifest = this.manifests.at(folder) ?? {
      folder,
      path: folder,
      name: undefined,
      json: {},
    };
    const id = this.files.idOf(manifest.path);
    if (manifest.json.exports) {
      const exported = this.throughMap(
        lookup,
        manifest,
        "exports",
        key.replace(/\/$/, ""),
        (target) => finder.mapped(lookup, manifest, target, key === "."),
      );
      if (exported !== undefined) return exported;
      if (strategyOf(tsconfig) !== "node10") return unresolved(`${id} does not export "${key}"`);
    }
    const found = key === "." ? finder.folder(lookup, folder) : finder.deep(lookup, manifest, key);
    const wanted = key === "." ? "the entry point" : `"${key}"`;
    return found ?? unresolved(`${wanted} of ${id} has no file and no source; ${BUILD_ADVICE}`);
  }

  /** Undefined if the map has no entry for `key`. */
  private throughMap(
    lookup: Lookup,
    manifest: Manifest,
    field: "exports" | "imports",
    key: string,
    find: (target: string) => Outcome | undefined,
  ): Outcome | undefined {
    const targets = targetsOf(manifest.json[field], key, lookup.conditions);
    if (!targets) return undefined;
    for (const target of targets) {
      const found = find(target);
      if (found !== undefined) return found;
    }
    const entry = `"${key}" in the ${field} of ${this.files.idOf(manifest.path)}`;
    return unresolved(
      targets.length > 0
        ? `${entry} leads to ${targets[0]}, which has no file and no source; ${BUILD_ADVICE}`
        : `${entry} has no target for the conditions ${lookup.conditions.join(", ")}; add the one you use to "conditions" in monotone.json`,
    );
  }
}
