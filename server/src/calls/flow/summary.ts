/** What is kept of the analysis of one function or variable. Plain data, so that it can be cached. */
import type { Span } from "../../files/text";
import type { Linker } from "../code/exports";
import type { Ref } from "../code/source";
import type { Circumstances, Target } from "../types";
import type { Action, Link, Plain, Type } from "./values";

/** A unit's id with a null in place of the `#`, which a file's name may hold too. */
export type UnitKey = string;

/** Something that the code does. It has a target, or else is a call that cannot be followed. */
export interface Effect extends Partial<Target>, Circumstances {
  readonly message?: string;
  /** For a function of the workspace. */
  readonly unit?: UnitKey;
  /** It was not looked into, so all that it may do to what it is given counts. */
  readonly remote?: "own" | "lent";
  readonly state?: State;
  /** It says nothing new where the same function has a firmer edge to the same target. */
  readonly weak?: "alias" | "derived";
}

/** A read or a write of shared state. */
export interface State {
  readonly member: string;
  /** The variable that it is in, if that is known. */
  readonly reads?: Ref;
  readonly writes?: Ref;
  /** The places of the objects in that variable. Without them, it may be any. */
  readonly parts?: readonly number[];
  /** It changes, or reads, something in the variable whose making is not known. */
  readonly isBlind?: true;
  /** What it reads is a function. */
  readonly isCode?: true;
}

/** A declaration, and the subtype that has it. */
export type Override = readonly [member: Ref, type: Ref];

/** A variable or a field, and an object of a module that is put there. */
export type Kept = readonly [holder: Ref, held: Link];

export interface Finding extends Effect, Span {}

/** A step by its place, an object by its place counted down from -1, or the atom itself. */
export type Packed = number | Plain | { readonly opaque: Plain; readonly owner: number };

export interface PackedStep {
  readonly action: Action;
  readonly target?: number;
  readonly name?: string;
  readonly type?: Type;
  readonly through?: readonly string[];
  readonly list?: readonly Packed[][];
  readonly rest?: readonly Packed[];
  readonly self?: readonly Packed[];
}

export interface PackedThing {
  readonly shape: string;
  readonly origin?: string;
  readonly code?: Ref;
  readonly owner?: string | number;
  readonly isMany?: true;
  readonly fields: [string, Packed[]][];
}

/** All that a caller needs to know. It holds no positions, so most edits leave it the same. */
export interface Conduct {
  readonly steps: readonly PackedStep[];
  readonly things: readonly PackedThing[];
  readonly result: readonly Packed[];
  /** For a variable: its id as state. */
  readonly state?: string;
  /** For a variable: it is declared `as const`. */
  readonly isConstant?: true;
  /** For a function of a package, which is no node: what it does, however deep. */
  readonly effects?: readonly Effect[];
}

export interface Summary {
  readonly conduct?: Conduct;
  readonly findings: readonly Finding[];
  readonly kept?: readonly Kept[];
  /** The objects of modules that it gives to its callers, and its declaration. */
  readonly lends?: { readonly links: readonly Link[]; readonly by: Ref };
  /** No more can be learned by giving it arguments of its declared types. */
  readonly passive?: true;
  /** It makes or hands on a function that it does not run. */
  readonly idle?: true;
}

/** What one analysis may ask of others. An answer is undefined while it depends on the asker. */
export interface World extends Linker {
  /** Works it out only the first time that this analysis asks. */
  once<Value>(key: string | object, compute: () => Value): Value;
  /** `circle`: it leads back to the asker. If that is `cut`, its conduct is not to be had. */
  conductOf(unit: UnitKey): { conduct?: Conduct; circle?: "open" | "cut" };
  valueOf(variable: Ref): Conduct | undefined;
  subtypesIn(type: Ref, member: string, file: string): readonly Ref[];
  overridesOf(type: Ref, member: string, withTests: boolean): readonly Override[];
  /** Whether there are too many of those to look into. */
  isWide(type: Ref, member: string, withTests: boolean): boolean;
  /** The classes, interfaces and literals that are directly declared to be of this type. */
  subtypesOf(type: Ref, member: string, withTests: boolean): readonly Ref[];
}

export function keyOfUnit({ id, source }: { id: string; source: { id: string } }): UnitKey {
  return `${source.id}\0${id.slice(source.id.length + 1)}`;
}
