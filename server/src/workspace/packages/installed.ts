/** Follows imports on into installed packages: one node for each entry of a package. */
import { readCache, writeCache } from "../../files/cache";
import { Disk } from "../../files/disk";
import { idOf, parentOf, pathOf } from "../../files/paths";
import { FILE_START } from "../../files/text";
import { isObject, isString } from "../../resolve/config-files";
import { parsePackage } from "../../resolve/externals";
import type { Manifest } from "../../resolve/manifests";
import { memoize } from "../../resolve/memo";
import type { ImportEdge } from "../module";
import type { CodeNode, Edge, Hole } from "../nodes";
import { type Format, formatOf, PackageLookup } from "./lookup";
import { knownBuiltIn } from "./well-known";
import { type Exit, isCurrent, summarise, type Summary } from "./summary";

export interface Followed {
  /** The entry that the import leads to, such as `npm:foo/server`. */
  readonly id: string;
  /** It and every entry that it reaches. */
  readonly nodes: readonly CodeNode[];
}

/** Remembers what the disk said, so make one for each scan. */
export class InstalledPackages {
  private readonly graphs = memoize(
    (conditions: string) =>
      new PackageGraph(this.root, this.disk, this.cache, JSON.parse(conditions) as string[]),
  );

  constructor(
    private readonly root: string,
    private readonly disk: Disk,
    private readonly cache: boolean,
  ) {}

  /** Undefined if the edge leads to no package, or to one that is neither installed nor well known. */
  follow(importer: string, edge: ImportEdge, conditions: readonly string[]): Followed | undefined {
    if (edge.package === undefined) return undefined;
    const graph = this.graphs(JSON.stringify(conditions.toSorted()));
    const format = formatOf(edge.at);
    const name = parsePackage(edge.to.slice("npm:".length))?.name;
    const entry = graph.entryAt(parentOf(pathOf(this.root, importer)), edge.package, format, name);
    return entry && graph.followed(entry);
  }
}

interface Entry {
  readonly node: CodeNode & { readonly edges: Edge[]; readonly holes: Hole[] };
  /** Fills in the node, and gives the entries that it leads to. */
  readonly link: () => readonly Entry[];
  next?: readonly Entry[];
}

const SITE = { typeOnly: false, ignores: [] };

/** The entries met so far under one list of conditions. */
class PackageGraph {
  private readonly lookup: PackageLookup;
  /** For a package's inner files, of which the scan's disk need not keep a record. */
  private readonly innerLookup: PackageLookup;
  /** By id and file. */
  private readonly entries = new Map<string, Entry>();
  private readonly ids = new Set<string>();

  constructor(
    private readonly root: string,
    disk: Disk,
    private readonly cache: boolean,
    conditions: readonly string[],
  ) {
    this.lookup = new PackageLookup(root, disk, conditions);
    this.innerLookup = new PackageLookup(root, new Disk(() => undefined), conditions);
  }

  readonly followed = memoize((first: Entry): Followed => {
    const reached = new Set([first]);
    for (const entry of reached)
      for (const next of (entry.next ??= entry.link())) reached.add(next);
    return { id: first.node.id, nodes: Array.from(reached, (entry) => entry.node) };
  });

  /** `name` is the one for its id, which is otherwise the package's own. */
  entryAt(folder: string, specifier: string, format: Format, name?: string): Entry | undefined {
    const parsed = parsePackage(specifier);
    if (!parsed) return undefined;
    const manifest = this.lookup.installed(folder, specifier);
    const real = manifest?.name ?? this.lookup.manifests.realName(folder, parsed.name);
    const id = `npm:${name ?? real}${parsed.subpath}`;
    if (!manifest) return this.wellKnown(id, knownBuiltIn(real, parsed.subpath));
    const found = this.lookup.entry(manifest, parsed.subpath, format);
    if (found.kind !== "file" && found.kind !== "empty") return undefined;
    const path = found.kind === "file" ? found.path : manifest.path;
    const version = isString(manifest.json.version) ? manifest.json.version : "0";
    return this.entry(id, idOf(this.root, path), version, (node) =>
      this.link(node, manifest, this.summaryOf(manifest, path)),
    );
  }

