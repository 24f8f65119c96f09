/** What one entry of a package leads to outside it, with its inner files collapsed. */
import { statSync } from "node:fs";
import type { GapKind } from "../../../../shared/report";
import { causeOf } from "../../files/errors";
import { isSource } from "../../files/paths";
import { stampOf } from "../../files/stamp";
import { FILE_START, type Span } from "../../files/text";
import { readTextFile } from "../../files/text-file";
import { isBuiltIn } from "../../config/built-ins";
import { carriesNoCode } from "../../files/kinds";
import { spellingsOf } from "../../resolve/spellings";
import { extractFacts } from "../../syntax/extract";
import type { Import } from "../../syntax/facts";
import { type Leniency, lenienciesIn } from "../../syntax/leniency";
import { type Format, formatOf, type PackageLookup } from "./lookup";

/** Plain data, so that it can be cached. Paths are absolute. */
export interface Summary {
  readonly exits: Exit[];
  readonly gaps: Gap[];
  /** Each file that was read, with its stamp. */
  readonly files: [path: string, stamp: string][];
}

/** An import of a built-in or of another entry. Of those that are alike, only the first. */
export interface Exit {
  readonly specifier: string;
  /** Where the search for the package starts. */
  readonly folder: string;
  readonly format: Format;
  readonly file: string;
  readonly at: Span;
  /** Its failure is caught, so the code does without it where it is not there. */
  readonly optional: boolean;
}

export interface Gap {
  readonly kind: GapKind;
  readonly file: string;
  readonly at: Span;
  readonly cause: string;
}

const NO_TAGS: ReadonlySet<string> = new Set();

/** Breadth first, so that each exit is shown at its place nearest to the entry. */
export function summarise(entry: string, lookup: PackageLookup): Summary {
  const summary: Summary = { exits: [], gaps: [], files: [] };
  const reached = new Set([entry]);
  const exits = new Set<string>();
  for (const file of reached) {
    const gap = (kind: GapKind, at: Span, cause: string): void => {
      if (!summary.gaps.some((other) => other.kind === kind)) {
        summary.gaps.push({ kind, file, at: spanOf(at), cause });
      }
    };
    if (file.endsWith(".node")) gap("unreadable-file", FILE_START, "is a native addon");
    if (!isSource(file)) continue;
    let text: string;
    try {
      const stats = statSync(file);
      summary.files.push([file, stampOf(stats)]);
      text = readTextFile(file, stats.size).text;
    } catch (error) {
      gap("unreadable-file", FILE_START, `cannot be read: ${causeOf(error)}`);
      continue;
    }
    const facts = extractFacts(file, text, NO_TAGS);
    if (facts.unreadable) gap("unreadable-file", FILE_START, `cannot be read: ${facts.unreadable}`);
    const leniencyAt = lenienciesIn(file, text);
    // A bundler leaves a computed import for the client to make, which has no built-ins to find.
    const computed = lookup.bundled
      ? undefined
      : facts.computed.find((at) => leniencyAt(at) !== "never");
    if (computed) gap("computed-import", computed, "computes a specifier");

    for (const at of facts.imports.filter((each) => isLoaded(each, lookup))) {
      const format = formatOf(at);
      const specifier = spellingsOf(at.specifier).at(0) ?? "";
      const found = lookup.step(file, specifier, format);
      const isDead =
        at.syntax !== "static" &&
        isBuiltIn(specifier.replace(/^node:/, "")) &&
        leniencyAt(at) === "never";
      if (found.kind === "file" && !isDead) reached.add(found.path);
      if (found.kind === "file" || found.kind === "empty") continue;
      const mayFail = found.kind === "missing" || isAbsent(found.folder, found.specifier, lookup);
      const leniency: Leniency = mayFail && at.syntax !== "static" ? leniencyAt(at) : "needed";
      if (leniency === "never") continue;
      const optional = leniency === "optional";
      if (found.kind === "package") {
        const key = `${found.specifier} ${format} ${optional}`;
        if (exits.has(key)) continue;
        exits.add(key);
        const { specifier, folder } = found;
        summary.exits.push({ specifier, folder, format, file, at: spanOf(at), optional });
      } else if (!optional) {
        gap("unresolved-import", at, `imports ${JSON.stringify(at.specifier)}, which is not there`);
      }
    }
  }
  return summary;
}

/** Whether no file of it has changed, as one does when a package is patched. */
export function isCurrent({ files }: Summary): boolean {
  return files.every(([path, stamp]) => {
    try {
      return stampOf(statSync(path)) === stamp;
    } catch {
      return false;
    }
  });
}

function isLoaded({ specifier, syntax, types }: Import, { bundled }: PackageLookup): boolean {
  if (types !== "no" || carriesNoCode(specifier)) return false;
  if (syntax === "runtime") return !bundled;
  // The AMD list of a package is the other half of a wrapper that also has a `require`.
  return syntax === "static" || syntax === "dynamic" || syntax === "require";
}

/** Only then does it matter whether the import is in a `try`, which takes a parser to tell. */
function isAbsent(folder: string, specifier: string, lookup: PackageLookup): boolean {
  return isBuiltIn(specifier) || !lookup.installed(folder, specifier);
}

function spanOf({ line, column, endLine, endColumn }: Span): Span {
  return { line, column, endLine, endColumn };
}
