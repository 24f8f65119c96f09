/** What the language's own functions and constructors do. */
import { callBuiltIn, shapeOf } from "./built-in-methods";
import { METHODS, TYPED_ARRAY } from "./built-in-types";
import { call, callHooks, construct, invoke } from "./calls";
import { force } from "./instances";
import { convert, member } from "./members";
import type { Run } from "./run";
import { sourcesOf } from "./sources";
import {
  ANY,
  argument,
  type Arguments,
  argumentsFrom,
  AWAIT,
  computedFrom,
  COPIED,
  DATA,
  DEEP,
  EACH,
  FROZEN,
  HANDLER,
  isDefined,
  isUndefined,
  ITEM,
  KEY,
  literal,
  namesOf,
  NO_ARGUMENTS,
  NOTHING,
  PRIMITIVE,
  PROTO,
  TARGET,
  TEXT,
  type Thing,
  union,
  unionOf,
  type Value,
} from "./values";
import { store } from "./writes";

type Model = (run: Run, first: Value, args: Arguments) => Value;

const second = (args: Arguments): Value => argument(args, 1);
const each = (run: Run, value: Value): Value => member(run, value, EACH);
const keyed = (run: Run, object: Value, key: Value): Value =>
  unionOf(namesOf(force(run, key)), (name) => member(run, object, name));
const spread = (run: Run, list: Value): Arguments => ({ list: [], rest: member(run, list, ITEM) });
const isCode = ({ kind }: Value[number]): boolean => kind !== "primitive";

function define(run: Run, object: Value, name: string, descriptor: Value): Value {
  store(run, object, name, member(run, descriptor, "value").filter(isDefined));
  for (const kind of ["get", "set"]) {
    const code = member(run, descriptor, kind).filter(isCode);
    if (code.length > 0) store(run, object, `${kind} ${name}`, code);
  }
  return object;
}

