/** What there is to say about one file. */
import type { FindingCode } from "../../../shared/codes";
import type { Severity } from "../../../shared/report";
import { CYCLES } from "../config/structure";
import { didYouMean } from "../files/suggest";
import type { Ignore } from "../syntax/facts";
import type { Module } from "../workspace/module";
import type { Hole, Site } from "../workspace/nodes";
import type { Span } from "../files/text";
import type { Analysis } from "./analysis";
import { acceptsTangle, acceptsUnverified, unaccepted } from "./baseline/accepts";
import type { Chain, LabelledGraph } from "./labelled-graph";
import type { Vertex } from "./topology";
import {
  describeDoubt,
  leadsToDoubt,
  placeOfDoubt,
  stateTouchedBy,
  unverifiedAt,
} from "./verdicts";
import { describeBrokenPromise, describeViolation } from "./wording";

export interface Finding {
  readonly code: FindingCode;
  readonly severity: Severity;
  readonly message: string;
  readonly at: Span;
}

/** A finding about one import or call: `chain[index]`, part of a way from true to false. */
export interface ChainFinding extends Finding {
  readonly graph: LabelledGraph;
  readonly chain: Chain;
  readonly index: number;
  /** For an unverified promise: what is unknown at the end of the chain. */
  readonly hole?: Hole;
}

export interface Place {
  readonly graph: LabelledGraph;
  readonly vertex: Vertex;
}

/** The module and its functions, under each property. Functions are left out while out of date. */
export function placesIn(analysis: Analysis, module: Module): Place[] {
  const { topology, imports } = analysis;
  const calls = analysis.callsFor(module);
  const places = topology
    .verticesOf(module.id)
    .flatMap((vertex) => imports.map((graph) => ({ graph, vertex })));
  for (const vertex of calls?.in(module)?.vertices ?? []) {
    for (const graph of calls!.graphs) places.push({ graph, vertex });
  }
  return places;
}

/** Those that the baseline does not accept. */
export function violationsIn(analysis: Analysis, module: Module): ChainFinding[] {
  return placesIn(analysis, module).flatMap(({ graph, vertex }) =>
    graph
      .violationsAt(vertex)
      .map((chain) => unaccepted(analysis, graph, chain))
      .filter((chain) => chain !== undefined)
      .map((chain) => ({
        code: "violation",
        severity: graph.property.severity,
        message: describeViolation(graph, chain),
        at: chain[0].edge.at,
        graph,
        chain,
        index: 0,
      })),
  );
}

/** The imports and calls of unlabelled code that break a promise made elsewhere. */
export function brokenPromisesIn(analysis: Analysis, module: Module): ChainFinding[] {
  const findings = placesIn(analysis, module).flatMap(({ graph, vertex }) => {
    if (!graph.carries(vertex) || !graph.isReliedOn(vertex)) return [];
    return vertex.out.flatMap((arc): ChainFinding[] => {
      const { before, after } = graph.chainThrough(arc) ?? {};
      // A way that comes back round to this vertex is reported where it leaves for good.
      if (!before || !after || after.slice(1).some((hop) => hop.from === vertex)) return [];
      const chain = before.concat(after);
      if (analysis.isBaselined(graph, chain)) return [];
      const message = describeBrokenPromise(graph, before, after);
      const { at } = arc.edge;
      const index = before.length;
      return [
        { code: "breaks-promise", severity: "information", message, at, graph, chain, index },
      ];
    });
  });
  // The views of a barrel share its imports.
  const keyOf = ({ graph, at, chain, index }: ChainFinding): string =>
    [graph.property.name, graph.kind, at.line, at.column, chain[index].to.id].join();
  return [
    ...new Map(findings.reverse().map((finding) => [keyOf(finding), finding])).values(),
  ].reverse();
}

/** The tangle that is reported in this module, if there is one that the baseline does not accept. */
export function cyclesIn(analysis: Analysis, module: Module): (Finding & { chain: Chain })[] {
  const { cycles, topology } = analysis;
  const tangle = cycles?.tangleAt(topology.vertices.get(module.id)!);
  if (!tangle || acceptsTangle(analysis, tangle)) return [];
  const { message, chain } = tangle;
  return [{ code: "cycle", severity: cycles!.severity, message, at: chain[0].edge.at, chain }];
}

/** Whether code labelled true relies on what this hole of a module, or of a function, hides. */
export function isReached(places: readonly Place[], owner: Vertex, hole: Hole): boolean {
  const isSame = ({ at, message }: Hole): boolean =>
    at.line === hole.at.line && at.column === hole.at.column && message === hole.message;
  return places.some(
    ({ graph, vertex }) =>
      (vertex === owner || vertex.node!.whole?.id === owner.id) &&
      vertex.node!.holes.some((own) => isSame(own) && graph.applies(own) && !graph.ignores(own)) &&
      graph.isReliedOn(vertex),
  );
}

