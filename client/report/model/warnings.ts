/** Each warning is shown once, in the place where it means most. */
import { explainGap } from "../../../shared/codes";
import type { FolderReport, Location, Result, Unverified, Warning } from "../../../shared/report";

function keyOf({ file, line, column, message }: Location & { message: string }): string {
  return JSON.stringify([file, line, column, message]);
}

export function callFailure({ warnings }: FolderReport): Warning | undefined {
  return warnings.find(({ code }) => code === "calls-failed");
}

/** Only the calls of `pure` can touch shared state. */
export function stateWarnings({ warnings }: FolderReport, { property, graph }: Result): Warning[] {
  const applies = property === "pure" && graph === "calls";
  return applies ? warnings.filter(({ code }) => code === "shared-state") : [];
}

/** Those that are not shown as a blind spot, in a result or as the failure of the calls. */
export function otherWarnings(folder: FolderReport): Warning[] {
  const elsewhere = [
    ...folder.unresolved.filter(({ reached }) => reached),
    ...folder.results.flatMap((result) => [...result.unverified, ...stateWarnings(folder, result)]),
  ];
  const shown = new Set(elsewhere.map(keyOf));
  return folder.warnings.filter((w) => w.code !== "calls-failed" && !shown.has(keyOf(w)));
}

export interface Doubt {
  key: string;
  cause: Unverified["cause"];
  reason: string;
  advice: string;
  promises: Unverified[];
}

/** Unverified promises by what would settle them, the cause of most first. */
export function doubtsOf(unverified: Unverified[]): Doubt[] {
  const doubts = new Map<string, Doubt>();
  for (const promise of unverified) {
    const { cause } = promise;
    const key = keyOf(cause);
    const words = explainGap(cause.kind, cause.message);
    if (!doubts.has(key)) doubts.set(key, { key, cause, ...words, promises: [] });
    doubts.get(key)!.promises.push(promise);
  }
  return [...doubts.values()].sort((a, b) => b.promises.length - a.promises.length);
}
