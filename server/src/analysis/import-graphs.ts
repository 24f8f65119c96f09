import type { Property } from "../config/property";
import type { Rule } from "../config/rule";
import { finish, type Steps } from "../graph/steps";
import type { Module } from "../workspace/module";
import { sameNode } from "../workspace/nodes";
import type { Change, Workspace } from "../workspace/workspace";
import { LabelledGraph } from "./labelled-graph";
import {
  beforeBlindSpots,
  exposedIn,
  forDistance,
  hidesEdge,
  hidesLabel,
  ignoredViolations,
  inexact,
  mayErase,
  onChains,
} from "./narrow/demand";
import { Narrower, type NodeChange } from "./narrow/narrower";
import { Cycles } from "./structure/cycles";
import { Topology, type Vertex } from "./topology";

/** Files narrowed in one step. A batch grows with those before it, as each goes over all of them. */
const BATCH = 64;

/** The import graph under each property, kept in step with a workspace. */
export class ImportGraphs {
  readonly topology = new Topology();
  graphs: readonly LabelledGraph[] = [];
  cycles?: Cycles;
  private settled = true;
  /** Whether all that is narrowed was asked for by the workspace as it is now. */
  private fresh = true;
  /** For these, any module is to be seen as if it had made the promise. */
  private supposed: readonly Property[] = [];
  private readonly narrower: Narrower;

  /** `touch` is told each file whose findings may have changed. */
  constructor(
    private readonly workspace: Workspace,
    private readonly touch: (file: string) => void,
  ) {
    this.narrower = new Narrower(workspace);
  }

  get isNarrowed(): boolean {
    return this.narrower.size > 0;
  }

  /** Makes the violations right at once. Returns whether the graph changed. */
  takeIn(change: Change, rescanned: boolean): boolean {
    const { properties, cycles } = this.workspace.config;
    const before = this.topology.revision;
    const reconfigured = this.graphs[0]?.property !== properties[0];
    this.fresh = reconfigured;
    if (reconfigured) {
      this.graphs = [];
      this.cycles = undefined;
      this.narrower.reset();
    }
    this.apply(this.narrower.takeIn(change, rescanned));
    if (reconfigured) {
      this.graphs = properties.map((p) => new LabelledGraph(p, "imports", this.topology));
      this.cycles = cycles && new Cycles(cycles, this.topology);
    }
    // An edit that changes no import can still start to use a name or a global.
    if (!rescanned) this.narrow(this.hiding(change.changed));
    if (rescanned || before !== this.topology.revision) {
      this.confirmViolations();
      this.settled = false;
    }
    return reconfigured || before !== this.topology.revision;
  }

  narrowAll(supposed: readonly Property[]): void {
    const ids = [...this.workspace.modules.keys()];
    this.supposed = supposed;
    this.apply(this.narrower.setPromised(this.promised().map(({ property }) => property)));
    this.narrow(ids);
    if (supposed.some(({ followsPackages }) => followsPackages))
      this.apply(this.narrower.follow(ids));
    finish(this.meetDemands());
    this.settled = true;
  }

  /**
   * Makes the rest right, which no keystroke should wait for: distances and warnings. The violations
   * are right at each pause, so the work can be dropped there.
   */
  *settling(): Steps {
    if (this.settled) return;
    // With nothing left to report, start again from the scanner's graph. Blind spots are then
    // followed exactly where a fresh analysis would follow them, whatever the edits have been.
    const quiet = this.isNarrowed && !this.hasViolations();
    if (
      quiet &&
      !this.fresh &&
      [...this.workspace.modules.values()].some(({ holes }) => holes.length > 0)
    ) {
      this.apply(this.narrower.release());
    }
    yield* this.meetDemands();
    this.settled = true;
    yield;
  }

  /** The cheapest come first, as meeting one often takes the next away. */
  private *meetDemands(): Steps {
    for (;;) {
      this.confirmViolations();
      yield;
      const { commented } = this.workspace;
      const ignored = this.along((graph) => onChains(graph, ignoredViolations(graph, commented)));
      if (yield* this.narrowing(ignored)) continue;
      yield;
      // A blind spot alone is not worth loading the parser for, unless it fails the check.
      const parses = this.workspace.options.strict || this.isNarrowed || this.hasViolations();
      const blind = parses ? this.along(beforeBlindSpots) : [];
      if (yield* this.narrowing(blind.slice(0, BATCH + this.narrower.size / 4))) continue;
      const files: string[][] = [];
      for (const graph of this.promised()) {
        yield;
        files.push(yield* forDistance(graph, (file) => !this.canNarrow(file)));
      }
      if (!(yield* this.narrowing(files.flat()))) return;
    }
  }

