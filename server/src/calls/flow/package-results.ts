/** What a call into a package does with its arguments and gives, where only the table can say. */
import { givesData, isListed, resultOf } from "../../config/pure";
import { argument, argumentsFrom, withoutFirst } from "./arguments";
import { callBuiltIn } from "./built-in-methods";
import { call } from "./calls";
import { force } from "./instances";
import { isPublic } from "./look-up";
import { member } from "./members";
import { passAll } from "./passing";
import type { Run } from "./run";
import {
  ANY,
  type Arguments,
  type Atom,
  COPIED,
  DATA,
  isDefined,
  ITEM,
  namesOf,
  NO_ARGUMENTS,
  NOTHING,
  PRIMITIVE,
  union,
  unionOf,
  UNKNOWN,
  type Value,
} from "./values";
import { store } from "./writes";

/** `name`: of the export, unless this is a method or `new`. Undefined if it gives a value of the package's own. */
export function callListed(
  run: Run,
  id: string,
  name: string | undefined,
  args: Arguments,
  takesFunction: boolean,
): Value | undefined {
  const kind = name && resultOf(id, name);
  const first = argument(args, 0);
  if (kind === "first") return first;
  if (kind === "outcome") return call(run, first, NOTHING, NO_ARGUMENTS);
  if (!kind || !givesData(id)) {
    passAll(run, args, kind || id.startsWith("node:") ? DATA : UNKNOWN);
    return kind === "plain" ? DATA : undefined;
  }
  const itemsOf = (value: Value): Value =>
    member(
      run,
      force(run, value).filter(({ kind }) => kind !== "outside" && kind !== "primitive"),
      ANY,
    );
  const items = union(itemsOf(first), kind === "data" ? itemsOf(dataIn(run, args)) : NOTHING);
  if (kind === "total") return callBuiltIn(run, run.list(items), "reduce", withoutFirst(args));

  // A callback gets an item, then another item or a key, and further on the collection.
  const item = items.length > 0 ? items : UNKNOWN;
  const accumulator = union(argument(args, 2).filter(isDefined), UNKNOWN);
  const leading = [
    kind === "accumulator" ? accumulator : item,
    isListed(id, "keyed", name) ? PRIMITIVE : item,
  ];
  const results = passAll(run, args, union(item, first), leading);
  const collection = (members: Value): Value =>
    union(UNKNOWN, run.record({ [ITEM]: members, [ANY]: members }, "", "Array"));
  switch (kind) {
    case "changed":
      store(run, first, ANY, argumentsFrom(args, 1));
      return first;
    case "merged":
      if (!isOneKey(argument(args, 1)))
        store(
          run,
          unionOf(force(run, first), (atom) => innerOf(run, atom)),
          ANY,
          NOTHING,
        );
      store(run, first, ANY, argumentsFrom(args, 1));
      return first;
    case "either":
      return union(argumentsFrom(args, 0), run.list(argumentsFrom(args, 0)));
    case "part":
      return union(UNKNOWN, union(items, itemsOf(dataIn(run, args))));
    case "copy":
      return run.record({ [COPIED]: first });
    case "clone":
      return UNKNOWN;
    case "accumulator":
      return accumulator;
    case "groups":
      return collection(run.list(items, "group"));
    case "index":
      return collection(items);
    case "results":
      return collection(results.length > 0 ? results : items);
    case "items":
      return union(UNKNOWN, run.list(items));
    default:
      return takesFunction ? undefined : union(UNKNOWN, run.list(items));
  }
}

function isOneKey(path: Value): boolean {
  return namesOf(path).every((name) => /^\w+$/.test(name));
}

/** What a new object holds, other than what earlier merges put there. */
function innerOf(run: Run, atom: Atom): Value {
  if (atom.kind !== "thing") return NOTHING;
  return unionOf(run.heap.fieldsOf(atom), ([name, { now }]) => {
    if (name === COPIED) return member(run, now, ANY);
    return name.startsWith("<") || !isPublic(name) ? NOTHING : now;
  });
}

/** The arguments after the first that are no functions, as some packages take their data last. */
function dataIn(run: Run, args: Arguments): Value {
  return force(run, argumentsFrom(args, 1)).filter((atom) => atom.kind !== "thing" || !atom.code);
}
