/** Decides what the call extractor is asked, and labels what it answers. */
import { InstalledPackages } from "../calls/code/installed";
import type { CallGraph, CallRequest, FunctionNode, ModuleSource } from "../calls/types";
import type { Config } from "../config/config";
import { pathOf } from "../files/paths";
import type { Problem } from "../syntax/facts";
import type { Property } from "../config/property";
import type { Module } from "../workspace/module";
import { PLAIN } from "../workspace/nodes";
import type { Workspace } from "../workspace/workspace";
import { CallNodes } from "./call-nodes";
import { withoutForksIn } from "./forks";
import { LabelledGraph } from "./labelled-graph";
import { Topology, type Vertex } from "./topology";

/** Runs the extractor, here or in another thread. It remembers the modules it was sent. */
export interface CallSource {
  /** It may give up, with undefined, once the request is outdated. */
  extract(request: CallRequest, outdated: AbortSignal): CallGraph | Promise<CallGraph | undefined>;
}

/** What is explored for a question, beside the labelled code. */
export type Question = Pick<CallRequest, "askedModules" | "functionModules" | "latent">;
type Roots = Pick<CallRequest, "wholeModules" | "taggedModules" | "isPartial"> & Question;
export type CallScope = "labelled" | "everything" | Question;

/** The modules with a promise that calls can break. Without any, the extractor is never loaded. */
export function callRoots({ config, modules, annotated }: Workspace): Roots {
  const properties = callProperties(config);
  const wholeModules: string[] = [];
  const taggedModules: string[] = [];
  const byRule = properties.some(({ settings }) => settings.calls);
  for (const module of byRule ? modules.values() : annotated) {
    const { innerTags } = module.reading.facts;
    if (properties.some((property) => promisesForCalls(property, module))) {
      wholeModules.push(module.id);
    }
    if (innerTags.some((tag) => properties.some((p) => p.valueOf(tag) !== undefined))) {
      taggedModules.push(module.id);
    }
  }
  return { wholeModules: wholeModules.sort(), taggedModules: taggedModules.sort() };
}

function callProperties(config: Config): Property[] {
  return config.properties.filter((property) => property.settings.calls !== false);
}

function promisesForCalls(property: Property, module: Module): boolean {
  const byRule = property.settings.calls === true;
  if (!byRule && module.tags.length === 0) return false;
  const label = property.labelOf(module.id, module);
  return label?.value === true && (byRule || label.source !== "rule");
}

/** Sends a source only the modules that it has not seen. */
export class CallFeed {
  private sent: ReadonlyMap<string, Module> = new Map();
  private underWay?: AbortController;

  constructor(private readonly source: CallSource) {}

  /** The answer under way, if there is one, comes as undefined. */
  abandon(): void {
    this.underWay?.abort();
  }

  async analyse(workspace: Workspace, roots: Roots): Promise<CallAnalysis | undefined> {
    const { root, config } = workspace;
    const before = this.sent;
    const modules = (this.sent = new Map(workspace.modules));
    const changed = [...modules.values()].filter((module) => module !== before.get(module.id));
    const { signal } = (this.underWay = new AbortController());
    try {
      const request: CallRequest = {
        root,
        changed: changed.map((module) => sourceOf(module, workspace.openText(module.id))),
        removed: [...before.keys()].filter((id) => !modules.has(id)),
        tagNames: [...config.tagNames],
        followPackages: callProperties(config).some(followsPackages),
        cacheKey: workspace.sources.cacheKey,
        ...roots,
        latent: roots.latent === true || wantsLatentCalls(workspace, roots),
      };
      const graph = await this.source.extract(request, signal);
      if (!graph || signal.aborted) return undefined;
      noteInstalled(workspace, graph);
      const starts = new Set([...roots.wholeModules, ...roots.taggedModules]);
      const functions = withoutForksIn(starts, graph.functions);
      return new CallAnalysis({ ...graph, functions }, modules, config);
    } catch (error) {
      this.sent = new Map();
      throw error;
    }
  }
}

function followsPackages({ name, settings }: Property): boolean {
  return settings.followPackages ?? name === "pure";
}

/** Only to `pure` does it matter whether an inner function runs now or later. */
function wantsLatentCalls({ config, modules }: Workspace, roots: Roots): boolean {
  const others = callProperties(config).filter(({ name }) => name !== "pure");
  const concerns = (module: Module) => (property: Property) =>
    promisesForCalls(property, module) ||
    module.reading.facts.innerTags.some((tag) => property.valueOf(tag) !== undefined);
  const ids = [...roots.wholeModules, ...roots.taggedModules];
  return (
    roots.wholeModules.length === modules.size ||
    ids.some((id) => others.some(concerns(modules.get(id)!)))
  );
}

/** Asks the workspace's disk what the extractor asked its own, so that a change there is noticed. */
function noteInstalled({ root, disk }: Workspace, { installed = [] }: CallGraph): void {
  const packages = installed.length > 0 ? new InstalledPackages(root, disk) : undefined;
  for (const [from, specifier] of installed) {
    const id = packages!.resolve(from, specifier);
    try {
      if (id?.includes("node_modules/")) disk.readText(pathOf(root, id));
    } catch {
      // The disk has noted the failure too.
    }
  }
}

function sourceOf({ id, reading, edges }: Module, text: string | undefined): ModuleSource {
  const written = edges.filter(
    ({ at, properties }) =>
      /^(?:static|dynamic|require)$/.test(at.syntax) && (properties?.includes(PLAIN) ?? true),
  );
  const imports = written.map(({ at, to, typeOnly }) => ({
    specifier: at.specifier,
    // The extractor reports subpaths itself.
    to: /^npm:(?:@[^/]+\/)?[^/]+/.exec(to)?.[0] ?? to,
    typeOnly,
  }));
  const ignored = reading.facts.ignores.map(
    ({ firstLine, lastLine }) => [firstLine, lastLine] as const,
  );
  return { id, version: reading.version, text, imports, ignored };
}

/** The call graph of one state of the workspace. */
export class CallAnalysis {
  readonly topology = new Topology();
  readonly graphs: readonly LabelledGraph[];
  readonly functions = new Map<string, FunctionNode>();
  private readonly byFile = new Map<string, { vertices: Vertex[]; problems: Problem[] }>();

  constructor(
    { functions, problems }: CallGraph,
    private readonly modules: ReadonlyMap<string, Module>,
    config: Config,
  ) {
    this.topology.update(new CallNodes(functions, modules, config, callProperties(config)).all, []);
    this.graphs = callProperties(config).map((p) => new LabelledGraph(p, "calls", this.topology));
    for (const node of functions) {
      this.functions.set(node.id, node);
      if (!node.isFork) this.entry(node.file).vertices.push(this.topology.vertices.get(node.id)!);
    }
    for (const problem of problems) this.entry(problem.file).problems.push(problem);
  }

  get files(): Iterable<string> {
    return this.byFile.keys();
  }

  /** Undefined if the module's text has changed since, which makes every position in it doubtful. */
  in(module: Module): { vertices: Vertex[]; problems: Problem[] } | undefined {
    if (this.modules.get(module.id)?.reading.version !== module.reading.version) return undefined;
    return this.byFile.get(module.id) ?? { vertices: [], problems: [] };
  }

  private entry(file: string): { vertices: Vertex[]; problems: Problem[] } {
    let entry = this.byFile.get(file);
    if (!entry) this.byFile.set(file, (entry = { vertices: [], problems: [] }));
    return entry;
  }
}
