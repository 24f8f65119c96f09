/** What the names in one file are used for. Plain data that depends on its text alone. */
import type { Position, Span } from "../../files/text";

/** Stands for every export: a namespace used whole, or what `export *` passes on. */
export const EVERYTHING = "*";

/** The export that the `<script>` elements of an Astro file count as, so that a rule can name them. */
export const PAGE_SCRIPTS = "<script>";

export interface Bindings {
  /** Whether it is TypeScript, whose compiler drops the imports that no value needs. */
  readonly typescript: boolean;
  /** Whether it may export more than its declarations say, as CommonJS does. */
  readonly open: boolean;
  readonly sites: readonly ImportSite[];
  readonly declarations: readonly Declaration[];
  /** Present if the file holds JSX. The names are those that its pragmas give. */
  readonly jsx?: {
    readonly factory?: string;
    readonly fragment?: string;
    readonly classic?: true;
    readonly fragments: boolean;
  };
}

/** The position is that of the specifier, as in the file's facts. */
export interface ImportSite extends Position {
  /** `binding` declares or passes on names. The others load their module whatever is used. */
  readonly form: "binding" | "star" | "bare" | "call";
  /** The names that it declares in this file. */
  readonly locals: readonly string[];
}

/** A top-level declaration or statement, or a component's markup. */
export interface Declaration {
  readonly kind: "value" | "type" | "const-enum" | "reexport" | "statement";
  readonly at: Span;
  readonly exports: readonly string[];
  /** Whether it calls something while the module loads. */
  readonly runs: boolean;
  /** What it uses as a value. Uses as a type leave no trace. */
  readonly mentions: readonly Mention[];
}

export type Mention = LocalMention | ImportMention | GlobalMention;

export interface Context {
  /** The calls that it is an argument of, as `createServerFn.handler`, and their options, as `route:server`. */
  readonly within?: readonly string[];
  /** What must hold for it to run. */
  readonly when?: readonly Condition[];
}

/** `name` is an import, a dotted name, or `typeof` and a name. Without `equals` it is tested for truth. */
export interface Condition {
  readonly name: string;
  readonly equals?: string;
  readonly holds: boolean;
}

export interface LocalMention extends Context {
  readonly declaration: number;
}

export interface ImportMention extends Context {
  readonly site: number;
  /** As the other module exports it, or `EVERYTHING`. */
  readonly name: string;
  /** The code goes on if this `require()` or `import()` fails. */
  readonly caught?: true;
  /** The member that is read from it. */
  readonly member?: string;
  /**
   * Why it may need no value after all. `constant`: a member is read and not called, as of a const
   * enum. `export`: it is only passed on. `metadata`: it is the type of something decorated, and
   * `nullable` one in a union with `null` or `undefined`.
   */
  readonly as?: "constant" | "export" | "metadata" | "nullable";
}

export interface GlobalMention extends Context {
  /** With the members that are read from it: `document.body.style`. */
  readonly global: string;
  readonly at: Span;
}
