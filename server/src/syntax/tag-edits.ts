/** Edits that add a tag or an ignore directive where extraction will read it as meant. */
import { LineMap, lineEndOf, type Edit, type Position } from "../files/text";
import { endOfLine, startOfLine } from "./characters";
import { sourceOf } from "./components";
import { afterShebang, declarationDoc, headerOf, type Header } from "./header";
import { frameworkOf } from "./markup";
import { endOfFrontMatter, isMdx } from "./mdx";
import { parseScript } from "./parser";
import { firstEndingAfter, rangeAt, type Range } from "./scan";

/** Comments that other tools look for at the very top of a file. */
const STAYS_ON_TOP =
  /^\/\*!|^\/\/\/\s*<|copyright|licen[sc]e|\(c\)|\xa9|@(?:preserve|file|fileoverview|module|flow|format|jsx\w*|ts-(?:no)?check|(?:jest|vitest)-environment)\b|eslint-disable(?!-)/i;
/** Comments that speak of the line straight below them. */
const BINDS_NEXT_LINE = /^\s*\{?\/[/*].*(?:-next-line|-ignore\b|@ts-expect-error|ignore next)/;

/** Adds `tag`, such as `@impure` or `@pure false`, as a label of the module. */
export function labelModule(path: string, text: string, tag: string): Edit {
  const written = tag.startsWith("@") ? tag : `@${tag}`;
  const eol = lineEndOf(text);
  if (isMdx(path)) {
    const top = endOfFrontMatter(text);
    return insert(top, `${top > 0 ? eol : ""}{/* ${written} */}${eol}${eol}`);
  }
  const source = sourceOf(path, text);
  const block = source.blocks.at(0);
  // In Astro a comment in the markup would be sent to the browser.
  if (!block && frameworkOf(path) === "astro") {
    return insert(0, ["---", `// ${written}`, "---", ""].join(eol));
  }
  if (!block) return insert(0, `<!-- ${written} -->${eol}`);

  const top = endOfPreamble(source.text, headerOf(source.text, block));
  if (top === 0) return insert(0, `// ${written}${eol}`);
  const lineEnd = endOfLine(text, top);
  if (text.slice(top, lineEnd).trim() !== "") return insert(top, `${eol}// ${written}${eol}`);
  const indent = source.markup ? /^\s*?([ \t]*)(?:\S|$)/.exec(text.slice(lineEnd))![1] : "";
  return insert(lineEnd, `${eol}${indent}// ${written}`);
}

/** The end of the shebang, or of the last run of comments that has a licence or a pragma. */
function endOfPreamble(text: string, header: Header): number {
  const limit = Math.min(header.firstToken, declarationDoc(text, header)?.start ?? Infinity);
  let end = header.start || afterShebang(text);
  let inRun = false;
  for (const comment of header.comments) {
    const body = text.slice(comment.start, comment.end);
    if (comment.start >= limit || BINDS_NEXT_LINE.test(body)) break;
    const isLine = body.startsWith("//");
    if (!isLine && !body.endsWith("*/")) break;
    const continues: boolean =
      inRun && isLine && /^(?:\r\n?|\n)[ \t]*$/.test(text.slice(end, comment.start));
    const stays: boolean = continues || STAYS_ON_TOP.test(body);
    if (stays) end = comment.end;
    inRun = stays && isLine;
  }
  return end;
}

/** Adds an ignore directive that covers the specifier or the callee that starts at `at`. */
export function ignoreAt(path: string, text: string, at: Position, property: string): Edit {
  const directive = `monotone-ignore ${property} -- reason`;
  const offset = new LineMap(text).offset(at.line, at.column);
  // In MDX a comment above an import would turn both into a paragraph.
  if (isMdx(path)) return insert(offset, `/* ${directive} */ `);
  const source = sourceOf(path, text);
  const block = rangeAt(source.blocks, offset);
  if (!block) {
    const script = source.markup?.references.find(({ start }) => start === offset);
    return script?.syntax === "static"
      ? above(text, script.keyword, `<!-- ${directive} -->`)
      : insert(offset, `/* ${directive} */ `);
  }

  const { references, comments, literals } = parseScript(source.text, source.kind);
  const anchor =
    rangeAt(comments, offset)?.start ??
    references.find(({ start }) => start === offset)?.keyword ??
    offset;
  const lineStart = startOfLine(text, anchor);
  const code = lineStart + text.slice(lineStart).search(/[^ \t]|$/);
  // What holds the line end before this line decides what may be put between the two lines.
  const literal = rangeAt(literals, lineStart - 1);
  if (lineStart >= block.start && !literal && !rangeAt(comments, lineStart - 1)) {
    return above(text, aboveLineDirectives(text, code, comments), `// ${directive}`);
  }
  if (literal?.jsxText && literal.end === code) {
    return above(text, aboveLineDirectives(text, code, comments), `{/* ${directive} */}`);
  }
  if (anchor < offset && rangeAt(comments, offset)) return insert(anchor, ` /* ${directive} */ `);
  // Straight after `<` or `/`, a comment's own slash would be read as something else.
  const tagName = text[offset - 1] === "<" && /^[\w$.:-]+/.exec(text.slice(offset))?.[0];
  if (tagName) return insert(offset + tagName.length, ` /* ${directive} */`);
  return insert(offset, `${text[offset - 1] === "/" ? " " : ""}/* ${directive} */ `);
}

/** Moves up over comments such as `eslint-disable-next-line`, which must stay next to the code. */
function aboveLineDirectives(text: string, code: number, comments: readonly Range[]): number {
  let top = code;
  for (let index = firstEndingAfter(comments, code) - 1; index >= 0; index--) {
    const { start, end } = comments[index];
    const lineStart = startOfLine(text, start);
    const line = text.slice(lineStart, end);
    const adjacent = /^\}?[ \t]*(?:\r\n?|\n)[ \t]*$/.test(text.slice(end, top));
    const alone = /^[ \t]*$/.test(text.slice(lineStart, start - (text[end] === "}" ? 1 : 0)));
    if (!adjacent || !alone || !BINDS_NEXT_LINE.test(line)) break;
    top = lineStart + line.search(/\S/);
  }
  return top;
}

/** Puts a comment on a line of its own before the code at `offset`, with the same indent. */
function above(text: string, offset: number, comment: string): Edit {
  const before = text.slice(startOfLine(text, offset), offset);
  return insert(offset, comment + (before.trim() === "" ? lineEndOf(text) + before : ""));
}

function insert(offset: number, text: string): Edit {
  return { start: offset, end: offset, text };
}
