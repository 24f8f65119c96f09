import type { Location } from "../../../shared/report";
import type { Analysis } from "../analysis/analysis";
import { allWarnings } from "../analysis/folder-findings";
import { repairOf } from "../analysis/repair";
import { type NamedRepair, repairAll } from "../analysis/repair-all";
import { adjective, displayName, printable } from "../analysis/wording";
import { baseOf, type CommonOptions, open, selectedGraphs, shownPath } from "./open";
import { count, NO_LABELS, paint, printJson, printLines, printWarnings } from "./terminal";
import { writeRewrites } from "./write";

interface Options extends CommonOptions {
  readonly write?: boolean;
}

export async function run(dir: string | undefined, options: Options): Promise<number> {
  const analysis = await open(dir, options);
  const warnings = allWarnings(analysis);
  let results: NamedRepair[];
  let written: string[] = [];
  if (options.write) {
    const { repairs, rewrites } = await repairAll(analysis, () =>
      selectedGraphs(analysis, options),
    );
    writeRewrites(analysis.workspace.root, rewrites);
    results = repairs;
    written = [...rewrites.keys()].sort();
  } else {
    results = selectedGraphs(analysis, options).map((graph) => ({
      property: graph.property.name,
      graph: graph.kind,
      ...repairOf(graph, graph.violations()),
    }));
  }

  if (options.format === "json") {
    printJson({ results, written }, warnings);
    return 0;
  }
  printWarnings(warnings);
  printLines(results.length === 0 ? NO_LABELS : results.flatMap((r) => describe(analysis, r)));
  if (options.write) printLines([`Changed ${count(written.length, "file")}.`]);
  else if (results.some(({ relabel }) => relabel.length > 0)) {
    printLines([paint("dim", "`monotone repair --write` applies the relabelling.")]);
  }
  return 0;
}

function describe(analysis: Analysis, { property, graph, relabel, cut }: NamedRepair): string[] {
  const subject = paint("bold", `${property} (${graph})`);
  if (relabel.length === 0) return [`${subject}: ${paint("good", "nothing to repair")}`, ""];
  const total = cut.reduce((sum, step) => sum + step.clears, 0);
  const base = baseOf(analysis);
  const credit = (clears: number): string => (clears > 0 ? `clears ${clears}` : "also needed");
  const width = [...cut, ...relabel].reduce(
    (w, step) => Math.max(w, credit(step.clears).length),
    0,
  );
  const line = (step: Location & { clears: number }, text: string): string =>
    printable(`    ${credit(step.clears).padEnd(width)}  ${text}  `) +
    paint("dim", `${shownPath(analysis, step.file, base)}:${step.line}`);
  const label = (value: boolean): string =>
    adjective(analysis.graph(property, "imports")!.property, value);
  return [
    `${subject}: ${count(total, "violation")}`,
    `  Cut ${count(cut.length, graph === "imports" ? "import" : "call")} and keep every label:`,
    ...cut.map((step) => line(step, `${step.from} → ${displayName(step.to)}`)),
    `  Or change ${count(relabel.length, "label")}:`,
    ...relabel.map((step) => line(step, `${step.id} becomes ${label(step.value)}`)),
    "",
  ];
}
