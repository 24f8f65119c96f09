/**
 * What was just put at a computed key. After `next[id] = [...next[id]]`, `next[id]` is the copy and no
 * other item, which is how code changes a table without changing the one that it was given.
 */
import ts from "typescript";
import { referencesTo } from "../code/mentions";
import { declarationsOf, isShared, writerOf } from "../code/scopes";
import { refOf } from "../code/source";
import { dottedName, isAccess, unwrap } from "../code/syntax";
import type { Run } from "./run";
import { ANY, type Atom, ITEM, PLACE, type Thing, type Value } from "./values";

/** What is left at a place on a way that skips the write. */
const UNPLACED: Atom = { kind: "primitive", key: "unplaced" };

/** Before the value is stored. Gives what notes its place, to be called afterwards. */
export function placing(run: Run, object: Value, key: ts.Node): (value: Value) => void {
  const thing = onlyThing(object);
  const place = thing && placeOf(run, key);
  if (!place) return () => {};
  run.heap.add(thing, place, [UNPLACED]);
  (thing.places ??= new Set()).add(place);
  return (value) => {
    if (thing.places?.has(place)) run.heap.set(thing, place, value);
  };
}

/** Undefined if it may be any member. */
export function placedAt(run: Run, object: Value, key: ts.Node): Value | undefined {
  const thing = onlyThing(object);
  const place = thing?.places && placeOf(run, key);
  const value = place && thing.places!.has(place) ? run.heap.get(thing, place) : undefined;
  return value?.includes(UNPLACED) ? undefined : value;
}

/** Any other write may be to the same key. */
export function disturbPlaces(run: Run, thing: Thing, name: string, value: Value): void {
  if (name.startsWith("<") && name !== ANY && name !== ITEM) thing.places = undefined;
  for (const place of thing.places ?? []) run.heap.add(thing, place, value);
}

function onlyThing([atom, ...others]: Value): Thing | undefined {
  const isPlain = atom?.kind === "thing" && /^(?:Object|Array)$/.test(atom.shape);
  return isPlain && others.length === 0 && !atom.owner && !atom.loop?.isOver ? atom : undefined;
}

/** For a key that stays the same: a variable that nothing assigns, or a member of such a parameter. */
function placeOf(run: Run, key: ts.Node): string | undefined {
  const path = dottedName(key);
  if (!path || run.mode === "variable") return undefined;
  let root = unwrap(key);
  while (isAccess(root)) root = unwrap(root.expression);
  const [declaration, ...others] = declarationsOf(root as ts.Identifier);
  if (!declaration || others.length > 0 || isShared(declaration)) return undefined;
  if (path.length > 1 && !ts.isParameter(declaration)) return undefined;
  // Each turn of a loop has a counter of its own.
  const { incrementor } = declaration.parent.parent as ts.ForStatement;
  const isFixed = referencesTo(declaration).every((name) => {
    const writer = writerOf(name);
    return !writer || writer === incrementor;
  });
  return isFixed ? `${PLACE}${run.frame.place} ${refOf(declaration)} ${path.join(".")}` : undefined;
}
