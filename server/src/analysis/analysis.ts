import type { GraphKind } from "../../../shared/report";
import type { Property } from "../config/property";
import { causeOf } from "../files/errors";
import { finish, type Steps } from "../graph/steps";
import type { Module } from "../workspace/module";
import { type Change, Workspace, type WorkspaceOptions } from "../workspace/workspace";
import { unaccepted } from "./baseline/accepts";
import {
  type CallAnalysis,
  CallFeed,
  callRoots,
  type CallScope,
  type CallSource,
} from "./call-analysis";
import { ImportGraphs } from "./import-graphs";
import type { Chain, LabelledGraph } from "./labelled-graph";
import type { Cycles } from "./structure/cycles";
import type { Topology } from "./topology";

/**
 * Everything known about one folder. The CLI makes one, scans once and asks; the language server
 * keeps one and feeds it edits.
 */
export class Analysis {
  readonly workspace: Workspace;
  /** Goes up whenever a module or a setting changes. */
  revision = 0;
  /** The latest call graph, which may be older than the text. Absent if no label calls for one. */
  calls?: CallAnalysis;
  /** Why the last attempt at a call graph failed. */
  callFailure?: string;

  private readonly feed: CallFeed;
  private readonly importGraphs: ImportGraphs;
  /** From the promises of some files alone, which are newer than `calls`. */
  private preview?: { files: ReadonlySet<string>; calls: CallAnalysis; revision: number };
  private revisionOfCalls = 0;
  private dirty = new Set<string>();

  constructor(
    root: string,
    options: WorkspaceOptions,
    private readonly callSource: CallSource,
  ) {
    this.workspace = new Workspace(root, options);
    this.feed = new CallFeed(callSource);
    this.importGraphs = new ImportGraphs(this.workspace, (file) => this.dirty.add(file));
  }

  get topology(): Topology {
    return this.importGraphs.topology;
  }

  /** Absent unless `monotone.json` asks for them. */
  get cycles(): Cycles | undefined {
    return this.importGraphs.cycles;
  }

  /** One for each property. */
  get imports(): readonly LabelledGraph[] {
    return this.importGraphs.graphs;
  }

  /** Those that `monotone.json` declares or that have a label, by property and then by kind. */
  get graphs(): LabelledGraph[] {
    this.settle();
    return this.imports.flatMap((imports) => {
      const calls = this.graph(imports.property.name, "calls");
      const promised = calls && calls.coverage.true > 0 ? [calls] : [];
      const { coverage } = imports;
      const used = imports.property.declared || coverage.true + coverage.false > 0;
      return used || promised.length > 0 ? [imports, ...promised] : [];
    });
  }

  /** Whether some finding took a parse, as the next edit to that file will. */
  get restsOnBindings(): boolean {
    return this.importGraphs.isNarrowed;
  }

  /** Whether the workspace has changed since the call graph was made. */
  get callsPending(): boolean {
    return this.revision !== this.revisionOfCalls;
  }

  graph(property: string, kind: GraphKind): LabelledGraph | undefined {
    const graphs = kind === "imports" ? this.imports : this.calls?.graphs;
    return graphs?.find((graph) => graph.property.name === property);
  }

  /** The call graph that has the latest word on this module's promises. */
  callsFor({ id }: Module): CallAnalysis | undefined {
    return this.preview?.files.has(id) ? this.preview.calls : this.calls;
  }

  /** The same, if nothing has changed since it was made. */
  currentCallsFor({ id }: Module): CallAnalysis | undefined {
    const { preview, revision } = this;
    if (!this.callsPending) return this.calls;
    return preview?.revision === revision && preview.files.has(id) ? preview.calls : undefined;
  }

  /** The call graph of which this is one property's view. */
  callsOf(graph: LabelledGraph): CallAnalysis | undefined {
    return [this.calls, this.preview?.calls].find((calls) => calls?.graphs.includes(graph));
  }

  isBaselined(graph: LabelledGraph, chain: Chain): boolean {
    return unaccepted(this, graph, chain) === undefined;
  }

  /** Takes in one file's text from the editor, or from disk. Returns false if `scan` must follow. */
  edit(id: string, text: string | undefined): boolean {
    // Opening or closing a file changes what is shown in it, even when its text is the same.
    this.dirty.add(id);
    // The first call graph can take long, and gives way to the preview of a file that is opened.
    const isOpened = text !== undefined && this.workspace.openText(id) === undefined;
    if (isOpened && this.callsPending && !this.calls) this.feed.abandon();
    const change = this.workspace.edit(id, text);
    if (change) this.apply(change, false);
    return change !== undefined;
  }

  async scan(): Promise<void> {
    const { baseline } = this.workspace;
    const change = await this.workspace.scan();
    const reconfigured = this.imports[0]?.property !== this.workspace.config.properties[0];
    this.apply(change, true);
    if (reconfigured) this.settle();
    if (reconfigured) {
      this.setCalls(undefined);
      this.advance();
    }
    if (reconfigured || baseline !== this.workspace.baseline) {
      for (const id of this.workspace.modules.keys()) this.dirty.add(id);
    }
  }

