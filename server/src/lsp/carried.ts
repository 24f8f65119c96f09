import type { Diagnostic } from "vscode-languageserver";
import { TextDocument } from "vscode-languageserver-textdocument";

/**
 * The diagnostics of calls come only when typing pauses. So that they do not blink with each key,
 * the last ones move along with the text until then.
 */
export class CarriedDiagnostics {
  private readonly last = new Map<string, { text: string; diagnostics: readonly Diagnostic[] }>();

  /** Without a text the file is not open, and nothing is kept. */
  remember(id: string, text: string | undefined, diagnostics: readonly Diagnostic[]): void {
    if (text === undefined || diagnostics.length === 0) this.last.delete(id);
    else this.last.set(id, { text, diagnostics });
  }

  /** Those whose own text is as it was. They lose their links, which may lead to text that is not. */
  into(id: string, text: string | undefined): Diagnostic[] {
    const last = this.last.get(id);
    if (!last || text === undefined) return [];
    const [before, after] = [last.text, text].map((each) => TextDocument.create("", "", 0, each));
    const [start, end] = changedPart(last.text, text);
    return last.diagnostics.flatMap(({ range, relatedInformation, ...rest }) => {
      const [from, to] = [before.offsetAt(range.start), before.offsetAt(range.end)];
      if (to > start && from < end) return [];
      const shift = to > start ? text.length - last.text.length : 0;
      const moved = { start: after.positionAt(from + shift), end: after.positionAt(to + shift) };
      return { range: moved, ...rest };
    });
  }
}

/** The offsets in `before` between which all changes lie. */
function changedPart(before: string, after: string): [start: number, end: number] {
  const shorter = Math.min(before.length, after.length);
  let start = 0;
  while (start < shorter && before[start] === after[start]) start++;
  let tail = 0;
  while (tail < shorter - start && before.at(-1 - tail) === after.at(-1 - tail)) tail++;
  return [start, before.length - tail];
}
