/** From a folder named on the command line to its analysis. */
import type { GraphKind, Warning } from "../../../shared/report";
import type { Analysis } from "../analysis/analysis";
import type { CallScope } from "../analysis/call-analysis";
import type { CallExtractor } from "../calls/extractor";
import { allWarnings, errorsOf } from "../analysis/folder-findings";
import type { LabelledGraph } from "../analysis/labelled-graph";
import { CYCLES } from "../config/structure";
import { InputError } from "../files/errors";
import { releaseOptimiser } from "../files/optimiser";
import { printable } from "../files/printable";
import { didYouMean } from "../files/suggest";
import { innerScopes, type Scope, scopeOf } from "../workspace/projects";
import type { HeadStart } from "../workspace/trace";
import type { WorkspaceOptions } from "../workspace/workspace";
import { guardMemory, makeRoomFor } from "./memory";
import { Project } from "./project";
import { rootOf } from "./root";

export interface CommonOptions {
  readonly format: string;
  readonly cache: boolean;
  readonly strict?: boolean;
  readonly property?: string;
  readonly graph?: GraphKind;
}

/** The most that following calls has been seen to need. */
const CHECKER_BYTES_PER_MODULE = 2 ** 19;

/**
 * Scans the folder as one graph, under the nearest `monotone.json` at or above it. Throws if the
 * settings have mistakes.
 */
export async function openImports(
  dir: string | undefined,
  options: CommonOptions,
): Promise<Project> {
  const folder = rootOf(dir);
  const project = await scan(scopeOf(folder), folder, options);
  validate([project], options);
  return project;
}

/** The same as if no `monotone.json` lay above it. */
export async function openAlone(dir: string | undefined, options: CommonOptions): Promise<Project> {
  const folder = rootOf(dir);
  const project = await scan({ root: folder, within: "" }, folder, options);
  validate([project], options);
  return project;
}

/** Scans the folder and follows calls, unless only imports were asked for. */
export async function open(dir: string | undefined, options: CommonOptions): Promise<Project> {
  const project = await openImports(dir, options);
  if (options.graph !== "imports") await followCalls(project, "labelled");
  return project;
}

interface Aids {
  /** By root. */
  readonly headStarts?: ReadonlyMap<string, HeadStart>;
  /** Acts on each project after its scan, before its mistakes are refused. */
  readonly mend?: (project: Project) => Promise<void>;
}

/** The folder's project, and then each one below it. */
export async function openProjects(
  dir: string | undefined,
  options: CommonOptions,
  { headStarts, mend }: Aids = {},
): Promise<Project[]> {
  const folder = rootOf(dir);
  const projects: Project[] = [];
  for (let pending = [scopeOf(folder)], scope; (scope = pending.shift());) {
    const project = await scan(scope, folder, options, {
      delegates: true,
      headStart: headStarts?.get(scope.root),
    });
    await mend?.(project);
    projects.push(project);
    pending = innerScopes(scope.root, project.workspace.discovery.inner).concat(pending);
  }
  validate(projects, options);
  for (const project of options.graph === "imports" ? [] : projects) {
    await followCalls(project, "labelled");
  }
  return projects;
}

export async function followCalls(analysis: Analysis, scope: CallScope): Promise<void> {
  await analysis.analyseCalls(scope);
  if (analysis.callFailure !== undefined) {
    const advice = "Use --graph imports to go on without it.";
    throw new InputError(`Cannot build the call graph: ${analysis.callFailure}\n${advice}`);
  }
}

/** A property that is asked for by name has a result even if it has no label. */
export function selectedGraphs(analysis: Analysis, options: CommonOptions): LabelledGraph[] {
  const { property, graph: kind } = options;
  let graphs = analysis.graphs.filter(
    (g) => property === undefined || g.property.name === property,
  );
  if (property !== undefined && graphs.length === 0) {
    graphs = analysis.imports.filter((graph) => graph.property.name === property);
  }
  return graphs.filter((graph) => kind === undefined || graph.kind === kind);
}

export function selectedCycles(analysis: Analysis, options: CommonOptions): Analysis["cycles"] {
  const { property = CYCLES, graph = "imports" } = options;
  return property === CYCLES && graph === "imports" ? analysis.cycles : undefined;
}

/** Relative to the given folder. A file that two projects read is warned of once. */
export function warningsOf(projects: readonly Project[]): Warning[] {
  return distinct(projects.map((project) => project.rebased(allWarnings(project))));
}

export function distinct<Item>(lists: readonly Item[][]): Item[] {
  if (lists.length === 1) return lists[0];
  return [...new Map(lists.flat().map((item) => [JSON.stringify(item), item])).values()];
}

async function scan(
  { root, within }: Scope,
  folder: string,
  { cache, strict }: CommonOptions,
  more?: Pick<WorkspaceOptions, "delegates" | "headStart">,
): Promise<Project> {
  let extractor: CallExtractor | undefined;
  const project: Project = new Project(
    root,
    folder,
    { cache, strict, within, readsAhead: true, ...more },
    {
      async extract(request) {
        releaseOptimiser();
        if (!extractor)
          await makeRoomFor(project.workspace.modules.size * CHECKER_BYTES_PER_MODULE);
        extractor ??= new (await import("../calls/extractor")).CallExtractor();
        return extractor.extract(request);
      },
    },
  );
  await guardMemory(() => project.scan());
  if (project.workspace.errors.length === 0) project.workspace.saveCache();
  return project;
}

function validate(projects: readonly Project[], { property }: CommonOptions): void {
  const errors = projects.flatMap((project) =>
    errorsOf(project).map(({ file, at, message }) =>
      printable(`${project.shownPath(file)}:${at.line}:${at.column}: ${message}`),
    ),
  );
  if (errors.length > 0) throw new InputError(errors.join("\n"));
  const names = new Set(
    projects.flatMap(({ workspace: { config } }) => [
      ...config.properties.map(({ name }) => name),
      ...(config.cycles ? [CYCLES] : []),
    ]),
  );
  if (property === undefined || names.has(property)) return;
  const known = `The properties here are: ${[...names].join(", ")}.${didYouMean(property, names)}`;
  throw new InputError(`There is no property ${JSON.stringify(property)}. ${known}`);
}
