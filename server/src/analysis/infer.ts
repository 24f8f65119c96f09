/** "Could this be pure?": the unlabelled code that would keep a promise if it made one. */
import type { GraphKind } from "../../../shared/report";
import type { Property } from "../config/property";
import { compareIds } from "../files/paths";
import { InputError } from "../files/errors";
import { applyEdits } from "../files/text";
import type { Analysis } from "./analysis";
import type { CallAnalysis, Question } from "./call-analysis";
import { violationsIn, warningsIn } from "./findings";
import type { LabelledGraph } from "./labelled-graph";
import { labelEdits } from "./relabel";
import type { Rewrite } from "./repair-all";
import type { Vertex } from "./topology";
import { stateTouchedBy, verdictOf } from "./verdicts";

/** Whether it is an unlabelled function with a body, and a tag for it would be a comment only. */
export function canTakeTag(calls: CallAnalysis, graph: LabelledGraph, vertex: Vertex): boolean {
  const node = calls.functions.get(vertex.id);
  return !!node?.anchor && !node.implicit && !node.bodiless && graph.valueOf(vertex) === undefined;
}

/** A promise would have no violation and yet be untrue, if it rested on one that is broken. */
export function wouldKeep(graph: LabelledGraph, vertex: Vertex): boolean {
  return verdictOf(graph, vertex) === "kept" && !brokenBehind(graph, vertex);
}

const knownBreaches = new WeakMap<object, Map<Vertex, Vertex>>();

/** The nearest broken promise that the vertex relies on. */
export function brokenBehind(graph: LabelledGraph, vertex: Vertex): Vertex | undefined {
  let breaches = knownBreaches.get(graph.revision);
  if (!breaches) knownBreaches.set(graph.revision, (breaches = breachesIn(graph)));
  const breach = breaches.get(vertex);
  return breach === vertex ? undefined : breach;
}

function breachesIn(graph: LabelledGraph): Map<Vertex, Vertex> {
  // To change an argument is no effect for a caller that passes its own data.
  const isBroken = (vertex: Vertex): boolean =>
    vertex.out.some((arc) => !arc.edge.local && graph.isViolation(arc)) ||
    stateTouchedBy(graph, vertex).some(([{ edge }]) => !edge.local);
  const broken = [...graph.topology.vertices.values()]
    .filter((vertex) => graph.promiseAt(vertex) !== undefined && isBroken(vertex))
    .sort((a, b) => compareIds(a.key, b.key));
  const breaches = new Map(broken.map((vertex) => [vertex, vertex]));
  for (const [vertex, breach] of breaches) {
    for (const arc of vertex.in) {
      const passesOn = graph.carries(arc.from) || graph.promiseAt(arc.from) !== undefined;
      if (passesOn && graph.counts(arc) && !breaches.has(arc.from)) breaches.set(arc.from, breach);
    }
  }
  return breaches;
}

/** The calls that candidates depend on. Top-level code matters only where the imports would do. */
export function questionOf(
  analysis: Analysis,
  properties: readonly Property[],
  kind?: GraphKind,
): Question {
  const ids = [...analysis.workspace.modules.keys()];
  const graphs =
    kind === "calls" ? [] : properties.map(({ name }) => analysis.graph(name, "imports")!);
  const mayKeep = (id: string): boolean =>
    graphs.some((graph) => wouldKeep(graph, graph.topology.vertices.get(id)!));
  return {
    askedModules: ids.filter(mayKeep),
    functionModules: kind === "imports" ? [] : ids,
    latent: properties.some(({ name }) => name !== "pure"),
  };
}

/** By id. The analysis must have followed the calls of `questionOf`. */
export function candidatesIn(analysis: Analysis, graph: LabelledGraph): Vertex[] {
  const { calls, workspace } = analysis;
  const functions = analysis.graph(graph.property.name, "calls");
  // A module's tag is also the label of those of its functions that have none.
  const keepsCalls = ({ id }: Vertex): boolean =>
    !functions ||
    (calls!.in(workspace.modules.get(id)!)?.vertices ?? []).every(
      (each) => functions.valueOf(each) !== undefined || wouldKeep(functions, each),
    );
  // A view of a function has its id, but only what it does for one call.
  const isCandidate = (vertex: Vertex): boolean =>
    graph.kind === "calls"
      ? vertex.key === vertex.id && canTakeTag(calls!, graph, vertex)
      : graph.valueOf(vertex) === undefined &&
        workspace.modules.has(vertex.key) &&
        keepsCalls(vertex);
  return [...graph.topology.vertices.values()]
    .filter((vertex) => isCandidate(vertex) && wouldKeep(graph, vertex))
    .filter(({ node }) => isOwn(workspace, node!.file))
    .sort((a, b) => compareIds(a.id, b.id));
}

/** A file that is only imported is for the project that it lies in to judge. */
function isOwn({ options, discovery }: Analysis["workspace"], file: string): boolean {
  const inner = options.delegates && discovery.inner.some(({ prefix }) => file.startsWith(prefix));
  return !inner && !file.startsWith("../") && file.startsWith(options.within ?? "");
}

/**
 * Tags the vertices in memory and analyses the result. A tag can reach further than its own function,
 * as one before a list of declarations does, so a file that gains any finding is left as it was.
 */
export async function tagAll(
  analysis: Analysis,
  graph: LabelledGraph,
  vertices: readonly Vertex[],
): Promise<Map<string, Rewrite>> {
  const known = findingsOf(analysis);
  const promises = vertices.map((vertex) => ({ vertex, value: true }));
  const rewrites = new Map<string, Rewrite>();
  for (const { file, before, edits } of labelEdits(analysis, graph, promises)) {
    rewrites.set(file, { before, after: applyEdits(before, edits) });
  }
  for (const [file, { after }] of rewrites) analysis.edit(file, after);
  while (rewrites.size > 0) {
    await analysis.scan();
    await analysis.analyseCalls();
    if (analysis.callFailure !== undefined) {
      throw new InputError(`Cannot check the tags: ${analysis.callFailure}\nNo file was changed.`);
    }
    const worse = [...findingsOf(analysis)].filter(([file, n]) => n > (known.get(file) ?? 0));
    if (worse.length === 0) break;
    const undone = worse.filter(([file]) => rewrites.delete(file));
    if (undone.length === 0) {
      throw new InputError(
        `The tags would cause a finding in ${worse[0][0]}. No file was changed.`,
      );
    }
    for (const [file] of undone) analysis.edit(file, undefined);
  }
  return rewrites;
}

/** How many each file has. */
function findingsOf(analysis: Analysis): Map<string, number> {
  return new Map(
    [...analysis.workspace.modules.values()].map((module) => [
      module.id,
      violationsIn(analysis, module).length + warningsIn(analysis, module).length,
    ]),
  );
}
