/** The aliases that are set outside tsconfig: in import maps and in bundlers' configurations. */
import { childOf } from "../files/paths";
import { below, folderAbove } from "../files/written-paths";
import { type Alias, bundlerAliases } from "../syntax/bundler-aliases";
import type { ConfigFiles } from "./config-files";
import { denoAliases, importMapAliases } from "./import-maps";
import type { Manifests } from "./manifests";
import { memoize } from "./memo";

export interface AliasTable {
  /** The file that sets them. Relative targets start from its folder. */
  readonly path: string;
  readonly folder: string;
  /** Deno's are the project's own word. A bundler's hold for what it bundles, and `test` ones never ship. */
  readonly kind: "deno" | "bundler" | "test";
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
  /^vitest\.config\.[cm]?[jt]s$/,
];
const ANY_SOURCE = new RegExp(SOURCES.map(({ source }) => source).join("|"));
const isTable = (name: string): boolean => ANY_SOURCE.test(name);

export class AliasTables {
  constructor(
    private readonly files: ConfigFiles,
    private readonly manifests: Manifests,
  ) {}

  /** Those in the folder and above it, nearest first. */
  readonly around = memoize((folder: string): readonly AliasTable[] => {
    const parent = folderAbove(folder);
    const above = parent === undefined ? [] : this.around(parent);
    const here = this.namesIn(folder).map((name) => this.table(folder, name));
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

  private table(folder: string, name: string): AliasTable {
    const path = childOf(folder, name);
    const kind = name.startsWith("deno.")
      ? "deno"
      : name.startsWith("vitest.")
        ? "test"
        : "bundler";
    let paths: Record<string, string[]> | undefined;
    return { path, folder, kind, paths: () => (paths ??= byPattern(this.read(path, name))) };
  }

  private read(path: string, name: string): readonly Alias[] {
    const { files } = this;
    if (name.startsWith("deno.")) return denoAliases(files, path);
    if (name.startsWith("import")) return importMapAliases(files, path);
    if (name !== "index.html") return bundlerAliases(path, files.text(path));
    const map = /<script[^>]*\btype=["']?importmap\b[^>]*>([^<]*)/.exec(files.text(path));
    try {
      return map
        ? importMapAliases(files, path, JSON.parse(map[1]) as Record<string, unknown>)
        : [];
    } catch {
      files.warnAt(path, map!.index, "This import map is not valid JSON.");
      return [];
    }
  }
}

function byPattern(aliases: readonly Alias[]): Record<string, string[]> {
  const paths = Object.create(null) as Record<string, string[]>;
  for (const [pattern, target] of aliases) (paths[pattern] ??= []).push(target);
  return paths;
}
