/** What an expression may evaluate to: a set of atoms. */
import type ts from "typescript";
import type { Ref } from "../code/source";

export type Value = readonly Atom[];
export type Atom = Plain | Thing | Step;
/** The atoms that are data, and mean the same in every function. */
export type Plain = Primitive | Link | Namespace | Outside | Opaque;

interface Keyed {
  /** Equal for equal atoms. */
  readonly key: string;
}

export interface Primitive extends Keyed {
  readonly kind: "primitive";
  readonly isUndefined?: true;
  /** Its value as the name of a member, if that is known. */
  readonly text?: string;
  readonly source?: Source;
}

/** What a value was worked out from: an effect, such as `global:Date.now`, or something unknown. */
export interface Source {
  readonly to?: string;
  readonly subpath?: string;
  readonly names?: readonly string[];
  readonly unknown?: string;
  readonly message?: string;
}

/** The value of a module's variable, or the object with this `index` in it. Read when needed. */
export interface Link extends Keyed {
  readonly kind: "link";
  readonly ref: Ref;
  readonly index?: number;
}

export interface Namespace extends Keyed {
  readonly kind: "namespace";
  readonly file: string;
}

/** A global, with the id `global`, or a part of a package. */
export interface Outside extends Keyed {
  readonly kind: "outside";
  readonly id: string;
  readonly path: readonly string[];
  readonly subpath?: string;
  /** The file that the package starts at, if it can be read. */
  readonly entry?: string;
  /** It came out of a call into the package, or only has one of its types. */
  readonly made?: "call" | "type";
  /** Of one that is made: the id of the state that it is, if it is not the function's own. */
  readonly owner?: string;
}

/** A type as it is written, with what its parameters stand for. */
export interface Type {
  readonly ref: Ref;
  readonly bound?: Bound;
  /** Of a parameter that may be left out. */
  readonly optional?: true;
}
export type Bound = Readonly<Record<string, Type>>;

/** A value of which only the type is known, or with neither `shape` nor `ref`, nothing. */
export interface Opaque extends Keyed {
  readonly kind: "opaque";
  /** A built-in class. `Data` is anything without functions in it, such as parsed JSON. */
  readonly shape?: string;
  /** The class, interface or literal that declares its members, or its function type. */
  readonly ref?: Ref;
  readonly bound?: Bound;
  readonly owner?: Owner;
  /** The caller gave it, and so answers for it if it is a function. */
  readonly given?: true;
  /** It is an injected service or came from one. Calls to it are edges, and are not looked into. */
  readonly remote?: true;
  /** Why nothing is known of it. */
  readonly reason?: string;
}

/** Whose it is, if not the function's own: an id of state, or something that the caller gave. */
export type Owner = string | Step;

export interface Cell {
  /** What it holds at this point of the code. */
  now: Value;
  ever: Value;
  read?: boolean;
  /** Its place among the cells that this analysis made. */
  readonly order?: number;
  /** For a variable: the scope that it lives in. */
  readonly scope?: Thing;
}

/** Stands for all the objects, functions or scopes that one place in the code makes. */
export interface Thing extends Keyed {
  readonly kind: "thing";
  /** `Object`, `Array`, `Function`, `Prototype`, `Scope`, or another built-in class. */
  readonly shape: string;
  /** Of a function, a class, a class's prototype or a scope. */
  readonly code?: ts.Node;
  readonly fields: Map<string, Cell>;
  /** The place in the code that makes it. */
  origin?: string | readonly [node: ts.Node, label: string];
  owner?: Owner;
  /** Where it is kept, if in a module's variable. */
  link?: Link;
  /** The loop that makes it. */
  loop?: { readonly isOver: boolean };
  /** The fields that stand for computed keys, while they can be relied on. */
  places?: Set<string>;
  /** Gives it its fields, when they are first wanted. */
  fill?: () => void;
  /** Where each member of a module's object was last read, and what it held. */
  reads?: Map<string, readonly [site: ts.Node, through: string | undefined, value: Value]>;
  read?: boolean;
}

