/**
 * Which modules must be narrowed for every finding to be right. Narrowing takes edges away, except
 * where a rule names exports or globals, so a workspace with nothing to report needs none.
 */
import { isBundled } from "../../config/conditions";
import { isGuardPackage, type Property } from "../../config/property";
import { InputError } from "../../files/errors";
import { isExternal } from "../../files/ids";
import type { Steps } from "../../graph/steps";
import type { Module } from "../../workspace/module";
import type { Workspace } from "../../workspace/workspace";
import type { LabelledGraph } from "../labelled-graph";
import { distanceOf } from "../snapshot";
import type { Arc, Vertex } from "../topology";

/** The vertices on every way from a promise, through one of these arcs, to what breaks it. */
export function onChains(graph: LabelledGraph, arcs: readonly Arc[]): Vertex[] {
  const ahead = new Set(arcs.map(({ to }) => to).filter((to) => graph.carries(to)));
  for (const { out } of ahead) {
    for (const arc of out) {
      const leadsOn = graph.carries(arc.to) && graph.counts(arc);
      if (leadsOn && (graph.structure || graph.leadsToFalse(arc.to))) ahead.add(arc.to);
    }
  }
  return [
    ...backToPromises(
      graph,
      arcs.map(({ from }) => from),
    ),
    ...ahead,
  ];
}

/** The arcs of these files that would be part of a violation, but for a comment. */
export function ignoredViolations(graph: LabelledGraph, commented: readonly string[]): Arc[] {
  return commented
    .flatMap((file) => graph.topology.verticesOf(file))
    .flatMap(({ out }) => out.filter((arc) => graph.ignores(arc.edge) && graph.wouldBreak(arc)));
}

/** The vertices on every way from a promise to a blind spot. */
export function beforeBlindSpots(graph: LabelledGraph): Set<Vertex> {
  const blind = [...graph.topology.blind].filter(
    (vertex) => vertex.node!.holes.some((hole) => graph.applies(hole)) && graph.isReliedOn(vertex),
  );
  return backToPromises(graph, blind);
}

function backToPromises(graph: LabelledGraph, starts: readonly Vertex[]): Set<Vertex> {
  const behind = new Set(starts);
  for (const vertex of behind) {
    for (const arc of graph.carries(vertex) ? vertex.in : []) {
      if (graph.counts(arc) && graph.isReliedOn(arc.from)) behind.add(arc.from);
    }
  }
  return behind;
}

/** Up to this many files are quicker parsed than reasoned about. */
const FEW_FILES = 200;

/**
 * The next files to narrow for the distance. Narrowing can only lower it, so it is certain once the
 * part that is exact already has the distance of the whole. Until then that part grows outward.
 */
export function* forDistance(
  graph: LabelledGraph,
  isNarrowed: (file: string) => boolean,
): Steps<string[]> {
  const suspects = [...graph.suspects()];
  const doubtful = new Set(inexact(graph, suspects).filter((file) => !isNarrowed(file)));
  if (doubtful.size <= FEW_FILES) return [...doubtful];
  const exact = suspects.filter(
    ({ id, node }) => isExternal(id) || !doubtful.has(node?.file ?? id),
  );
  yield;
  const ofWhole = distanceOf(graph);
  yield;
  if (distanceOf(graph, exact) === ofWhole) return [];
  const around = exact.flatMap((vertex) => [
    ...vertex.out.map(({ to }) => to),
    ...(vertex.node ? [...vertex.in].map(({ from }) => from) : []),
  ]);
  const next = filesOf(around).filter((file) => doubtful.has(file));
  return next.length > 0 ? next : [...doubtful];
}

/** Their files, but for JavaScript where only erasure could take an import away. */
export function inexact({ property }: LabelledGraph, vertices: Iterable<Vertex>): string[] {
  const { settings, applications, conditions, needsBindings } = property;
  const slices =
    settings.reexports === "used" ||
    applications.length > 0 ||
    isBundled(conditions) ||
    needsBindings;
  return slices ? filesOf(vertices) : mayErase(vertices);
}

export function mayErase(vertices: Iterable<Vertex>): string[] {
  return filesOf(vertices).filter((file) => !/\.[cm]?jsx?$/.test(file));
}

function filesOf(vertices: Iterable<Vertex>): string[] {
  return [...vertices].flatMap(({ node }) =>
    node?.edges.length || node?.holes.length ? node.file : [],
  );
}

/** Those that a promise relies on, or would without the comments that ignore imports. */
export function exposedIn(graph: LabelledGraph): Set<Vertex> {
  const exposed = new Set<Vertex>();
  for (const vertex of graph.topology.vertices.values())
    if (graph.valueOf(vertex) === true) exposed.add(vertex);
  for (const { out } of exposed) {
    for (const { edge, to } of out)
      if (graph.valueOf(to) === undefined && graph.applies(edge)) exposed.add(to);
  }
  return exposed;
}

/** Whether its label, or that of an export, cannot be known without its bindings. */
export function hidesLabel(property: Property, module: Module): boolean {
  const label = property.hasMarkers ? property.labelOf(module.id, module) : undefined;
  // The import that gave it its label may be one that the compiler erases.
  if (
    label?.source === "rule" &&
    module.edges.some(({ to }) => label.isMarker(to) && !isGuardPackage(to))
  )
    return true;
  return property.namesIn(module.id, module, true).length > 0;
}

/** Whether it may use a false export or global, which the scanner cannot see. */
export function hidesEdge(workspace: Workspace, property: Property, module: Module): boolean {
  const hasFalseName = (id: string): boolean =>
    property.namesIn(id, workspace.modules.get(id), false).length > 0;
  if (
    hasFalseName(module.id) ||
    module.edges.some(({ to, typeOnly }) => !typeOnly && hasFalseName(to))
  )
    return true;
  return property.countsGlobalsIn(module) && mayMentionGlobal(workspace, property, module);
}

const searched = new WeakMap<Property, WeakMap<object, boolean>>();

/** A search of the text, which is far quicker than a parse. */
function mayMentionGlobal(workspace: Workspace, property: Property, module: Module): boolean {
  if (!searched.has(property)) searched.set(property, new WeakMap());
  const known = searched.get(property)!;
  try {
    if (!known.has(module.reading))
      known.set(module.reading, property.globalWords!.test(workspace.textOf(module)));
    return known.get(module.reading)!;
  } catch (error) {
    // The file is unreadable, which is reported, or has changed, which brings it here again.
    if (error instanceof InputError) return false;
    throw error;
  }
}
