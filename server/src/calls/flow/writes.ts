/** Writing to a member of a value. */
// monotone-ignore cycles -- following code recurses as the code does
import { call } from "./calls";
import { isOwnData, putInData } from "./data";
import { isOfHost } from "./declared";
// monotone-ignore cycles -- following code recurses as the code does
import { writeToType } from "./dispatch";
import { commonJsExports } from "./imports";
import { force } from "./instances";
import { useOutside } from "./leaves";
import { noteKept } from "./lending";
import { chainOf, fieldOf, isPublic, lookUp } from "./look-up";
import { member } from "./members";
import { disturbPlaces } from "./places";
import { type Run, SMALL_WORK } from "./run";
import { touch } from "./state";
import { isFull, ownerOf, takeStep } from "./steps";
import {
  ANY,
  type Atom,
  COPIED,
  HANDLER,
  isObject,
  isTraced,
  ITEM,
  namesOf,
  NO_ARGUMENTS,
  NOTHING,
  outside,
  OVERLAID,
  OWN,
  PRIMITIVE,
  PROTO,
  TARGET,
  type Thing,
  UNDEFINED,
  union,
  unionOf,
  UNSET,
  type Value,
} from "./values";

/** `replaces`: what the member held before is gone, if it is plain which object is meant. */
export function store(run: Run, target: Value, name: string, value: Value, replaces = false): void {
  const atoms = force(run, target);
  run.writes++;
  run.spend(atoms.length * value.length * SMALL_WORK);
  for (const atom of atoms) storeIn(run, atom, name, value, replaces && atoms.length === 1);
}

function storeIn(run: Run, atom: Atom, name: string, value: Value, replaces: boolean): void {
  switch (atom.kind) {
    case "thing":
      return storeInThing(run, atom, name, value, replaces);
    case "step":
      if (run.isIgnored())
        return run.find({ to: "state:argument", local: true, state: { member: name } });
      if (isFull(run, "set", atom, name)) return touch(run, atom, name);
      return void takeStep(run, "set", atom, { name, args: { list: [value] } });
    case "opaque":
      if (isOwnData(atom))
        return name === COPIED
          ? putInData(run, ANY, member(run, value, OWN))
          : putInData(run, name, value);
      if (
        atom.ref &&
        !atom.shape &&
        writeToType(run, atom, name, value) &&
        isOfHost(run.world.code.node(atom.ref))
      )
        return;
      return touch(run, atom.owner, name, { isBlind: true });
    case "outside": {
      const path = name.startsWith("<") ? atom.path : [...atom.path, name];
      if (atom.made) return touch(run, atom.owner, name, { isBlind: true });
      if (atom.id !== "global") return touch(run, `state:${atom.id}#${path.join(".")}`, name);
      if (!useOutside(run, outside({ ...atom, path }), "write"))
        touch(run, `state:${path.join(".")}`, name);
      return;
    }
    case "namespace":
      return store(run, commonJsExports(run, run.world.code.source(atom.file)!), name, value);
  }
}

function storeInThing(run: Run, thing: Thing, name: string, value: Value, replaces: boolean): void {
  const { heap } = run;
  if (thing.shape === "Proxy") {
    const [target, handler] = [TARGET, HANDLER].map((part) => heap.get(thing, part) ?? NOTHING);
    const traps = member(run, handler, value === UNDEFINED ? "deleteProperty" : "set").filter(
      isObject,
    );
    if (traps.length === 0)
      return store(
        run,
        target.filter((each) => each !== thing),
        name,
        value,
      );
    return void call(run, traps, handler, { list: [target, PRIMITIVE, value, NOTHING] });
  }
  if (name === "lastIndex" && thing.shape.endsWith("RegExp") && namesOf(value).join() === "0")
    return void run.rewound.add(thing);
  const setters = /^(?:<(?!any)|[gs]et )/.test(name) ? NOTHING : settersOf(run, thing, name);
  call(run, setters, [thing], { list: [value] });
  // Where a name is computed, the setter may be for another.
  if (setters.length > 0 && settersOf(run, thing, ANY).length === 0) return;
  const { link } = thing;
  touch(run, thing.owner, name, link && { writes: link.ref, parts: [link.index!] });
  if (link) noteKept(run, link.ref, value);
  disturbPlaces(run, thing, name, value);
  const isCertain = replaces && !thing.owner && !thing.loop?.isOver;
  if (name === COPIED) return copyInto(run, thing, value, isCertain ? "assign" : "maybe");
  const field = name === ANY && thing.shape === "Array" ? ITEM : name;
  const holdsCode = heap
    .fieldsOf(thing)
    .get(field)
    ?.now.some((atom) => atom.kind === "thing" && atom.code);
  noteSet(run, thing, field, isCertain);
  if (isCertain && !holdsCode && !field.startsWith("<")) heap.set(thing, field, value);
  else heap.add(thing, field, value);
}

