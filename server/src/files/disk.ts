import { type Dirent, lstatSync, readdirSync, realpathSync, type Stats, statSync } from "node:fs";
import { causeOf } from "./errors";
import { digestOf } from "./cache";
import { readTrackedPaths } from "./git/index-file";
import type { EntryKind, FileHost } from "./host";
import { childOf, nameOf, normalisePath, parentOf } from "./paths";
import { readTextFile } from "./text-file";

type Listing = Map<string, EntryKind>;

/** Whether the one who listed a folder would act on an entry of this name and kind. */
export type Interest = (name: string, kind: EntryKind) => boolean;

type Question = "list" | "kind" | "real" | "text" | "tracked";
export type Answer = readonly [question: Question, path: string, answer: string];

const EVERYTHING: Interest = () => true;
const NOTHING: Interest = () => false;

const IGNORES_CASE = process.platform === "win32" || process.platform === "darwin";

/**
 * The file system as one scan sees it. Each folder is listed once and all later questions are
 * answered from memory, which also tells exactly which changes on disk can matter to that scan.
 */
export class Disk implements FileHost {
  private readonly listings = new Map<string, Listing | Error>();
  private readonly realPaths = new Map<string, string>();
  private readonly texts = new Map<string, string | Error>();
  private readonly indexes = new Map<string, readonly string[]>();
  /** The folders whose whole listing was asked for, and what for. */
  private readonly listed = new Map<string, Set<Interest>>();
  /** The answers of an earlier scan that were found to hold still. */
  private confirmed: readonly Answer[] = [];
  private readonly kinds = new Map<string, "file" | "directory" | "">();

  /** `openText` gives the editor's text for a path, which beats what is saved. */
  constructor(private readonly openText: (path: string) => string | undefined) {}

  list(folder: string, interest: Interest = EVERYTHING): Listing | Error {
    this.listed.set(folder, (this.listed.get(folder) ?? new Set<Interest>()).add(interest));
    return this.listing(folder);
  }

  /** Makes a file that exists only in the editor visible. */
  addUnsaved(path: string): void {
    const listing = this.list(parentOf(path), NOTHING);
    if (listing instanceof Map) listing.set(nameOf(path), "file");
  }

  kindOf(path: string): "file" | "directory" | undefined {
    const known = this.kinds.get(path);
    if (known !== undefined) return known || undefined;
    const entry = this.entry(parentOf(path), path);
    const kind = entry === "link" ? kindBehind(path) : entry;
    this.kinds.set(path, kind ?? "");
    return kind;
  }

  /** Whether the name is taken, if only by a link that leads nowhere. */
  has(path: string): boolean {
    const listing = this.list(parentOf(path), NOTHING);
    return this.kindOf(path) !== undefined || (listing instanceof Map && listing.has(nameOf(path)));
  }

  realPath(path: string): string {
    let real = this.realPaths.get(path);
    if (real === undefined) {
      const parent = parentOf(path);
      const plain = this.entry(parent, path) === "file";
      real = plain ? childOf(this.realPath(parent), nameOf(path)) : realPathOrSelf(path);
      this.realPaths.set(path, real);
    }
    return real;
  }

  /** Saves a system call for a folder that was reached without crossing a link. */
  noteReal(folder: string): void {
    this.realPaths.set(folder, folder);
  }

  readText(path: string): string {
    const text = this.text(path);
    if (text instanceof Error) throw text;
    return text;
  }

  /** Empty if the file is missing or cannot be read. */
  textIfAny(path: string): string {
    const text = this.text(path);
    return text instanceof Error ? "" : text;
  }

  trackedPaths(index: string): readonly string[] {
    let paths = this.indexes.get(index);
    if (!paths) this.indexes.set(index, (paths = readTrackedPaths(index)));
    return paths;
  }

  /** Whether an answer given so far rests on this file's content. Git rewrites its index all day. */
  hasRead(path: string): boolean {
    const tracked = this.indexes.get(path);
    return tracked ? tracked.join() !== readTrackedPaths(path).join() : this.texts.has(path);
  }

