/** Turns changes of label into edits of text. */
import type { LabelValue } from "../../../shared/report";
import { labelFunction } from "../calls/label-function";
import { CONFIG_FILE } from "../config/config";
import type { Property } from "../config/property";
import { compareIds } from "../files/paths";
import { type Edit, LineMap } from "../files/text";
import { labelModule } from "../syntax/tag-edits";
import type { Analysis } from "./analysis";
import type { CallAnalysis } from "./call-analysis";
import type { LabelledGraph } from "./labelled-graph";
import { ruleEdit } from "./rule-edits";
import { smallestMoves } from "./snapshot";
import { layerMoves } from "./structure/layer-edits";
import type { Vertex } from "./topology";
import { adjective } from "./wording";

export interface DescribedEdit extends Edit {
  readonly description: string;
}

export interface FileChange {
  readonly file: string;
  /** The text that the edits apply to. */
  readonly before: string;
  readonly edits: DescribedEdit[];
}

export interface Relabelling {
  readonly vertex: Vertex;
  readonly value: LabelValue;
}

/**
 * The edits that give each of these labelled vertices the other label. With layers they must be the
 * smallest relabelling, and are moved to other layers.
 */
export function flipEdits(
  analysis: Analysis,
  graph: LabelledGraph,
  vertices: readonly Vertex[],
): FileChange[] {
  if (graph.structure) {
    return [layerMoves(analysis.workspace.configText(), graph, smallestMoves(graph))];
  }
  const flips = vertices.map((vertex) => ({ vertex, value: !graph.valueOf(vertex) }));
  return labelEdits(analysis, graph, flips);
}

/** `calls` is what `graph` belongs to, if it joins functions. Throws if a text has moved on. */
export function labelEdits(
  analysis: Analysis,
  graph: LabelledGraph,
  relabellings: readonly Relabelling[],
  calls: CallAnalysis | undefined = analysis.callsOf(graph),
): FileChange[] {
  const { workspace } = analysis;
  const { property } = graph;
  const changes = new Map<string, FileChange>();
  const byRule: Relabelling[] = [];
  for (const relabelling of relabellings) {
    const { vertex, value } = relabelling;
    if (needsRule(analysis, graph, vertex)) {
      byRule.push(relabelling);
      continue;
    }
    const module = workspace.modules.get(vertex.node!.file)!;
    const declared = graph.kind === "calls" ? calls?.functions.get(vertex.id) : undefined;
    if (!changes.has(module.id)) {
      const before = workspace.textOf(graph.kind === "calls" ? vertex.node! : module);
      changes.set(module.id, { file: module.id, before, edits: [] });
    }
    const { before, edits } = changes.get(module.id)!;
    const text = tagFor(property, value);
    const description = `Label ${vertex.id} ${adjective(property, value)}`;
    // Top-level code has no tag but its module's.
    const owner = declared?.anchor ? declared : undefined;
    const tags = property.ownTags((owner ?? module).tags);
    const lines = new LineMap(before);
    for (const tag of tags) {
      const start = lines.offset(tag.line, tag.column);
      edits.push({ start, end: lines.offset(tag.endLine, tag.endColumn), text, description });
    }
    if (tags.length === 0) {
      const edit = owner
        ? labelFunction(before, owner, text)
        : labelModule(module.id, before, text);
      edits.push({ ...edit, description });
    }
  }
  if (byRule.length > 0) {
    const before = workspace.configText();
    changes.set(CONFIG_FILE, {
      file: CONFIG_FILE,
      before,
      edits: [ruleEdit(before, graph, byRule)],
    });
  }
  return [...changes.values()]
    .map((change) => ({ ...change, edits: withoutRepeats(change.edits) }))
    .sort((a, b) => compareIds(a.file, b.file));
}

/**
 * An asset, an excluded file or one export cannot hold a tag. A module that a rule labels could, but a tag says
 * more than the rule did: it is a promise about every call in the module too.
 */
export function needsRule({ workspace }: Analysis, graph: LabelledGraph, vertex: Vertex): boolean {
  const module = vertex.node && workspace.modules.get(vertex.node.file);
  if (!module || module.reading.failed) return true;
  if (graph.kind === "imports" && vertex.id !== module.id) return true;
  return graph.kind === "imports" && graph.labelOf(vertex)?.source === "rule";
}

function tagFor(property: Property, value: LabelValue): string {
  return value === "boundary" ? `@${property.name} boundary` : property.tagFor(value);
}

/** Two functions can share one comment, as the parts of an overload or of a declaration list do. */
function withoutRepeats(edits: readonly DescribedEdit[]): DescribedEdit[] {
  return [...new Map(edits.map((e) => [`${e.start}:${e.end}:${e.text}`, e])).values()];
}
