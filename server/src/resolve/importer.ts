/** What an importing file's project says about how to look for what it imports. */
import { isBundled } from "../config/conditions";
import { parentOf, pathOf } from "../files/paths";
import type { AliasTables } from "./alias-tables";
import type { Lookup } from "./finder";
import type { Manifests } from "./manifests";
import type { Ownership } from "./ownership";
import type { Packages } from "./packages";
import type { Tsconfig } from "./tsconfig";
import type { ImportRequest, Resolution, ResolverOptions } from "./types";

/** All that a resolution depends on besides the specifier. Files of one folder mostly share one. */
export interface Importer {
  readonly folder: string;
  readonly tsconfig: Tsconfig | undefined;
  readonly lookup: Lookup;
  /** Tried in turn when `lookup` finds nothing. */
  readonly fallbacks: readonly Lookup[];
  /** By specifier. */
  readonly answers: Map<string, Resolution>;
  /** By path, for relative imports. Shared by all importers with the same lookup. */
  readonly answersByPath: Map<string, Resolution>;
  /** The importer of a folder further up that gives the same answers for all but relative paths. */
  readonly outer: Importer | undefined;
}

/** The module format that a file's extension fixes, if it does. */
type Format = "import" | "require" | undefined;

type Syntax = "static" | "dynamic" | "require";

export const LOADS_AS: Readonly<Record<ImportRequest["syntax"], Syntax>> = {
  static: "static",
  auto: "static",
  dynamic: "dynamic",
  worker: "dynamic",
  glob: "dynamic",
  require: "require",
  runtime: "require",
  amd: "require",
};

/** The files of one folder that have the same project and format. */
interface Siblings {
  readonly folder: string;
  readonly tsconfig: Tsconfig | undefined;
  readonly format: Format;
  readonly importers: (Importer | undefined)[];
}

/** Tried when the project's own conditions lead nowhere: some tool must be setting one of them. */
const COMMON_CONDITIONS = ["source", "module", "svelte", "node", "import", "require"];

export class Importers {
  private readonly siblings = new Map<string, Siblings[]>();
  private readonly shared = new Map<
    string,
    Pick<Importer, "lookup" | "fallbacks" | "answersByPath">
  >();
  private lastFile: string | undefined;
  private lastSiblings: Siblings | undefined;

  constructor(
    private readonly options: ResolverOptions,
    private readonly manifests: Manifests,
    private readonly packages: Packages,
    private readonly tables: AliasTables,
    private readonly ownership: Ownership,
    /** A platform's, which come on top of the project's. */
    private readonly conditions: readonly string[] = [],
  ) {}

  tsconfigOf(file: string): Tsconfig | undefined {
    return this.siblingsOf(file).tsconfig;
  }

  of(file: string, syntax: ImportRequest["syntax"], typeOnly: boolean): Importer {
    return this.importerOf(this.siblingsOf(file), LOADS_AS[syntax], typeOnly);
  }

  private importerOf(siblings: Siblings, syntax: Syntax, typeOnly: boolean) {
    const slot = (syntax === "static" ? 0 : syntax === "dynamic" ? 2 : 4) + (typeOnly ? 1 : 0);
    return (siblings.importers[slot] ??= this.create(siblings, syntax, typeOnly));
  }

  /** A file's imports come one after the other, so remembering the last file is enough. */
  private siblingsOf(file: string): Siblings {
    if (file === this.lastFile && this.lastSiblings) return this.lastSiblings;
    const path = pathOf(this.options.root, file);
    const folder = parentOf(path);
    const fixed = /\.[cm][jt]s$/.test(file);
    const format = fixed ? (file.at(-3) === "c" ? "require" : "import") : undefined;
    this.lastSiblings = this.siblingsIn(folder, this.ownership.ownerOf(folder, path), format);
    this.lastFile = file;
    return this.lastSiblings;
  }

  private siblingsIn(folder: string, tsconfig: Tsconfig | undefined, format: Format): Siblings {
    let groups = this.siblings.get(folder);
    if (!groups) this.siblings.set(folder, (groups = []));
    let siblings = groups.find((group) => group.tsconfig === tsconfig && group.format === format);
    if (!siblings) groups.push((siblings = { folder, tsconfig, format, importers: [] }));
    return siblings;
  }

  private create(siblings: Siblings, syntax: Syntax, typeOnly: boolean): Importer {
    const { folder, tsconfig } = siblings;
    const format = this.compiledFormat(siblings, syntax);
    const key = `${format} ${typeOnly} ${tsconfig?.path}`;
    let shared = this.shared.get(key);
    if (!shared) {
      const [lookup, ...fallbacks] = this.lookups(tsconfig, format, typeOnly);
      this.shared.set(key, (shared = { lookup, fallbacks, answersByPath: new Map() }));
    }
    const { lookup, fallbacks, answersByPath } = shared;
    const ofPackages = this.packages.scopeOf(folder);
    const ofAliases = this.tables.around(folder).at(0)?.top ?? "";
    const scope = ofAliases.length > ofPackages.length ? ofAliases : ofPackages;
    const outer =
      scope === folder
        ? undefined
        : this.importerOf(this.siblingsIn(scope, tsconfig, siblings.format), syntax, typeOnly);
    return { folder, tsconfig, lookup, fallbacks, answers: new Map(), answersByPath, outer };
  }

  private lookups(tsconfig: Tsconfig | undefined, format: string, typeOnly: boolean): Lookup[] {
    const { host } = this.options;
    const suffixes = tsconfig?.moduleSuffixes?.length ? tsconfig.moduleSuffixes : [""];
    const inNode = strategyOf(tsconfig) !== "bundler" && !isBundled(this.conditions);
    const lookup = (declarations: boolean, lenient: boolean): Lookup => {
      const conditions = [
        format,
        ...(inNode ? ["node"] : []),
        ...(inNode && !declarations ? ["module-sync"] : []),
        ...(declarations ? ["types"] : []),
        ...(tsconfig?.customConditions ?? []),
        ...this.options.conditions,
        ...this.conditions,
        ...(lenient ? COMMON_CONDITIONS : []),
      ];
      return { host, suffixes, declarations, conditions, lenient };
    };
    // `import { T } from "./types"` need not say `type` to mean types.d.ts.
    const lastResort = typeOnly ? [] : [lookup(true, false)];
    return [lookup(typeOnly, false), lookup(typeOnly, true), ...lastResort];
  }

  /** What the import is once TypeScript has compiled it. */
  private compiledFormat(
    { folder, tsconfig, format }: Siblings,
    syntax: Syntax,
  ): "import" | "require" {
    if (syntax === "require") return "require";
    const node16 = strategyOf(tsconfig) === "node16";
    if (syntax === "dynamic" && (node16 || tsconfig?.module !== "commonjs")) return "import";
    if (format) return format;
    if (!node16) return tsconfig?.module === "commonjs" ? "require" : "import";
    return this.manifests.around(folder).at(0)?.json.type === "module" ? "import" : "require";
  }
}

/** TypeScript's `moduleResolution`. With none, the code may run in Node or in a bundler. */
export function strategyOf(
  tsconfig: Tsconfig | undefined,
): "node10" | "node16" | "bundler" | "any" {
  const moduleResolution = tsconfig?.moduleResolution;
  if (moduleResolution === "node16" || moduleResolution === "nodenext") return "node16";
  if (moduleResolution !== undefined) return moduleResolution === "bundler" ? "bundler" : "node10";
  const module = tsconfig?.module;
  if (module === undefined) return "any";
  if (module === "commonjs") return "node10";
  return module.startsWith("node") ? "node16" : "bundler";
}
