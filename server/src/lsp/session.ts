import { setTimeout as delay } from "node:timers/promises";
import { type CancellationToken, FileChangeType } from "vscode-languageserver";
import type { TextDocument } from "vscode-languageserver-textdocument";
import type { Subject } from "../../../shared/messages";
import { Analysis } from "../analysis/analysis";
import type { CallAnalysis } from "../analysis/call-analysis";
import type { LabelledGraph } from "../analysis/labelled-graph";
import { idOf } from "../files/paths";
import { loadTypeScript } from "../syntax/typescript";
import { giveWay } from "../workspace/pacer";
import type { Scope } from "../workspace/projects";
import type { Abilities } from "./abilities";
import { CallThread } from "./call-thread";
import { ProjectDiagnostics } from "./diagnostics";
import { Documents } from "./documents";
import type { Publisher } from "./publisher";
import type { Settings } from "./settings";
import type { Mount } from "./uris";

export interface SessionHost {
  readonly publisher: Publisher;
  readonly abilities: Abilities;
  statusChanged(): void;
  /** Work has begun that can take seconds, and ends with `statusChanged`. */
  statusOutdated(): void;
  fault(error: unknown): void;
}

/** What one session analyses: a workspace folder, or a project with a `monotone.json` inside one. */
export interface Project extends Scope {
  readonly uri: string;
  readonly name: string;
  readonly mount: Mount;
  readonly settings: Settings;
  /** The user never opened the folder, only files in it. */
  readonly openFilesOnly: boolean;
}

/** How long typing must pause before the costly work starts. */
const PAUSE_MS = 150;
/** Typing that goes on for longer than this without a pause makes the status say that it is behind. */
const PATIENCE_MS = 1000;
/** With more files changed on disk at once, as by a checkout, one scan is the cheaper way. */
const MAX_SINGLE_EDITS = 20;

/**
 * One project's analysis, fed with the editor's events. Import diagnostics follow each change at
 * once. Calls, distances and the findings about settings follow when typing pauses.
 */
export class Session {
  readonly analysis: Analysis;
  readonly documents: Documents;
  private readonly thread = new CallThread();
  private readonly diagnostics: ProjectDiagnostics;
  /** The files whose text, in the editor or on disk, is waiting to be analysed. */
  private edited = new Set<string>();
  private needsScan = true;
  /** Set during a scan, which cannot yet say which files matter: by id, whether it came or went. */
  private missed?: Map<string, boolean>;
  private draining?: Promise<void>;
  private drains = 0;
  /** The checker takes one request at a time. */
  private checker: Promise<unknown> = Promise.resolve();
  private explored?: { revision: number; id: string; calls: CallAnalysis };
  private pause?: NodeJS.Timeout;
  /** When the first change came that the status does not reflect. */
  private behindSince?: number;
  private cacheSaved = false;
  private closed = false;

  constructor(
    public project: Project,
    readonly host: SessionHost,
    private readonly onScanned: () => void,
  ) {
    const { root, within, openFilesOnly } = project;
    const options = { cache: true, keepLastGood: true, delegates: true, within, openFilesOnly };
    this.analysis = new Analysis(root, options, this.thread);
    this.documents = new Documents(root, project.mount);
    this.diagnostics = new ProjectDiagnostics(this);
    this.rescan();
  }

  get callsPending(): boolean {
    return this.project.settings.followCalls && this.analysis.callsPending;
  }

  /** Whether the analysis reflects every event so far, as far as imports go. */
  get isCurrent(): boolean {
    return !this.draining;
  }

  subjectOf({ property, kind }: LabelledGraph): Subject {
    return { folder: this.project.uri, property: property.name, graph: kind };
  }

  documentChanged(document: TextDocument, path: string): void {
    this.textChanged(this.documents.set(document, path));
  }

  documentClosed(uri: string): void {
    const id = this.documents.close(uri);
    if (id !== undefined) this.textChanged(id);
  }

  fileChanged(path: string, type: FileChangeType): void {
    const { root, mount } = this.project;
    this.notice(idOf(root, mount.onDisk(path)), type !== FileChangeType.Changed);
  }

  rescan(): void {
    this.needsScan = true;
    this.draining ??= this.drain();
  }

  async current(): Promise<void> {
    while (this.draining) await this.draining;
  }

  /** Resolves when the distances of imports are current too. Keystrokes are answered meanwhile. */
  async measured(): Promise<void> {
    do await this.current();
    while (!(await this.settleBetweenEvents()) && !this.closed);
  }

  /** Resolves when everything is current, without waiting for a pause. */
  async settled(): Promise<void> {
    for (let drains; !this.closed && (drains !== this.drains || this.callsPending);) {
      await this.current();
      ({ drains } = this);
      await this.refresh();
    }
  }

  /** What `functionsIn` would give, if it is at hand. */
  knownFunctionsIn(id: string): CallAnalysis | undefined {
    const { explored, analysis } = this;
    return explored?.id === id && explored.revision === analysis.revision
      ? explored.calls
      : undefined;
  }

