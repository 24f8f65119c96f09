/** The built-in methods that hand the items of a container to a callback, or give them out. */
import { argument, argumentsFrom } from "./arguments";
import { METHODS } from "./built-in-types";
import { call } from "./calls";
import { force } from "./instances";
import { member } from "./members";
import { itemsInOrder } from "./pipes";
import type { Run } from "./run";
import {
  type Arguments,
  EACH,
  isTraced,
  isUndefined,
  isUnknown,
  ITEM,
  KEY,
  NOTHING,
  PRIMITIVE,
  shapeOf,
  UNDEFINED,
  union,
  unionOf,
  type Value,
} from "./values";

/** Of lists in lists. */
const MAX_LEVELS = 4;

/** Undefined if the method does neither. */
export function callOnItems(
  run: Run,
  receiver: Value,
  shape: string | undefined,
  name: string,
  args: Arguments,
): Value | undefined {
  const { calls, gives, stores } = METHODS.get(name)!;
  if (!calls && (!gives || gives === "data")) return undefined;
  if (name === "valueOf" && (shape === "Date" || shape === "Data")) return undefined;
  const ordered = calls === "total" ? itemsInOrder(run, receiver) : undefined;
  if (ordered) return fold(run, name === "reduce" ? ordered : ordered.reverse(), receiver, args);

  const items = (): Value => member(run, receiver, ITEM);
  const keys = (): Value =>
    shape === "Array" ? PRIMITIVE : shape === "Set" ? items() : member(run, receiver, KEY);
  let results = calls !== "total" ? NOTHING : args.list.length > 1 ? argument(args, 1) : items();
  if (calls) {
    run.heap.repeat(() => {
      const item = items();
      const list = {
        item: [item, name === "forEach" ? keys() : PRIMITIVE, receiver],
        items: [item, item],
        total: [results, item, PRIMITIVE, receiver],
      }[calls];
      const before = results;
      results = union(results, callBack(run, args, argument(args, 1), list));
      if (calls === "total" && results !== before) run.heap.version++;
    });
  }
  // What a callback goes by, as it picks or orders the items, is a source of the outcome.
  const chosen = (value: Value): Value => union(value, results.filter(isTraced));
  switch (gives) {
    case "item":
      return chosen(union(items(), UNDEFINED));
    case "self":
      return chosen(receiver);
    case "copy": {
      const own = name === "[Symbol.iterator]" ? member(run, receiver, EACH) : items();
      const all = stores === undefined ? own : union(own, argumentsFrom(args, stores));
      return chosen(run.list(all, "", /^values$|iterator/i.test(name) ? "Iterator" : "Array"));
    }
    case "flat":
      return run.list(
        name === "flat"
          ? flattenBy(run, items(), argument(args, 0))
          : union(items(), flatten(run, argumentsFrom(args, 0))),
      );
    case "mapped":
      return run.list(results);
    case "flatMapped":
      return run.list(flatten(run, results));
    case "total":
      return results;
    case "keys":
      return run.list(keys(), "", "Iterator");
    case "entries":
      return run.list(run.record({ 0: keys(), 1: items() }, "entry", "Array"), "", "Iterator");
    case "step":
      // No plain object, as that of an asynchronous iterator is a promise too.
      return run.record({ value: items(), done: PRIMITIVE }, "", "Result");
    default:
      return chosen(PRIMITIVE);
  }
}

function callBack(run: Run, args: Arguments, self: Value, list: readonly Value[]): Value {
  const { reading } = run;
  if (args.nodes?.[0]) run.at(args.nodes[0]);
  const result = call(run, argument(args, 0), self, { list });
  run.reading = reading;
  return result;
}

function fold(run: Run, items: Value[], list: Value, args: Arguments): Value {
  const { frame } = run;
  const start = args.list.length > 1 ? argument(args, 1) : items.shift()!;
  // Each turn has variables of its own, which a closure that it makes may keep.
  return items.reduce(
    (total, item, index) =>
      run.inFrame({ ...frame, place: `${frame.place} ${index}` }, () =>
        callBack(run, args, NOTHING, [total, item, PRIMITIVE, list]),
      ),
    start,
  );
}

function flatten(run: Run, value: Value): Value {
  return unionOf(force(run, value), (atom) => {
    const shape = shapeOf(atom);
    if (shape === "Array" || shape === "Set") return member(run, [atom], ITEM);
    const isVague = isUnknown(atom) || (atom.kind === "step" && atom.declared.some(isUnknown));
    return isVague ? union([atom], member(run, [atom], ITEM)) : [atom];
  });
}

/** Without a depth, by one level. With one, by any number of them. */
function flattenBy(run: Run, items: Value, depth: Value): Value {
  let all = flatten(run, items);
  if (depth.every(isUndefined)) return all;
  for (let level = 1; level < MAX_LEVELS; level++) all = union(all, flatten(run, all));
  return all;
}
