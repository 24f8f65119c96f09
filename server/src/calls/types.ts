/** What goes into and comes out of call extraction. Plain data, so that it can cross to a worker. */
import type { Position, Span } from "../files/text";
import type { Problem, Tag } from "../syntax/facts";

export interface ModuleSource {
  readonly id: string;
  /** Changes whenever the text does. */
  readonly version: string;
  /** The editor's text. Without it the file is read from disk. */
  readonly text?: string;
  /** Where each specifier leads: a file's id, `node:fs` or `npm:pg`. Unresolved ones are absent. */
  readonly imports: readonly { specifier: string; to: string; typeOnly: boolean }[];
  /** The first and last line of what each of its ignore comments covers. */
  readonly ignored?: readonly (readonly [number, number])[];
}

export interface CallRequest {
  readonly root: string;
  /** Modules that are new or changed since the last request. */
  readonly changed: readonly ModuleSource[];
  readonly removed: readonly string[];
  /** Property names and their opposites. */
  readonly tagNames: readonly string[];
  /** Explore from every function in these modules, and from their top-level code. */
  readonly wholeModules: readonly string[];
  /** Explore from the tagged functions in these modules. */
  readonly taggedModules: readonly string[];
  /** Explore from every function in these modules too, though they promise nothing. */
  readonly askedModules?: readonly string[];
  /** And from those in these, but not from their top-level code. */
  readonly functionModules?: readonly string[];
  /** It leaves out some promises, so what it does not use must be kept all the same. */
  readonly isPartial?: boolean;
  /** Read the code of installed packages. */
  readonly followPackages?: boolean;
  /** Follow `latent` calls too, which count for every property but `pure`. */
  readonly latent?: boolean;
  /** Where results are kept on disk, if they are. */
  readonly cacheKey?: readonly string[];
}

/** When a call, or the lack of one, counts. */
export interface Circumstances {
  /**
   * The functions between, where what they do depends on what this one gives them. An inner function
   * is the id of the one around it, a null, and its own.
   */
  readonly through?: readonly string[];
  /** It follows from what the function may be given, so each caller has an answer of its own. */
  readonly local?: true;
  /** It is in an inner function that this one makes but does not run. */
  readonly latent?: true;
  /** It matters to `pure` alone. */
  readonly purity?: true;
}

export interface Target {
  /** A function's id, or `node:fs`, `npm:pg`, `global:Date.now`, `state:a.ts#count`. */
  readonly to: string;
  /** For a package: the rest of the specifier it was imported by, such as `/server`. */
  readonly subpath?: string;
  /** For a package: the export, and the method of what that gave. */
  readonly names?: readonly string[];
  /** For a global whose `window.` was dropped from `to`: as written, `global:window.fetch`. */
  readonly alias?: string;
  /** Only an inner function of the target runs, so the edge counts only if the target is false. */
  readonly inner?: true;
  /** For a leaf of which nothing is known, so that only a rule can settle it: why. */
  readonly unknown?: string;
}

/** The span covers the callee. */
export interface Call extends Span, Target, Circumstances {}

/** The span covers the callee. */
export interface UnresolvedCall extends Span, Circumstances {
  readonly message: string;
}

/** The span covers the function's name. */
export interface FunctionNode extends Span {
  /** `src/cart.ts#total`, `src/cart.ts#Cart.add`, `src/cart.ts#<module>`. Unique. */
  readonly id: string;
  readonly file: string;
  readonly tags: readonly Tag[];
  /** The tags of its class, which count where its own say nothing. */
  readonly classTags: readonly Tag[];
  /** Where the declaration starts, so where a tag can go. Absent for top-level code. */
  readonly anchor?: Position;
  /** The JSDoc block that a further tag can join. */
  readonly doc?: Span;
  /** For an implicit constructor: the code that declares it, to go at `anchor` with its tag. */
  readonly implicit?: string;
  /** It is exported, or is a public member of what is. */
  readonly exported?: true;
  /** A member of an interface, an abstract one, or a constant not known to hold a function. */
  readonly bodiless?: true;
  /** It stands for the many implementations of a member, and takes no label. */
  readonly isFork?: true;
  /** In source order. All lie in `file`. */
  readonly calls: readonly Call[];
  readonly unresolved: readonly UnresolvedCall[];
}

export interface CallGraph {
  /** Everything that the starting points reach, themselves included. */
  readonly functions: readonly FunctionNode[];
  /** Tags that label nothing, and files that could not be analysed. */
  readonly problems: readonly (Problem & { readonly file: string })[];
  /** The imports that were looked for among the installed packages. */
  readonly installed?: readonly (readonly [from: string, specifier: string])[];
}
