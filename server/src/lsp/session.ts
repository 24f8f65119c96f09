import { FileChangeType } from "vscode-languageserver";
import { Analysis } from "../analysis/analysis";
import { CallThread } from "./call-thread";
import { FolderDiagnostics } from "./diagnostics";
import type { Publisher } from "./publisher";
import type { Folder } from "./uris";

export interface SessionHost {
  readonly publisher: Publisher;
  statusChanged(): void;
  fault(error: unknown): void;
}

/** How long typing must pause before the costly work starts. */
const PAUSE_MS = 150;

/**
 * One folder's analysis, fed with the editor's events. Import diagnostics follow each change at
 * once. Calls, distances and the findings about settings follow when typing pauses.
 */
export class Session {
  readonly analysis: Analysis;
  private readonly thread = new CallThread();
  private readonly diagnostics: FolderDiagnostics;
  /** Waiting to be analysed: the editor's text by id, or undefined for the disk's. */
  private texts = new Map<string, string | undefined>();
  private needsScan = true;
  private scanning = false;
  private draining?: Promise<void>;
  private refreshing: Promise<void> = Promise.resolve();
  private pause?: NodeJS.Timeout;
  private cacheSaved = false;
  private closed = false;

  constructor(
    readonly folder: Folder,
    openFilesOnly: boolean,
    private readonly host: SessionHost,
  ) {
    this.analysis = new Analysis(folder.root, { cache: true, openFilesOnly }, this.thread);
    this.diagnostics = new FolderDiagnostics(this.analysis, folder, host.publisher);
    this.rescan();
  }

  setText(id: string, text: string | undefined): void {
    this.texts.set(id, text);
    this.draining ??= this.drain();
  }

  fileChanged(id: string, type: FileChangeType): void {
    const { workspace } = this.analysis;
    // A running scan may have passed this file already, and cannot yet say whether it matters.
    if (this.scanning || (type !== FileChangeType.Changed && workspace.dependsOnExistenceOf(id))) {
      this.rescan();
    } else if (workspace.dependsOnContentOf(id) && !this.texts.has(id)) {
      this.setText(id, workspace.openText(id));
    }
  }

  rescan(): void {
    this.needsScan = true;
    this.draining ??= this.drain();
  }

  /** Resolves when the import graph reflects every event so far. */
  async current(): Promise<void> {
    while (this.draining) await this.draining;
  }

  /** Resolves when everything does, without waiting for a pause. */
  async settled(): Promise<void> {
    do await this.refresh();
    while (!this.closed && (this.draining || this.analysis.callsPending));
  }

  close(): void {
    this.closed = true;
    clearTimeout(this.pause);
    this.thread.stop();
    this.diagnostics.close();
    this.analysis.workspace.saveCache();
  }

  private async drain(): Promise<void> {
    clearTimeout(this.pause);
    // Events that arrived together are analysed together.
    await new Promise(setImmediate);
    while (!this.closed && (this.needsScan || this.texts.size > 0)) {
      try {
        await this.takeInEvents();
        this.diagnostics.publishSources();
      } catch (error) {
        this.host.fault(error);
      }
    }
    this.draining = undefined;
    if (!this.closed) this.pause = setTimeout(() => void this.refresh(), PAUSE_MS);
  }

  private async takeInEvents(): Promise<void> {
    const { texts } = this;
    this.texts = new Map();
    for (const [id, text] of texts) if (!this.analysis.edit(id, text)) this.needsScan = true;
    if (!this.needsScan) return;
    this.needsScan = false;
    this.scanning = true;
    try {
      await this.analysis.scan();
    } finally {
      this.scanning = false;
    }
    this.diagnostics.publishSettings();
  }

  /** Runs are queued, so the checker has one request at a time. */
  private refresh(): Promise<void> {
    const run = async (): Promise<void> => {
      await this.current();
      clearTimeout(this.pause);
      if (this.analysis.callsPending && !this.closed) {
        // Distances of the import graph need not wait for the checker.
        const slow = setTimeout(() => this.host.statusChanged(), PAUSE_MS);
        await this.analysis.analyseCalls();
        clearTimeout(slow);
      }
      if (this.draining || this.closed) return;
      this.diagnostics.publishSources();
      this.diagnostics.publishSettings();
      this.host.statusChanged();
      // Once after start-up and once at the end, so that saving a file never rewrites the cache.
      if (!this.cacheSaved) this.analysis.workspace.saveCache();
      this.cacheSaved = true;
    };
    return (this.refreshing = this.refreshing.then(run).catch((error) => this.host.fault(error)));
  }
}
