/** What the language's own functions and constructors do. */
import { argument, argumentsFrom } from "./arguments";
import { callBuiltIn, mayNameNoLocale } from "./built-in-methods";
import { METHODS, TYPED_ARRAY } from "./built-in-types";
import { call, callHooks, invoke } from "./calls";
import { force } from "./instances";
import { convert, member } from "./members";
import { each, type Model, modelIn, type Models, objectModelOf, second } from "./object-functions";
import { promiseModelOf } from "./promises";
import { reflect } from "./reflection";
import type { Run } from "./run";
import { owned, ownerOf } from "./steps";
import {
  ANY,
  type Arguments,
  COPIED,
  DATA,
  DEEP,
  derivedFrom,
  isObject,
  ITEM,
  KEY,
  literal,
  namesOf,
  NO_ARGUMENTS,
  NOTHING,
  OWN,
  PRIMITIVE,
  shapeOf,
  TEXT,
  type Thing,
  UNDEFINED,
  union,
  unionOf,
  type Value,
} from "./values";
import { store } from "./writes";

function group(run: Run, list: Value, args: Arguments, field: string, shape: string): Value {
  const items = each(run, list);
  run.heap.repeat(() => call(run, second(args), NOTHING, { list: [items, PRIMITIVE] }));
  return run.record({ [field]: run.list(items, "group") }, "", shape);
}

function errorOf(run: Run, options: Value, more?: Record<string, Value>): Value {
  const made = force(run, options).filter(({ kind }) => kind === "thing");
  const cause = union(UNDEFINED, member(run, made, "cause"));
  return run.record({ message: PRIMITIVE, stack: PRIMITIVE, cause, ...more });
}

function buffersIn(run: Run, value: Value): Value {
  return force(run, value).filter((atom) => shapeOf(atom) === "Bytes");
}

const MODELS: Models = [
  [/^Object\.groupBy$/, (run, first, args) => group(run, first, args, ANY, "Object")],
  [/^Map\.groupBy$/, (run, first, args) => group(run, first, args, ITEM, "Map")],
  [
    /^Array$/,
    (run, _, args) => run.list(args.list.length === 1 ? PRIMITIVE : argumentsFrom(args, 0)),
  ],
  [/^Array\.of$/, (run, _, args) => run.list(argumentsFrom(args, 0))],
  // A symbol is known by its description, so that the members it names can be told apart.
  [
    /^Symbol(?:\.for)?$/,
    (run, first) =>
      unionOf(namesOf(force(run, first)), (name) =>
        name === ANY ? PRIMITIVE : literal(`@@${name}`),
      ),
  ],
  [
    /^(?:\w*Array|Iterator)\.from(?:Async)?$/,
    (run, first, args) => {
      const list = run.list(union(each(run, first), PRIMITIVE), "from");
      return args.list.length > 1
        ? callBuiltIn(run, list, "map", {
            list: [second(args), argument(args, 2)],
            nodes: args.nodes?.slice(1),
          })
        : list;
    },
  ],
  [/^(?:Weak)?Set$/, (run, first) => run.list(each(run, first), "", "Set")],
  [/^WeakRef$/, (run, first) => run.list(first, "", "Set")],
  [
    /^(?:Weak)?Map$/,
    (run, first) => {
      const entries = each(run, first);
      return run.record(
        { [KEY]: member(run, entries, "0"), [ITEM]: member(run, entries, "1") },
        "",
        "Map",
      );
    },
  ],
  [
    /^JSON\.stringify$/,
    (run, first, args) => {
      const atoms = force(run, first);
      const things = (value: Value): Value => value.filter(({ kind }) => kind === "thing");
      const parts = force(run, member(run, things(atoms), DEEP));
      const all = things(parts);
      member(run, all, OWN);
      callHooks(run, all, "toJSON", NO_ARGUMENTS);
      invoke(
        run,
        atoms.filter(({ kind }) => kind === "step"),
        "toJSON",
        NO_ARGUMENTS,
        true,
      );
      call(
        run,
        second(args).filter(({ kind }) => kind === "thing" || kind === "link"),
        NOTHING,
        {
          list: [
            PRIMITIVE,
            union(
              parts,
              unionOf(atoms, (atom) => owned(DATA, { owner: ownerOf(atom) })),
            ),
          ],
        },
      );
      return PRIMITIVE;
    },
  ],
  [
    /^JSON\.parse$/,
    (run, _first, args) => {
      // What a reviver gives may be the whole, or lie at any depth.
      const revived = call(run, second(args), NOTHING, { list: [PRIMITIVE, DATA] }).filter(
        isObject,
      );
      if (revived.every((atom) => atom === DATA[0])) return DATA;
      const holder = run.record({ [ANY]: union(DATA, revived) });
      store(run, holder, ANY, holder);
      return union(union(DATA, revived), holder);
    },
  ],
  [
    /^structuredClone$/,
    (run, _first, args) => {
      store(run, each(run, member(run, second(args), "transfer")), ITEM, NOTHING);
      return DATA;
    },
  ],
  [/^Buffer\.from$/, (run, first) => union(DATA, buffersIn(run, first))],
  [/^(?:Buffer\.\w+|ArrayBuffer|Intl\.\w+\.\w+)$/, () => DATA],
  [
    /^(?:String|Number|parseInt|parseFloat)$/,
    (run, first) => (member(run, first, TEXT), PRIMITIVE),
  ],
  [
    /^RegExp$/,
    (run, _, args) =>
      run.record(
        {},
        "",
        namesOf(force(run, second(args))).some((flags) => flags !== ANY && /[gy]/.test(flags))
          ? "GlobalRegExp"
          : "RegExp",
      ),
  ],
  [/^Date$/, (run) => run.record({}, "", "Date")],
  [
    /^AggregateError$/,
    (run, first, args) => errorOf(run, argument(args, 2), { errors: run.list(each(run, first)) }),
  ],
  [/^\w*Error$/, (run, _first, args) => errorOf(run, second(args))],
  // A view of a buffer writes to that buffer.
  [/^DataView$/, (run, first) => union(run.list(PRIMITIVE), first.filter(isObject))],
  [TYPED_ARRAY, (run, first) => union(run.list(PRIMITIVE), buffersIn(run, first))],
  [
    /^Error\.captureStackTrace$/,
    (run, first) => (store(run, first, "stack", PRIMITIVE), PRIMITIVE),
  ],
  [/^Math\b/, (run, _first, args) => (convert(run, argumentsFrom(args, 0)), PRIMITIVE)],
  [
    /^(?:Number|String|Symbol|BigInt|Boolean|Date)\b|^(?:Object|Array|ArrayBuffer|Reflect)\.(?:is|has)|^(?:is|encode|decode|atob|btoa)\w*$/,
    () => PRIMITIVE,
  ],
];

