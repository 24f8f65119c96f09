/** Finding a member among the fields, copies and prototypes of an object. */
import ts from "typescript";
import { METHODS } from "./built-in-types";
// monotone-ignore cycles -- following code recurses as the code does
import { call } from "./calls";
import { functionOf } from "./closures";
import { membersIn } from "./declared";
import { force, scopeOf } from "./instances";
import type { Run } from "./run";
import { noteSources } from "./sources";
import { noteRead } from "./state";
import {
  ANY,
  COPIED,
  isUndefined,
  ITEM,
  NO_ARGUMENTS,
  NOTHING,
  OVERLAID,
  PROTO,
  REST,
  SCOPE,
  type Thing,
  union,
  UNSET,
  type Value,
} from "./values";

/** Their items have no index. */
export const ITERABLES = new Set(["Set", "Map", "Iterator"]);
export const CONTAINERS = new Set(["Array", "Promise", ...ITERABLES]);

export function isPublic(name: string): boolean {
  return name === ITEM || name === ANY || !/^(?:<|[gs]et |__proto__$|prototype$)/.test(name);
}

export interface Lookup {
  readonly found: Value;
  /** What the object inherits or copies from that is no object whose making is known. */
  readonly bases: Value;
}

/** Goes up the prototypes. Without a `receiver`, no getter runs. */
export function lookUp(run: Run, start: Thing, name: string, receiver?: Value): Lookup {
  let found = NOTHING;
  let bases = NOTHING;
  const chain = new Set([start]);
  for (const thing of chain) {
    const getters = union(fieldOf(run, thing, `get ${name}`), fieldOf(run, thing, `get ${ANY}`));
    let own = fieldOf(run, thing, name);
    if (name === "prototype" && own.length === 0 && thing.shape === "Function") {
      own = [run.heap.thing(`${thing.key} prototype`, "Object")];
      Object.assign(own[0], { owner: thing.owner });
      run.heap.add(own[0] as Thing, "constructor", [thing]);
      run.heap.add(thing, name, own);
    }
    const isMethod = METHODS.has(name) && (CONTAINERS.has(thing.shape) || name in Object.prototype);
    const isIndex = /^(?:Array|Object)$/.test(thing.shape) && /^\d+$/.test(name);
    const stray = isMethod
      ? NOTHING
      : union(fieldOf(run, thing, ANY), isIndex ? fieldOf(run, thing, ITEM) : NOTHING);
    const held = union(own, stray);
    if (held.length > 0 && thing.shape !== "Prototype")
      noteRead(run, thing, name, held, !!thing.link && holdsCode(run, held));
    found = union(
      union(found, held),
      receiver ? call(run, getters, receiver, NO_ARGUMENTS) : getters,
    );
    const unset = own.length > 0 ? (thing.fields.get(UNSET + name)?.now ?? NOTHING) : NOTHING;
    found = union(found, unset);
    const isFinal = own.length + getters.length > 0 && unset.length === 0;
    const later = thing.fields.has(`<after>${name}`)
      ? NOTHING
      : (run.heap.get(thing, OVERLAID) ?? NOTHING);
    // A member that is undefined may have been deleted.
    const earlier = union(
      isFinal ? NOTHING : (run.heap.get(thing, COPIED) ?? NOTHING),
      isFinal && !own.some(isUndefined) ? NOTHING : (run.heap.get(thing, PROTO) ?? NOTHING),
    );
    for (const next of force(run, union(later, earlier))) {
      if (next.kind === "thing" && next.shape !== "Proxy" && next.shape !== "Holder")
        chain.add(next);
      else if (next.kind !== "primitive") bases = union(bases, [next]);
      else if (thing.link && receiver) noteSources(run, [next]);
    }
  }
  return {
    found,
    bases: found.length > 0 ? bases : union(bases, run.heap.get(start, REST) ?? NOTHING),
  };
}

/** The object, and then those of its prototypes whose making is known. */
export function chainOf(run: Run, start: Thing, follows?: (next: Thing) => boolean): Set<Thing> {
  const chain = new Set([start]);
  for (const thing of chain) {
    for (const next of force(run, run.heap.get(thing, PROTO) ?? NOTHING))
      if (next.kind === "thing" && (follows?.(next) ?? true)) chain.add(next);
  }
  return chain;
}

/** The methods of a class are made only when asked for. */
export function fieldOf(run: Run, thing: Thing, name: string): Value {
  const held = run.heap.get(thing, name) ?? NOTHING;
  if (thing.shape !== "Prototype" || name === SCOPE) return held;
  const kind = name.startsWith("get ")
    ? ts.isGetAccessor
    : name.startsWith("set ")
      ? ts.isSetAccessor
      : ts.isMethodDeclaration;
  const nodes = membersIn(thing.code!, name.replace(/^[gs]et /, "")).filter(
    (node) => kind(node) && (node as ts.MethodDeclaration).body,
  );
  return union(
    held,
    nodes.map((node) => functionOf(run, node, scopeOf(run, thing))),
  );
}

export function has(run: Run, thing: Thing, name: string): boolean {
  return holdsCode(run, lookUp(run, thing, name).found);
}

function holdsCode(run: Run, value: Value): boolean {
  return force(run, value).some((atom) => atom.kind === "thing" && atom.code);
}
