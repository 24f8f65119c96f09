/** Resolves a specifier as the project that owns the importing file would. */
import { causeOf } from "../files/errors";
import { pathOf } from "../files/paths";
import { isAbsolute, isRelative, plainRelativePath } from "../files/written-paths";
import type { Glob } from "../syntax/facts";
import { AliasTables } from "./alias-tables";
import { Aliases } from "./aliases";
import { BareSpecifiers } from "./bare";
import { BrowserBuild } from "./browser-build";
import { ConfigFiles, isString } from "./config-files";
import { external, isUnresolved, packageAt, unresolved, type Outcome } from "./externals";
import { Finder, type Lookup } from "./finder";
import { filesOfGlob } from "./globs";
import { Importers, type Importer } from "./importer";
import { PathSpecifiers } from "./local";
import { Manifests } from "./manifests";
import { memoize } from "./memo";
import { Nuxt } from "./nuxt";
import { Outputs } from "./outputs";
import { Ownership } from "./ownership";
import { Packages } from "./packages";
import { findFile } from "./probe";
import { spellingsOf } from "./spellings";
import { emitOptionsOf, Tsconfigs } from "./tsconfig";
import type {
  AutoImports,
  EmitOptions,
  ImportRequest,
  Platform,
  Resolution,
  Resolver,
  ResolverOptions,
  ResolverWarning,
} from "./types";
import { isPlatformSuffix, isReactNative, variantSuffixes } from "./variants";

/** One can also follow a loader, as in webpack's `raw-loader!./x` and Parcel's `url:./x`. */
const HAS_RELATIVE_PATH = /^\.|[!:]\./;

export function createResolver(options: ResolverOptions): Resolver {
  return new WorkspaceResolver(options);
}

class WorkspaceResolver implements Resolver {
  private readonly files: ConfigFiles;
  private readonly importers: Importers;
  private readonly importersOn: (platform: Platform) => Importers;
  private readonly finder: Finder;
  private readonly paths: PathSpecifiers;
  private readonly aliases: Aliases;
  private readonly bare: BareSpecifiers;
  private readonly browser: BrowserBuild;
  private readonly manifests: Manifests;
  private readonly nuxt: Nuxt;
  private readonly isReactNative = memoize((folder: string) =>
    isReactNative(this.manifests.around(folder)),
  );
  private readonly withSuffix = memoize((lookup: Lookup) =>
    memoize((suffix: string): Lookup => ({ ...lookup, suffixes: [suffix] })),
  );
  private readonly emitOptionsOf = memoize(emitOptionsOf);

  constructor(options: ResolverOptions) {
    const files = (this.files = new ConfigFiles(options.root, options.host));
    const manifests = (this.manifests = new Manifests(files, options.manifests));
    this.nuxt = new Nuxt(files, manifests);
    const packages = new Packages(files, manifests);
    const tsconfigs = new Tsconfigs(files, manifests, packages);
    const tables = new AliasTables(files, manifests);
    const ownership = new Ownership(options.root, tsconfigs);
    this.importers = new Importers(options, manifests, packages, tables, ownership);
    this.importersOn = memoize(
      ({ conditions }) =>
        new Importers(options, manifests, packages, tables, ownership, conditions),
    );
    this.finder = new Finder(manifests, new Outputs(tsconfigs));
    this.paths = new PathSpecifiers(files, manifests, this.finder);
    this.aliases = new Aliases(files, manifests, tables, this.finder);
    this.bare = new BareSpecifiers(files, manifests, packages, this.aliases, this.finder);
    this.browser = new BrowserBuild(files, manifests, this.bare, this.finder);
  }

  resolve(from: string, request: ImportRequest): Resolution {
    return this.resolveWith(this.importers, from, request);
  }

  resolveOn(
    platform: Platform,
    from: string,
    request: ImportRequest,
    usual: Resolution,
  ): Resolution | undefined {
    const { specifier, syntax } = request;
    const conditional =
      platform.conditions.length > 0 &&
      (usual.kind === "external" ? specifier[0] === "#" : !isRelative(specifier));
    const importers = conditional ? this.importersOn(platform) : this.importers;
    const found = conditional ? this.resolveWith(importers, from, request) : usual;
    if (!platform.browser) return found;
    try {
      const swapped = this.browser.swap(importers.of(from, syntax, false), specifier, found);
      return typeof swapped === "string" ? this.resolutionOf(swapped) : swapped;
    } catch (error) {
      return failure(error);
    }
  }

  variants(from: string, request: ImportRequest): readonly Resolution[] {
    const { specifier, syntax } = request;
    const importer = this.importers.of(from, syntax, false);
    return this.isReactNative(importer.folder) ? this.variantsFor(importer, from, specifier) : [];
  }