const models = new Map<string, Model | undefined>();

/** Undefined if the global is none of the language's own. */
export function callGlobal(
  run: Run,
  path: readonly string[],
  self: Value,
  args: Arguments,
  isNew: boolean,
): Value | undefined {
  const name = path.join(".");
  const [root, part, method] = path;
  if (/^Function(?:\.prototype)?\.(?:call|apply|bind)$/.test(name))
    return unionOf(force(run, self), (code) => reflect(run, code, path.at(-1)!, args));
  if (name === "Object.prototype.valueOf") return self;
  if (part === "prototype" && METHODS.has(method) && root in globalThis && path.length === 3) {
    return root === "Object" || root === "Function"
      ? PRIMITIVE
      : callBuiltIn(run, force(run, self), method, args);
  }
  if (root === "Intl" && path.length === 2) {
    const formatter = run.record({}, "", part === "DateTimeFormat" ? "Clock" : "Formatter");
    if (!mayNameNoLocale(run, argument(args, 0))) return formatter;
    const locale = { to: "global:Intl.defaultLocale" };
    run.find({ ...locale, purity: true });
    return union(formatter, derivedFrom(locale));
  }
  if (!models.has(name))
    models.set(name, objectModelOf(name) ?? promiseModelOf(name) ?? modelIn(MODELS, name));
  const result = models.get(name)?.(run, argument(args, 0), args);
  // A class that extends a built-in has its items and its methods.
  if (isNew && result && self.length > 0 && /^(?:Array|Map|Set)$/.test(name))
    for (const part of [KEY, ITEM]) store(run, self, part, member(run, result, part));
  if (isNew && result && name.endsWith("Error"))
    for (const part of ["cause", "errors"]) {
      const held = member(run, result, part).filter(isObject);
      if (held.length > 0) store(run, self, part, held);
    }
  if (isNew && result)
    for (const atom of self)
      if (atom.kind === "thing")
        run.heap.add(
          atom,
          COPIED,
          result.filter((r) => (r as Thing).shape !== "Object"),
        );
  return result;
}