export function warningsIn(analysis: Analysis, module: Module): Finding[] {
  const { facts } = module.reading;
  const calls = analysis.callsFor(module)?.in(module);
  const plain = module.holes.length + module.tags.length + facts.ignores.length === 0;
  if (plain && facts.problems.length === 0 && !calls) return [];

  const warnings: Finding[] = [];
  const warn: Warn = (code, at, message) =>
    warnings.push({ code, severity: "warning", at, message });
  for (const problem of facts.problems) warn(problem.code, problem, problem.message);
  for (const problem of calls?.problems ?? []) warn(problem.code, problem, problem.message);

  const places = placesIn(analysis, module);
  for (const hole of module.holes) {
    const always = hole.kind === "unreadable-file" && facts.mayHideTags;
    if (hole.kind !== "unresolved-call" && (always || isReached(places, places[0]?.vertex, hole))) {
      warn(hole.kind, hole.at, hole.message);
    }
  }
  warnings.push(...places.flatMap((place) => doubtsAt(analysis, place)));
  checkTags(places, warn);
  // Only the whole call graph can show that a comment silences nothing.
  const callsKnown = analysis.calls
    ? calls !== undefined && analysis.callsFor(module) === analysis.calls
    : !analysis.callsPending;
  for (const ignore of facts.ignores) checkIgnore(analysis, ignore, places, callsKnown, warn);
  return warnings;
}

/** What keeps a function's promise from being kept, short of a violation. */
function doubtsAt(analysis: Analysis, { graph, vertex }: Place): ChainFinding[] {
  if (graph.kind !== "calls" || graph.valueOf(vertex) !== true) return [];
  const findings = stateTouchedBy(graph, vertex).map((chain): ChainFinding => {
    const message = describeViolation(graph, chain);
    return {
      code: "shared-state",
      severity: "warning",
      at: chain[0].edge.at,
      message,
      graph,
      chain,
      index: 0,
    };
  });
  const doubt = unverifiedAt(graph, vertex);
  if (!doubt) return findings;
  const fails =
    graph.property.settings.unverified === "error" && !acceptsUnverified(analysis, graph, vertex);
  const severity = fails ? "error" : "warning";
  return [
    ...findings,
    {
      code: "unverified",
      severity,
      at: placeOfDoubt(doubt),
      message: describeDoubt(graph, doubt),
      graph,
      chain: doubt.chain,
      hole: doubt.hole,
      index: 0,
    },
  ];
}

type Warn = (code: FindingCode, at: Span, message: string) => void;

function checkTags(places: readonly Place[], warn: Warn): void {
  const reported = new Set<string>();
  for (const { graph, vertex } of places) {
    const { property } = graph;
    for (const tag of graph.structure ? vertex.node!.tags : []) {
      if (tag.name !== property.name || tag.value === "boundary") continue;
      const only = `Only "@${tag.name} boundary" can be written here.`;
      warn("misplaced-tag", tag, `A module is in a layer or group by its path. ${only}`);
    }
    for (const written of [vertex.node!.tags, vertex.node!.inherits?.classTags ?? []]) {
      const tags = property.ownTags(written);
      const last = tags.at(-1);
      if (!last || tags.every((tag) => property.valueOf(tag) === property.valueOf(last))) continue;
      // The members of a class share its tags.
      const key = `${last.line}:${last.column}`;
      if (reported.has(key)) continue;
      reported.add(key);
      const message = `These tags say both that this is ${property.name} and that it is not.`;
      warn("contradictory-tags", last, `${message} The last one counts.`);
    }
  }
}

function checkIgnore(
  { workspace, cycles }: Analysis,
  ignore: Ignore,
  places: readonly Place[],
  callsKnown: boolean,
  warn: Warn,
): void {
  // The call graph may hold the same comment from an earlier reading of the same text.
  const covers = ({ ignores }: Site): boolean =>
    ignores.some(({ line, column }) => line === ignore.line && column === ignore.column);
  const silences = ({ graph, vertex }: Place): boolean =>
    vertex.out.some(
      (arc) =>
        covers(arc.edge) &&
        graph.applies(arc.edge) &&
        (graph.wouldBreak(arc) || leadsToDoubt(graph, arc)),
    ) ||
    (graph.isReliedOn(vertex) &&
      vertex.node!.holes.some((hole) => covers(hole) && graph.applies(hole)));
  for (const name of ignore.properties) {
    if (name === CYCLES && cycles) {
      if (places[0].vertex.out.some((arc) => covers(arc.edge) && cycles.wouldClose(arc))) continue;
      warn("unused-ignore", ignore, "No cycle runs through here, so there is nothing to ignore.");
    } else if (!workspace.config.properties.some((property) => property.name === name)) {
      const names = [
        ...workspace.config.properties.map((each) => each.name),
        ...(cycles ? [CYCLES] : []),
      ];
      const advice = didYouMean(name, names).trim() || `Put "--" before the reason.`;
      return warn(
        "unused-ignore",
        ignore,
        `There is no property ${JSON.stringify(name)}. ${advice}`,
      );
    } else if (callsKnown && !places.some((p) => p.graph.property.name === name && silences(p))) {
      warn("unused-ignore", ignore, `Nothing here breaks ${name}, so there is nothing to ignore.`);
    }
  }
}
