/** `monotone infer`: the unlabelled code that would keep a promise. */
import { candidatesIn, questionOf, tagAll } from "../analysis/infer";
import type { LabelledGraph } from "../analysis/labelled-graph";
import type { Rewrite } from "../analysis/repair-all";
import type { Vertex } from "../analysis/topology";
import { InputError } from "../files/errors";
import { idOf, pathOf } from "../files/paths";
import { printable } from "../files/printable";
import { type CommonOptions, followCalls, openProjects, warningsOf } from "./open";
import type { Project } from "./project";
import { count, paint, printJson, printLines, printWarnings } from "./terminal";
import { writeRewrites } from "./write";

interface Options extends CommonOptions {
  readonly write?: boolean;
}

interface Result {
  readonly project: Project;
  readonly graph: LabelledGraph;
  readonly candidates: readonly Vertex[];
}

export async function run(dir: string | undefined, options: Options): Promise<number> {
  const projects = await openProjects(dir, { ...options, graph: "imports" });
  const results: Result[] = [];
  for (const project of projects) results.push(...(await resultsOf(project, options)));
  const warnings = warningsOf(projects);
  // Before any tag is added, which would move the lines.
  const json = results.map(asJson);

  const rewrites = new Map<string, Rewrite>();
  let tagged = 0;
  for (const result of options.write ? results : []) {
    if (result.graph.kind === (options.graph ?? "calls")) tagged += await tag(result, rewrites);
  }
  writeRewrites(projects[0].folder, rewrites);

  if (options.format === "json") {
    printJson({ results: json, written: [...rewrites.keys()].sort() }, warnings);
    return 0;
  }
  printWarnings(warnings);
  if (options.write) {
    const noun = options.graph === "imports" ? "module" : "exported function";
    printLines([`Tagged ${count(tagged, noun)} in ${count(rewrites.size, "file")}.`]);
  } else {
    const hint = "`monotone infer --write` tags the exported functions that could be pure.";
    printLines([...results.flatMap(listing), ...results.map(summary), paint("dim", hint)]);
  }
  return 0;
}

async function resultsOf(project: Project, options: Options): Promise<Result[]> {
  // Tags are written for one property at a time, as each is a promise that someone must mean.
  const name = options.property ?? (options.write ? "pure" : undefined);
  const named = project.workspace.config.properties.filter((p) => (name ?? p.name) === p.name);
  if (name !== undefined && named[0]?.structure) {
    throw new InputError(`${name} has layers or groups, which no tag can promise.`);
  }
  const properties = named.filter(({ structure }) => !structure);
  project.narrowAll(options.graph === "calls" ? [] : properties);
  // Even for imports: a module's tag is a promise about its calls too.
  if (properties.some(({ settings }) => settings.calls !== false)) {
    await followCalls(project, questionOf(project, properties, options.graph));
  }
  return properties
    .flatMap(({ name }) => [project.graph(name, "imports"), project.graph(name, "calls")])
    .flatMap((graph) => (graph && (options.graph ?? graph.kind) === graph.kind ? [graph] : []))
    .map((graph) => ({ project, graph, candidates: candidatesIn(project, graph) }));
}

/** Adds the new texts to `rewrites`, and returns how many got a tag. */
async function tag(
  { project, graph, candidates }: Result,
  rewrites: Map<string, Rewrite>,
): Promise<number> {
  const wanted = candidates.filter(
    ({ id }) => graph.kind === "imports" || project.calls!.functions.get(id)!.exported,
  );
  const own = await tagAll(project, graph, wanted);
  for (const [id, rewrite] of own) {
    rewrites.set(idOf(project.folder, pathOf(project.workspace.root, id)), rewrite);
  }
  return wanted.filter(({ node }) => own.has(node!.file)).length;
}

function asJson({ project, graph, candidates }: Result): object {
  return project.result({
    property: graph.property.name,
    graph: graph.kind,
    candidates: candidates.map(({ id }) => ({ id })),
  });
}

function listing({ project, graph, candidates }: Result): string[] {
  if (candidates.length === 0) return [];
  const lines = candidates.map(({ id, node }) => {
    const path = project.shownPath(node!.file);
    const name = id.slice(node!.file.length + 1);
    return printable(`  ${name ? `${path}:${node!.at.line} ${name}` : path}`);
  });
  return [paint("bold", project.heading(`${graph.property.name} (${graph.kind})`)), ...lines, ""];
}

function summary({ project, graph, candidates }: Result): string {
  const found = count(candidates.length, graph.kind === "imports" ? "module" : "function");
  return printable(project.heading(`${found} could be ${graph.property.name}.`));
}
