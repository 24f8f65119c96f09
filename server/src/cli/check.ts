import type { Gap, Warning } from "../../../shared/report";
import type { Analysis } from "../analysis/analysis";
import { allGaps, allWarnings } from "../analysis/folder-findings";
import type { Chain, LabelledGraph } from "../analysis/labelled-graph";
import { smallestRelabelling } from "../analysis/snapshot";
import { violationOf } from "../analysis/wording";
import { checkAsText } from "./formats/check-text";
import { checkAsGitHub } from "./formats/github";
import { checkAsSarif } from "./formats/sarif";
import { baseOf, type CommonOptions, open, selectedGraphs, shownPath } from "./open";
import { count, printJson, printLines } from "./terminal";

interface Options extends CommonOptions {
  readonly strict?: boolean;
  readonly maxDistance?: number;
}

export interface CheckResult {
  readonly graph: LabelledGraph;
  readonly distance: number;
  /** The violations that the baseline does not accept. */
  readonly chains: readonly Chain[];
  readonly baselined: number;
}

/** What every output format is made from. */
export interface Check {
  readonly modules: number;
  readonly results: readonly CheckResult[];
  readonly warnings: readonly Warning[];
  readonly gaps: readonly Gap[];
  /** Reasons to fail besides the violations. */
  readonly failures: readonly string[];
  /** The folder that `path` starts from. */
  readonly base: string;
  readonly path: (file: string) => string;
}

const BLIND_SPOTS = ["unresolved-import", "computed-import", "excluded-import", "unreadable-file"];

export async function run(dir: string | undefined, options: Options): Promise<number> {
  const analysis = await open(dir, options);
  const results = selectedGraphs(analysis, options).map((graph) => resultOf(analysis, graph));
  const warnings = allWarnings(analysis);
  const base = baseOf(analysis);
  const check: Check = {
    modules: analysis.workspace.modules.size,
    results,
    warnings,
    gaps: allGaps(analysis),
    failures: failuresOf(results, warnings, options),
    base,
    path: (file) => shownPath(analysis, file, base),
  };

  if (options.format === "json") printAsJson(check);
  else if (options.format === "sarif") printLines([checkAsSarif(check)]);
  else if (options.format === "github") printLines(checkAsGitHub(check));
  else printLines(checkAsText(check));
  for (const failure of check.failures) console.error(`monotone: ${failure}`);

  // A budget stands in for "no violations". A baseline's "no new ones" holds beside it.
  const anyViolationFails = options.maxDistance === undefined || analysis.workspace.baseline;
  const broken = results.some((r) => r.graph.property.severity === "error" && r.chains.length > 0);
  return check.failures.length > 0 || (anyViolationFails && broken) ? 1 : 0;
}

function resultOf(analysis: Analysis, graph: LabelledGraph): CheckResult {
  const all = graph.violations();
  const chains = all.filter((chain) => !analysis.isBaselined(graph, chain));
  const distance = all.length === 0 ? 0 : smallestRelabelling(graph).length;
  return { graph, distance, chains, baselined: all.length - chains.length };
}

function failuresOf(
  results: readonly CheckResult[],
  warnings: readonly Warning[],
  { strict, maxDistance = Infinity }: Options,
): string[] {
  const failures = results
    .filter(({ distance }) => distance > maxDistance)
    .map(({ graph, distance }) => {
      const subject = `${graph.property.name} (${graph.kind})`;
      return `${subject} has distance ${distance}, above --max-distance ${maxDistance}.`;
    });
  const blind = warnings.filter(({ code }) => BLIND_SPOTS.includes(code)).length;
  if (strict && blind > 0) {
    failures.push(`--strict: ${count(blind, "import or file", "imports or files")} not followed.`);
  }
  return failures;
}

function printAsJson({ results, warnings, gaps, modules }: Check): void {
  const shown = results.map(({ graph, distance, chains, baselined }) => ({
    property: graph.property.name,
    graph: graph.kind,
    severity: graph.property.severity,
    distance,
    violations: chains.map((chain) => violationOf(graph, chain)),
    baselined,
  }));
  printJson({ modules, results: shown, unresolved: gaps }, warnings);
}
