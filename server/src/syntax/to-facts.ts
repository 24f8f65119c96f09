/** Turns what was found in a file by offset into its facts, and reads its comments. */
import { startOfLine } from "./characters";
import { tagsInComment } from "./comments";
import { detach, LineMap } from "../files/text";
import type { FileFacts, Import, Problem, Tag } from "./facts";
import { jsDocImports, referencePath } from "./comment-imports";
import type { Source } from "./components";
import { declarationDoc, headerOf, type Header } from "./header";
import { readIgnores } from "./ignores";
import { TOO_DEEP } from "./limits";
import { withLoaders } from "./loaders/loaders";
import type { Mentions } from "./mentions";
import { rangeAt, type Range, type Reference, type Scan } from "./scan";

/** Most lists of most files are empty, and share this one. */
const NONE: readonly never[] = Object.freeze([]);

export const NO_FACTS: FileFacts = {
  imports: NONE,
  computed: NONE,
  tags: NONE,
  innerTags: NONE,
  ignores: NONE,
  problems: NONE,
};

export function toFacts(
  text: string,
  source: Source,
  script: Scan,
  mentions: Mentions,
  tagNames: ReadonlySet<string>,
): FileFacts {
  const lines = new LineMap(text);
  const hasLoaders =
    script.marks.length + script.computed.length > 0 && script.unreadable !== TOO_DEEP;
  const code = hasLoaders ? withLoaders(source.text, script) : script;
  const scan = source.markup ? merge(code, source.markup) : code;
  const headers = source.blocks.map((block) => headerOf(source.text, block));
  const inComments = importsInComments(source, script, headers);
  const references = scan.references.concat(inComments).sort(byStart);
  const facts = { ...NO_FACTS };
  const directives = headers.flatMap((header) => header.directives);
  if (directives.length > 0) facts.directives = directives.map(detach);
  if (references.length > 0) {
    facts.imports = references.map(({ start, end, specifier, syntax, types, glob }): Import => {
      const { line, column, endLine, endColumn } = lines.span(start, end);
      if (source.declarationFile) types = "only";
      const found = {
        line,
        column,
        endLine,
        endColumn,
        specifier: detach(specifier),
        syntax,
        types,
      };
      return glob ? { ...found, glob } : found;
    });
  }
  if (scan.computed.length > 0) {
    facts.computed = scan.computed.sort(byStart).map(({ start, end }) => lines.span(start, end));
  }
  if (mentions.tags) Object.assign(facts, readTags(text, source, scan, headers, tagNames, lines));
  if (mentions.ignores) {
    const { ignores, problems } = readIgnores(text, { ...scan, references }, lines);
    Object.assign(facts, { ignores, problems: facts.problems.concat(problems) });
  }
  if (scan.unreadable) facts.unreadable = detach(scan.unreadable);
  return facts;
}

function readTags(
  text: string,
  source: Source,
  scan: Scan,
  headers: readonly Header[],
  tagNames: ReadonlySet<string>,
  lines: LineMap,
): Pick<FileFacts, "tags" | "innerTags" | "problems"> {
  const problems: Problem[] = [];
  const tags: Tag[] = [];
  const innerTags: Tag[] = [];
  const docs = new Set(headers.map((header) => declarationDoc(source.text, header)?.start));
  for (const { start, end } of scan.comments) {
    // A comment in a component's markup has no declaration that it could label.
    const ofModule = rangeAt(headers, start) ? !docs.has(start) : standsAlone(text, source, start);
    for (const tag of tagsInComment(text, start, end, tagNames, lines, problems)) {
      (ofModule ? tags : innerTags).push(tag);
    }
  }
  return { tags, innerTags, problems };
}

function standsAlone(text: string, { blocks }: Source, comment: number): boolean {
  const inBraces = text[comment - 1] === "{" && startOfLine(text, comment) === comment - 1;
  return text[comment] === "<" || (inBraces && !rangeAt(blocks, comment));
}

function importsInComments(
  { text, kind }: Source,
  { comments }: Scan,
  headers: readonly Header[],
): Reference[] {
  const paths = comments.some(({ start }) => text.startsWith("///", start))
    ? headers.flatMap((header) => {
        const leading = header.comments.filter(({ start }) => start < header.firstToken);
        return leading.flatMap((comment) => referencePath(text, comment));
      })
    : [];
  // TypeScript reads types from JSDoc only in JavaScript.
  if (kind === "ts" || kind === "tsx") return paths;
  return paths.concat(comments.flatMap((comment) => jsDocImports(text, comment)));
}

function merge(script: Scan, markup: Scan): Scan {
  return {
    references: [...script.references, ...markup.references],
    computed: [...script.computed, ...markup.computed],
    comments: [...script.comments, ...markup.comments].sort(byStart),
    marks: script.marks,
    unreadable: script.unreadable ?? markup.unreadable,
  };
}

function byStart(a: Range, b: Range): number {
  return a.start - b.start;
}
