/** Finds what the cursor is on. `Page` says what there is to say about it. */
import type { CancellationToken, Position } from "vscode-languageserver";
import type { CallAnalysis } from "../analysis/call-analysis";
import type { LabelledGraph } from "../analysis/labelled-graph";
import type { Arc, Vertex } from "../analysis/topology";
import type { Span } from "../files/text";
import { functionsOf, graphsOfInterest, mayNameFunction } from "./functions";
import { Page } from "./hover-page";
import type { Markup } from "./markup";
import type { Owner } from "./sessions";
import { touches } from "./uris";

export interface Section {
  readonly at: Span;
  readonly text: string;
}

/** `line` is the text of the cursor's line. */
export async function sectionsAt(
  owner: Owner,
  position: Position,
  line: string,
  markup: Markup,
  token: CancellationToken,
): Promise<Section[]> {
  const { session, module } = owner;
  const { analysis } = session;
  const isHere = (at: Span): boolean => touches(at, { start: position, end: position });
  const page = new Page(session, markup);
  const aboutModule = inImports(owner, page, isHere);
  if (aboutModule.length > 0) return aboutModule;

  // Labelled code has been followed already.
  const known = session.project.settings.followCalls ? analysis.currentCallsFor(module) : undefined;
  const sections = known ? inCalls(owner, known, page, isHere) : [];
  const onTag = module.reading.facts.innerTags.some(isHere);
  if (sections.length > 0 || !(onTag || mayNameFunction(line, position.character))) return sections;
  const calls = await session.functionsIn(module.id, token);
  return calls ? inCalls(owner, calls, page, isHere) : [];
}

function inImports(owner: Owner, page: Page, isHere: (at: Span) => boolean): Section[] {
  const { session, module, checks } = owner;
  const vertices = session.analysis.topology.verticesOf(module.id);
  const arcs = vertices.flatMap(({ out }) => out).filter(({ edge }) => isHere(edge.at));
  const graphs = session.analysis.imports.filter(({ property }) => checks(property));
  const onTag = graphs.flatMap((graph) => {
    const tag = graph.property.ownTags(module.tags).find(isHere);
    return tag ? [{ at: tag, text: page.aboutModule(graph, vertices[0]) }] : [];
  });
  if (onTag.length > 0) return onTag;
  const all = graphs.flatMap((graph) =>
    arcs.filter((arc) => isOfInterest(graph, arc)).map((arc) => ({ graph, arc })),
  );
  // Where the import breaks a promise, the other properties would push that out of sight.
  const breaking = all.filter(({ graph, arc }) => graph.chainThrough(arc));
  return (breaking.length > 0 ? breaking : all).map(({ graph, arc }) => ({
    at: arc.edge.at,
    text: page.aboutDependency(graph, arc),
  }));
}

function inCalls(
  owner: Owner,
  calls: CallAnalysis,
  page: Page,
  isHere: (at: Span) => boolean,
): Section[] {
  const arcs = (calls.in(owner.module)?.vertices ?? [])
    .flatMap((vertex) => vertex.out)
    .filter(({ edge }) => !edge.file && isHere(edge.at));
  const interesting = graphsOfInterest(owner, calls);
  return calls.graphs.flatMap((graph): Section[] => {
    if (!owner.checks(graph.property)) return [];
    const placeOf = (vertex: Vertex): Span | undefined => {
      const { tags, inherits, at } = vertex.node!;
      const tag = graph.property.ownTags([...tags, ...inherits!.classTags]).find(isHere);
      return tag ?? (interesting.includes(graph) && isHere(at) ? at : undefined);
    };
    const declared = functionsOf(owner, calls).flatMap((vertex) => {
      const at = placeOf(vertex);
      return at ? [{ at, text: page.aboutFunction(graph, vertex) }] : [];
    });
    if (declared.length > 0 || !interesting.includes(graph)) return declared;
    return arcs
      .filter(
        ({ to }) =>
          graph.valueOf(to) !== undefined || calls.functions.has(to.id) || graph.leadsToFalse(to),
      )
      .map((arc) => ({ at: arc.edge.at, text: page.aboutDependency(graph, arc) }));
  });
}

/** A property that nobody has promised anywhere is not worth a hover. */
function isOfInterest(graph: LabelledGraph, arc: Arc): boolean {
  const { to, edge } = arc;
  if (graph.coverage.true === 0 || edge.properties?.includes(graph.property.name) === false) {
    return false;
  }
  // Nearly every module is in some layer.
  if (graph.structure) return graph.valueOf(to) === "boundary" || graph.wouldBreak(arc);
  return graph.valueOf(to) !== undefined || graph.leadsToFalse(to);
}
