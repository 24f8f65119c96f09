/**
 * What code puts into plain data, such as parsed JSON. No data is told apart from other data, so one
 * object holds all that was put into any.
 */
import type { Run } from "./run";
import {
  ANY,
  type Atom,
  EACH,
  ITEM,
  NOTHING,
  type Thing,
  union,
  unionOf,
  type Value,
} from "./values";

export function isOwnData(atom: Atom): boolean {
  return atom.kind === "opaque" && atom.shape === "Data" && !atom.owner;
}

function holderOf({ heap }: Run): Thing {
  return heap.thing("data", "Object");
}

function fieldFor(name: string): string {
  return name === EACH || /^\d+$/.test(name) ? ITEM : name;
}

export function putInData(run: Run, name: string, value: Value): void {
  const objects = value.filter((atom) => atom.kind !== "primitive" && !isOwnData(atom));
  if (objects.length > 0) run.heap.add(holderOf(run), fieldFor(name), objects);
}

export function foundInData(run: Run, name: string): Value {
  const holder = holderOf(run);
  const field = fieldFor(name);
  const names = field === ANY ? holder.fields.keys() : [field, ANY];
  if (field.startsWith("<") && field !== ITEM && field !== ANY) return NOTHING;
  return unionOf(names, (each) => run.heap.get(holder, each) ?? NOTHING);
}

/** For a value that outlives the analysis. */
export function withAdditions(run: Run, value: Value): Value {
  const holder = holderOf(run);
  return holder.fields.size > 0 && value.some(isOwnData) ? union(value, [holder]) : value;
}
