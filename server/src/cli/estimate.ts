import type { Bounds, Estimate, Method, Warning } from "../../../shared/report";
import { estimate, estimateGraph, type EstimateOptions } from "../analysis/estimate";
import { STANDARD_INPUT } from "../edge-list/text-file";
import { InputError } from "../files/errors";
import { withEdgeList } from "./edge-list";
import { type CommonOptions, openProjects, selectedGraphs, warningsOf } from "./open";
import { ProgressBar } from "./progress";
import { count, digits, NO_LABELS, paint, printJson, printLines, printWarnings } from "./terminal";

interface Options extends CommonOptions {
  readonly method: Method;
  readonly epsilon: number;
  readonly seed: number;
  readonly edges?: string;
  readonly labels?: string;
  readonly levels?: string;
}

type Result = Omit<Estimate, "graph"> & { graph: string; project?: string };

const INTERRUPTED = 130;

export async function run(dir: string | undefined, options: Options): Promise<number> {
  const { edges, labels, levels } = options;
  if (edges === undefined && labels === undefined && levels === undefined) {
    const projects = await openProjects(dir, options);
    const jobs = projects.flatMap((project) =>
      selectedGraphs(project, options).map(
        (graph) => async (settings: EstimateOptions) =>
          project.result(await estimateGraph(graph, settings)),
      ),
    );
    return runJobs(jobs, warningsOf(projects), options);
  }
  const values = labels ?? levels;
  if (edges === undefined || values === undefined) {
    throw new InputError("--edges goes together with --labels or --levels.");
  }
  if (labels !== undefined && levels !== undefined) {
    throw new InputError("Give --labels or --levels, not both.");
  }
  if (dir !== undefined) throw new InputError("Give a folder or --edges, not both.");
  if (edges === STANDARD_INPUT && values === STANDARD_INPUT) {
    throw new InputError("Only one of the two files can be standard input.");
  }
  const kind = labels === undefined ? "levels" : "labels";
  const subject = { property: options.property ?? kind, graph: options.graph ?? "edges" };
  return withEdgeList({ edges, labels: values }, kind, (input) => {
    const job = async (settings: EstimateOptions): Promise<Result> => ({
      ...subject,
      ...(await estimate(input, settings)),
    });
    return runJobs([job], input.warnings, options);
  });
}

/** Ctrl-C ends the running estimate early, and its bounds so far are printed. */
async function runJobs(
  jobs: readonly ((settings: EstimateOptions) => Promise<Result>)[],
  warnings: readonly Warning[],
  options: Options,
): Promise<number> {
  const stop = new AbortController();
  const interrupt = (): void => stop.abort();
  process.once("SIGINT", interrupt);
  const bar = new ProgressBar();
  const onProgress = ({ lower, upper, passes }: Bounds): void => {
    const done = (lower * (1 + options.epsilon)) / Math.max(1, upper);
    bar.update(done, `between ${lower} and ${upper} after ${count(passes, "pass", "passes")}`);
  };
  const results: Result[] = [];
  try {
    for (const job of jobs) {
      if (stop.signal.aborted) break;
      results.push(await job({ ...options, signal: stop.signal, onProgress }));
    }
  } finally {
    bar.clear();
    process.off("SIGINT", interrupt);
  }

  if (options.format === "json") printJson({ results }, warnings);
  else {
    printWarnings(warnings);
    printLines(jobs.length === 0 ? NO_LABELS : results.flatMap(describe));
  }
  return stop.signal.aborted ? INTERRUPTED : 0;
}

function describe(result: Result): string[] {
  const { property, graph, lower, upper, method, epsilon, seed, vertices, edges, passes } = result;
  const amount =
    lower === upper
      ? `exactly ${count(upper, "label")}`
      : `between ${digits(lower)} and ${count(upper, "label")}`;
  const verdict = upper === 0 ? "monotone, no label must change" : `${amount} must change`;
  const where = result.project === undefined ? "" : `${result.project}: `;
  const settings = method === "exact" ? method : `${method}, epsilon ${epsilon}, seed ${seed}`;
  const size = `${count(edges, "edge")} among ${count(vertices, "vertex", "vertices")}`;
  return [
    `${paint("bold", `${where}${property} (${graph})`)}: ${verdict}`,
    paint("dim", `  ${settings}: ${count(passes, "pass", "passes")} over ${size}`),
    ...(result.complete
      ? []
      : [paint("warning", "  Stopped early: the bounds are wider than asked.")]),
  ];
}
