/** What stands between a promise with no violation and a promise that is kept. */
import type { Unverified, Verdicts } from "../../../shared/report";
import { compareIds } from "../files/paths";
import type { Span } from "../files/text";
import type { Hole, Site } from "../workspace/nodes";
import type { Chain, LabelledGraph } from "./labelled-graph";
import type { Arc, Vertex } from "./topology";
import { describeWay, shortName } from "./wording";

export type Verdict = "kept" | "broken" | "unverified";

/** A way from `vertex`, through unlabelled vertices, to something that is unknown. */
export interface Doubt {
  readonly vertex: Vertex;
  /** Empty if the hole is in `vertex` itself. */
  readonly chain: Chain;
  readonly hole: Hole;
}

/** The verdict that `vertex` has, or would have if it were labelled true. */
export function verdictOf(graph: LabelledGraph, vertex: Vertex): Verdict {
  const broken = ownArcs(graph, vertex).some((arc) => graph.leadsToFalse(arc.to, vertex));
  if (broken || stateTouchedBy(graph, vertex).length > 0) return "broken";
  return doubtOf(graph, vertex) ? "unverified" : "kept";
}

/** The nearest thing that is unknown. */
export function doubtOf(graph: LabelledGraph, vertex: Vertex): Doubt | undefined {
  const own = vertex.node?.holes.find((hole) => counts(graph, hole));
  if (own) return { vertex, chain: [], hole: own };
  const ways = waysToHoles(graph);
  const chain = vertex.out
    .filter(({ to, edge }) => ways.has(to) && counts(graph, edge))
    .map((arc) => follow(ways, arc))
    .reduce<Chain | undefined>((a, b) => (a && a.length <= b.length ? a : b), undefined);
  return chain && { vertex, chain, hole: holeIn(graph, chain.at(-1)!.to)! };
}

/** The promises that are neither broken nor kept, by id. */
export function unverifiedIn(graph: LabelledGraph): Doubt[] {
  if (graph.coverage.true === 0) return [];
  const doubts = [...nearHoles(graph)].flatMap((vertex) => unverifiedAt(graph, vertex) ?? []);
  return doubts.sort((a, b) => compareIds(a.vertex.id, b.vertex.id));
}

export function unverifiedAt(graph: LabelledGraph, vertex: Vertex): Doubt | undefined {
  if (graph.promiseAt(vertex) === undefined || graph.property.settings.unverified === "off") return;
  const doubt = doubtOf(graph, vertex);
  return doubt && !vertex.out.some((arc) => graph.isViolation(arc)) ? doubt : undefined;
}

/**
 * For each call or write of `vertex` that leads to shared state, the shortest way there. These are
 * the warnings of `pure`. Where `state` is an error, state is false and the ways are violations.
 */
export function stateTouchedBy(graph: LabelledGraph, vertex: Vertex): Chain[] {
  const ways = waysToState(graph);
  if (ways.size === 0) return [];
  return ownArcs(graph, vertex).flatMap((arc) => (ways.has(arc.to) ? [follow(ways, arc)] : []));
}

/** How many promises draw a warning for touching shared state. */
export function countStateful(graph: LabelledGraph): number {
  return statefulIn(graph).length;
}

/** Whether this call, if no comment ignored it, would make a promise unverified or draw a warning. */
export function leadsToDoubt(graph: LabelledGraph, { from, to }: Arc): boolean {
  return (
    graph.kind === "calls" &&
    graph.isReliedOn(from) &&
    (waysToHoles(graph).has(to) || waysToState(graph).has(to))
  );
}

/** Where in its own file a doubt starts. */
export function placeOfDoubt({ chain, hole }: Doubt): Span {
  return chain[0]?.edge.at ?? hole.at;
}

export function describeDoubt(graph: LabelledGraph, doubt: Doubt): string {
  const { vertex, chain, hole } = doubt;
  const way = chain.length > 0 ? describeWay(graph, chain) : shortName(vertex);
  const { name, structure } = graph.property;
  return `${way} is not verified ${structure ? "for" : "as"} ${name}. ${hole.message}`;
}

export function unverifiedOf(graph: LabelledGraph, doubt: Doubt): Unverified {
  const { id, node } = doubt.vertex;
  const { line, column } = placeOfDoubt(doubt);
  const message = describeDoubt(graph, doubt);
  const { kind, at, message: reason } = doubt.hole;
  const { file } = doubt.chain.at(-1)?.to.node ?? node!;
  const cause = { kind, file, line: at.line, column: at.column, message: reason };
  return { id, file: node!.file, line, column, chain: idsOf(doubt), message, cause };
}

