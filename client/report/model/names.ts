/** Names that are short, and yet tell apart the things that one page shows. */
import type { GraphKind, Result } from "../../../shared/report";
import { ancestry, isExternal } from "./ids";

export interface Name {
  name: string;
  /** The folder or file that the name is in. Empty at the root, and for packages and globals. */
  place: string;
}

/** Takes an id, or a prefix of one that stands for a folder or a file. */
export type Namer = (id: string) => Name;

/** Files and folders that every project has many of. Such a name says nothing without its parent. */
const COMMONPLACE = new Set(
  `index main mod src source lib dist common shared browser node server client
   util utils helpers types constants page layout route`.split(/\s+/),
);

function isTelling(segment: string): boolean {
  const stem = /^[+_]?([^./]*)/.exec(segment)![1];
  return !COMMONPLACE.has(stem) && !/^[[($]/.test(stem);
}

/** The ends of a path, shortest first. A folder's keep their final slash. */
function endsOf(path: string): string[] {
  const starts = [...path.matchAll(/\/(?=.)/gs)].map(({ index }) => index + 1);
  return [...starts.reverse(), 0].map((start) => path.slice(start));
}

function split(id: string, graph: GraphKind): { path: string; member?: string } {
  const file = ancestry(id, graph).at(-2);
  if (!file?.endsWith("#")) return { path: id };
  return { path: file.slice(0, -1), member: id.slice(file.length) || undefined };
}

function externalName(id: string): string {
  if (!id.startsWith("state:")) return id.replace(/^global:/, "").replace(/(?<![:/])#/, ".");
  // `state:a.ts#counter`, or `state:a.ts#sort(items)` for a parameter.
  const name = id.replace(/^state:(?:.*\.\w+#)?/s, "");
  const [, owner, parameter] = /^(.*)\((?:argument )?([^()]*)\)$/s.exec(name) ?? [];
  if (owner === undefined) return name;
  return `${owner}’s ${parameter === "this" ? "this" : `argument ${parameter}`}`;
}

export function namerOf(ids: Iterable<string>, graph: GraphKind): Namer {
  const paths = new Set<string>();
  const bearers = new Map<string, number>();
  const tally = (name: string) => bearers.set(name, (bearers.get(name) ?? 0) + 1);
  for (const id of new Set(ids)) {
    if (isExternal(id)) continue;
    const { path, member } = split(id, graph);
    for (const each of ancestry(path, "imports")) paths.add(each);
    if (member) tally(`#${member}`);
  }
  for (const path of paths) endsOf(path).forEach(tally);
  const isUnique = (name: string) => (bearers.get(name) ?? 0) <= 1;

  return (id) => {
    if (isExternal(id)) return { name: externalName(id), place: "" };
    const { path, member } = split(id, graph);
    if (member && isUnique(`#${member}`) && !/^(?:default\b|<)/.test(member)) {
      return { name: member, place: path };
    }
    const end = endsOf(path).find((end) => isTelling(end) && isUnique(end)) ?? path;
    const place = path.slice(0, Math.max(0, path.length - end.length - 1));
    if (!member) return { name: end, place };
    return { name: member === "<module>" ? `${end} (top level)` : `${end}#${member}`, place };
  };
}

export function namerFor({ graph, violations, unverified, repair }: Result): Namer {
  const ids = [
    [...violations, ...unverified].flatMap(({ chain }) => chain),
    repair.cut.flatMap(({ from, to }) => [from, to]),
    repair.relabel.map(({ id }) => id),
  ];
  return namerOf(ids.flat(), graph);
}
