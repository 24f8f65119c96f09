import { repairOf } from "../analysis/repair";
import { type NamedRepair, repairAll, type Rewrite } from "../analysis/repair-all";
import { cutStepsOf, cycleOf } from "../analysis/structure/tangle";
import { InputError } from "../files/errors";
import { idOf, pathOf } from "../files/paths";
import { describeRepair, describeTangles } from "./formats/repair-text";
import {
  type CommonOptions,
  openProjects,
  selectedCycles,
  selectedGraphs,
  warningsOf,
} from "./open";
import type { Project } from "./project";
import { count, NO_LABELS, paint, printJson, printLines, printWarnings } from "./terminal";
import { writeRewrites } from "./write";

interface Options extends CommonOptions {
  readonly write?: boolean;
}

export async function run(dir: string | undefined, options: Options): Promise<number> {
  const projects = await openProjects(dir, options);
  const warnings = warningsOf(projects);
  const rewrites = new Map<string, Rewrite>();
  const parts = [];
  for (const project of projects) {
    const { config } = project.workspace;
    // Before any tag is added, which would move the lines.
    const cycles = selectedCycles(project, options)
      ?.tangles()
      .map((tangle) => ({ ...cycleOf(tangle), cut: cutStepsOf(tangle) }));
    const repairs = options.write
      ? await relabel(project, options, rewrites)
      : selectedGraphs(project, options).map((graph) => ({
          property: graph.property.name,
          graph: graph.kind,
          ...repairOf(graph, graph.violations()),
        }));
    parts.push({ project, config, repairs, cycles });
  }
  writeRewrites(projects[0].folder, rewrites);

  if (options.format === "json") {
    const results = parts.flatMap(({ project, repairs }) => repairs.map((r) => project.result(r)));
    const cycles = parts.flatMap(({ project, cycles = [] }) =>
      cycles.map((c) => project.result(c)),
    );
    printJson({ results, cycles, written: [...rewrites.keys()].sort() }, warnings);
    return 0;
  }
  printWarnings(warnings);
  const lines = parts.flatMap(({ project, config, repairs, cycles }) => [
    ...repairs.flatMap((repair) => describeRepair(project, config, repair)),
    ...(cycles ? describeTangles(project, cycles) : []),
  ]);
  printLines(lines.length === 0 ? NO_LABELS : lines);
  const repairs = parts.flatMap((part) => part.repairs);
  const needsCuts =
    repairs.some(({ relabel, cut }) => relabel.length === 0 && cut.length > 0) ||
    parts.some(({ cycles }) => cycles?.length);
  if (options.write) {
    const rest = needsCuts ? " What no label can repair is still to be cut." : "";
    printLines([`Changed ${count(rewrites.size, "file")}.${rest}`]);
  } else if (repairs.some(({ relabel }) => relabel.length > 0)) {
    printLines([paint("dim", "`monotone repair --write` changes the labels, and cuts nothing.")]);
  }
  return 0;
}

/** Adds the project's new texts to `rewrites`, by their paths from the given folder. */
async function relabel(
  project: Project,
  options: Options,
  rewrites: Map<string, Rewrite>,
): Promise<NamedRepair[]> {
  const own = await repairAll(project, () => selectedGraphs(project, options));
  for (const [id, rewrite] of own.rewrites) {
    const file = idOf(project.folder, pathOf(project.workspace.root, id));
    if ((rewrites.get(file) ?? rewrite).after !== rewrite.after) {
      const advice = "Repair one project or property at a time. No file was changed.";
      throw new InputError(`Two projects would change ${file} in different ways. ${advice}`);
    }
    rewrites.set(file, rewrite);
  }
  return own.repairs;
}
