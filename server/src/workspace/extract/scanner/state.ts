/** Where the scanner is: what is open around it, and what came just before. */
import { isLineBreak, isWordPart } from "../characters";
import { MAX_NESTING } from "../limits";
import { IMPORT_LIKE } from "../mentions";
import { emptyScan, type ScriptKind } from "../scan";

/** Thrown where only a parser can tell what the text means. */
export class Unsure extends Error {}
export class TooDeep extends Error {}

/** A bracket that is simply closed by its partner. */
export type Bracket =
  | "("
  | "["
  | "{"
  /** The head of `if`, `for`, `while` or `with`, after which a statement starts. */
  | "if ("
  /** The body of `declare module "name"`. */
  | "module {";

/** A frame whose end the scanner must see before it may stop. */
export type Obligation =
  | { readonly kind: "substitution" }
  | { readonly kind: "element" | "attribute" | "child"; readonly name: string }
  | OpenCall;

/** `import(` or `require(` with an argument that is not constant. */
export interface OpenCall {
  readonly kind: "call";
  readonly start: number;
  end?: number;
  /** It stands where a method with that name could be declared. */
  readonly mayBeMethod: boolean;
}

const BEFORE_OPERAND = new Set(
  (
    "await break case continue debugger default delete do else extends in instanceof new return " +
    "throw typeof void yield"
  ).split(" "),
);

export class State {
  readonly scan = emptyScan();
  readonly frames: (Bracket | Obligation)[] = [];
  readonly typed: boolean;
  obligations = 0;
  /** Set once text that is not code looks like an import: the file must then prove well formed. */
  doubtful = false;
  /** The end of the last token. */
  previous = 0;
  /** The end of the token before the last word. */
  beforeWord = 0;
  /** The end of the last token that finished a value, though its last character does not show it. */
  valueEnd = -1;
  /** The end of the last head of an `if` or a loop. */
  headEnd = -1;
  /** The names in all closing tags, once needed. */
  closingTags?: Set<string>;

  constructor(
    readonly text: string,
    readonly kind: ScriptKind,
    readonly declarationFile: boolean,
  ) {
    this.typed = kind === "ts" || kind === "tsx";
  }

  get top(): Bracket | Obligation | undefined {
    return this.frames.at(-1);
  }

  open(frame: Bracket | Obligation): void {
    if (this.frames.push(frame) > MAX_NESTING) throw new TooDeep();
    if (typeof frame === "object") this.obligations++;
  }

  close(): void {
    if (typeof this.frames.pop() === "object") this.obligations--;
  }

  /** Notes the text of a template or of JSX, which a slip elsewhere could have made of code. */
  passText(start: number, end: number): void {
    this.doubtful ||= this.looksLikeImport(start, end);
  }

  looksLikeImport(start: number, end: number): boolean {
    return this.text.slice(start, end).search(IMPORT_LIKE) >= 0;
  }

  /** Whether the token that ends at `end` makes the next word a property. */
  isDot(end: number): boolean {
    const { text } = this;
    return text[end - 1] === "#" || (text[end - 1] === "." && text[end - 2] !== ".");
  }

  /** The last token if it is a word and not a property; otherwise "". */
  previousWord(): string {
    const word = this.wordEndingAt(this.previous);
    return word && !this.isDot(this.beforeWord) ? word : "";
  }

  wordEndingAt(end: number): string {
    let start = end;
    while (start > 0 && isWordPart(this.text.charCodeAt(start - 1))) start--;
    return this.text.slice(start, end);
  }

  /** Whether a `/` or `<` at `offset` starts a value or follows one. */
  expects(offset: number): "operand" | "operator" | "either" {
    const { text, previous } = this;
    if (previous === 0 || previous === this.headEnd) return "operand";
    const last = text[previous - 1];
    if (previous === this.valueEnd || isWordPart(last.charCodeAt(0)) || ")]\"'`".includes(last)) {
      const word = this.previousWord();
      if (BEFORE_OPERAND.has(word)) return "operand";
      // A line break can end a declaration, as in `let a`, with no semicolon.
      return word === "of" || this.breaksLine(offset) ? "either" : "operator";
    }
    const doubled = text[previous - 2] === last;
    if (last === "+" || last === "-") return doubled ? "either" : "operand";
    if (last === ".") return doubled ? "operand" : "either";
    if (last === ">") return this.typed && text[previous - 2] !== "=" ? "either" : "operand";
    return last === "}" ? "either" : "operand";
  }

  /** Whether a line ends between the last token and `offset`. */
  breaksLine(offset: number): boolean {
    for (let at = this.previous; at < offset; at++) {
      if (isLineBreak(this.text.charCodeAt(at))) return true;
    }
    return false;
  }
}