/** Comes before the write. */
function noteSet(run: Run, thing: Thing, name: string, isCertain: boolean): void {
  if (isMissed(run, thing, name)) run.heap.add(thing, UNSET + name, UNDEFINED);
  if (isCertain && thing.fields.has(UNSET + name)) run.heap.set(thing, UNSET + name, NOTHING);
}

/** Whether it is a new member, and a skipped write would show one that is copied, inherited or undefined. */
function isMissed(run: Run, thing: Thing, name: string): boolean {
  const { fields, shape } = thing;
  if (fields.has(name) || name.startsWith("<") || !isPublic(name)) return false;
  if (fields.has(COPIED)) return true;
  if (shape !== "Object") return false;
  if (!fields.has(PROTO)) return true;
  const { found, bases } = run.quietly(() => lookUp(run, thing, name));
  return found.length > 0 || bases.some(ownerOf);
}

function settersOf(run: Run, start: Thing, name: string): Value {
  return unionOf(chainOf(run, start), (thing) =>
    union(fieldOf(run, thing, `set ${name}`), fieldOf(run, thing, `set ${ANY}`)),
  ).filter(isObject);
}

/** `assign` and `maybe` are `Object.assign`, where it is certain to reach this object and where it is not. */
export function copyInto(
  run: Run,
  thing: Thing,
  source: Value,
  how: "spread" | "assign" | "maybe",
): void {
  const { heap } = run;
  const all = force(run, source);
  const atoms = all.filter((atom) => atom.kind !== "primitive" && atom !== thing);
  if (all.some(isTraced)) heap.add(thing, COPIED, all.filter(isTraced));
  for (const atom of atoms) {
    if (atom.kind !== "thing" || atom.shape === "Proxy" || atom.shape === "Prototype") {
      // Its members are not known yet, so any that the object has by now may be overwritten.
      const isLater = [...heap.fieldsOf(thing).keys()].some(isPublic);
      heap.add(thing, COPIED, [atom]);
      if (isLater) heap.add(thing, OVERLAID, [atom]);
      if (atom.kind !== "thing" || atom.shape === "Proxy") member(run, [atom], OWN);
      continue;
    }
    atom.read = true;
    for (const name of [...heap.fieldsOf(atom).keys()]) {
      const held = heap.get(atom, name)!;
      const key = name.replace(/^get /, "");
      const setters = how === "spread" || !isPublic(key) ? NOTHING : settersOf(run, thing, key);
      if (setters.length > 0) call(run, setters, [thing], { list: [member(run, [atom], key)] });
      const isCertain =
        how !== "maybe" && all.length === 1 && !atom.fields.get(UNSET + key)?.now.length;
      noteSet(run, thing, key, isCertain);
      if (name.startsWith("get "))
        heap.add(thing, name.slice(4), call(run, held, [atom], NO_ARGUMENTS));
      else if (name.startsWith(COPIED)) heap.add(thing, name, held);
      else if (!isPublic(name)) continue;
      else if (how === "spread" && isCertain && !name.startsWith("<"))
        heap.set(thing, name, member(run, [atom], name));
      else heap.add(thing, name, name.startsWith("<") ? held : member(run, [atom], name));
    }
  }
}
