/** The lexical pieces of JavaScript that need no context. Each `endOf` takes the piece's start. */

const LINE_BREAK = /[\n\r\u2028\u2029]/g;
const TEMPLATE_STOP = /`|\$\{|\\[^]/g;
const WIDE_SPACE = /[\s\u0085\u200b]/;

export function isLineBreak(code: number): boolean {
  return code === 10 || code === 13 || code === 0x2028 || code === 0x2029;
}

export function isSpace(code: number): boolean {
  if (code < 128) return code === 32 || (code >= 9 && code <= 13);
  return code >= 128 && WIDE_SPACE.test(String.fromCharCode(code));
}

/** A character of a name, a keyword or a number. */
export function isWordPart(code: number): boolean {
  if (code >= 97) return code <= 122 || (code >= 128 && !isSpace(code));
  return (code >= 65 && code <= 90) || (code >= 48 && code <= 57) || code === 95 || code === 36;
}

export function endOfWord(text: string, start: number): number {
  let at = start;
  while (at < text.length && isWordPart(text.charCodeAt(at))) at++;
  return at;
}

export function endOfLine(text: string, start: number): number {
  LINE_BREAK.lastIndex = start;
  return LINE_BREAK.test(text) ? LINE_BREAK.lastIndex - 1 : text.length;
}

export function startOfLine(text: string, offset: number): number {
  let at = offset;
  while (at > 0 && text[at - 1] !== "\n" && text[at - 1] !== "\r") at--;
  return at;
}

/** Returns `start` if no comment starts there. One that is never closed runs to the end. */
export function endOfComment(text: string, start: number): number {
  if (text.startsWith("//", start)) return endOfLine(text, start);
  if (!text.startsWith("/*", start)) return start;
  const close = text.indexOf("*/", start + 2);
  return close < 0 ? text.length : close + 2;
}

/** A string that is never closed ends with its line. */
export function endOfString(text: string, start: number): number {
  const quote = text.charCodeAt(start);
  for (let at = start + 1; at < text.length; at++) {
    const code = text.charCodeAt(at);
    if (code === quote) return at + 1;
    if (code === 10 || code === 13) return at;
    if (code === 92) at += text.startsWith("\r\n", at + 1) ? 2 : 1;
  }
  return text.length;
}

/** From within a template's text to just after its next backtick or `${`; -1 if there is none. */
export function endOfTemplateText(text: string, start: number): number {
  TEMPLATE_STOP.lastIndex = start;
  for (let stop; (stop = TEMPLATE_STOP.exec(text));) {
    if (stop[0][0] !== "\\") return TEMPLATE_STOP.lastIndex;
  }
  return -1;
}

/** Without the flags; -1 if it does not end on its line. */
export function endOfRegExp(text: string, start: number): number {
  let inClass = false;
  for (let at = start + 1; at < text.length; at++) {
    const char = text[at];
    if (isLineBreak(text.charCodeAt(at))) break;
    if (char === "\\" && !isLineBreak(text.charCodeAt(at + 1))) at++;
    else if (char === "[") inClass = true;
    else if (char === "]") inClass = false;
    else if (char === "/" && !inClass) return at + 1;
  }
  return -1;
}

export function isJsDoc(text: string, start: number): boolean {
  return text.startsWith("/**", start) && text[start + 3] !== "/";
}
