/** The aliases that are set outside tsconfig: in import maps and in bundlers' configurations. */
import { childOf } from "../files/paths";
import { below, folderAbove } from "../files/written-paths";
import { type Alias, bundlerAliases } from "../syntax/bundler-aliases";
import { type ConfigFiles, isObject, isString, isStrings, type JsonObject } from "./config-files";
import { type ImportMap, importMapAt, importMapOfDeno, importMapOfPage } from "./import-maps";
import type { Manifests } from "./manifests";
import { memoize } from "./memo";

export interface AliasTable {
  /** The file that sets them. Relative targets start from its folder. */
  readonly path: string;
  readonly folder: string;
  /** They hold in this folder and below it. For a scope of an import map, it is not `folder`. */
  readonly top: string;
  /** Deno's are the project's own word. A bundler's hold for what it bundles, and the others are the last resort. */
  readonly kind: "deno" | "bundler" | "other";
  /** Read on first use. */
  paths(): Readonly<Record<string, readonly string[]>>;
}

const TOOLS =
  "(?:electron\\.)?vite|webpack|rspack|rsbuild|rollup|rolldown|svelte|nuxt|astro|next|vue|craco|babel|wxt|app";
/** Best first. */
const SOURCES = [
  /^deno\.jsonc?$/,
  new RegExp(`^(?:${TOOLS})\\.(?:[\\w-]+\\.)?config\\.(?:[\\w-]+\\.)?(?:[cm]?[jt]s|json)$`),
  /^(?:webpack\.\w+\.[cm]?[jt]s|\.babelrc(?:\.js|\.json)?)$/,
  /^import[_-]?map\.json$/,
  // Nx builds with these `paths` also the libraries that have no tsconfig of their own.
  /^tsconfig\.base\.json$/,
  /^vitest\.config\.[cm]?[jt]s$/,
];
const ANY_SOURCE = new RegExp(SOURCES.map(({ source }) => source).join("|"));
const isTable = (name: string): boolean => ANY_SOURCE.test(name);

export class AliasTables {
  /** By folder, the scopes that the import maps above it give it. */
  private readonly scoped = new Map<string, AliasTable[]>();

  constructor(
    private readonly files: ConfigFiles,
    private readonly manifests: Manifests,
  ) {}

  /** Those in the folder and above it, nearest first. */
  readonly around = memoize((folder: string): readonly AliasTable[] => {
    const parent = folderAbove(folder);
    const above = parent === undefined ? [] : this.around(parent);
    const here = this.namesIn(folder).flatMap((name) => this.tables(folder, name));
    here.push(...(this.scoped.get(folder) ?? []));
    return here.length === 0 ? above : [...here, ...above];
  });

  private namesIn(folder: string): string[] {
    const { host, root } = this.files;
    const isFile = (name: string): boolean => host.kindOf(childOf(folder, name)) === "file";
    const isProject = folder === root || this.manifests.at(folder) !== undefined;
    // The listing of an unrelated folder further up would make every change there matter.
    if (!isProject && below(root, folder) === undefined) {
      return ["deno.json", "deno.jsonc"].filter(isFile);
    }
    const listing = host.list(folder, isTable);
    const names = listing instanceof Error ? [] : [...listing.keys()];
    const found = names.filter(isTable).sort();
    const ranked = found.length === 0 ? [] : SOURCES.flatMap((s) => found.filter((n) => s.test(n)));
    return [...ranked, ...(isProject ? ["index.html"] : [])].filter(isFile);
  }

  /** The file's own table, after one for each scope that holds in all of its folder. */
  private tables(folder: string, name: string): AliasTable[] {
    const { files } = this;
    const path = childOf(folder, name);
    const kind = name.startsWith("deno.")
      ? "deno"
      : /^(?:vitest|tsconfig)\./.test(name)
        ? "other"
        : "bundler";
    const table = (top: string, read: () => readonly Alias[]): AliasTable => {
      let paths: Record<string, string[]> | undefined;
      return { path, folder, top, kind, paths: () => (paths ??= byPattern(read())) };
    };
    if (name === "tsconfig.base.json") return [table(folder, () => pathsAt(files, path))];
    const map = this.importMap(path, name);
    if (!map) return [table(folder, () => bundlerAliases(path, files.text(path)))];
    const around: AliasTable[] = [];
    for (const [scope, aliases] of [...map.scopes].sort(([a], [b]) => b.length - a.length)) {
      if (scope === folder || below(scope, folder) !== undefined) {
        around.push(table(folder, () => aliases));
      } else if (below(folder, scope) !== undefined) {
        this.scoped.set(scope, [table(scope, () => aliases), ...(this.scoped.get(scope) ?? [])]);
      }
    }
    return [...around, table(folder, () => map.aliases)];
  }

  private importMap(path: string, name: string): ImportMap | undefined {
    if (name.startsWith("deno.")) return importMapOfDeno(this.files, path);
    if (name.startsWith("import")) return importMapAt(this.files, path);
    return name === "index.html" ? importMapOfPage(this.files, path) : undefined;
  }
}

function pathsAt(files: ConfigFiles, path: string): Alias[] {
  const { compilerOptions } = files.json(path);
  const { baseUrl, paths } = isObject(compilerOptions) ? compilerOptions : ({} as JsonObject);
  const base = isString(baseUrl) ? baseUrl : ".";
  return Object.entries(isObject(paths) ? paths : {}).flatMap(([pattern, targets]) =>
    pattern !== "*" && isStrings(targets)
      ? targets.map((to): Alias => [pattern, `./${base}/${to}`])
      : [],
  );
}

function byPattern(aliases: readonly Alias[]): Record<string, string[]> {
  const paths = Object.create(null) as Record<string, string[]>;
  for (const [pattern, target] of aliases) (paths[pattern] ??= []).push(target);
  return paths;
}
