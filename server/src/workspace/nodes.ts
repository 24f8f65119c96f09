/** What both graphs are made of. Every value here is immutable. */
import type { GapKind } from "../../../shared/report";
import type { Ignore, Tag } from "../syntax/facts";
import type { Span } from "../files/text";

/** Among a site's `properties`: the graph as it is before any property has its own view of it. */
export const PLAIN = "";

/** An import or a call, where it is written. */
export interface Site {
  readonly at: Span;
  readonly typeOnly: boolean;
  /** The ignore comments that cover it. */
  readonly ignores: readonly Ignore[];
  /** The properties for which it exists, if not for all. */
  readonly properties?: readonly string[];
  /** It counts against its own node's promise and no caller's, as changing an argument does. */
  readonly local?: true;
}

export interface Edge extends Site {
  readonly to: string;
  /** Where it is written, if that is not its node's file, as inside a package. */
  readonly file?: string;
  /** Inside a package: the built-in is nowhere written with `node:`. */
  readonly bare?: boolean;
  /** No name of this import is used as a value, so marking it `type` would remove it. */
  readonly wantsType?: true;
}

/** A place where an edge may be missing. */
export interface Hole extends Site {
  readonly kind: GapKind;
  readonly message: string;
}

/** A module or a function. */
export interface CodeNode {
  readonly id: string;
  readonly file: string;
  /** The version of the file's text that every position here was taken from. */
  readonly version: string;
  readonly at: Span;
  readonly tags: readonly Tag[];
  readonly directives?: readonly string[];
  /** For a function: what is around it, which counts where its own tags say nothing. */
  readonly inherits?: { readonly classTags: readonly Tag[]; readonly module?: CodeNode };
  /** For part of a module, which is an export that a rule names or a view of a barrel: the module. */
  readonly whole?: CodeNode;
  /** The properties that label it, if not all do. */
  readonly labelledFor?: readonly string[];
  readonly edges: readonly Edge[];
  readonly holes: readonly Hole[];
}

/** Whether a graph could not tell the two apart, positions included. */
export function sameNode(a: CodeNode, b: CodeNode): boolean {
  const heading = (node: CodeNode): string =>
    JSON.stringify([node.tags, node.directives, node.at, node.labelledFor]);
  return sameSites(a.edges, b.edges) && sameSites(a.holes, b.holes) && heading(a) === heading(b);
}

/** A narrowed module shares most of its sites with the scanner's. */
function sameSites(a: readonly Site[], b: readonly Site[]): boolean {
  return (
    a.length === b.length &&
    a.every((site, i) => site === b[i] || JSON.stringify(site) === JSON.stringify(b[i]))
  );
}

export function ignoresAt(ignores: readonly Ignore[], { line }: Span): readonly Ignore[] {
  if (ignores.length === 0) return ignores;
  return ignores.filter((ignore) => ignore.firstLine <= line && line <= ignore.lastLine);
}
