/** Splits one row of delimited text into fields. */

/** In order of preference. A space stands for any run of spaces. */
export const DELIMITERS = {
  "\t": "tabs",
  ",": "commas",
  ";": "semicolons",
  " ": "spaces",
} as const;
export type Delimiter = keyof typeof DELIMITERS;

export interface Row {
  /** Without quotes and padding, up to the last that is not empty. A comment or blank line has none. */
  readonly fields: string[];
  /** After its line end. */
  readonly end: number;
  /** How many of the fields stood in quotes. */
  readonly quoted: number;
  readonly doubt?: Doubt;
  readonly fault?: string;
}

/** The other reading of a comment: its marker is part of a name. */
export interface Doubt {
  readonly marker: string;
  readonly name: string;
  /** The second field of the row that this would make. */
  readonly second?: string;
}

export const OPEN_QUOTE = "A quote is opened and never closed.";

// `//app:main` is a name in Bazel and `%1` is one in LLVM, so these two need a space after them.
const COMMENT = /#|(?:\/\/+|%+)(?!\S)/y;
const TRAILING_COMMENT = new RegExp(`\\s(${COMMENT.source})`);
const REST_OF_LINE = /[^\r\n]*(?:\r\n?|\n)?/y;
const CLOSING_QUOTES = new Map(["''", "“”", "‘’"].map((pair) => [pair[0], pair[1]]));

/** A name as a field of a file separated by tabs, quoted if it could be read as anything else. */
export function tabField(name: string): string {
  const unsafe =
    /^(?:[\s#%'\u201c\u2018]|\/\/)|[\t\r\n"]|\s[#%/]|\s$/.test(name) || isPadding(name[0]);
  return unsafe ? `"${name.replaceAll('"', '""')}"` : name;
}

export function readRow(text: string, start: number, delimiter: Delimiter): Row {
  const fields: string[] = [];
  let quoted = 0;
  const skipPadding = (from: number): number => {
    let at = from;
    while (isPadding(text[at]) && (text[at] !== "\t" || delimiter !== "\t")) at++;
    return at;
  };
  const finish = (at: number, notes?: Pick<Row, "doubt" | "fault">): Row => {
    while (fields.at(-1) === "") fields.pop();
    return { fields, end: endOf(REST_OF_LINE, text, at), quoted, ...notes };
  };

  for (let at = start, filled = 0; ;) {
    at = skipPadding(at);
    if (endsLine(text[at])) return finish(at);
    // A second name may start with `#`; before the first and after the second it starts a comment.
    if (filled !== 1 && startsComment(text, at)) {
      return finish(at, filled === 0 ? { doubt: commentAsRow(text, at, delimiter) } : {});
    }
    let field: string;
    if (text[at] === '"') {
      const close = closingQuote(text, at);
      if (close < 0) return finish(at, { fault: OPEN_QUOTE });
      field = text.slice(at + 1, close).replaceAll('""', '"');
      at = close + 1;
      quoted++;
    } else {
      const close = closingLooseQuote(text, at, delimiter);
      const end = close < 0 ? endOfBare(text, at, delimiter) : close + 1;
      field = close < 0 ? text.slice(at, end).trimEnd() : text.slice(at + 1, close);
      if (close < 0 && field.includes("\t")) return finish(at, { fault: mixed(delimiter) });
      const comment = close < 0 && filled > 0 && TRAILING_COMMENT.exec(field);
      if (comment) {
        fields.push(field.slice(0, comment.index).trimEnd());
        return finish(at, { doubt: { marker: comment[1], name: field } });
      }
      if (close >= 0) quoted++;
      at = end;
    }
    fields.push(field);
    if (field !== "") filled++;

    const next = skipPadding(at);
    if (endsLine(text[next])) return finish(next);
    if (text[next] === delimiter) at = next + 1;
    else if (next > at && startsComment(text, next) && filled > 1) return finish(next);
    else if (delimiter !== " " || next === at) {
      return finish(next, { fault: 'Text follows a closing quote. Inside quotes, write " as "".' });
    }
  }
}

function commentAsRow(text: string, start: number, delimiter: Delimiter): Doubt | undefined {
  const end = endOfBare(text, start, delimiter);
  if (endsLine(text[end])) return undefined;
  // A stand-in for the name makes the rest of the line read as it would after any other.
  const line = `_${text.slice(end, endOf(REST_OF_LINE, text, end))}`;
  const [, second, third] = readRow(line, 0, delimiter).fields.filter(Boolean);
  const marker = text.slice(start, endOf(COMMENT, text, start));
  const name = text.slice(start, end).trimEnd();
  // Between spaces, every comment starts with the same word, and only two words make a row.
  if (!second || (third && name === marker)) return undefined;
  return { marker, name, second: third ? undefined : second };
}

function mixed(delimiter: Delimiter): string {
  return `This line has a tab, but the file is separated by ${DELIMITERS[delimiter]}.`;
}

function startsComment(text: string, at: number): boolean {
  return endOf(COMMENT, text, at) > at;
}

function endsLine(char: string | undefined): boolean {
  return char === undefined || char === "\n" || char === "\r";
}

/** Ctrl-Z ends a file from DOS, and a byte-order mark, which is a space, starts a joined one. */
function isPadding(char: string | undefined): boolean {
  return !endsLine(char) && (char === "\x1a" || char!.trim() === "");
}

function endOfBare(text: string, start: number, delimiter: Delimiter): number {
  let at = start;
  while (text[at] !== delimiter && !endsLine(text[at])) at++;
  return at;
}

function closingQuote(text: string, open: number): number {
  let at = text.indexOf('"', open + 1);
  while (at >= 0 && text[at + 1] === '"') at = text.indexOf('"', at + 2);
  return at;
}

/** Single and curly quotes also occur in names, so they count only around a whole field. */
function closingLooseQuote(text: string, open: number, delimiter: Delimiter): number {
  const quote = CLOSING_QUOTES.get(text[open]);
  if (!quote) return -1;
  let close = open + 1;
  while (!endsLine(text[close]) && text[close] !== quote && text[close] !== text[open]) close++;
  if (text[close] !== quote) return -1;
  let next = close + 1;
  while (text[next] !== delimiter && isPadding(text[next])) next++;
  return text[next] === delimiter || endsLine(text[next]) || startsComment(text, next) ? close : -1;
}

function endOf(pattern: RegExp, text: string, start: number): number {
  pattern.lastIndex = start;
  return pattern.test(text) ? pattern.lastIndex : start;
}

/** Matches a row of two fields that need none of the care above, as nearly all do. */
export function plainRowPattern(delimiter: Delimiter): RegExp {
  const name = `([^\\s"'“‘#%/\\x1a${delimiter}][^\\s${delimiter}]*)`;
  return new RegExp(`${name}${delimiter}${name}(?:\\r\\n?|\\n)`, "y");
}

/** The name that this field stands for in either column, whatever is in the other, if there is one. */
export function nameInAnyRow(field: string, delimiter: Delimiter): string | undefined {
  if (/^\w\S*$/.test(field)) return field;
  const { fields, doubt, fault } = readRow(field + delimiter + field, 0, delimiter);
  const [name, twin] = fields;
  // A single quote that this field leaves open could be closed by the next.
  const alone = fields.length === 2 && name === twin && !name.startsWith("'");
  return alone && !doubt && !fault ? name : undefined;
}

export function countLineEnds(text: string): number {
  return text.match(/\r\n?|\n/g)?.length ?? 0;
}
