/** What can be done about a chain, for quick fixes and for the list of causes. */
import type { FixParams } from "../../../shared/messages";
import type { Analysis } from "../analysis/analysis";
import { canTakeTag } from "../analysis/infer";
import type { Chain, LabelledGraph } from "../analysis/labelled-graph";
import { type FileChange, flipEdits, labelEdits, needsRule } from "../analysis/relabel";
import type { Arc, Vertex } from "../analysis/topology";
import { adjective, shortName } from "../analysis/wording";
import { CONFIG_FILE } from "../config/config";
import { CYCLES } from "../config/structure";
import { InputError } from "../files/errors";
import { isExternal } from "../files/ids";
import { ignoreAt } from "../syntax/tag-edits";
import { markTypeOnly } from "../syntax/type-edits";
import type { Chained } from "./locations";
import type { Session } from "./session";

export interface Fix {
  readonly title: string;
  /** It removes the dependency and changes no behaviour and no promise. */
  readonly preferred?: true;
  /** Throws an `InputError` if a text has moved on. */
  readonly changes: () => FileChange[];
}

/** Best first: those that remove the dependency, then those that change what is promised. */
export function fixesFor(session: Session, file: string, finding: Chained): Fix[] {
  const { analysis } = session;
  const { graph, chain, at, index = 0 } = finding;
  const asTypes = chain
    .filter(({ edge }) => edge.wantsType && !edge.file && !graph?.property.settings.typeImports)
    .map((arc): Fix => {
      const other = `the import of ${shortName(arc.to)} in ${shortName(arc.from)}`;
      const title = `Add "type" to ${arc === chain[index] ? "this import" : other}`;
      return { title, preferred: true, changes: () => typeEdits(analysis, arc) };
    });
  const name = graph?.property.name ?? CYCLES;
  const title = `Ignore this ${graph?.kind === "calls" ? "call" : "import"} for ${name}`;
  const ignore = (): FileChange[] => {
    const before = analysis.workspace.textOf(analysis.workspace.modules.get(file)!);
    return [{ file, before, edits: [{ ...ignoreAt(file, before, at, name), description: title }] }];
  };
  const hasEnds = graph && !graph.structure && finding.code !== "unverified";
  return [
    ...asTypes,
    ...(hasEnds ? labelFixes(session, graph, chain) : []),
    { title, changes: ignore },
  ];
}

function labelFixes(session: Session, graph: LabelledGraph, chain: Chain): Fix[] {
  const { analysis } = session;
  const ends = [chain[0].from, chain.at(-1)!.to].filter((end) => canFlip(analysis, graph, end));
  const fixes = ends.map((end): Fix => {
    const where = needsRule(analysis, graph, end) ? ` in ${CONFIG_FILE}` : "";
    const title = `Label ${end.id} ${adjective(graph.property, !graph.valueOf(end))}${where}`;
    return { title, changes: () => flipEdits(analysis, graph, [end]) };
  });
  const last = chain.find(({ to }) => isExternal(to.id))?.from;
  if (!last || !canBeTrusted(session, graph, last)) return fixes;
  const title = `Trust ${last.id} as a boundary`;
  return [...fixes, { title, changes: () => boundaryEdits(analysis, graph, [last]) }];
}

/** The edits of a fix that the list of causes named. Throws if it no longer applies. */
export function changesFor(session: Session, graph: LabelledGraph, fix: FixParams): FileChange[] {
  const { analysis } = session;
  const vertices = fix.ids.flatMap((id) => graph.topology.vertices.get(id) ?? []);
  if (fix.kind === "type") {
    const arc = vertices[0]?.out.find(({ to, edge }) => to.id === fix.ids[1] && edge.wantsType);
    if (arc) return typeEdits(analysis, arc);
  } else if (vertices.length > 0 && vertices.every((v) => canBeTrusted(session, graph, v))) {
    return boundaryEdits(analysis, graph, vertices);
  }
  throw new InputError("The code has changed, and this fix no longer applies.");
}

/**
 * A logger can be harmless to purity by agreement. No agreement makes `node:fs` load in a browser, so
 * for other properties a boundary is never suggested.
 */
export function canBeTrusted({ analysis }: Session, graph: LabelledGraph, vertex: Vertex): boolean {
  if (graph.property.name !== "pure" || graph.valueOf(vertex) !== undefined) return false;
  if (graph.kind === "calls") return canTakeTag(analysis.callsOf(graph)!, graph, vertex);
  return !needsRule(analysis, graph, vertex) && !vertex.node!.whole;
}

/** No label overrules a framework, or what a module says of itself by a directive or a guard. */
function canFlip(analysis: Analysis, graph: LabelledGraph, vertex: Vertex): boolean {
  const label = graph.labelOf(vertex);
  if (isExternal(vertex.id) || !label) return false;
  // A constructor that is not written cannot be tagged by a comment alone.
  if (analysis.callsOf(graph)?.functions.get(vertex.id)?.implicit) return false;
  if (label.source !== "rule" || graph.kind === "calls") return true;
  return !label.application && label.selects(vertex.node?.file ?? vertex.id);
}

function typeEdits({ workspace }: Analysis, { from, edge }: Arc): FileChange[] {
  const { file } = from.node!;
  const before = workspace.textOf(workspace.modules.get(file)!);
  const description = 'Add "type"';
  const edits = markTypeOnly(file, before, edge.at).map((edit) => ({ ...edit, description }));
  if (edits.length === 0) throw new InputError("This import has no type-only form.");
  return [{ file, before, edits }];
}

function boundaryEdits(
  analysis: Analysis,
  graph: LabelledGraph,
  vertices: readonly Vertex[],
): FileChange[] {
  const boundaries = vertices.map((vertex) => ({ vertex, value: "boundary" as const }));
  return labelEdits(analysis, graph, boundaries);
}
