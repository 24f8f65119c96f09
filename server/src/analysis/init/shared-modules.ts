/** Modules in a server's folder that its clients use as a matter of course, such as schemas. */
import { isExternal } from "../../files/ids";
import type { LabelledGraph } from "../labelled-graph";
import type { Vertex } from "../topology";
import { type Claim, isPreset, type PlaceClaim } from "./claims";

/** With no more users than this, an import is a slip, and is reported. */
const MOST_SLIPS = 2;

/** For each folder that is broken by habit: those of its modules that clients load and can run. */
export function sharedModules(
  graph: LabelledGraph,
  claims: readonly Claim[],
): Map<PlaceClaim, string[]> {
  const folders = claims.filter(
    (c): c is PlaceClaim => !isPreset(c) && !c.value && c.place.kind !== "suffix",
  );
  const folderOf = (vertex: Vertex): PlaceClaim | undefined => {
    const label = isExternal(vertex.id) ? undefined : graph.labelOf(vertex);
    const isByName = label?.source === "rule" && label.value === false && !!label.settings.files;
    return isByName && label.at ? folders.findLast((c) => c.covers(vertex.id)) : undefined;
  };
  /** Nothing, if it leads to what is false for a better reason than its folder. */
  const loadedWith = (first: Vertex): Vertex[] => {
    const reached = new Set([first]);
    for (const vertex of reached) {
      if (!graph.carries(vertex) && !folderOf(vertex)) {
        if (graph.valueOf(vertex) === false) return [];
      } else for (const arc of vertex.out) if (graph.counts(arc)) reached.add(arc.to);
    }
    return [...reached];
  };

  const uses = new Map(
    folders.map((c) => [c, { users: new Set<Vertex>(), ids: new Set<string>() }]),
  );
  for (const chain of graph.violations()) {
    const end = chain.at(-1)!.to;
    for (const vertex of folderOf(end) ? loadedWith(end) : []) {
      const folder = folderOf(vertex);
      uses.get(folder!)?.users.add(chain[0].from);
      uses.get(folder!)?.ids.add(vertex.id);
    }
  }
  return new Map(
    [...uses].flatMap(([folder, { users, ids }]) =>
      users.size > MOST_SLIPS || (folder.spared.length > 0 && users.size > 0)
        ? [[folder, [...folder.spared, ...ids].sort()]]
        : [],
    ),
  );
}