/** The names of fields that no code can write. */
export const ITEM = "<item>";
export const KEY = "<key>";
export const ANY = "<any>";
/** As `ANY`, but none that is inherited. It is only ever read. */
export const OWN = "<own>";
export const COPIED = "<copied>";
/** Those of `COPIED` that came after some of the object's own members, and so may replace them. */
export const OVERLAID = "<copied>+";
/** What stands for the members that neither an object nor its prototypes are known to have. */
export const REST = "<rest>";
/** With the name of a member: some function assigns it, though no code names the object. */
export const LIVE = "<live>";
/** With a key that is computed: what was last put there. */
export const PLACE = "<at>";
/** With the name of a member: it holds something on the ways that have not assigned that member yet. */
export const UNSET = "<unset>";
export const FROZEN = "<frozen>";
export const PROTO = "__proto__";
export const SCOPE = "<scope>";
export const THIS = "<this>";
export const TARGET = "<target>";
export const HANDLER = "<handler>";
export const BOUND = "<bound>";
/** Things that the language does to a value, which are treated as reading a member. */
export const EACH = "<each>";
export const AWAIT = "<await>";
export const TEXT = "<text>";
export const DEEP = "<deep>";

export interface Arguments {
  readonly list: readonly Value[];
  /** Any number more of these. */
  readonly rest?: Value;
  readonly nodes?: readonly ts.Node[];
}

/** `exhaust` calls a function, what that gives, and so on. `keep` puts it in a module's variable. */
export type Action =
  | "parameter"
  | "cast"
  | "get"
  | "set"
  | "call"
  | "exhaust"
  | "new"
  | "override"
  | "pass"
  | "keep"
  | "default";

/**
 * Something that a function does to what it is given. What comes of it depends on the caller, who
 * takes the step again with the real arguments. As an atom, it stands for the outcome.
 */
export interface Step extends Keyed {
  readonly kind: "step";
  readonly action: Action;
  readonly target?: Step;
  /** The member, or the place of the parameter. */
  readonly name?: string;
  readonly type?: Type;
  /** The functions in which it is taken, below this one. */
  readonly through: readonly string[];
  readonly depth: number;
  /** What the declared types say of the outcome. */
  readonly declared: Value;
  args: Arguments;
  self: Value;
}

/** The owner of what other code gave back, which may be new or may be shared. */
export const STRANGER = "stranger";

export const NOTHING: Value = [];
export const NO_ARGUMENTS: Arguments = { list: [] };
export const PRIMITIVE: Value = [{ kind: "primitive", key: "p" }];
export const UNDEFINED: Value = [{ kind: "primitive", key: "u", isUndefined: true }];
export const UNKNOWN: Value = [opaque({})];
export const DATA: Value = [opaque({ shape: "Data" })];

/** More literals than this are any string. */
const MAX_TEXTS = 12;
const MANY = 16;

export function literal(text: string): Value {
  return text.length > 64 ? PRIMITIVE : [{ kind: "primitive", key: `'${text}`, text }];
}

export function derivedFrom(source: Source): Value {
  const { to, subpath = "", names = [], message } = source;
  return [{ kind: "primitive", key: `p${to ?? message}${subpath} ${names.join()}`, source }];
}

export function isTraced(atom: Atom): atom is Primitive & { source: Source } {
  return atom.kind === "primitive" && atom.source !== undefined;
}

export function link(ref: Ref, index?: number): Link {
  return { kind: "link", key: `l${ref} ${index}`, ref, index };
}

export function outside(fields: Omit<Outside, "kind" | "key">): Outside {
  const { id, subpath = "", path, made = "", entry = "", owner = "" } = fields;
  return {
    ...fields,
    kind: "outside",
    key: `x${id}${subpath} ${path.join(".")} ${made}${entry}${owner}`,
  };
}

