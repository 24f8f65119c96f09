/** `monotone check`. If nothing that the last run relied on has changed, it repeats that run. */
import { readCache, writeCache } from "../files/cache";
import { gitEnvironment } from "../files/git/environment";
import { holdOptimiser } from "../files/optimiser";
import { print } from "../files/standard-output";
import { scopeOf } from "../workspace/projects";
import { compare, type HeadStart, type Trace } from "../workspace/trace";
import type { CheckOptions, Outcome } from "./check-outcome";
import { currentFolder, rootOf } from "./root";
import { hasColours } from "./terminal";

interface LastRun {
  readonly outcome: Outcome;
  readonly projects: readonly Relied[];
}

interface Relied {
  readonly root: string;
  readonly trace: Trace;
  readonly needs: "text" | "facts";
}

export async function run(dir: string | undefined, options: CheckOptions): Promise<number> {
  const { stdout, stderr, exitCode } = await outcomeFor(dir, options);
  print(stdout);
  if (stderr !== "") process.stderr.write(stderr);
  return exitCode;
}

async function outcomeFor(dir: string | undefined, options: CheckOptions): Promise<Outcome> {
  const surroundings = [currentFolder(), hasColours(), gitEnvironment(), process.version];
  const key = ["check", scopeOf(rootOf(dir)), options, surroundings];
  const last = options.cache ? (readCache(key) as LastRun | undefined) : undefined;
  const comparisons = await Promise.all(
    (last?.projects ?? []).map(({ root, trace, needs }) => compare(root, trace, needs)),
  );
  if (last && comparisons.every(({ same }) => same)) return last.outcome;

  const traces = last?.projects.map(({ trace }) => trace) ?? [];
  if (last && traces.every(({ readInFull }) => readInFull.length === 0)) {
    holdOptimiser(traces.reduce((files, { sources }) => files + sources.length, 0));
  }
  const headStarts = new Map<string, HeadStart>();
  for (const [index, { headStart }] of comparisons.entries()) {
    if (headStart) headStarts.set(last!.projects[index].root, await headStart());
  }
  const { openProjects } = await import("./open");
  const { outcomeOf } = await import("./check-outcome");
  const projects = await openProjects(dir, options, { headStarts });
  const outcome = outcomeOf(projects, options);
  if (!options.cache) return outcome;
  const relied = projects.flatMap(({ workspace, calls }): Relied[] => {
    const trace = workspace.trace();
    // SARIF holds hashes of lines.
    const needs = calls || options.format === "sarif" ? "text" : "facts";
    return trace ? [{ root: workspace.root, trace, needs }] : [];
  });
  if (relied.length === projects.length) {
    writeCache(key, { outcome, projects: relied } satisfies LastRun);
  }
  return outcome;
}
