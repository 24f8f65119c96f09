/** Lines and columns start at 1 and count UTF-16 units. LF, CRLF and a lone CR each end a line. */
export interface Position {
  readonly line: number;
  readonly column: number;
}

/** The end is exclusive. */
export interface Span extends Position {
  readonly endLine: number;
  readonly endColumn: number;
}

/** Replaces the text between two offsets. */
export interface Edit {
  readonly start: number;
  readonly end: number;
  readonly text: string;
}

export const FILE_START: Span = { line: 1, column: 1, endLine: 1, endColumn: 1 };

/** Converts offsets to positions and back. It reads only as far into the text as it is asked. */
export class LineMap {
  private readonly starts = [0];
  private readonly lineEnd = /\r\n?|\n/g;
  private exhausted = false;

  constructor(private readonly text: string) {}

  position(offset: number): Position {
    const line = this.lineOf(offset);
    return { line, column: offset - this.starts[line - 1] + 1 };
  }

  span(start: number, end: number): Span {
    const line = this.lineOf(start);
    const endLine = this.lineOf(end);
    const column = start - this.starts[line - 1] + 1;
    return { line, column, endLine, endColumn: end - this.starts[endLine - 1] + 1 };
  }

  offset(line: number, column: number): number {
    while (this.starts.length < line && this.readLine());
    return Math.min((this.starts[line - 1] ?? Infinity) + column - 1, this.text.length);
  }

  private lineOf(offset: number): number {
    const { starts } = this;
    while (starts[starts.length - 1] <= offset && this.readLine());
    let high = starts.length - 1;
    // Offsets mostly come in order, and then the line is the last that was read to its end.
    let low = high > 0 && starts[high - 1] <= offset ? high - 1 : 0;
    while (low < high) {
      const middle = (low + high + 1) >> 1;
      if (starts[middle] <= offset) low = middle;
      else high = middle - 1;
    }
    return low + 1;
  }

  private readLine(): boolean {
    if (!this.exhausted && this.lineEnd.test(this.text)) this.starts.push(this.lineEnd.lastIndex);
    else this.exhausted = true;
    return !this.exhausted;
  }
}

/** The line end that new lines in this text should use. */
export function lineEndOf(text: string): string {
  return /\r\n?|\n/.exec(text)?.[0] ?? "\n";
}

/** Edits must not overlap. Insertions at one offset keep their order. */
export function applyEdits(text: string, edits: readonly Edit[]): string {
  let result = "";
  let done = 0;
  for (const edit of edits.toSorted((a, b) => a.start - b.start)) {
    result += text.slice(done, edit.start) + edit.text;
    done = edit.end;
  }
  return result + text.slice(done);
}

/** A copy of part of a text. In V8 a plain slice would keep the whole text alive. */
export function detach(slice: string): string {
  // Slicing a concatenation first flattens it into new memory.
  return ` ${slice}`.slice(1);
}
