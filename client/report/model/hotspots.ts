import type { Violation } from "../../../shared/report";
import type { Scope } from "./filter";
import { ancestry } from "./ids";

export interface Hotspot {
  /** With its final slash. Empty for the root. */
  folder: string;
  violations: number;
}

/** Folders by the violations in their own files, most first. */
export function hotspots(violations: Violation[]): Hotspot[] {
  const counts = new Map<string, number>();
  for (const { file } of violations) {
    const folder = file.slice(0, file.lastIndexOf("/") + 1);
    counts.set(folder, (counts.get(folder) ?? 0) + 1);
  }
  return [...counts]
    .map(([folder, violations]) => ({ folder, violations }))
    .sort((a, b) => b.violations - a.violations || (a.folder < b.folder ? -1 : 1));
}

/** The violations that a hotspot counts, which leaves out its subfolders. */
export function scopeOf(folder: string, all: Hotspot[]): Scope {
  const subfolders = all
    .filter((other) => other.folder !== folder && other.folder.startsWith(folder))
    .map((other) => ancestry(other.folder, "imports").find((path) => path.length > folder.length)!);
  const except = [...new Set(subfolders)].map((prefix) => ({ prefix, except: [] }));
  return { label: folder || "./", parts: [{ role: "true", prefix: folder, except }] };
}
