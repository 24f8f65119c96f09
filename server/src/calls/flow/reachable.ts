/** All that can be reached from an object through its members. */
import { isPublic } from "./look-up";
import { type Run, SMALL_WORK } from "./run";
import { below } from "./steps";
import { type Atom, COPIED, opaque, type Thing, type Value } from "./values";

export function reachable(run: Run, start: Thing): Value {
  const atoms = new Map<string, Atom>([[start.key, start]]);
  for (const thing of atoms.values()) {
    if (thing.kind !== "thing") continue;
    thing.read = true;
    for (const [name, cell] of run.heap.fieldsOf(thing)) {
      if (!isPublic(name) && name !== COPIED) continue;
      cell.read = true;
      run.spend(cell.now.length * SMALL_WORK);
      for (const atom of cell.now) {
        if (atom.kind === "primitive") continue;
        const all =
          atom.kind === "step"
            ? below(run, atom)
            : atom.kind === "opaque"
              ? opaque({ ...atom, shape: undefined, ref: undefined, bound: undefined })
              : atom;
        atoms.set(all.key, all);
      }
    }
  }
  return [...atoms.values()];
}

/** For what an earlier call gave and a later one gives too: each object in it now stands for many. */
export function madeAgain(run: Run, value: Value): Value {
  const things = new Set(value);
  for (const thing of things) {
    if (thing.kind !== "thing" || thing.link || thing.loop?.isOver) continue;
    thing.loop = { isOver: true };
    for (const [name, { now }] of run.heap.fieldsOf(thing))
      if (isPublic(name)) for (const atom of now) things.add(atom);
  }
  return value;
}
