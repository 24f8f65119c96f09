/** The two smallest repairs, ranked by what each step clears. */
import type { Location, Repair } from "../../../shared/report";
import { fewestEdgesToCut } from "../graph/exact";
import type { Chain, LabelledGraph } from "./labelled-graph";
import { smallestRelabelling, violatingPart } from "./snapshot";
import type { Arc, Vertex } from "./topology";
import { locationOf } from "./wording";

export function repairOf(graph: LabelledGraph, chains: readonly Chain[]): Repair {
  if (chains.length === 0) return { relabel: [], cut: [] };
  const snapshot = violatingPart(graph);
  const { vertices } = snapshot;
  // A chain takes the first import or call that counts between two nodes, or starts at any of them.
  const standIn = (from: Vertex, to: Vertex): Arc =>
    from.out.find((arc) => arc.to === to && graph.counts(arc))!;
  const cut = fewestEdgesToCut(snapshot, snapshot.labels).map(([from, to]) =>
    standIn(vertices[from], vertices[to]),
  );
  const endsOf = (chain: Chain): Vertex[] => [chain[0].from, chain.at(-1)!.to];
  const arcsOf = (chain: Chain): Arc[] => chain.with(0, standIn(chain[0].from, chain[0].to));
  return {
    relabel: rank(smallestRelabelling(graph), chains.map(endsOf)).map(([vertex, clears]) => ({
      id: vertex.id,
      value: !graph.valueOf(vertex),
      ...placeOfLabel(graph, vertex),
      clears,
    })),
    cut: rank(cut, chains.map(arcsOf)).map(([arc, clears]) => ({
      from: arc.from.id,
      to: arc.to.id,
      ...locationOf(arc),
      clears,
    })),
  };
}

/** Credits each violation to the busiest step on its chain, so that the credits add up. */
function rank<Step>(steps: readonly Step[], chains: readonly Step[][]): [Step, number][] {
  const touches = new Map(steps.map((step) => [step, 0]));
  const clears = new Map(touches);
  const onChains = chains.map((chain) => chain.filter((step) => touches.has(step)));
  for (const step of onChains.flat()) touches.set(step, touches.get(step)! + 1);
  for (const candidates of onChains) {
    const best = candidates.reduce((a, b) => (touches.get(b)! > touches.get(a)! ? b : a));
    clears.set(best, clears.get(best)! + 1);
  }
  return [...clears].sort(([, a], [, b]) => b - a);
}

function placeOfLabel(graph: LabelledGraph, vertex: Vertex): Location {
  const label = graph.labelOf(vertex);
  const at = label?.source === "tag" ? label.at : vertex.node?.at;
  return { file: vertex.node?.file ?? vertex.id, line: at?.line ?? 1, column: at?.column ?? 1 };
}
