/** The layers and groups that a workspace already nearly keeps, for `init` to write down. */
import { literalGlob } from "../../config/patterns";
import type { PropertySettings } from "../../config/property";
import type { RuleSettings } from "../../config/rule-settings";
import { cyclicComponents } from "../../graph/cycles";
import type { Workspace } from "../../workspace/workspace";

export interface StructureProposal {
  readonly name: string;
  readonly settings: PropertySettings & { readonly labels?: readonly RuleSettings[] };
  /** A sentence that says what it rests on. */
  readonly found: string;
}

/** Folders whose subfolders are, by convention, meant not to know one another. */
const GROUP_HOLDERS = ["features", "modules", "domains", "slices", "widgets", "plugins", "apps"];
/** One of those among the routes is named for its URL. */
const ROUTE = /(?:^|\/)(?:api|pages|routes)\/|[([]/;
/** One of these among the groups is what they have in common. */
const COMMON = /\/_?(?:lib|shared|common|utils?)$/;
/** Folders that hold no part of the product. */
const BESIDE_THE_POINT =
  /(?:^|\/)(?:\.(?!server|client)[^/]*|__\w+__|tests?|testing|e2e|mocks?|fixtures|examples?|docs?|scripts|stories)\//;

/** Imports against a rule are strays if at least this many keep it for each that does not. */
const KEPT_PER_STRAY = 10;
const FEWEST_LAYERS = 3;
/** A monorepo gets layers for its largest packages only, so that the file stays readable. */
const MOST_LADDERS = 3;

type Import = readonly [from: string, to: string];

export function proposeStructure({ modules, projects }: Workspace): StructureProposal[] {
  const files = [...modules.keys()].filter(
    (id) => !id.startsWith("../") && !BESIDE_THE_POINT.test(id),
  );
  const wanted = new Set(files);
  const imports = files.flatMap((from) =>
    modules
      .get(from)!
      .edges.filter(({ to, typeOnly }) => !typeOnly && wanted.has(to))
      .map(({ to }): Import => [from, to]),
  );

  const prefixes = new Set(["", ...projects.map(({ prefix }) => prefix)]);
  const ladders = [...prefixes]
    .map((prefix) =>
      files.some((id) => id.startsWith(`${prefix}src/`)) ? `${prefix}src/` : prefix,
    )
    .flatMap((root) => layersUnder(root, imports) ?? [])
    .sort((a, b) => b.kept - a.kept)
    .slice(0, MOST_LADDERS);
  const layers = ladders.map(({ root, layers, kept, strays }, index): StructureProposal => {
    const description = "No module reaches a higher layer.";
    const name = index === 0 ? "layered" : `layered-${index + 1}`;
    const found = `The ${root ? `folders of ${root}` : "top folders"} form ${layers.length} layers: ${tally(kept, strays)}.`;
    // The order is read from habit, which may be no one's intent, so it fails no build until asked.
    return { name, settings: { description, severity: "warning", layers }, found };
  });
  return [...layers, ...groupsIn(files, imports)];
}

function layersUnder(
  root: string,
  imports: readonly Import[],
): { root: string; layers: string[][]; kept: number; strays: number } | undefined {
  const crossing = between(imports, (id) => folderUnder(root, id));
  const folders = [...new Set(crossing.flatMap(({ from, to }) => [from, to]))].sort();
  const numbers = new Map(folders.map((folder, number) => [folder, number]));
  const weights = folders.map(() => new Map<number, number>());
  for (const { from, to } of crossing) {
    const [row, column] = [weights[numbers.get(from)!], numbers.get(to)!];
    row.set(column, (row.get(column) ?? 0) + 1);
  }
  const next = weights.map((row, from) =>
    [...row].flatMap(([to, n]) => (n * KEPT_PER_STRAY <= (weights[to].get(from) ?? 0) ? [] : to)),
  );

  // Folders that need one another share a layer, just above the highest that they need.
  const component = [...folders.keys()];
  for (const members of cyclicComponents(next)) for (const m of members) component[m] = members[0];
  const heights = folders.map(() => 0);
  for (let moved = true; moved;) {
    moved = false;
    next.forEach((targets, from) => {
      for (const to of targets) {
        const [upper, lower] = [component[from], component[to]];
        if (upper === lower || heights[upper] > heights[lower]) continue;
        heights[upper] = heights[lower] + 1;
        moved = true;
      }
    });
  }
  const heightOf = (folder: string): number => heights[component[numbers.get(folder)!]];
  const layers: string[][] = [];
  for (const folder of folders) (layers[heightOf(folder)] ??= []).push(literalGlob(folder));
  const kept = crossing.filter(({ from, to }) => heightOf(from) > heightOf(to)).length;
  const strays = crossing.filter(({ from, to }) => heightOf(from) < heightOf(to)).length;
  return layers.length >= FEWEST_LAYERS ? { root, layers, kept, strays } : undefined;
}

function groupsIn(files: readonly string[], imports: readonly Import[]): StructureProposal[] {
  return GROUP_HOLDERS.flatMap((name): StructureProposal[] => {
    const holder = new RegExp(`^(?:[^/]+/)*?${name}/`);
    const roots = new Set(files.flatMap((id) => holder.exec(id)?.[0] ?? []));
    const held = [...roots]
      .filter((root) => !ROUTE.test(root))
      .sort()
      .flatMap((root) => groupsUnder(root, files, imports) ?? []);
    if (held.length === 0) return [];
    const sum = (key: "groups" | "kept" | "strays"): number =>
      held.reduce((total, each) => total + each[key], 0);
    const isolate = held.flatMap(({ root, common }) => [
      `${literalGlob(root)}*`,
      ...common.map((folder) => `!${literalGlob(folder)}`),
    ]);
    const entries = [...new Set(held.flatMap((each) => each.entries))].sort();
    const hasEntries = entries.length > 0;
    const settings: PropertySettings = {
      description: `None of the ${name} reaches ${hasEntries ? "past another's index" : "another"}.`,
      ...(sum("strays") > 0 && { severity: "warning" }),
      isolate,
      ...(hasEntries && { entries }),
    };
    const found = `${held.map(({ root }) => `${root}*`).join(" and ")} make ${sum("groups")} groups: ${tally(sum("kept"), sum("strays"))}.`;
    return [{ name: `isolated-${name}`, settings, found }];
  });
}

interface Held {
  readonly root: string;
  readonly groups: number;
  readonly common: readonly string[];
  readonly kept: number;
  readonly strays: number;
  readonly entries: readonly string[];
}

function groupsUnder(
  root: string,
  files: readonly string[],
  imports: readonly Import[],
): Held | undefined {
  const folders = new Set(files.flatMap((id) => folderUnder(root, id) ?? []));
  const common = [...folders].filter((folder) => COMMON.test(folder)).sort();
  const groupOf = (id: string): string | undefined => {
    const folder = folderUnder(root, id);
    return folder !== undefined && common.includes(folder) ? undefined : folder;
  };
  const groups = folders.size - common.length;
  const crossing = between(imports, groupOf);
  const entries = crossing.flatMap(({ to, file }) => {
    const entry = /^\/((?:src\/)?index\.)\w+$/.exec(file.slice(to.length));
    return entry ? `${entry[1]}*` : [];
  });
  const strays = crossing.length - entries.length;
  const kept = imports.filter(([from]) => groupOf(from) !== undefined).length - strays;
  if (groups < 2 || strays * KEPT_PER_STRAY > kept) return undefined;
  return { root, groups, common, kept, strays, entries };
}

/** The imports from one part into another. `file` is what each imports. */
function between(
  imports: readonly Import[],
  partOf: (id: string) => string | undefined,
): { from: string; to: string; file: string }[] {
  return imports.flatMap(([importer, file]) => {
    const [from, to] = [partOf(importer), partOf(file)];
    return from !== undefined && to !== undefined && from !== to ? { from, to, file } : [];
  });
}

function folderUnder(root: string, id: string): string | undefined {
  const slash = id.startsWith(root) ? id.indexOf("/", root.length) : -1;
  return slash < 0 ? undefined : id.slice(0, slash);
}

function tally(kept: number, strays: number): string {
  return strays === 0
    ? "every import keeps to that"
    : `${strays} of ${kept + strays} imports stray`;
}