  /**
   * The call graph from every function of one file, labelled or not. It waits for a pause in typing
   * and comes after the diagnostics. Undefined if the text moves on or nobody waits any longer.
   */
  async functionsIn(id: string, token: CancellationToken): Promise<CallAnalysis | undefined> {
    const { analysis } = this;
    const { revision } = analysis;
    if (!this.project.settings.followCalls) return undefined;
    if (this.knownFunctionsIn(id)) return this.knownFunctionsIn(id);
    if (this.callsPending) await delay(PAUSE_MS);
    return this.withChecker(async () => {
      const outdated = this.closed || !this.isCurrent || analysis.revision !== revision;
      if (outdated || token.isCancellationRequested) return undefined;
      const calls = this.knownFunctionsIn(id) ?? (await analysis.explore([id]));
      if (calls) this.explored = { revision, id, calls };
      return calls;
    });
  }

  close(): void {
    this.closed = true;
    clearTimeout(this.pause);
    this.thread.stop();
    this.diagnostics.close();
    this.analysis.workspace.saveCache();
  }

  private textChanged(id: string): void {
    this.edited.add(id);
    this.draining ??= this.drain();
  }

  private notice(id: string, cameOrWent: boolean): void {
    const { workspace } = this.analysis;
    if (this.missed) this.missed.set(id, cameOrWent || this.missed.get(id) === true);
    else if (cameOrWent && workspace.dependsOnExistenceOf(id)) this.rescan();
    else if (!workspace.dependsOnContentOf(id)) return;
    else if (this.edited.size < MAX_SINGLE_EDITS) this.textChanged(id);
    else this.rescan();
  }

  private async drain(): Promise<void> {
    this.drains++;
    clearTimeout(this.pause);
    // Events that arrived together are analysed together.
    await new Promise(setImmediate);
    while (!this.closed && (this.needsScan || this.edited.size > 0)) {
      try {
        const behind = performance.now() - (this.behindSince ??= performance.now());
        if (this.edited.size > 1 || behind > PATIENCE_MS) this.host.statusOutdated();
        this.takeInEdits();
        if (this.needsScan) {
          await this.scan();
          // What was typed during the scan has moved the positions that it found.
          if (this.closed || !this.takeInEdits()) continue;
          this.diagnostics.publishSettings();
        }
        this.diagnostics.publishSources();
      } catch (error) {
        this.host.fault(error);
      }
    }
    this.draining = undefined;
    if (!this.closed) this.pause = setTimeout(() => void this.refresh(), PAUSE_MS);
  }

  /** Returns false if one of them calls for a scan. */
  private takeInEdits(): boolean {
    const { edited } = this;
    this.edited = new Set();
    const textOf = (id: string): string | undefined => this.documents.analysed(id)?.getText();
    const done = [...edited].map((id) => this.analysis.edit(id, textOf(id))).every(Boolean);
    this.needsScan ||= !done;
    return done;
  }

  private async scan(): Promise<void> {
    const missed = (this.missed = new Map<string, boolean>());
    this.needsScan = false;
    this.host.statusOutdated();
    try {
      await this.analysis.scan();
    } finally {
      this.missed = undefined;
      for (const [id, cameOrWent] of missed) this.notice(id, cameOrWent);
    }
    if (!this.closed) this.onScanned();
  }

  private refresh(): Promise<void> {
    const run = async (): Promise<void> => {
      await this.current();
      clearTimeout(this.pause);
      if (!(await this.previewCalls()) || !(await this.settleBetweenEvents())) return;
      if (this.callsPending && !this.closed) {
        // Distances of the import graph need not wait for the checker.
        const slow = setTimeout(() => this.host.statusChanged(), PAUSE_MS);
        await this.analysis.analyseCalls();
        clearTimeout(slow);
      }
      if (this.draining || this.closed) return;
      this.diagnostics.publishSources();
      this.diagnostics.publishSettings();
      this.behindSince = undefined;
      this.host.statusChanged();
      // Once after start-up and once at the end, so that saving a file never rewrites the cache.
      if (!this.cacheSaved) this.analysis.workspace.saveCache();
      this.cacheSaved = true;
      // The cache may have spared it so far, but a keystroke will need it and must not wait for it.
      if (this.analysis.restsOnBindings) loadTypeScript();
    };
    return this.withChecker(run).catch((error) => this.host.fault(error));
  }

  /** Returns false if it gave way to a change, after which there will be another pause. */
  private async settleBetweenEvents(): Promise<boolean> {
    const { drains } = this;
    for (const steps = this.analysis.settling(); !steps.next().done;) {
      await giveWay();
      if (this.closed || drains !== this.drains) return false;
    }
    return true;
  }

  /** The whole call graph can take long, so the files at hand go ahead. False if it gave way. */
  private async previewCalls(): Promise<boolean> {
    const { drains } = this;
    const isNew = this.callsPending && !this.closed && (await this.analysis.previewCalls());
    if (this.closed || drains !== this.drains) return false;
    if (isNew) this.diagnostics.publishSources();
    return true;
  }

  private withChecker<T>(work: () => Promise<T>): Promise<T> {
    const result = this.checker.then(work);
    // Its failure is for its own caller to handle.
    this.checker = result.catch(() => {});
    return result;
  }
}