  private confirmViolations(): void {
    for (let before = -1; before !== this.narrower.size;) {
      before = this.narrower.size;
      this.apply(this.narrower.setPromised(this.promised().map(({ property }) => property)));
      if (this.narrow(this.hiding())) continue;
      this.followPackages();
      if (this.narrow(mayErase(this.cycles?.suspects() ?? []))) continue;
      this.narrow(this.along((graph) => onChains(graph, graph.violatingArcs())));
    }
  }

  /** The files that are left to narrow for these vertices to be exact. */
  private along(vertices: (graph: LabelledGraph) => Iterable<Vertex>): string[] {
    const isOpen = ({ node }: Vertex): boolean => !!node && this.canNarrow(node.file);
    return this.promised().flatMap((graph) => inexact(graph, [...vertices(graph)].filter(isOpen)));
  }

  private followPackages(): void {
    const files = this.promised()
      .flatMap((graph) => (graph.property.followsPackages ? [...exposedIn(graph)] : []))
      .flatMap(({ node }) => (node?.edges.some(({ to }) => to.startsWith("npm:")) ? node.file : []))
      .filter((file) => this.workspace.modules.has(file) && !this.narrower.follows(file));
    if (files.length > 0) this.apply(this.narrower.follow(files));
  }

  private hasViolations(): boolean {
    return this.promised().some((graph) => graph.isViolated);
  }

  /** Those with a true label, or with a rule that may give one to an export. */
  private promised(): LabelledGraph[] {
    const promisesExports = ({ value, settings, builtIn }: Rule): boolean =>
      value === true && !!settings.names && !builtIn;
    return this.graphs.filter(
      ({ coverage, property }) =>
        coverage.true > 0 ||
        this.supposed.includes(property) ||
        property.rules.some(promisesExports),
    );
  }

  /** Of the modules that were just edited, or else of all that matter. */
  private hiding(edited?: readonly Module[]): string[] {
    const { workspace } = this;
    return this.promised().flatMap((graph) => {
      const { property } = graph;
      if (!property.needsBindings) return [];
      const exposed = edited
        ? undefined
        : new Set([...exposedIn(graph)].map(({ node }) => node?.file));
      const hides = (module: Module): boolean =>
        hidesLabel(property, module) ||
        ((exposed?.has(module.id) ?? true) && hidesEdge(workspace, property, module));
      const modules = edited ?? [...workspace.modules.values()];
      return modules
        .filter((module) => !this.narrower.has(module.id) && hides(module))
        .map(({ id }) => id);
    });
  }

  private canNarrow(file: string): boolean {
    return this.workspace.modules.has(file) && !this.narrower.has(file);
  }

  /** `narrow` in steps. Most of it is parsing, which is kept if the rest is dropped. */
  private *narrowing(ids: readonly string[]): Steps<boolean> {
    for (const id of new Set(ids)) {
      if (this.canNarrow(id)) this.narrower.prepare(id);
      yield;
    }
    return this.narrow(ids);
  }

  /** Returns whether any was new. */
  private narrow(ids: Iterable<string>): boolean {
    const wanted = [...ids].filter((id) => this.canNarrow(id));
    if (wanted.length === 0) return false;
    this.apply(this.narrower.setPromised(this.promised().map(({ property }) => property)));
    this.apply(this.narrower.narrow(wanted));
    return true;
  }

  private apply({ changed, removed }: NodeChange): void {
    const different = changed.filter((node) => {
      const vertex = this.topology.vertices.get(node.id);
      if (!vertex?.node || !sameNode(vertex.node, node)) return true;
      // Its positions are those of the new text too, and it must say so.
      vertex.node = node;
      return false;
    });
    if (different.length + removed.length === 0) return;
    for (const key of removed) this.touch(this.topology.vertices.get(key)?.node?.file ?? key);
    const change = this.topology.update(different, removed);
    for (const graph of [...this.graphs, this.cycles]) {
      for (const { node } of graph?.update(change) ?? []) if (node) this.touch(node.file);
    }
  }
}
