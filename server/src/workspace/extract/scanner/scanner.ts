/**
 * The fast way to read a script. It tells code from comments, strings, templates, regular
 * expressions and JSX, only as far as the last word that matters, and gives up when it is unsure.
 */
import {
  endOfComment,
  endOfRegExp,
  endOfString,
  endOfTemplateText,
  endOfWord,
  isLineBreak,
  isSpace,
  isWordPart,
} from "../characters";
import type { Source } from "../components";
import { afterShebang } from "../header";
import { TOO_DEEP } from "../limits";
import type { Scan } from "../scan";
import { closeCall, readCall } from "./calls";
import { readJsx, resumeJsx, startsJsx } from "./jsx";
import { State, TooDeep, Unsure } from "./state";
import { readExport, readImport } from "./statements";

/** The scanner reads on this far past the last mention, to see the token that follows it. */
const MARGIN = "require".length;

/** Reads at least as far as the offset `needed`. Returns undefined if it takes a parser. */
export function scanScript(
  { text, kind, declarationFile }: Source,
  needed: number,
): Scan | undefined {
  if (text.includes("<<<<<<< ") && /^<{7} /m.test(text)) return undefined;
  const state = new State(text, kind, declarationFile);
  try {
    readCode(state, needed);
    return state.scan;
  } catch (error) {
    if (error instanceof TooDeep) return { ...state.scan, unreadable: TOO_DEEP };
    if (error instanceof Unsure) return undefined;
    throw error;
  }
}

function readCode(state: State, needed: number): void {
  const { text } = state;
  let at = afterShebang(text);
  while (at < text.length) {
    const code = text.charCodeAt(at);
    if (isSpace(code)) {
      at++;
    } else if (code === 47 && (text[at + 1] === "/" || text[at + 1] === "*")) {
      at = readComment(state, at);
    } else if (state.previous > needed + MARGIN && state.obligations === 0 && !state.doubtful) {
      return;
    } else {
      at = state.previous = isWordPart(code) ? readWord(state, at) : readPunctuation(state, at);
    }
  }
  if (state.obligations > 0 || (state.doubtful && state.frames.length > 0)) throw new Unsure();
}

function readComment(state: State, start: number): number {
  const { text } = state;
  const end = endOfComment(text, start);
  if (end === text.length && text[start + 1] === "*" && !text.endsWith("*/")) throw new Unsure();
  state.scan.comments.push({ start, end });
  return end;
}

function readWord(state: State, start: number): number {
  const { text } = state;
  const end = endOfWord(text, start);
  let next = end;
  if (end - start === 6 && !state.isDot(state.previous)) {
    if (text.startsWith("import", start)) next = readImport(state, start);
    else if (text.startsWith("export", start)) next = readExport(state, start);
  } else if (end - start === 7 && text.startsWith("require", start)) {
    next = readCall(state, start, "require");
  }
  state.beforeWord = state.previous;
  return next;
}

/** Returns the end of what it read. */
function readPunctuation(state: State, at: number): number {
  const { text } = state;
  switch (text[at]) {
    case '"':
    case "'":
      return readString(state, at);
    case "`":
      return readTemplateText(state, at + 1);
    case "/":
      return readSlash(state, at);
    case "<":
      if (state.typed && isInCall(state)) throw new Unsure();
      if (text[at + 1] === "<") return at + 2;
      return state.kind !== "ts" && startsJsx(state, at) ? readJsx(state, at) : at + 1;
    case "!":
      // TypeScript's `a!` is still a value.
      if (state.typed && state.expects(at) !== "operand" && !state.breaksLine(at)) {
        if (state.expects(at) === "operator") state.valueEnd = at + 1;
        else if (/^\s*[/<]/.test(text.slice(at + 1, at + 9))) throw new Unsure();
      }
      break;
    case "(":
      state.open(startsHead(state) ? "if (" : "(");
      break;
    case "[":
      state.open("[");
      break;
    case "{":
      state.open(`"'`.includes(text[state.previous - 1]) ? "module {" : "{");
      break;
    case ",": {
      const { top } = state;
      if (typeof top === "object" && top.kind === "call") top.end ??= state.previous;
      break;
    }
    case ")":
    case "]":
    case "}":
      return readCloser(state, at);
    case "\\":
      throw new Unsure();
  }
  return at + 1;
}

function isInCall({ top }: State): boolean {
  return typeof top === "object" && top.kind === "call";
}

function startsHead(state: State): boolean {
  const word = state.previousWord();
  if (word === "await") return state.wordEndingAt(state.beforeWord) === "for";
  return word === "if" || word === "for" || word === "while" || word === "with";
}

function readCloser(state: State, at: number): number {
  const { top, text } = state;
  const closer = text[at];
  if (typeof top === "object") {
    if (closer !== (top.kind === "call" ? ")" : "}")) throw new Unsure();
    state.close();
    if (top.kind === "call") return closeCall(state, top, at);
    return top.kind === "substitution"
      ? readTemplateText(state, at + 1)
      : resumeJsx(state, top, at + 1);
  }
  // Half-typed code has brackets that do not match, which outside templates and JSX hide nothing.
  const matches = top?.endsWith(closer === ")" ? "(" : closer === "]" ? "[" : "{");
  if (!matches && (state.obligations > 0 || state.doubtful)) throw new Unsure();
  if (top === "if (") state.headEnd = at + 1;
  state.close();
  return at + 1;
}

function readString(state: State, start: number): number {
  const { text } = state;
  // The end of an import statement that was not understood.
  if (text.endsWith("from", state.previous) && state.previousWord() === "from") throw new Unsure();
  const end = endOfString(text, start);
  // A stray quote turns the rest of its line inside out.
  if (end - start < 2 || text[end - 1] !== text[start] || isWordPart(text.charCodeAt(end))) {
    if (state.looksLikeImport(start, end + 1)) throw new Unsure();
  }
  return end;
}

function readTemplateText(state: State, start: number): number {
  const { text } = state;
  const end = endOfTemplateText(text, start);
  if (end < 0) throw new Unsure();
  state.passText(start, end);
  if (text[end - 1] === "{") state.open({ kind: "substitution" });
  // A word straight after a template is the sign of a stray backtick further up.
  else if (state.doubtful && isWordPart(text.charCodeAt(end))) throw new Unsure();
  return end;
}

function readSlash(state: State, at: number): number {
  const { text } = state;
  const expected = state.expects(at);
  if (expected === "operator") return at + 1;
  if (expected === "either") {
    // With no second slash on its line it cannot start a regular expression.
    for (let next = at + 1; next < text.length && !isLineBreak(text.charCodeAt(next)); next++) {
      if (text[next] === "/") throw new Unsure();
    }
    return at + 1;
  }
  const end = endOfRegExp(text, at);
  if (end < 0) throw new Unsure();
  return (state.valueEnd = endOfWord(text, end));
}
