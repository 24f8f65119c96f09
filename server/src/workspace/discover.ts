import { existsSync } from "node:fs";
import { Config, CONFIG_FILE } from "../config/config";
import { CYCLES } from "../config/structure";
import { type Disk, isMissing } from "../files/disk";
import { causeOf, InputError } from "../files/errors";
import { GitIgnore } from "../files/git/ignore";
import type { EntryKind } from "../files/host";
import { MAX_SOURCE_FILES } from "../files/limits";
import { childOf, compareIds, idOf, isSource } from "../files/paths";
import type { Pacer } from "./pacer";
import type { InnerProject } from "./projects";

export interface Discovery {
  /** Where the analysis starts. */
  readonly sources: string[];
  /** The sources that were seen and are no start, so that a pattern can be said to match. */
  readonly others: string[];
  readonly manifests: string[];
  readonly denoManifests: string[];
  readonly inner: InnerProject[];
  readonly unreadable: { readonly id: string; readonly message: string }[];
}

export interface DiscoveryOptions {
  /** See `Scope`. */
  readonly within?: string;
  /** The caller analyses inner projects too, so what they check is left to them. */
  readonly delegates?: boolean;
}

export function noDiscovery(sources: string[] = []): Discovery {
  return { sources, others: [], manifests: [], denoManifests: [], inner: [], unreadable: [] };
}

const NEVER_ENTERED = new Set(["node_modules", ".git", ".hg", ".svn", ".jj", ".yarn"]);
const MANIFEST = "package.json";
const isDenoManifest = (name: string): boolean => name === "deno.json" || name === "deno.jsonc";

interface Visit {
  readonly folder: string;
  readonly prefix: string;
  readonly outer: GitIgnore;
  /** The inner projects that hold this folder, outermost first. */
  readonly owners: readonly InnerProject[];
}

/** Like git, this does not enter linked folders, so no loop can trap it. Imports do enter them. */
export async function discover(
  disk: Disk,
  root: string,
  config: Config,
  pacer: Pacer,
  { within = "", delegates = false }: DiscoveryOptions = {},
): Promise<Discovery> {
  const found = noDiscovery();
  const inner = new Set<InnerProject>();
  const checks = checksOf(config);
  const pending: Visit[] = [
    { folder: root, prefix: "", outer: GitIgnore.above(disk, root), owners: [] },
  ];
  for (let next; (next = pending.pop());) {
    const { folder, prefix, outer } = next;
    const git = outer.enter(folder, within.startsWith(prefix));
    const isWanted = (name: string, kind: EntryKind): boolean => {
      const id = prefix + name;
      if (kind !== "directory") {
        return (
          (isSource(name) || name === MANIFEST || isDenoManifest(name)) &&
          !git.ignores(childOf(folder, name), false)
        );
      }
      if (config.excludesFolder(id)) return false;
      if (within.startsWith(`${id}/`)) return true;
      return !NEVER_ENTERED.has(name) && !git.ignores(childOf(folder, name), true);
    };
    const inScope = prefix.startsWith(within);
    const listing = disk.list(folder, isWanted);
    if (listing instanceof Error) {
      if (inScope && !isMissing(listing)) {
        const message = `Cannot read this folder: ${causeOf(listing)}.`;
        found.unreadable.push({ id: prefix.slice(0, -1) || ".", message });
      }
      continue;
    }
    disk.noteReal(folder);
    const own = delegates && inScope && prefix !== within ? projectAt(disk, folder, prefix) : [];
    const owners = own.length > 0 ? [...next.owners, ...own] : next.owners;
    const isLeftToOwners = checks.every((name) => owners.some((o) => o.properties.includes(name)));

    for (const [name, kind] of listing) {
      if (!isWanted(name, kind)) continue;
      const id = prefix + name;
      const path = childOf(folder, name);
      // Node puts U+FFFD for each stray byte, and then nothing can be opened by that name.
      if (name.includes("\ufffd") && !existsSync(path)) {
        const message = "Cannot read it: its name is not valid UTF-8. Rename it.";
        const counts = inScope && (kind === "directory" || config.includes(id));
        if (counts) found.unreadable.push({ id, message });
      } else if (kind === "directory") {
        pending.push({ folder: path, prefix: `${id}/`, outer: git, owners });
      } else if (name === MANIFEST) {
        found.manifests.push(id);
      } else if (isDenoManifest(name)) {
        found.denoManifests.push(id);
      } else if (!inScope || !config.includes(id)) {
        found.others.push(id);
      } else {
        for (const owner of owners) inner.add(owner);
        if (isLeftToOwners) found.others.push(id);
        else if (kind === "file") found.sources.push(id);
        else if (disk.kindOf(path) === "file") found.sources.push(idOf(root, disk.realPath(path)));
      }
    }
    if (found.sources.length > MAX_SOURCE_FILES) {
      const limit = MAX_SOURCE_FILES.toLocaleString("en");
      throw new InputError(
        `${root} has more than the limit of ${limit} source files. Narrow it with "include" or "exclude" in monotone.json.`,
      );
    }
    if (pacer.due()) await pacer.rest();
  }
  found.manifests.sort();
  found.denoManifests.sort();
  found.inner.push(...[...inner].sort((a, b) => compareIds(a.prefix, b.prefix)));
  return found;
}

function projectAt(disk: Disk, folder: string, prefix: string): InnerProject[] {
  const path = childOf(folder, CONFIG_FILE);
  if (disk.kindOf(path) !== "file") return [];
  return [{ prefix, properties: checksOf(new Config(disk.textIfAny(path))) }];
}

function checksOf({ properties, cycles }: Config): string[] {
  return [...properties.map(({ name }) => name), ...(cycles ? [CYCLES] : [])];
}
