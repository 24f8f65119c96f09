/** tsconfig's `paths` and `baseUrl`, and the aliases that a framework, a map or a bundler sets. */
import { parentOf } from "../files/paths";
import { isAbsolute, isRelative, namesFolder, resolvePath } from "../files/written-paths";
import type { AliasTable, AliasTables } from "./alias-tables";
import type { ConfigFiles } from "./config-files";
import { external, packageAt, unresolved, type Outcome } from "./externals";
import type { Finder } from "./finder";
import { frameworksOf, pathsOf } from "./frameworks";
import type { Importer } from "./importer";
import type { Manifests } from "./manifests";
import { matchPattern, substitute } from "./patterns";
import { exactFile, withoutScriptExtension } from "./probe";
import type { Tsconfig } from "./tsconfig";
import type { Resolution } from "./types";

type Paths = NonNullable<Tsconfig["paths"]>;

function baseOf({ baseUrl, pathsFolder, path }: Tsconfig): string {
  return baseUrl ?? pathsFolder ?? parentOf(path);
}

export class Aliases {
  constructor(
    private readonly files: ConfigFiles,
    private readonly manifests: Manifests,
    private readonly tables: AliasTables,
    private readonly finder: Finder,
  ) {}

  /** Whether a pattern other than `*` matches the specifier. */
  matches(importer: Importer, specifier: string): boolean {
    const tables = this.tables.around(importer.folder).map((table) => table.paths());
    return [importer.tsconfig?.paths ?? {}, ...tables].some(
      (paths) => (matchPattern(paths, specifier, "first")?.key ?? "*") !== "*",
    );
  }

  /** The folder that an alias and what follows it stand for, as at the start of a glob. */
  folderFor({ folder, tsconfig }: Importer, specifier: string): string | undefined {
    const manifests = this.manifests.around(folder);
    const sources = [
      ...(tsconfig?.paths ? [{ paths: tsconfig.paths, base: baseOf(tsconfig) }] : []),
      ...(tsconfig?.baseUrl ? [{ paths: { "*": ["*"] }, base: tsconfig.baseUrl }] : []),
      ...frameworksOf(manifests).map((each) => ({
        paths: pathsOf(each, manifests[0]),
        base: manifests[0].folder,
      })),
      ...this.tables.around(folder).map((table) => ({ paths: table.paths(), base: table.folder })),
    ];
    return sources
      .flatMap(({ paths, base }: { paths: Paths; base: string }) => {
        const match = matchPattern(paths, specifier.replace(/\/?$/, "/"), "first");
        return match ? paths[match.key].map((to) => resolvePath(base, substitute(to, match))) : [];
      })
      .find((path) => this.files.host.kindOf(path) === "directory");
  }

  /** By the nearest table of a kind that has the specifier. Its target may be another, for `onward`. */
  byTable(
    importer: Importer,
    specifier: string,
    kind: AliasTable["kind"],
    onward: (specifier: string) => Outcome | undefined,
  ): Outcome | undefined {
    for (const table of this.tables.around(importer.folder)) {
      const match = table.kind === kind && matchPattern(table.paths(), specifier, "first");
      if (!match) continue;
      const targets = table.paths()[match.key].map((target) => substitute(target, match));
      // To Vite, `/src` starts at the project.
      const served = targets.filter((target) => target[0] === "/").map((target) => `.${target}`);
      const bare = targets.find(
        (target) =>
          !isRelative(target) && !isAbsolute(target) && !this.startsInFolder(table.folder, target),
      );
      const origin = `"${match.key}" in ${this.files.idOf(table.path)}`;
      return (
        this.firstFile(importer, table.folder, [...targets, ...served]) ??
        (bare === undefined ? undefined : onward(bare)) ??
        this.missing(table.folder, targets, origin)
      );
    }
    return undefined;
  }

  /** Unresolved if the specifier is plainly meant as an alias, undefined if it may be a package. */
  resolve(importer: Importer, specifier: string): Outcome | undefined {
    return (
      this.byPaths(importer, specifier) ??
      this.byBaseUrl(importer, specifier) ??
      this.byFramework(importer, specifier)
    );
  }

