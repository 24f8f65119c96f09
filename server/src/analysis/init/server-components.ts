/** Components that a preset takes for a client's by their place, and that only a server draws: emails, images. */
import type { LabelledGraph } from "../labelled-graph";
import type { Vertex } from "../topology";

/** The ids of those that have a violation today. */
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
