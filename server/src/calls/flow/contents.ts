/** Reading the members of an object without naming one. */
import type ts from "typescript";
import { keyOfName } from "../code/syntax";
// monotone-ignore cycles -- following code recurses as the code does
import { call } from "./calls";
import { force } from "./instances";
import { chainOf, fieldOf, isPublic } from "./look-up";
// monotone-ignore cycles -- following code recurses as the code does
import { member } from "./members";
import type { Run } from "./run";
import { noteRead } from "./state";
import { owned } from "./steps";
import {
  ANY,
  type Atom,
  COPIED,
  NO_ARGUMENTS,
  NOTHING,
  OWN,
  type Thing,
  union,
  unionOf,
  UNKNOWN,
  type Value,
} from "./values";

/** All that an object holds itself. What one of a module lacks, other code may yet put there. */
export function contentsOf(run: Run, thing: Thing): Value {
  thing.read = true;
  let value = NOTHING;
  for (const name of [...run.heap.fieldsOf(thing).keys()]) {
    const held = run.heap.get(thing, name)!;
    if (name.startsWith("get ")) value = union(value, call(run, held, [thing], NO_ARGUMENTS));
    else if (name === COPIED)
      value = union(
        value,
        unionOf(copiesIn(run, thing), (each) =>
          each.kind === "thing" ? ownValues(run, each) : member(run, [each], OWN),
        ),
      );
    else if (isPublic(name)) value = union(value, held);
  }
  for (const name of methodsOf(thing)) value = union(value, fieldOf(run, thing, name));
  if (value.length === 0 && thing.link) value = owned(UNKNOWN, { owner: thing.owner });
  return noteRead(run, thing, ANY, value);
}

/** A computed name may be that of a member of any prototype. */
export function inheritedBy(run: Run, thing: Thing): Value {
  const [, ...prototypes] = chainOf(run, thing);
  let value = NOTHING;
  for (const each of prototypes) {
    const names = [...run.heap.fieldsOf(each).keys(), ...methodsOf(each)];
    for (const name of names.map((name) => name.replace(/^get /, ""))) {
      if (!isPublic(name) || name === "constructor") continue;
      const got = call(run, fieldOf(run, each, `get ${name}`), [thing], NO_ARGUMENTS);
      value = union(value, union(fieldOf(run, each, name), got));
    }
  }
  return value;
}

function methodsOf({ shape, code }: Thing): string[] {
  const members = shape === "Prototype" ? (code as ts.ClassLikeDeclaration).members : [];
  return members.map(({ name }) => keyOfName(name) ?? "");
}

function ownValues(run: Run, thing: Thing): Value {
  const names = [...run.heap.fieldsOf(thing).keys()].filter(isPublic);
  return noteRead(
    run,
    thing,
    ANY,
    unionOf(names, (name) => run.heap.get(thing, name)!),
  );
}

/** The objects whose members were copied into this one, however indirectly. */
function copiesIn(run: Run, thing: Thing): Atom[] {
  const all = new Set<Atom>([thing]);
  for (const each of all) {
    if (each.kind === "thing")
      for (const copy of force(run, run.heap.get(each, COPIED) ?? NOTHING)) all.add(copy);
  }
  return [...all].slice(1);
}
