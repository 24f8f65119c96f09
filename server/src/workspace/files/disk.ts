import { readdirSync, realpathSync, statSync } from "node:fs";
import type { ResolverHost } from "../resolve/types";
import { childOf, nameOf, normalisePath, parentOf } from "./paths";
import { readTextFile } from "./text-file";

export type EntryKind = "file" | "directory" | "link";
type Listing = Map<string, EntryKind>;

const IGNORES_CASE = process.platform === "win32" || process.platform === "darwin";

/**
 * The file system as one scan sees it. Each folder is listed once and all later questions are
 * answered from memory, which also tells exactly which changes on disk can matter to that scan.
 */
export class Disk implements ResolverHost {
  private readonly listings = new Map<string, Listing | Error>();
  private readonly realPaths = new Map<string, string>();
  private readonly filesRead = new Set<string>();

  /** `openText` gives the editor's text for a path, which beats what is saved. */
  constructor(private readonly openText: (path: string) => string | undefined) {}

  list(folder: string): Listing | Error {
    let listing = this.listings.get(folder);
    if (!listing) this.listings.set(folder, (listing = readListing(folder)));
    return listing;
  }

  /** Makes a file that exists only in the editor visible. */
  addUnsaved(path: string): void {
    const listing = this.list(parentOf(path));
    if (listing instanceof Map) listing.set(nameOf(path), "file");
  }

  kindOf(path: string): "file" | "directory" | undefined {
    const entry = this.entry(path);
    if (entry !== "link") return entry;
    try {
      const stats = statSync(path);
      return stats.isFile() ? "file" : stats.isDirectory() ? "directory" : undefined;
    } catch {
      return undefined;
    }
  }

  realPath(path: string): string {
    let real = this.realPaths.get(path);
    if (real === undefined) {
      real =
        this.entry(path) === "file"
          ? childOf(this.realPath(parentOf(path)), nameOf(path))
          : realPathOrSelf(path);
      this.realPaths.set(path, real);
    }
    return real;
  }

  /** Saves a system call for a folder that was reached without crossing a link. */
  noteReal(folder: string): void {
    this.realPaths.set(folder, folder);
  }

  readText(path: string): string {
    this.filesRead.add(path);
    return this.openText(path) ?? readTextFile(path).text;
  }

  /** Whether an answer given so far rests on this file's content. */
  hasRead(path: string): boolean {
    return this.filesRead.has(path);
  }

  /** Whether an answer given so far could change if this path appeared or vanished. */
  hasLookedAt(path: string): boolean {
    if (this.listings.has(path) || this.listings.has(parentOf(path))) return true;
    // A new folder may be announced only through the files in it.
    for (let child = parentOf(path); parentOf(child) !== child; child = parentOf(child)) {
      const listing = this.listings.get(parentOf(child));
      if (listing) return listing instanceof Error || !listing.has(nameOf(child));
    }
    return false;
  }

  /** `link` stands for every case that only the operating system can decide. */
  private entry(path: string): EntryKind | undefined {
    const parent = parentOf(path);
    if (parent === path) return "link";
    const listing = this.list(parent);
    if (listing instanceof Error) return isMissing(listing) ? undefined : "link";
    return listing.get(nameOf(path)) ?? (IGNORES_CASE ? "link" : undefined);
  }
}

export function isMissing(error: unknown): boolean {
  const { code } = error as NodeJS.ErrnoException;
  return code === "ENOENT" || code === "ENOTDIR";
}

export function realPathOrSelf(path: string): string {
  try {
    return normalisePath(realpathSync.native(path));
  } catch {
    return path;
  }
}

function readListing(folder: string): Listing | Error {
  const listing: Listing = new Map();
  try {
    for (const entry of readdirSync(folder, { withFileTypes: true })) {
      if (entry.isFile()) listing.set(entry.name, "file");
      else if (entry.isDirectory()) listing.set(entry.name, "directory");
      else if (entry.isSymbolicLink()) listing.set(entry.name, "link");
    }
  } catch (error) {
    return error as Error;
  }
  return listing;
}