  /** After an edit the violations are right at once, and distances and warnings once this has run. */
  settle(): void {
    finish(this.settling());
  }

  /** The same in steps. After an edit or a scan, the rest must be dropped. */
  settling(): Steps {
    return this.importGraphs.settling();
  }

  /**
   * Makes every import exact. Otherwise only those are that a finding depends on. For the `supposed`
   * properties, each module then has the edges that it would have with a promise.
   */
  narrowAll(supposed: readonly Property[] = []): void {
    this.importGraphs.narrowAll(supposed);
  }

  /** The imports of the same files under another `monotone.json`. No file is read again. */
  async tryOut(configText: string): Promise<Analysis> {
    const { root, options, sources } = this.workspace;
    const trial = new Analysis(
      root,
      { ...options, trial: { configText, sources } },
      this.callSource,
    );
    await trial.scan();
    return trial;
  }

  /** The calls from every function of these files, for a question. Undefined if outdated meanwhile. */
  async explore(files: readonly string[]): Promise<CallAnalysis | undefined> {
    const { revision, workspace } = this;
    const askedModules = [...files].sort();
    const calls = await this.feed.analyse(workspace, { ...callRoots(workspace), askedModules });
    return revision === this.revision ? calls : undefined;
  }

  /**
   * Follows the promises of the open files that the call graph has not caught up with, so that their
   * findings need not wait for those of all the others. Returns whether there is anything new.
   */
  async previewCalls(): Promise<boolean> {
    const { revision, workspace } = this;
    const isBehind = (id: string): boolean =>
      workspace.openText(id) !== undefined && !this.calls?.in(workspace.modules.get(id)!);
    const all = callRoots(workspace);
    const wholeModules = all.wholeModules.filter(isBehind);
    const taggedModules = all.taggedModules.filter(isBehind);
    const files = new Set([...wholeModules, ...taggedModules]);
    if (files.size === 0 || [...all.wholeModules, ...all.taggedModules].every(isBehind))
      return false;
    // A failure is reported by the full analysis, which follows.
    const calls = await this.feed
      .analyse(workspace, { wholeModules, taggedModules, isPartial: true })
      .catch(() => undefined);
    if (!calls || revision !== this.revision) return false;
    this.setPreview({ files, calls, revision });
    return true;
  }

  /** Brings the call graph up to date, unless the workspace changes or a file is opened meanwhile. */
  async analyseCalls(scope: CallScope = "labelled"): Promise<void> {
    this.settle();
    const { revision, workspace } = this;
    const roots =
      scope === "everything"
        ? { wholeModules: [...workspace.modules.keys()].sort(), taggedModules: [] }
        : { ...callRoots(workspace), ...(scope !== "labelled" && scope) };
    let calls: CallAnalysis | undefined;
    let failure: string | undefined;
    try {
      const wanted =
        typeof scope === "object" || roots.wholeModules.length + roots.taggedModules.length > 0;
      if (wanted) calls = await this.feed.analyse(workspace, roots);
      if (wanted && !calls) return;
    } catch (error) {
      failure = causeOf(error);
    }
    if (revision !== this.revision) return;
    this.setCalls(calls);
    this.callFailure = failure;
    this.revisionOfCalls = revision;
    // Whether an ignore comment is idle can only be said once calls are known.
    for (const id of workspace.commented) this.dirty.add(id);
  }

  /** The files whose findings may have changed since this was last called. */
  takeDirtyFiles(): Set<string> {
    const { dirty } = this;
    this.dirty = new Set();
    return dirty;
  }

  private apply(change: Change, rescanned: boolean): void {
    const files = [...change.removed, ...change.changed.map(({ id }) => id)];
    if (files.length > 0) this.advance();
    for (const id of files) this.dirty.add(id);
    if (this.importGraphs.takeIn(change, rescanned)) this.dirtyOpenFiles();
  }

  private advance(): void {
    this.revision++;
    this.feed.abandon();
  }

  private setCalls(calls: CallAnalysis | undefined): void {
    for (const file of this.calls?.files ?? []) this.dirty.add(file);
    for (const file of calls?.files ?? []) this.dirty.add(file);
    if (calls ?? this.calls) this.dirtyOpenFiles();
    this.calls = calls;
    this.setPreview(undefined);
  }

  private setPreview(preview: Analysis["preview"]): void {
    for (const file of [...(this.preview?.files ?? []), ...(preview?.files ?? [])])
      this.dirty.add(file);
    this.preview = preview;
  }

  /** An open file also shows who depends on it, which any change to a graph can alter. */
  private dirtyOpenFiles(): void {
    for (const id of this.workspace.openFiles) this.dirty.add(id);
  }
}
