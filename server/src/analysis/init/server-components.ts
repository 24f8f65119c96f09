/** Modules that are taken for a client's by their place, and that only a server uses. */
import type { LabelledGraph } from "../labelled-graph";
import type { Vertex } from "../topology";
import { type Claim, isPreset } from "./claims";
import { DRAWS_ON_A_PAGE, UI_LIBRARIES } from "./conventions";

/** The ids of a preset's components, such as emails and images, that have a violation today. */
export function serverComponents(graph: LabelledGraph): string[] {
  const isGuessed = (vertex: Vertex): boolean => {
    const label = graph.labelOf(vertex);
    const preset = label?.source === "rule" ? label.application?.preset : undefined;
    return !!preset && !preset.hasIslands && !vertex.node!.directives?.length;
  };
  /** A component that nothing imports may be a route. */
  const servesOnlyServers = (first: Vertex): boolean => {
    const users = new Set([first]);
    let isUsed = false;
    for (const vertex of users) {
      const value = graph.valueOf(vertex);
      if (value === false || value === "boundary") isUsed = true;
      else {
        const arcs = [...vertex.in].filter((arc) => graph.counts(arc));
        if (value === true && (arcs.length === 0 || !isGuessed(vertex))) return false;
        for (const { from } of arcs) users.add(from);
      }
    }
    return isUsed;
  };
  const violators = new Set(graph.violatingArcs().map(({ from }) => from));
  return [...violators].filter(servesOnlyServers).map(({ node }) => node!.file);
}

/** The server's half of a package that also has a page: what needs Node, and no page comes near. */
export function offThePage(graph: LabelledGraph, claims: readonly Claim[]): string[] {
  const isInApplication = ({ id }: Vertex): boolean =>
    claims.some((c) => !isPreset(c) && c.value && !!c.place.fallback && c.covers(id));
  const needNode = graph
    .violations()
    .filter((chain) => chain.at(-1)!.to.id.startsWith("node:"))
    .map(([{ from }]) => from)
    .filter(isInApplication);
  if (needNode.length === 0) return [];
  const closure = (starts: Iterable<Vertex>, next: (vertex: Vertex) => Vertex[]): Set<Vertex> => {
    const reached = new Set(starts);
    for (const vertex of reached) for (const each of next(vertex)) reached.add(each);
    return reached;
  };
  const users = (vertex: Vertex): Vertex[] =>
    [...vertex.in].flatMap((arc) =>
      graph.counts(arc) && isInApplication(arc.from) ? arc.from : [],
    );
  const imports = ({ out }: Vertex): Vertex[] =>
    out.flatMap((arc) => (graph.counts(arc) ? arc.to : []));
  const draws = ({ id, out }: Vertex): boolean =>
    /\.(?:[jt]sx|vue|svelte|component\.ts)$/.test(id) ||
    out.some(({ to }) =>
      [...UI_LIBRARIES, ...DRAWS_ON_A_PAGE].includes(to.id.slice("npm:".length)),
    );
  const components = [...graph.topology.vertices.values()].filter(
    (v) => draws(v) && isInApplication(v),
  );
  const shipped = closure(closure(components, users), imports);
  const unshipped = components.length > 0 ? needNode.filter((vertex) => !shipped.has(vertex)) : [];
  return [...closure(unshipped, users)].map(({ id }) => id);
}
