import { isBuiltIn } from "../config/built-ins";
import { parentOf, pathOf } from "../files/paths";
import { parsePackage } from "../resolve/externals";
import type { ImportEdge } from "../workspace/module";
import { PackageLookup } from "../workspace/packages/lookup";
import { isUiLibrary } from "../workspace/packages/well-known";
import type { Workspace } from "../workspace/workspace";
import type { LabelledGraph } from "./labelled-graph";

const MAX_NAMED = 5;

/** Says which packages a promise relies on that `followPackages` found nothing of, if any. */
export function describeNotInstalled(
  workspace: Workspace,
  graph: LabelledGraph,
): string | undefined {
  if (!graph.property.followsPackages || graph.coverage.true === 0) return undefined;
  const declared = new Set(workspace.projects.flatMap(({ dependencies }) => dependencies));
  if (declared.size === 0) return undefined;
  const lookup = new PackageLookup(workspace.root, workspace.disk, []);
  const missing = new Set<string>();
  for (const vertex of graph.topology.vertices.values()) {
    if (vertex.node || !vertex.id.startsWith("npm:") || !graph.carries(vertex)) continue;
    for (const arc of vertex.in) {
      const name = parsePackage((arc.edge as ImportEdge).package ?? "")?.name;
      if (!name || !declared.has(name) || !graph.counts(arc) || !graph.isReliedOn(arc.from))
        continue;
      // A polyfill is for browsers too, and a rule that names exports has said what matters.
      const isKnown =
        isUiLibrary(name) || isBuiltIn(name) || graph.property.namesIn(vertex.id).length > 0;
      const folder = parentOf(pathOf(workspace.root, arc.from.node!.file));
      if (!isKnown && !lookup.installed(folder, name)) missing.add(name);
    }
  }
  if (missing.size === 0) return undefined;
  const named = [...missing].sort().slice(0, MAX_NAMED).join(", ");
  const more = missing.size > MAX_NAMED ? ` and ${missing.size - MAX_NAMED} more` : "";
  return `Not installed, and so not followed for ${graph.property.name}: ${named}${more}.`;
}