export function opaque(fields: Omit<Opaque, "kind" | "key">): Opaque {
  const { shape = "", ref = "", bound, owner = "", given, remote, reason = "" } = fields;
  const whose = typeof owner === "string" ? owner : owner.key;
  const flags = `${given ? "g" : ""}${remote ? "r" : ""}`;
  const key = `o${shape}${ref} ${keyOfBound(bound)} ${whose} ${flags}${reason}`;
  return { ...fields, kind: "opaque", key };
}

const boundKeys = new WeakMap<Bound, string>();

function keyOfBound(bound: Bound | undefined): string {
  if (!bound) return "";
  let key = boundKeys.get(bound);
  if (key === undefined) {
    const parts = Object.entries(bound).map(([name, type]) => `${name}=${keyOfType(type)}`);
    boundKeys.set(bound, (key = `<${parts.join()}>`));
  }
  return key;
}

export function keyOfType({ ref, bound, optional }: Type): string {
  return bound || optional ? `${ref}${keyOfBound(bound)}${optional ? "?" : ""}` : ref;
}

export function isUndefined({ key }: Atom): boolean {
  return key === "u";
}

export function isDefined({ key }: Atom): boolean {
  return key !== "u";
}

export function isObject({ kind }: Atom): boolean {
  return kind !== "primitive";
}

export function isUnknown(atom: Atom): boolean {
  return atom.kind === "opaque" && !atom.shape && !atom.ref;
}

export function isPrimitive(value: Value): boolean {
  return value.length > 0 && value.every(({ kind }) => kind === "primitive");
}

export function shapeOf(atom: Atom): string | undefined {
  if (atom.kind === "step") return atom.declared.map(shapeOf).find(Boolean);
  return atom.kind === "thing" || atom.kind === "opaque" ? atom.shape : undefined;
}

/** `a` itself, if `b` adds nothing. */
export function union(a: Value, b: Value): Value {
  if (a === b || b.length === 0) return a;
  if (a.length === 0) return b;
  const keys = a.length * b.length > 64 ? new Set(a.map(({ key }) => key)) : undefined;
  let added: Atom[] | undefined;
  for (const atom of b) {
    if (!holds(a, keys, atom.key) && !(isText(atom) && holds(a, keys, "p")))
      (added ??= []).push(atom);
  }
  if (!added) return a;
  const all = a.concat(added);
  if (all.length <= MAX_TEXTS || all.filter(isText).length <= MAX_TEXTS) return all;
  return all.filter((atom) => !isText(atom) && atom.key !== "p").concat(PRIMITIVE);
}

function holds(value: Value, keys: ReadonlySet<string> | undefined, key: string): boolean {
  if (keys) return keys.has(key);
  for (const atom of value) if (atom.key === key) return true;
  return false;
}

function isText(atom: Atom): boolean {
  return atom.kind === "primitive" && atom.text !== undefined;
}

export function unionOf<Item>(items: Iterable<Item>, valueOf: (item: Item) => Value): Value {
  let all = NOTHING;
  // Joining one by one would take quadratic time.
  let many: Map<string, Atom> | undefined;
  for (const item of items) {
    const value = valueOf(item);
    if (all.length < MANY) all = union(all, value);
    else for (const atom of value) (many ??= new Map()).set(atom.key, atom);
  }
  return many ? union(all, [...many.values()]) : all;
}

/** A primitive that was worked out from these. */
export function computedFrom(value: Value): Value {
  const traced = value.filter(isTraced);
  return traced.length > 0 ? traced : PRIMITIVE;
}

/** The members that a key may name. */
export function namesOf(value: Value): readonly string[] {
  const defined = value.filter((atom) => atom.key !== "u");
  if (defined.length === 0 || !defined.every(isText)) return [ANY];
  return defined.map((atom) => (atom as Primitive).text!);
}
