import { statSync } from "node:fs";
import { causeOf } from "../files/errors";
import { extractFacts } from "../syntax/extract";
import { NO_FACTS } from "../syntax/to-facts";
import type { FileFacts } from "../syntax/facts";
import { digestOf, readCache, removeCache, writeCache } from "../files/cache";
import { isMissing } from "../files/disk";
import { checkFileSize } from "../files/limits";
import { pathOf } from "../files/paths";
import { isYoung, stampOf } from "../files/stamp";
import { readTextFile } from "../files/text-file";
import { type PackedReading, packReading, unpackReading } from "./packed-readings";
import { ReadAhead } from "./read-ahead";
import type { TracedSource } from "./trace";

export interface Reading {
  /** Changes whenever the text does. */
  readonly version: string;
  readonly facts: FileFacts;
  /** There is no text. */
  readonly failed?: true;
}

/** What names a set of files in the disk cache. Without one, nothing is kept there. */
export type CacheKey = readonly string[] | undefined;

type Part = "facts" | "recent facts";

const RECENT_SHARE = 0.05;

interface Stored {
  readonly tagNames: string;
  readonly readings: PackedReading[];
}

export interface StoredReading extends Reading {
  readonly stamp: string;
  /** A hash of the text, kept while the file is too young for its stamp to be trusted. */
  digest?: string;
}

/**
 * Reads each file's facts again only when its text may have changed. Nothing resolved or labelled
 * is kept, so no change outside a file can make its entry wrong.
 */
export class FactStore {
  private readonly readings: Map<string, StoredReading>;
  private serial = 0;
  /** Whether there is something that the disk cache lacks. */
  private learned = false;
  /** The readings that the cache's main entry lacks. A few go in an entry of their own. */
  private readonly recent = new Set<string>();
  private everFailed = false;
  private ahead?: ReadAhead;
  /** Read during this scan, and not yet asked for. */
  private readonly ready = new Set<string>();

  constructor(
    private readonly root: string,
    readonly tagNames: ReadonlySet<string>,
    private readonly cacheKey: CacheKey,
  ) {
    this.readings = new Map(this.load("facts"));
    for (const [id, reading] of this.load("recent facts")) {
      this.readings.set(id, reading);
      this.recent.add(id);
    }
  }

  /** What was last read, without a look at the file. */
  known(id: string): Reading | undefined {
    return this.readings.get(id);
  }

  /** Runs `work`, which will read these files in this order, with a second thread's help. */
  async readingAhead(files: readonly string[], work: () => Promise<void>): Promise<void> {
    const { root, tagNames } = this;
    const ids = files.filter((id) => !this.readings.has(id));
    this.ahead = await ReadAhead.start({ root, tagNames, ids });
    try {
      await work();
    } finally {
      this.ahead?.stop();
      this.ahead = undefined;
      this.ready.clear();
    }
  }

  /** The same object for as long as the text is the same. Undefined if the file has vanished. */
  read(id: string): Reading | undefined {
    while (this.ahead && !this.readings.has(id) && this.takeFrom(this.ahead));
    return this.ready.delete(id) ? this.readings.get(id) : this.readNow(id);
  }

  /** Returns false if there is nothing to do but wait. */
  private takeFrom(ahead: ReadAhead): boolean {
    const batch = ahead.arrived();
    for (const [id, reading] of batch ?? []) {
      if (this.readings.has(id)) continue;
      this.learn(id, reading);
      this.ready.add(id);
    }
    if (batch) return true;
    const spare = ahead.spare();
    if (spare !== undefined && this.readNow(spare)?.failed === undefined) this.ready.add(spare);
    return spare !== undefined;
  }

  private learn(id: string, reading: StoredReading): void {
    this.readings.set(id, reading);
    this.learned = true;
    this.recent.add(id);
  }

  private readNow(id: string): Reading | undefined {
    const path = pathOf(this.root, id);
    try {
      const stats = statSync(path);
      const stamp = stampOf(stats);
      let reading = this.readings.get(id);
      if (reading?.stamp !== stamp) reading = undefined;
      if (reading && reading.digest === undefined) return reading;

      const young = isYoung(stats);
      const { text } = readTextFile(path, stats.size);
      const digest = young || reading ? digestOf(text) : undefined;
      if (!reading || reading.digest !== digest) {
        const facts = extractFacts(id, text, this.tagNames);
        reading = { version: digest ?? stamp, facts, stamp };
      }
      reading.digest = young ? digest : undefined;
      this.learn(id, reading);
      return reading;
    } catch (error) {
      this.everFailed = true;
      return isMissing(error) ? undefined : this.failure(error);
    }
  }

  /** The facts of the editor's text. */
  parse(id: string, text: string): Reading {
    try {
      checkFileSize(text.length);
      return { version: this.uniqueVersion(), facts: extractFacts(id, text, this.tagNames) };
    } catch (error) {
      return this.failure(error);
    }
  }

  /** Drops the readings of files that are gone. */
  keepOnly(ids: { has(id: string): boolean }): void {
    for (const id of this.readings.keys()) if (!ids.has(id)) this.readings.delete(id);
  }

  save(): void {
    if (!this.cacheKey || !this.learned) return;
    this.learned = false;
    const write = (part: Part, entries: [string, StoredReading][]): void => {
      const readings = entries.map(packReading);
      writeCache([part, this.cacheKey], { tagNames: [...this.tagNames].join(), readings });
    };
    const all = [...this.readings];
    if (this.recent.size <= all.length * RECENT_SHARE) {
      return write(
        "recent facts",
        all.filter(([id]) => this.recent.has(id)),
      );
    }
    write("facts", all);
    removeCache(["recent facts", this.cacheKey]);
    this.recent.clear();
  }

  /** Undefined if a file could not be read, since no stamp tells when it can be. */
  trace(): TracedSource[] | undefined {
    if (this.everFailed) return undefined;
    return [...this.readings].map(([id, { stamp, version, digest }]) =>
      version === stamp ? [id, stamp] : [id, digest === undefined ? stamp : "", version],
    );
  }

  /** Each reading carries its stamp, so the two parts need not be of one run. */
  private load(part: Part): [string, StoredReading][] {
    const stored = this.cacheKey && (readCache([part, this.cacheKey]) as Stored | undefined);
    return stored?.tagNames === [...this.tagNames].join() ? stored.readings.map(unpackReading) : [];
  }

  private uniqueVersion(): string {
    return `#${this.serial++}`;
  }

  private failure(error: unknown): Reading {
    const facts = { ...NO_FACTS, unreadable: causeOf(error), mayHideTags: true } as const;
    return { version: this.uniqueVersion(), facts, failed: true };
  }
}