  private variantsFor(importer: Importer, from: string, specifier: string): Resolution[] {
    const withSuffix = memoize((suffix: string) => {
      const lookup = this.withSuffix(importer.lookup)(suffix);
      try {
        return this.follow({ ...importer, lookup }, specifier);
      } catch (error) {
        return failure(error);
      }
    });
    const own = (importer.tsconfig?.moduleSuffixes ?? []).filter(
      (suffix) => !isPlatformSuffix(suffix),
    );
    const found = [...variantSuffixes(from), own].map((suffixes) =>
      suffixes.map(withSuffix).find(isString),
    );
    return [...new Set(found)].filter(isString).map((path) => this.resolutionOf(path));
  }

  glob(from: string, glob: Glob): readonly Resolution[] {
    const importer = this.importers.of(from, "glob", false);
    const locate = (written: string): string => {
      if (isRelative(written) || isAbsolute(written))
        return this.paths.folderFor(importer, written);
      const folder = this.aliases.folderFor(importer, written);
      if (folder === undefined) throw new Error(`no alias leads from ${written} to a folder`);
      return folder;
    };
    try {
      return filesOfGlob(this.files.host, glob, locate).map((path) => this.resolutionOf(path));
    } catch (error) {
      return [failure(error)];
    }
  }

  autoImports(file: string): AutoImports | undefined {
    return this.nuxt.autoImports(pathOf(this.files.root, file));
  }

  isAlias(from: string, specifier: string): boolean {
    return this.aliases.matches(this.importers.of(from, "static", false), specifier);
  }

  emitOptions(file: string): EmitOptions {
    return this.emitOptionsOf(this.importers.tsconfigOf(file));
  }

  warnings(): readonly ResolverWarning[] {
    return this.files.warnings;
  }

  private resolveWith(importers: Importers, from: string, request: ImportRequest): Resolution {
    const { specifier, syntax, typeOnly } = request;
    try {
      let importer = importers.of(from, syntax, typeOnly);
      if (!HAS_RELATIVE_PATH.test(specifier)) importer = importer.outer ?? importer;
      let answer = importer.answers.get(specifier);
      if (answer === undefined) {
        answer = this.neighbour(importer, specifier) ?? this.search(importer, specifier);
        importer.answers.set(specifier, answer);
      }
      return answer;
    } catch (error) {
      return failure(error);
    }
  }

  /** The fast path, for most imports: `./x` or `../x` naming a file or folder that is there. */
  private neighbour(importer: Importer, specifier: string): Resolution | undefined {
    const path = plainRelativePath(importer.folder, specifier);
    if (path === undefined) return undefined;
    let answer = importer.answersByPath.get(path);
    if (answer === undefined) {
      const found = findFile(importer.lookup, path) ?? this.finder.folder(importer.lookup, path);
      if (found === undefined || this.finder.outputHolding(found, path)) return undefined;
      importer.answersByPath.set(path, (answer = this.resolutionOf(found)));
    }
    return answer;
  }

  private search(importer: Importer, specifier: string): Resolution {
    let first: Resolution | undefined;
    for (const spelling of spellingsOf(specifier)) {
      let outcome = this.follow(importer, spelling);
      for (const lookup of importer.fallbacks) {
        if (outcome !== undefined && !isUnresolved(outcome)) break;
        const retried = this.follow({ ...importer, lookup }, spelling);
        if (retried !== undefined && !isUnresolved(retried)) outcome = retried;
      }
      outcome ??= this.bare.presume(importer, spelling);
      if (typeof outcome === "string") return this.resolutionOf(outcome);
      if (outcome.kind !== "unresolved") return outcome;
      first ??= outcome;
    }
    return first ?? unresolved("the specifier is empty");
  }

  private follow(importer: Importer, specifier: string): Outcome | undefined {
    if (!isRelative(specifier) && !isAbsolute(specifier)) {
      return this.bare.resolve(importer, specifier);
    }
    // `paths` can also map what looks like an absolute path, as in `"/@/*": ["src/*"]`.
    const aliased = isAbsolute(specifier) ? this.aliases.resolve(importer, specifier) : undefined;
    return typeof aliased === "string" ? aliased : this.paths.resolve(importer, specifier);
  }

  private resolutionOf(path: string): Resolution {
    const id = this.files.idOf(this.files.host.realPath(path));
    const holder = id.includes("node_modules") ? packageAt(id) : undefined;
    return holder ? external(`npm:${holder.name}`, holder.subpath) : { kind: "file", id };
  }
}

function failure(error: unknown): Resolution {
  return unresolved(`looking for it failed: ${causeOf(error)}`);
}