  private wellKnown(id: string, to: string | undefined): Entry | undefined {
    if (to === undefined) return undefined;
    return this.entry(id, id, "0", ({ edges }) => {
      edges.push({ to, at: FILE_START, bare: true, ...SITE });
      return [];
    });
  }

  /** A second version or build of an entry gets a subpath, which rules on the first still cover. */
  private entry(
    plain: string,
    file: string,
    version: string,
    link: (node: Entry["node"]) => readonly Entry[],
  ): Entry {
    const key = `${plain}\n${file}`;
    let entry = this.entries.get(key);
    if (entry) return entry;
    let id = plain;
    for (let n = 1; this.ids.has(id); n++) id = `${plain}/@${version}${n > 1 ? `+${n}` : ""}`;
    this.ids.add(id);
    const node = { id, file, version, at: FILE_START, tags: [], edges: [], holes: [] };
    this.entries.set(key, (entry = { node, link: () => link(node) }));
    return entry;
  }

  private summaryOf({ name, json }: Manifest, entry: string): Summary {
    const key = ["package", name, json.version, entry, this.lookup.conditions];
    const manifest = JSON.stringify([json.browser, json.imports]);
    const known = this.cache && (readCache(key) as [string, Summary] | undefined);
    if (known && known[0] === manifest && isCurrent(known[1])) return known[1];
    const summary = summarise(entry, this.innerLookup);
    if (this.cache) writeCache(key, [manifest, summary]);
    return summary;
  }

  private link(node: Entry["node"], manifest: Manifest, { exits, gaps }: Summary): Entry[] {
    const next: Entry[] = [];
    const hole = (kind: Hole["kind"], path: string, line: number, cause: string): void => {
      const message = `${idOf(this.root, path)}:${line} ${cause}, so what ${node.id} loads is not all known.`;
      node.holes.push({ kind, message, at: FILE_START, ...SITE });
    };
    for (const { kind, file, at, cause } of gaps) hole(kind, file, at.line, cause);
    // Of two spellings of a built-in the first is kept, and fewer bundlers take the one with `node:`.
    for (const exit of exits.toSorted((a, b) => Number(isBare(a)) - Number(isBare(b)))) {
      const target = this.targetOf(exit, manifest);
      if (target === undefined) continue;
      if (typeof target !== "string") next.push(target);
      const to = typeof target === "string" ? target : target.node.id;
      if (to === node.id || node.edges.some((edge) => edge.to === to)) continue;
      node.edges.push({
        to,
        file: idOf(this.root, exit.file),
        at: exit.at,
        bare: isBare(exit),
        ...SITE,
      });
      if (typeof target === "string" && to.startsWith("npm:") && !mayBeMadeUp(exit, manifest)) {
        const cause = `imports ${JSON.stringify(exit.specifier)}, which is not installed`;
        hole("unresolved-import", exit.file, exit.at.line, cause);
      }
    }
    return next;
  }

  /** An entry, the id of a leaf, or undefined where the code does without. */
  private targetOf(exit: Exit, manifest: Manifest): Entry | string | undefined {
    const { lookup } = this;
    const { folder, specifier, format, optional } = exit;
    if (lookup.isTakenAway(folder, specifier)) return undefined;
    const builtIn = lookup.builtIn(folder, specifier);
    if (builtIn) return optional && lookup.bundled ? undefined : builtIn;
    const absent = !lookup.installed(folder, specifier);
    if (absent && (optional || isOptionalDependency(manifest, specifier))) return undefined;
    return this.entryAt(folder, specifier, format) ?? `npm:${specifier}`;
  }
}

function isBare({ specifier }: Exit): boolean {
  return !specifier.startsWith("node:");
}

function isOptionalDependency({ json }: Manifest, specifier: string): boolean {
  const name = parsePackage(specifier)?.name ?? specifier;
  const lists = [json.optionalDependencies, json.peerDependenciesMeta];
  return lists.some((list) => isObject(list) && Object.hasOwn(list, name));
}

/** What a package imports and does not ask for, its framework's build supplies: `$app/state`. */
function mayBeMadeUp({ specifier }: Exit, manifest: Manifest): boolean {
  const name = parsePackage(specifier)?.name;
  const lists = [manifest.json.dependencies, manifest.json.peerDependencies];
  return name === undefined || !lists.some((list) => isObject(list) && Object.hasOwn(list, name));
}