  private byPaths(importer: Importer, specifier: string): Outcome | undefined {
    const { tsconfig } = importer;
    if (!tsconfig?.paths) return undefined;
    const match = matchPattern(tsconfig.paths, specifier, "first");
    if (!match) return undefined;
    const base = baseOf(tsconfig);
    const patterns = tsconfig.paths[match.key];
    const targets = patterns.map((target) => substitute(target, match));
    for (const [index, target] of targets.entries()) {
      // An extension that the tsconfig itself spells out is taken at its word.
      const spelled = withoutScriptExtension(patterns[index]) !== patterns[index];
      const path = resolvePath(base, target);
      const exact = spelled ? exactFile(importer.lookup, path) : undefined;
      if (exact !== undefined && !this.finder.outputHolding(exact, path)) return exact;
      const found = this.firstFile(importer, base, [target]);
      if (found !== undefined) return found;
    }

    const origin = `"${match.key}" in the paths of ${this.files.idOf(tsconfig.path)}`;
    if (match.key !== "*") return this.missing(base, targets, origin);
    // "*" matches every package too, so it works as a list of base URLs.
    const bases = patterns.filter((target) => /^(?!.*node_modules)(?:.*\/)?\*$/.test(target));
    return bases.some((top) => this.startsInFolder(resolvePath(base, top.slice(0, -1)), specifier))
      ? this.noFile(base, targets, origin)
      : undefined;
  }

  private byBaseUrl(importer: Importer, specifier: string): Outcome | undefined {
    const { tsconfig } = importer;
    if (tsconfig?.baseUrl === undefined || isAbsolute(specifier)) return undefined;
    const { baseUrl, path } = tsconfig;
    const found = this.firstFile(importer, baseUrl, [specifier]);
    if (found !== undefined || !this.startsInFolder(baseUrl, specifier)) return found;
    return this.noFile(baseUrl, [specifier], `the baseUrl of ${this.files.idOf(path)}`);
  }

  private byFramework(importer: Importer, specifier: string): Outcome | undefined {
    const manifests = this.manifests.around(importer.folder);
    for (const framework of frameworksOf(manifests)) {
      const match = matchPattern(framework.paths ?? {}, specifier, "first");
      if (!match) continue;
      const base = manifests[0].folder;
      const targets = pathsOf(framework, manifests[0])[match.key].map((to) =>
        substitute(to, match),
      );
      const origin = `the alias "${match.key}" of ${framework.package}`;
      return this.firstFile(importer, base, targets) ?? this.noFile(base, targets, origin);
    }
    return undefined;
  }

  private firstFile({ folder, lookup }: Importer, base: string, targets: readonly string[]) {
    for (const target of targets) {
      const path = resolvePath(base, target);
      const found = this.finder.written(lookup, folder, path, namesFolder(target));
      if (found !== undefined) return found;
    }
    return undefined;
  }

  private startsInFolder(base: string, specifier: string): boolean {
    return this.files.host.kindOf(resolvePath(base, specifier.split("/")[0])) === "directory";
  }

  /** An alias into `node_modules` names a package whether or not it is installed. */
  private missing(base: string, targets: readonly string[], origin: string): Resolution {
    const absent = targets
      .map((target) => packageAt(this.files.idOf(resolvePath(base, target))))
      .find((target) => target && !target.name.startsWith("@types/"));
    return absent
      ? external(`npm:${absent.name}`, absent.subpath)
      : this.noFile(base, targets, origin);
  }

  private noFile(base: string, targets: readonly string[], origin: string): Resolution {
    if (targets.length === 0) return unresolved(`${origin} has no target; give it one`);
    const places = targets.map((target) => this.files.idOf(resolvePath(base, target))).join(" or ");
    return unresolved(
      `${origin} leads to ${places}, where there is no file; correct the import, or generate the file`,
    );
  }
}