export function countVerdicts(graph: LabelledGraph): Verdicts {
  const promises = (vertex: Vertex): boolean => graph.promiseAt(vertex) !== undefined;
  const violators = new Set(graph.violatingArcs().map(({ from }) => from));
  const dependents = new Set(violators);
  for (const vertex of dependents) {
    for (const arc of vertex.in) {
      if ((promises(arc.from) || graph.carries(arc.from)) && graph.counts(arc))
        dependents.add(arc.from);
    }
  }
  const broken = new Set([...violators, ...statefulIn(graph)]);
  const unverified = new Set(
    [...nearHoles(graph)].filter((vertex) => !broken.has(vertex) && unverifiedAt(graph, vertex)),
  );
  const undermined = [...dependents].filter(
    (vertex) => promises(vertex) && !broken.has(vertex) && !unverified.has(vertex),
  ).length;
  const kept = graph.promiseCount - broken.size - unverified.size - undermined;
  return { broken: broken.size, unverified: unverified.size, undermined, kept };
}

/** All that can be in doubt, so that nothing goes over the whole graph after a keystroke. */
function nearHoles(graph: LabelledGraph): Set<Vertex> {
  return new Set([...graph.topology.blind, ...dependentsOf(waysToHoles(graph))]);
}

function statefulIn(graph: LabelledGraph): Vertex[] {
  return [...dependentsOf(waysToState(graph))].filter(
    (vertex) => graph.promiseAt(vertex) !== undefined && stateTouchedBy(graph, vertex).length > 0,
  );
}

function dependentsOf(ways: Ways): Set<Vertex> {
  const dependents = new Set<Vertex>();
  for (const vertex of ways.keys()) for (const { from } of vertex.in) dependents.add(from);
  return dependents;
}

function idsOf({ vertex, chain }: Doubt): string[] {
  return [vertex.id, ...chain.map((arc) => arc.to.id)];
}

/** The arcs that count against the vertex's own promise, whether or not it makes one yet. */
function ownArcs(graph: LabelledGraph, vertex: Vertex): Arc[] {
  return vertex.out.filter(({ edge }) => counts(graph, edge));
}

function counts(graph: LabelledGraph, site: Site): boolean {
  return graph.applies(site) && !graph.ignores(site);
}

/** One that counts against the vertex's callers too. */
function holeIn(graph: LabelledGraph, { node }: Vertex): Hole | undefined {
  return node?.holes.find((hole) => !hole.local && counts(graph, hole));
}

function waysToHoles(graph: LabelledGraph): Ways {
  const isGoal = (vertex: Vertex): boolean => graph.carries(vertex) && !!holeIn(graph, vertex);
  return waysOf(graph, "holes", () => [...graph.topology.blind].filter(isGoal));
}

function waysToState(graph: LabelledGraph): Ways {
  const { name, settings } = graph.property;
  const warns = name === "pure" && (settings.state ?? "warning") === "warning";
  return waysOf(graph, "state", () =>
    warns && graph.kind === "calls"
      ? [...graph.topology.vertices.values()].filter(({ id }) => id.startsWith("state:"))
      : [],
  );
}

/** For each vertex with a way to a goal, its first arc. A goal has none. */
type Ways = Map<Vertex, Arc | undefined>;

const knownWays = new WeakMap<LabelledGraph, { revision: object; holes?: Ways; state?: Ways }>();

function waysOf(graph: LabelledGraph, to: "holes" | "state", goals: () => Vertex[]): Ways {
  const { revision } = graph.topology;
  let known = knownWays.get(graph);
  if (known?.revision !== revision) knownWays.set(graph, (known = { revision }));
  return (known[to] ??= search(graph, goals()));
}

/** Backwards and breadth first. Ties go to the least id, so no history of edits shows. */
function search(graph: LabelledGraph, goals: Vertex[]): Ways {
  const ways: Ways = new Map(goals.map((goal) => [goal, undefined]));
  for (let level = goals; level.length > 0;) {
    const next: Vertex[] = [];
    for (const vertex of level.sort((a, b) => compareIds(a.key, b.key))) {
      for (const arc of vertex.in) {
        if (ways.has(arc.from) || graph.valueOf(arc.from) !== undefined) continue;
        if (!graph.counts(arc)) continue;
        ways.set(arc.from, arc);
        next.push(arc.from);
      }
    }
    level = next;
  }
  return ways;
}

function follow(ways: Ways, first: Arc): Chain {
  const chain = [first];
  for (let arc; (arc = ways.get(chain.at(-1)!.to));) chain.push(arc);
  return chain;
}
