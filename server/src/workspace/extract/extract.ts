/** Text in, facts out. */
import { detach, tagsInComment } from "../comments";
import { causeOf } from "../errors";
import type { FileFacts, Import, Tag } from "../facts";
import { LineMap } from "../text";
import { jsDocImports, referencePath } from "./comment-imports";
import { sourceOf, type Source } from "./components";
import { declarationDoc, headerOf, type Header } from "./header";
import { readIgnores } from "./ignores";
import { overlongLine } from "./limits";
import { parseScript } from "./parser";
import { rangeAt, type Range, type Reference, type Scan } from "./scan";

const DECLARATION_FILE = /\.d\.(?:[cm]?ts|[^./\\]+\.ts)$/i;
const NOTHING = { imports: [], computed: [], tags: [], innerTags: [], ignores: [], problems: [] };

/** `text` has no byte-order mark. Never throws: what cannot be read is given as `unreadable`. */
export function extractFacts(path: string, text: string, tagNames: ReadonlySet<string>): FileFacts {
  try {
    const unreadable = overlongLine(text);
    if (unreadable) return { ...NOTHING, unreadable };
    const source = sourceOf(path, text);
    return factsFrom(path, text, source, parseScript(source.text, source.kind), tagNames);
  } catch (error) {
    return { ...NOTHING, unreadable: `it could not be parsed (${causeOf(error)})` };
  }
}

export function factsFrom(
  path: string,
  text: string,
  source: Source,
  script: Scan,
  tagNames: ReadonlySet<string>,
): FileFacts {
  const lines = new LineMap(text);
  const scan = source.markup ? merge(script, source.markup) : script;
  const headers = source.blocks.map((block) => headerOf(source.text, block));
  const typesOnly = DECLARATION_FILE.test(path);
  const imports = [...scan.references, ...importsInComments(source, script, headers)]
    .sort(byStart)
    .map(({ start, end, specifier, syntax, types }): Import => {
      const { line, column, endLine, endColumn } = lines.span(start, end);
      if (typesOnly) types = "only";
      return { line, column, endLine, endColumn, specifier: detach(specifier), syntax, types };
    });
  const computed = scan.computed.sort(byStart).map(({ start, end }) => lines.span(start, end));

  const tags: Tag[] = [];
  const innerTags: Tag[] = [];
  const docs = new Map<Header, Range | undefined>();
  for (const { start, end } of scan.comments) {
    const found = tagsInComment(text, start, end, tagNames, lines);
    if (found.length === 0) continue;
    const header = rangeAt(headers, start);
    if (header && !docs.has(header)) docs.set(header, declarationDoc(source.text, header));
    const ofModule = header ? docs.get(header)?.start !== start : text[start] === "<";
    for (const tag of found) (ofModule ? tags : innerTags).push(tag);
  }

  const facts = { imports, computed, tags, innerTags, ...readIgnores(text, scan, lines) };
  return scan.unreadable ? { ...facts, unreadable: detach(scan.unreadable) } : facts;
}

function importsInComments(source: Source, script: Scan, headers: readonly Header[]): Reference[] {
  const { text, kind } = source;
  const paths = headers.flatMap(({ comments, firstToken }) =>
    comments.flatMap((comment) => (comment.start < firstToken ? referencePath(text, comment) : [])),
  );
  // TypeScript reads types from JSDoc only in JavaScript.
  if (kind === "ts" || kind === "tsx") return paths;
  return [...paths, ...script.comments.flatMap((comment) => jsDocImports(text, comment))];
}

function merge(script: Scan, markup: Scan): Scan {
  return {
    references: [...script.references, ...markup.references],
    computed: [...script.computed, ...markup.computed],
    comments: [...script.comments, ...markup.comments].sort(byStart),
    unreadable: script.unreadable ?? markup.unreadable,
  };
}

function byStart(a: Range, b: Range): number {
  return a.start - b.start;
}
