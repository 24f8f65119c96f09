/** What `monotone check` prints for an analysis, and how it exits. */
import type { Gap, Warning } from "../../../shared/report";
import type { Analysis } from "../analysis/analysis";
import { allGaps, allWarnings } from "../analysis/folder-findings";
import type { Chain, LabelledGraph } from "../analysis/labelled-graph";
import { smallestRelabelling } from "../analysis/snapshot";
import { violationOf } from "../analysis/wording";
import { checkAsText } from "./formats/check-text";
import { checkAsGitHub } from "./formats/github";
import { checkAsSarif } from "./formats/sarif";
import { baseOf, type CommonOptions, selectedGraphs, shownPath } from "./open";
import { count, jsonOf, textOf } from "./terminal";

export interface CheckOptions extends CommonOptions {
  readonly strict?: boolean;
  readonly maxDistance?: number;
}

export interface Outcome {
  readonly stdout: string;
  readonly stderr: string;
  readonly exitCode: number;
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

const FORMATS: Record<string, (check: Check) => string[]> = {
  text: checkAsText,
  json: (check) => [checkAsJson(check)],
  sarif: (check) => [checkAsSarif(check)],
  github: checkAsGitHub,
};

export function outcomeOf(analysis: Analysis, options: CheckOptions): Outcome {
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

  // A budget stands in for "no violations". A baseline's "no new ones" holds beside it.
  const anyViolationFails = options.maxDistance === undefined || analysis.workspace.baseline;
  const broken = results.some((r) => r.graph.property.severity === "error" && r.chains.length > 0);
  return {
    stdout: textOf(FORMATS[options.format](check)),
    stderr: textOf(check.failures.map((failure) => `monotone: ${failure}`)),
    exitCode: check.failures.length > 0 || (anyViolationFails && broken) ? 1 : 0,
  };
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
  { strict, maxDistance = Infinity }: CheckOptions,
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

function checkAsJson({ results, warnings, gaps, modules }: Check): string {
  const shown = results.map(({ graph, distance, chains, baselined }) => ({
    property: graph.property.name,
    graph: graph.kind,
    severity: graph.property.severity,
    distance,
    violations: chains.map((chain) => violationOf(graph, chain)),
    baselined,
  }));
  return jsonOf({ modules, results: shown, unresolved: gaps }, warnings);
}
