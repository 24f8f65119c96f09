/** The slow and sure way to read a script: TypeScript's parser. */
import type ts from "typescript";
import { LineMap } from "../files/text";
import { loadTypeScript } from "./typescript";
import { endOfComment } from "./characters";
import { afterShebang } from "./header";
import { TOO_DEEP } from "./limits";
import { IMPORT_LIKE } from "./mentions";
import { emptyScan, rangeAt, type Range, type Scan, type ScriptKind } from "./scan";
import { collectImport } from "./syntax-tree";

/** A string, a regular expression, or the text of a template or of JSX. */
export interface Literal extends Range {
  readonly jsxText: boolean;
}

export interface Parse extends Scan {
  /** In source order. */
  readonly literals: readonly Literal[];
}

const CONFLICT_MARKER = 1185;
const FLOW_IMPORT = /\bimport\s+(?:typeof\b|(?:[\w$]+\s*,\s*)?\{[^{}]*\})/g;

export function parseScript(text: string, kind: ScriptKind, marks: readonly number[] = []): Parse {
  const ts = loadTypeScript();
  const scan = emptyScan();
  const file = parse(text, kind);
  if (!file) return { ...scan, literals: [], unreadable: TOO_DEEP };
  const literals: Literal[] = [];
  const pending: ts.Node[] = [file];
  for (let node; (node = pending.pop());) {
    collectImport(ts, file, node, scan);
    if (ts.isJsxText(node)) literals.push({ start: node.pos, end: node.end, jsxText: true });
    else if (isQuoted(ts, node)) {
      literals.push({ start: node.getStart(file), end: node.end, jsxText: false });
    }
    const parent = node;
    ts.forEachChild(node, (child) => void pending.push(Object.assign(child, { parent })));
  }
  literals.sort((a, b) => a.start - b.start);
  const comments = commentsBetween(text, literals);
  const inCode = marks.filter((mark) => !rangeAt(literals, mark) && !rangeAt(comments, mark));
  const found = { ...scan, literals, comments, marks: inCode };
  return { ...found, unreadable: harmfulError(file, found) };
}

/** Undefined if the code is nested too deeply. */
export function parse(
  text: string,
  kind: ScriptKind,
  withParents = false,
): ts.SourceFile | undefined {
  const ts = loadTypeScript();
  const options = {
    languageVersion: ts.ScriptTarget.Latest,
    jsDocParsingMode: ts.JSDocParsingMode.ParseNone,
  };
  try {
    return ts.createSourceFile(`script.${kind}`, withoutFlowImports(text), options, withParents);
  } catch (error) {
    resetParser();
    if (error instanceof RangeError) return undefined;
    throw error;
  }
}

/** A parse that is cut short leaves state behind, which only a finished one clears. */
export function resetParser(): void {
  const ts = loadTypeScript();
  ts.createSourceFile("empty.ts", "", ts.ScriptTarget.Latest);
}

/** Flow's `import typeof` means to us what `import type` does. Every offset stays in place. */
export function withoutFlowImports(text: string): string {
  return text.replace(FLOW_IMPORT, (statement) => statement.replace(/\btypeof\b/g, "type  "));
}

function isQuoted(typescript: typeof ts, node: ts.Node): boolean {
  return (
    typescript.isStringLiteral(node) ||
    typescript.isRegularExpressionLiteral(node) ||
    typescript.isTemplateLiteralToken(node)
  );
}

function commentsBetween(text: string, literals: readonly Range[]): Range[] {
  const comments: Range[] = [];
  const opener = /\/[/*]/g;
  opener.lastIndex = afterShebang(text);
  for (let match; (match = opener.exec(text));) {
    const literal = rangeAt(literals, match.index);
    opener.lastIndex = literal?.end ?? endOfComment(text, match.index);
    if (!literal) comments.push({ start: match.index, end: opener.lastIndex });
  }
  return comments;
}

/** Most syntax errors do no harm. One does if something that looks like an import was not read. */
function harmfulError(file: ts.SourceFile, found: Parse): string | undefined {
  const { text, parseDiagnostics } = file as ts.SourceFile & {
    parseDiagnostics: ts.DiagnosticWithLocation[];
  };
  if (parseDiagnostics.length === 0) return undefined;
  const lineOf = (offset: number): number => new LineMap(text).position(offset).line;
  const conflict = parseDiagnostics.find(({ code }) => code === CONFLICT_MARKER);
  if (conflict) return `line ${lineOf(conflict.start)} has a merge conflict marker`;

  const read = new Set([...found.references, ...found.computed].map(({ start }) => start));
  const keywords = new Set(found.references.map(({ keyword }) => keyword));
  for (const match of text.matchAll(IMPORT_LIKE)) {
    if (read.has(match.index + match[0].length) || keywords.has(match.index)) continue;
    const comment = rangeAt(found.comments, match.index);
    if (comment && (text[comment.start + 1] === "/" || text.endsWith("*/", comment.end))) continue;
    const [first] = parseDiagnostics;
    const unclosed = first.start === text.length && (comment ?? found.literals.at(-1));
    const line = lineOf(unclosed && unclosed.end === text.length ? unclosed.start : first.start);
    const cause = loadTypeScript().flattenDiagnosticMessageText(first.messageText, " ");
    const error = `a syntax error on line ${line} (${cause.replace(/\.$/, "")})`;
    return `${error} may hide an import on line ${lineOf(match.index)}`;
  }
  return undefined;
}
