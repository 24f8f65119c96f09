import { createHash } from "node:crypto";
import { type Stats, statSync } from "node:fs";
import { causeOf } from "../errors";
import { extractFacts } from "../extract/extract";
import type { FileFacts } from "../facts";
import { isMissing } from "./disk";
import { checkFileSize } from "./limits";
import { pathOf } from "./paths";
import { readTextFile } from "./text-file";

export interface Reading {
  /** Changes whenever the text does. */
  readonly version: string;
  readonly facts: FileFacts;
  /** Nothing at all could be read, so the file may even hold a tag. */
  readonly failed?: true;
}

export interface StoredReading extends Reading {
  readonly stamp: string;
  /**
   * A hash of the text, kept while the file is so young that a second write within the same tick
   * of the file system's clock would leave its stamp as it is.
   */
  digest?: string;
}

/** FAT keeps time in steps of two seconds, the coarsest of any file system in use. */
const TIMESTAMP_TICK_MS = 2000;

/** Reads each file's facts again only when its text may have changed. */
export class FactStore {
  private serial = 0;
  /** Whether there is something new to cache since this was last cleared. */
  learned = false;

  constructor(
    private readonly root: string,
    readonly tagNames: ReadonlySet<string>,
    private readonly readings: Map<string, StoredReading>,
  ) {}

  /** The same object for as long as the text is the same. Undefined if the file has vanished. */
  read(id: string): Reading | undefined {
    const path = pathOf(this.root, id);
    try {
      const stats = statSync(path);
      const stamp = stampOf(stats);
      let reading = this.readings.get(id);
      if (reading?.stamp !== stamp) reading = undefined;
      if (reading && reading.digest === undefined) return reading;

      const young = Date.now() - stats.ctimeMs < TIMESTAMP_TICK_MS;
      const { text } = readTextFile(path, stats.size);
      const digest = young || reading ? createHash("sha1").update(text).digest("hex") : undefined;
      if (!reading || reading.digest !== digest) {
        const facts = extractFacts(id, text, this.tagNames);
        reading = { version: digest ?? stamp, facts, stamp };
        this.readings.set(id, reading);
      }
      reading.digest = young ? digest : undefined;
      this.learned = true;
      return reading;
    } catch (error) {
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

  /** Drops the readings of files that are gone, and returns the rest. */
  keepOnly(ids: { has(id: string): boolean }): ReadonlyMap<string, StoredReading> {
    for (const id of this.readings.keys()) if (!ids.has(id)) this.readings.delete(id);
    return this.readings;
  }

  private uniqueVersion(): string {
    return `#${this.serial++}`;
  }

  private failure(error: unknown): Reading {
    const nothing = {
      imports: [],
      computed: [],
      tags: [],
      innerTags: [],
      ignores: [],
      problems: [],
    };
    const facts = { ...nothing, unreadable: causeOf(error) };
    return { version: this.uniqueVersion(), facts, failed: true };
  }
}

/** Unlike the modification time, the change time cannot be set back by a program. */
function stampOf({ size, mtimeMs, ctimeMs, ino }: Stats): string {
  return `${size}:${mtimeMs}:${ctimeMs}:${ino}`;
}