function defineAll(run: Run, object: Value, descriptors: Value): Value {
  for (const atom of force(run, descriptors).filter(isCode)) {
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

function group(run: Run, list: Value, args: Arguments, field: string, shape: string): Value {
  const items = each(run, list);
  run.heap.repeat(() => call(run, second(args), NOTHING, { list: [items, PRIMITIVE] }));
  return run.record({ [field]: run.list(items, "group") }, "", shape);
}

const MODELS: readonly (readonly [RegExp, Model])[] = [
  [
    /^Object\.(?:freeze|seal|preventExtensions)$/,
    (run, first) => (store(run, first, FROZEN, NOTHING), first),
  ],
  [
    /^Object$/,
    (run, first) => union(first.filter(isCode), first.some(isCode) ? NOTHING : run.record({})),
  ],
  [
    /^Object\.assign$/,
    (run, first, args) => (store(run, first, COPIED, argumentsFrom(args, 1)), first),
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
    (run, first, args) => run.record({ value: keyed(run, first, second(args)) }),
  ],
  [
    /^Object\.getOwnPropertyDescriptors$/,
    (run, first) => run.record({ [ANY]: run.record({ value: member(run, first, ANY) }, "one") }),
  ],
  [
    /^Object\.(?:keys|getOwnProperty\w+s)$|^Reflect\.ownKeys$/,
    (run, first) => (member(run, first, KEY), run.list(PRIMITIVE)),
  ],
  [/^Object\.values$/, (run, first) => run.list(member(run, first, ANY))],
  [
    /^Object\.entries$/,
    (run, first) =>
      run.list(run.record({ 0: PRIMITIVE, 1: member(run, first, ANY) }, "entry", "Array")),
  ],
  [
    /^Object\.fromEntries$/,
    (run, first) => run.record({ [ANY]: member(run, each(run, first), "1") }),
  ],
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
        ? callBuiltIn(run, list, "map", { list: [second(args)], nodes: args.nodes?.slice(1) })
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
    /^Promise(?:\.withResolvers)?$/,
    (run, first) => {
      const promise = run.list(NOTHING, "", "Promise");
      const resolve = run.record({ [TARGET]: promise }, "", "Resolver");
      call(run, first, NOTHING, { list: [resolve, DATA] });
      return first.some(isCode) ? promise : run.record({ promise, resolve, reject: DATA });
    },
  ],
  [
    /^Promise\.(?:resolve|reject)$/,
    (run, first) => run.list(member(run, first, AWAIT), "", "Promise"),
  ],
  [
    /^Promise\.(?:race|any)$/,
    (run, first) => run.list(member(run, each(run, first), AWAIT), "", "Promise"),
  ],
  [
    /^Promise\.all$/,
    (run, first) => run.list(run.list(member(run, each(run, first), AWAIT)), "", "Promise"),
  ],
  [
    /^Promise\.allSettled$/,
    (run, first) =>
      run.list(
        run.list(run.record({ value: member(run, each(run, first), AWAIT), reason: DATA })),
        "",
        "Promise",
      ),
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
  [/^Reflect\.construct$/, (run, first, args) => construct(run, first, spread(run, second(args)))],
  [/^Reflect\.get$/, (run, first, args) => keyed(run, first, second(args))],
  [
    /^Reflect\.(?:set|deleteProperty)$/,
    (run, first, args) => {
      for (const name of namesOf(force(run, second(args))))
        store(run, first, name, argument(args, 2));
      return PRIMITIVE;
    },
  ],
  [
    /^JSON\.stringify$/,
    (run, first, args) => {
      const atoms = force(run, first);
      const things = (value: Value): Value => value.filter(({ kind }) => kind === "thing");
      const all = things(force(run, member(run, things(atoms), DEEP)));
      member(run, all, ANY);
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
        { list: [PRIMITIVE, DATA] },
      );
      return computedFrom(first);
    },
  ],
  [
    /^JSON\.parse$/,
    (run, first, args) => (
      call(run, second(args), NOTHING, { list: [PRIMITIVE, DATA] }),
      union(DATA, computedFrom(first))
    ),
  ],
  [
    /^structuredClone$/,
    (run, _first, args) => {
      store(run, each(run, member(run, second(args), "transfer")), ITEM, NOTHING);
      return DATA;
    },
  ],
  [/^(?:Buffer\.\w+|ArrayBuffer|Intl\.\w+\.\w+)$/, () => DATA],
  [
    /^(?:String|Number|parseInt|parseFloat)$/,
    (run, first) => (member(run, first, TEXT), computedFrom(sourcesOf(run, first))),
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
  [/^\w*Error$/, (run) => run.record({ message: PRIMITIVE, stack: PRIMITIVE })],
  // A view of a buffer writes to that buffer.
  [/^DataView$/, (run, first) => union(run.list(PRIMITIVE), first.filter(isCode))],
  [
    TYPED_ARRAY,
    (run, first) =>
      union(
        run.list(PRIMITIVE),
        force(run, first).filter((atom) => shapeOf(atom) === "Bytes"),
      ),
  ],
  [
    /^Error\.captureStackTrace$/,
    (run, first) => (store(run, first, "stack", PRIMITIVE), PRIMITIVE),
  ],
  [
    /^Math\b/,
    (run, _first, args) => {
      convert(run, argumentsFrom(args, 0));
      return computedFrom(sourcesOf(run, argumentsFrom(args, 0)));
    },
  ],
  [
    /^(?:Number|String|Symbol|BigInt|Boolean|Date)\b|^(?:Object|Array|ArrayBuffer|Reflect)\.(?:is|has)|^(?:is|encode|decode|atob|btoa)\w*$/,
    (run, _first, args) => computedFrom(sourcesOf(run, argumentsFrom(args, 0))),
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
  if (part === "prototype" && METHODS.has(method) && root in globalThis && path.length === 3) {
    return root === "Object" || root === "Function"
      ? PRIMITIVE
      : callBuiltIn(run, force(run, self), method, args);
  }
  if (root === "Intl" && path.length === 2) {
    if (argument(args, 0).some(isUndefined))
      run.find({ to: "global:Intl.defaultLocale", purity: true });
    return run.record({}, "", part === "DateTimeFormat" ? "Clock" : "Formatter");
  }
  if (!models.has(name)) models.set(name, MODELS.find(([pattern]) => pattern.test(name))?.[1]);
  const result = models.get(name)?.(run, argument(args, 0), args);
  // A class that extends a built-in has its methods.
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