  /**
   * Takes in the news that a path appeared or vanished, and returns whether an answer given so far
   * may now be wrong. If none can be, later answers are still right.
   */
  notice(path: string): boolean {
    if (this.hasRead(path) || this.listings.has(path)) return true;
    // A new folder may be announced only through the files in it.
    let listing = this.listings.get(parentOf(path));
    for (; !(listing instanceof Map); listing = this.listings.get(parentOf(path))) {
      if (listing && !(isMissing(listing) && entryAt(parentOf(path)) !== "directory")) return true;
      if (parentOf(path) === path) return false;
      path = parentOf(path);
    }
    const [name, now] = [nameOf(path), entryAt(path)];
    const before = listing.get(name);
    // A link may lead somewhere else than it did.
    if (now === before && now !== "link") return false;
    const interests = [...(this.listed.get(parentOf(path)) ?? [])];
    const wanted = (kind?: EntryKind): boolean => !!kind && interests.some((is) => is(name, kind));
    if (wanted(before) || wanted(now) || this.wasAskedAbout(path)) return true;
    if (now) listing.set(name, now);
    else listing.delete(name);
    return false;
  }

  /** Every answer given so far, except those that follow from the others. */
  answers(): Answer[] {
    const implied = (path: string): boolean =>
      this.listed.has(parentOf(path)) && this.entry(parentOf(path), path) !== "link";
    const asked: [Question, string[]][] = [
      ["text", [...this.texts.keys()]],
      ["tracked", [...this.indexes.keys()]],
      ["list", [...this.listed.keys()]],
      ["kind", [...this.kinds.keys()].filter((path) => !implied(path))],
      [
        "real",
        [...this.realPaths].flatMap(([path, real]) => (path === real && implied(path) ? [] : path)),
      ],
    ];
    const known = new Set(this.confirmed.map(([question, path]) => question + path));
    const added = asked.flatMap(([question, paths]) =>
      paths
        .filter((path) => !known.has(question + path))
        .map((path): Answer => [question, path, this.answerTo(question, path)]),
    );
    return [...this.confirmed, ...added];
  }

  /** Whether all these answers still hold. If so they count as given here too. */
  confirms(answers: readonly Answer[]): boolean {
    const hold = answers.every(([question, path, was]) => this.answerTo(question, path) === was);
    if (!hold) return false;
    this.confirmed = answers;
    for (const [question, path] of answers) if (question === "list") this.list(path);
    return true;
  }

  private answerTo(question: Question, path: string): string {
    if (question === "kind") return this.kindOf(path) ?? "";
    if (question === "real") return this.realPath(path);
    if (question === "tracked") return digestOf(this.trackedPaths(path).join());
    const found = question === "list" ? this.listing(path) : this.text(path);
    if (found instanceof Error) return causeOf(found);
    return typeof found === "string" ? digestOf(found) : [...found].join("/");
  }

  private wasAskedAbout(path: string): boolean {
    if (this.kinds.has(path) || this.realPaths.has(path) || this.listings.has(path)) return true;
    const folded = path.toLowerCase();
    return IGNORES_CASE && [...this.kinds.keys()].some((asked) => asked.toLowerCase() === folded);
  }

  private listing(folder: string): Listing | Error {
    let listing = this.listings.get(folder);
    if (!listing) this.listings.set(folder, (listing = readListing(folder)));
    return listing;
  }

  private text(path: string): string | Error {
    let text = this.texts.get(path);
    if (text === undefined) this.texts.set(path, (text = this.openText(path) ?? savedText(path)));
    return text;
  }

  /** `link` stands for every case that only the operating system can decide. */
  private entry(parent: string, path: string): EntryKind | undefined {
    if (parent === path) return "link";
    const listing = this.listing(parent);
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

function entryAt(path: string): EntryKind | undefined {
  try {
    const stats = lstatSync(path, { throwIfNoEntry: false });
    return stats && kindOfEntry(stats);
  } catch {
    return undefined;
  }
}

function kindOfEntry(entry: Dirent | Stats): EntryKind | undefined {
  if (entry.isFile()) return "file";
  return entry.isDirectory() ? "directory" : entry.isSymbolicLink() ? "link" : undefined;
}

function kindBehind(link: string): "file" | "directory" | undefined {
  try {
    const stats = statSync(link);
    return stats.isFile() ? "file" : stats.isDirectory() ? "directory" : undefined;
  } catch {
    return undefined;
  }
}

function savedText(path: string): string | Error {
  try {
    return readTextFile(path).text;
  } catch (error) {
    return error as Error;
  }
}

function readListing(folder: string): Listing | Error {
  const listing: Listing = new Map();
  try {
    for (const entry of readdirSync(folder, { withFileTypes: true })) {
      const kind = kindOfEntry(entry);
      if (kind) listing.set(entry.name, kind);
    }
  } catch (error) {
    return error as Error;
  }
  return listing;
}
