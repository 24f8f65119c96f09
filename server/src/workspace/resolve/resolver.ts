/** Resolves a specifier as the project that owns the importing file would. */
import { causeOf } from "../errors";
import { BareSpecifiers, type Outcome } from "./bare";
import { ConfigFiles } from "./config-files";
import { external, packageAt, resolveScheme, unresolved } from "./externals";
import { Finder } from "./finder";
import { conditionsOf, type Importer } from "./importer";
import { Manifests } from "./manifests";
import { Outputs } from "./outputs";
import { Ownership } from "./ownership";
import { Packages } from "./packages";
import { below, folderOf, isAbsolute, isRelative, resolvePath } from "./paths";
import { isDeclaration } from "./probe";
import { Tsconfigs, type Tsconfig } from "./tsconfig";
import type {
  ImportRequest,
  Resolution,
  Resolver,
  ResolverOptions,
  ResolverWarning,
} from "./types";

export function createResolver(options: ResolverOptions): Resolver {
  return new WorkspaceResolver(options);
}

interface Source {
  readonly path: string;
  readonly folder: string;
  readonly tsconfig: Tsconfig | undefined;
}

class WorkspaceResolver implements Resolver {
  private readonly files: ConfigFiles;
  private readonly manifests: Manifests;
  private readonly ownership: Ownership;
  private readonly finder: Finder;
  private readonly bare: BareSpecifiers;
  private readonly sources = new Map<string, Source>();

  constructor(private readonly options: ResolverOptions) {
    this.files = new ConfigFiles(options.root, options.host);
    this.manifests = new Manifests(this.files);
    const packages = new Packages(this.files, this.manifests, options.manifests);
    const tsconfigs = new Tsconfigs(this.files, this.manifests, packages);
    this.ownership = new Ownership(options.root, tsconfigs);
    this.finder = new Finder(this.manifests, new Outputs(tsconfigs));
    this.bare = new BareSpecifiers(this.files, this.manifests, packages, this.finder);
  }

  resolve(from: string, request: ImportRequest): Resolution {
    try {
      const source = this.sourceOf(from);
      const first = this.attempt(
        this.importer(source, request, request.typeOnly),
        request.specifier,
      );
      if (first.kind !== "unresolved" || request.typeOnly) return first;
      const second = this.attempt(this.importer(source, request, true), request.specifier);
      return second.kind === "file" && isDeclaration(second.id) ? second : first;
    } catch (error) {
      return unresolved(`looking for it failed: ${causeOf(error)}`);
    }
  }

  verbatimModuleSyntax(file: string): boolean {
    return this.sourceOf(file).tsconfig?.verbatimModuleSyntax ?? false;
  }

  warnings(): readonly ResolverWarning[] {
    return this.files.warnings;
  }

  private sourceOf(id: string): Source {
    let source = this.sources.get(id);
    if (source) return source;
    const path = resolvePath(this.options.root, id);
    const folder = folderOf(path);
    source = { path, folder, tsconfig: this.ownership.ownerOf(folder, path) };
    this.sources.set(id, source);
    return source;
  }

  private importer(
    { path, folder, tsconfig }: Source,
    request: ImportRequest,
    declarations: boolean,
  ): Importer {
    const conditions = [
      ...conditionsOf(path, request.syntax, tsconfig, this.manifests.around(folder).at(0)),
      ...this.options.conditions,
      ...(declarations ? ["types"] : []),
    ];
    const suffixes = tsconfig?.moduleSuffixes?.length ? tsconfig.moduleSuffixes : [""];
    return {
      folder,
      tsconfig,
      lookup: { host: this.options.host, suffixes, declarations, conditions },
    };
  }

  private attempt(importer: Importer, specifier: string): Resolution {
    const plain = specifier.replace(/(?<=.)\?.*$/, "");
    const outcome =
      isRelative(plain) || isAbsolute(plain)
        ? this.path(importer, plain)
        : (resolveScheme(plain) ?? this.bare.resolve(importer, plain));
    if (typeof outcome !== "string") return outcome;
    const id = this.files.idOf(this.options.host.realPath(outcome));
    const inside = packageAt(id);
    return inside ? external(`npm:${inside.name}`, inside.subpath) : { kind: "file", id };
  }

  private path(importer: Importer, specifier: string): Outcome {
    const { folder, lookup, tsconfig } = importer;
    const path = resolvePath(folder, specifier);
    const folderOnly = /(?:^|\/)\.{0,2}$/.test(specifier);
    const roots = tsconfig?.rootDirs ?? [];
    const rest = roots.map((root) => below(root, path)).find((rest) => rest !== undefined);
    for (const place of [
      path,
      ...(rest === undefined ? [] : roots.map((root) => resolvePath(root, rest))),
    ]) {
      const found = this.finder.written(lookup, folder, place, folderOnly);
      if (found !== undefined) return found;
    }
    return (
      this.bare.providedByFramework(importer, specifier) ??
      unresolved(`there is no file at ${this.files.idOf(path)}`)
    );
  }
}
