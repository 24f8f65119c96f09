/**
 * All that one scan learned from the disk. While the disk still gives the same answers, another
 * scan would give the same result, and asking is several times quicker than scanning.
 */
import { statSync } from "node:fs";
import { type Answer, Disk } from "../files/disk";
import { pathOf } from "../files/paths";
import { stampOf } from "../files/stamp";
import type { Discovery } from "./discover";
import type { FactStore } from "./fact-store";
import { Links } from "./links";
import type { Module } from "./module";

export interface Trace {
  readonly answers: readonly Answer[];
  readonly sources: readonly TracedSource[];
  readonly tagNames: readonly string[];
  readonly cacheKey?: readonly string[];
  /** The sources of which more than the facts was used. */
  readonly readInFull: readonly string[];
  /** As JSON. A run that is only repeated need parse neither this nor the text of `Links`. */
  readonly discovery: string;
  readonly links?: string;
}

/** The stamp is empty if it proves nothing. The version is left out where it equals the stamp. */
export type TracedSource = readonly [id: string, stamp: string, version?: string];

/** What a scan need not do again, when only the text of some sources has changed. */
export interface HeadStart {
  readonly disk: Disk;
  readonly discovery: Discovery;
  readonly store: FactStore;
  readonly links: Links;
  readonly readInFull: readonly string[];
  /** Undefined for a source that was edited. */
  moduleOf(id: string): Module | undefined;
}

export interface Comparison {
  /** Whether a result that rests on the trace still holds. */
  readonly same: boolean;
  readonly headStart?: () => Promise<HeadStart>;
}

/** With more edited files than this, one of them has most likely changed an import. */
const MAX_REREAD = 50;

/** `needs` says whether the result rests on the whole text of each source, or on its facts alone. */
export async function compare(
  root: string,
  trace: Trace,
  needs: "text" | "facts",
): Promise<Comparison> {
  const disk = new Disk(() => undefined);
  if (!disk.confirms(trace.answers)) return { same: false };
  const doubtful = trace.sources.filter(([id, stamp]) => stampAt(pathOf(root, id)) !== stamp);
  let store: FactStore | undefined;
  const openStore = async (): Promise<FactStore> =>
    (store ??= new (await import("./fact-store")).FactStore(
      root,
      new Set(trace.tagNames),
      trace.cacheKey,
    ));
  const headStart = async (): Promise<HeadStart> =>
    headStartOf(trace, disk, await openStore(), doubtful);
  if (doubtful.length === 0 || doubtful.length > MAX_REREAD) {
    return { same: doubtful.length === 0, headStart };
  }
  const readings = await openStore();
  const same = doubtful.every(([id, stamp, version = stamp]) => {
    const before = readings.known(id);
    const after = readings.read(id);
    if (before?.version !== version) return false;
    if (after === before) return true;
    if (needs === "text" || trace.readInFull.includes(id)) return false;
    return JSON.stringify(after?.facts) === JSON.stringify(before.facts);
  });
  return { same, headStart };
}

function headStartOf(
  trace: Trace,
  disk: Disk,
  store: FactStore,
  doubtful: readonly TracedSource[],
): HeadStart {
  const links = new Links(trace.links);
  const sources = new Map(trace.sources.map((source) => [source[0], source]));
  const doubted = new Set(doubtful);
  const moduleOf = (id: string): Module | undefined => {
    const source = sources.get(id);
    if (!source) return undefined;
    const [, stamp, version = stamp] = source;
    const reading = doubted.has(source) ? store.read(id) : store.known(id);
    return reading?.version === version ? links.moduleOf(id, reading) : undefined;
  };
  const discovery = JSON.parse(trace.discovery) as Discovery;
  return { disk, discovery, store, links, moduleOf, readInFull: trace.readInFull };
}

function stampAt(path: string): string | undefined {
  try {
    return stampOf(statSync(path));
  } catch {
    return undefined;
  }
}
