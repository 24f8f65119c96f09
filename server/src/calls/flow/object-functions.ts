/** What the functions of `Object`, `Reflect` and `Proxy` do. */
import { argument } from "./arguments";
import { call, construct } from "./calls";
import { force } from "./instances";
import { fieldOf } from "./look-up";
import { member, memberFor } from "./members";
import type { Run } from "./run";
import {
  ANY,
  type Arguments,
  type Atom,
  COPIED,
  DATA,
  EACH,
  FROZEN,
  HANDLER,
  isDefined,
  isObject,
  ITEM,
  KEY,
  namesOf,
  NOTHING,
  OWN,
  PRIMITIVE,
  PROTO,
  TARGET,
  UNDEFINED,
  union,
  unionOf,
  type Value,
} from "./values";
import { store } from "./writes";

export type Model = (run: Run, first: Value, args: Arguments) => Value;

export type Models = readonly (readonly [name: RegExp, model: Model])[];

export function modelIn(models: Models, name: string): Model | undefined {
  return models.find(([pattern]) => pattern.test(name))?.[1];
}

export const second = (args: Arguments): Value => argument(args, 1);
export const each = (run: Run, value: Value): Value => member(run, value, EACH);
const keyed = (run: Run, object: Value, key: Value): Value =>
  unionOf(namesOf(force(run, key)), (name) => member(run, object, name));
const spread = (run: Run, list: Value): Arguments => ({ list: [], rest: member(run, list, ITEM) });

/** A trap that hands on its own proxy as the receiver does not run again. */
const isNoProxy = (atom: Atom): boolean => atom.kind !== "thing" || atom.shape !== "Proxy";

function define(run: Run, object: Value, name: string, descriptor: Value): Value {
  store(run, object, name, member(run, descriptor, "value").filter(isDefined));
  for (const kind of ["get", "set"]) {
    const code = member(run, descriptor, kind).filter(isObject);
    if (code.length > 0) store(run, object, `${kind} ${name}`, code);
  }
  return object;
}

function defineAll(run: Run, object: Value, descriptors: Value): Value {
  for (const atom of force(run, descriptors).filter(isObject)) {
    const names = atom.kind === "thing" ? [...run.heap.fieldsOf(atom).keys()] : [ANY];
    for (const name of names)
      define(
        run,
        object,
        name.startsWith("<") ? ANY : name,
        member(run, [atom], name.startsWith("<") ? ANY : name),
      );
  }
  return object;
}

function accessorsOf(run: Run, object: Value, kind: string, key: Value): Value {
  const things = force(run, object).filter((atom) => atom.kind === "thing");
  return unionOf(things, (thing) =>
    unionOf(namesOf(force(run, key)), (name) =>
      name === ANY
        ? unionOf(run.heap.fieldsOf(thing), ([field, { now }]) =>
            field.startsWith(`${kind} `) ? now : NOTHING,
          )
        : fieldOf(run, thing, `${kind} ${name}`),
    ),
  );
}

function descriptorOf(run: Run, object: Value, key: Value): Value {
  const [get, set] = ["get", "set"].map((kind) => accessorsOf(run, object, kind, key));
  return run.record({ value: keyed(run, object, key), get, set }, "one");
}

/** `__defineGetter__`, `__lookupSetter__` and the like. */
export function accessorMethod(run: Run, object: Value, method: string, args: Arguments): Value {
  const [kind, key] = [method.includes("Getter") ? "get" : "set", argument(args, 0)];
  if (method.includes("lookup")) return union(accessorsOf(run, object, kind, key), UNDEFINED);
  for (const name of namesOf(force(run, key))) store(run, object, `${kind} ${name}`, second(args));
  return UNDEFINED;
}

const MODELS: Models = [
  [
    /^Object\.(?:freeze|seal|preventExtensions)$/,
    (run, first) => (store(run, first, FROZEN, NOTHING), first),
  ],
  [
    /^Object$/,
    (run, first) => union(first.filter(isObject), first.some(isObject) ? NOTHING : run.record({})),
  ],
  [
    /^Object\.assign$/,
    (run, first, { list, rest }) => {
      for (const source of list.slice(1)) store(run, first, COPIED, source, true);
      if (rest) store(run, first, COPIED, rest);
      return first;
    },
  ],
  [
    /^Object\.create$/,
    (run, first, args) => defineAll(run, run.record({ [PROTO]: first }), second(args)),
  ],
  [
    /^(?:Object|Reflect)\.getPrototypeOf$/,
    (run, first) => union(member(run, first, PROTO), PRIMITIVE),
  ],
  [
    /^(?:Object|Reflect)\.setPrototypeOf$/,
    (run, first, args) => (store(run, first, PROTO, second(args)), first),
  ],
  [
    /^(?:Object|Reflect)\.defineProperty$/,
    (run, first, args) =>
      unionOf(namesOf(force(run, second(args))), (name) =>
        define(run, first, name, argument(args, 2)),
      ),
  ],
  [/^Object\.defineProperties$/, (run, first, args) => defineAll(run, first, second(args))],
  [
    /^(?:Object|Reflect)\.getOwnPropertyDescriptor$/,
    (run, first, args) => descriptorOf(run, first, second(args)),
  ],
  [
    /^Object\.getOwnPropertyDescriptors$/,
    (run, first) => run.record({ [ANY]: descriptorOf(run, first, PRIMITIVE) }),
  ],
  [
    /^Object\.(?:keys|getOwnProperty\w+s)$|^Reflect\.ownKeys$/,
    (run, first) => (member(run, first, KEY), run.list(PRIMITIVE)),
  ],
  [/^Object\.values$/, (run, first) => run.list(member(run, first, OWN))],
  [
    /^Object\.entries$/,
    (run, first) =>
      run.list(run.record({ 0: PRIMITIVE, 1: member(run, first, OWN) }, "entry", "Array")),
  ],
  [
    /^Object\.fromEntries$/,
    (run, first) => run.record({ [ANY]: member(run, each(run, first), "1") }),
  ],
  [
    /^Proxy$/,
    (run, first, args) => run.record({ [TARGET]: first, [HANDLER]: second(args) }, "", "Proxy"),
  ],
  [
    /^Proxy\.revocable$/,
    (run, first, args) =>
      run.record({
        proxy: run.record({ [TARGET]: first, [HANDLER]: second(args) }, "", "Proxy"),
        revoke: DATA,
      }),
  ],
  [
    /^Reflect\.apply$/,
    (run, first, args) => call(run, first, second(args), spread(run, argument(args, 2))),
  ],
  [
    /^Reflect\.construct$/,
    (run, first, args) => construct(run, first, spread(run, second(args)), args.list.at(2)),
  ],
  [
    /^Reflect\.get$/,
    (run, first, args) =>
      unionOf(namesOf(force(run, second(args))), (name) =>
        memberFor(run, first, name, args.list.at(2)),
      ),
  ],
  [
    /^Reflect\.(?:set|deleteProperty)$/,
    (run, first, args) => {
      for (const name of namesOf(force(run, second(args))))
        store(
          run,
          union(first, (args.list.at(3) ?? NOTHING).filter(isNoProxy)),
          name,
          argument(args, 2),
        );
      return PRIMITIVE;
    },
  ],
];

export function objectModelOf(name: string): Model | undefined {
  return modelIn(MODELS, name);
}
