/** The language's own types and methods, as data. */
import { words } from "../../config/pure/words";
import type { Arguments } from "./values";

export const TYPED_ARRAY = /^(?:(?:Big)?(?:Int|Uint|Float)\d+(?:Clamped)?Array|Buffer|DataView)$/;

function table<Row>(rows: readonly (readonly [string, Row])[]): Map<string, Row> {
  return new Map(rows.flatMap(([names, row]) => words(names).map((name) => [name, row] as const)));
}

/** The shape of each generic type. Its first argument is that of its items, or for a map its second. */
export const BUILT_IN_TYPES = table([
  ["Array ReadonlyArray ArrayLike Iterable ConcatArray", "Array"],
  ["Set ReadonlySet WeakSet WeakRef", "Set"],
  ["Map ReadonlyMap WeakMap", "Map"],
  ["Record", "Record"],
  ["Promise PromiseLike", "Promise"],
  ["Iterator IterableIterator IteratorObject Generator ArrayIterator MapIterator", "Iterator"],
  ["SetIterator AsyncIterable AsyncIterator AsyncIterableIterator AsyncGenerator", "Iterator"],
  ["Function CallableFunction", "Function"],
  ["Date", "Date"],
  ["Buffer", "Buffer"],
  ["ArrayBuffer ArrayBufferLike SharedArrayBuffer", "Bytes"],
]);

export const STRING_TYPES = new Set(
  words(
    "String Number Boolean Symbol BigInt PropertyKey Uppercase Lowercase Capitalize Uncapitalize",
  ),
);

export const DATA_TYPES = new Set(
  words(`RegExp RegExpMatchArray RegExpExecArray TemplateStringsArray Error TypeError RangeError
    SyntaxError ArrayBufferView DataView Int8Array
    Uint8Array Uint8ClampedArray Int16Array Uint16Array Int32Array Uint32Array Float32Array
    Float64Array BigInt64Array BigUint64Array`),
);

/** Generic types that stand for their first argument, as far as its members go. */
export const TRANSPARENT_TYPES = new Set(
  words("Readonly Partial Required NonNullable Pick Omit Exclude Extract NoInfer"),
);

export interface Method {
  /** It changes its receiver. */
  readonly changes?: true;
  /** Its arguments from this place on become items of the receiver, or of the copy that it gives. */
  readonly stores?: number;
  /** What its first argument is called with: an item, two items, or a total and an item. */
  readonly calls?: "item" | "items" | "total";
  /** A primitive, unless this says otherwise. */
  readonly gives?:
    | "item"
    | "self"
    | "copy"
    | "flat"
    | "mapped"
    | "flatMapped"
    | "total"
    | "keys"
    | "entries"
    | "step"
    | "data";
}

const namesOf = (prototype: object): string =>
  Object.getOwnPropertyNames(prototype)
    .filter((name) => !/^(?:constructor|length|size|__.*)$/.test(name))
    .join(" ");
const DATE_SETTERS = namesOf(Date.prototype)
  .match(/\bset\w+/g)!
  .join(" ");
const BYTES = "Int8 Uint8 Int16 Uint16 Int32 Uint32 Float32 Float64 BigInt64 BigUint64";
const forBytes = (verb: string): string => BYTES.replace(/\w+/g, `${verb}$&`);

/** Only strings, numbers and dates have these, so whatever has one is taken for data. */
export const TEXT_METHODS = new Set(
  words(`charAt charCodeAt codePointAt endsWith startsWith includes indexOf lastIndexOf localeCompare
    match matchAll normalize padEnd padStart repeat replaceAll slice split substr substring toLowerCase
    toUpperCase trim trimEnd trimStart toFixed toPrecision toString valueOf getTime toISOString
    getFullYear getMonth getDate getUTCFullYear getUTCMonth getUTCDate`),
);

/** These too, where the receiver is a member of what a package gave. */
export const LIST_METHODS = new Set(
  words("at concat every filter flatMap forEach join map reduce replace some"),
);

/** And these, if they are given a function. */
export const SEARCHES = new Set(words("find findIndex findLast findLastIndex"));

/** By name alone: a method that two built-in classes share does much the same in both. */
export const METHODS = table<Method>([
  [[Object, String, Number, Date].map(({ prototype }) => namesOf(prototype)).join(" "), {}],
  [`has join test toJSON isSubsetOf isSupersetOf isDisjointFrom equals ${forBytes("get")}`, {}],
  ["split match matchAll exec formatToParts resolvedOptions", { gives: "data" }],
  [
    `clear delete write transfer transferToFixedLength resize grow ${DATE_SETTERS} ${forBytes("set")}`,
    { changes: true },
  ],
  [
    namesOf(Buffer.prototype as object)
      .match(/\b(?:write|swap)\w+/g)!
      .join(" "),
    { changes: true },
  ],
  ["push unshift", { changes: true, stores: 0 }],
  ["add fill", { changes: true, stores: 0, gives: "self" }],
  ["set", { changes: true, stores: 1, gives: "self" }],
  ["splice", { changes: true, stores: 2, gives: "copy" }],
  ["pop shift", { changes: true, gives: "item" }],
  ["reverse copyWithin", { changes: true, gives: "self" }],
  ["sort", { changes: true, calls: "items", gives: "self" }],
  ["next throw", { changes: true, gives: "step" }],
  ["return", { changes: true, stores: 0, gives: "step" }],
  ["at get deref", { gives: "item" }],
  ["subarray valueOf", { gives: "self" }],
  ["slice toReversed values [Symbol.iterator] take drop toArray", { gives: "copy" }],
  ["intersection difference [Symbol.asyncIterator]", { gives: "copy" }],
  ["with", { stores: 1, gives: "copy" }],
  ["toSpliced", { stores: 2, gives: "copy" }],
  ["concat flat union symmetricDifference", { gives: "flat" }],
  ["toSorted", { calls: "items", gives: "copy" }],
  ["filter", { calls: "item", gives: "copy" }],
  ["find findLast", { calls: "item", gives: "item" }],
  ["forEach some every findIndex findLastIndex", { calls: "item" }],
  ["map", { calls: "item", gives: "mapped" }],
  ["flatMap", { calls: "item", gives: "flatMapped" }],
  ["reduce reduceRight", { calls: "total", gives: "total" }],
  ["keys", { gives: "keys" }],
  ["entries", { gives: "entries" }],
  ["then catch finally", {}],
]);

/** Too many objects of other kinds have a method of these names for the name alone to tell. */
const AMBIGUOUS_METHODS = new Set(
  words(
    "write link search anchor big blink bold fixed small strike sub sup equals take drop get set has delete exec",
  ),
);

/** For a receiver of which nothing is known: whether the call looks like that of a built-in method. */
export function looksBuiltIn(name: string, { list, rest }: Arguments): boolean {
  const method = METHODS.get(name);
  if (!method || AMBIGUOUS_METHODS.has(name)) return false;
  if (/^(?:keys|values|entries|pop|shift|clear)$/.test(name)) return list.length === 0;
  if (name.startsWith("replace")) return list.length > 1 || !!rest;
  if (!method.calls) return true;
  if (list.length === 0) return method.calls === "items" || !!rest;
  return list[0].some((atom) =>
    atom.kind === "thing"
      ? !/^(?:Object|Array)$/.test(atom.shape)
      : atom.kind !== "primitive" || !!atom.isUndefined,
  );
}
