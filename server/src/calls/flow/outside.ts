/** Globals, built-in modules and packages: the leaves of the graph. */
import {
  conductOf,
  effectKindOf,
  givesData,
  isListed,
  isClassified,
  isHarmlessGlobal,
} from "../../config/pure";
import { originInFile } from "../code/exports";
import { callGlobal } from "./built-in-functions";
import { callBuiltIn } from "./built-in-methods";
import { LIST_METHODS, METHODS, TEXT_METHODS } from "./built-in-types";
import { call, construct } from "./calls";
import { globalId, normalise } from "./global-names";
import { resultOfGlobal } from "./host";
import { valueOfOrigin } from "./imports";
import { force } from "./instances";
import { member } from "./members";
import { passAll } from "./passing";
import type { Run } from "./run";
import type { Effect } from "./summary";
import {
  ANY,
  argument,
  type Arguments,
  argumentsFrom,
  type Atom,
  AWAIT,
  COPIED,
  isUndefined,
  PROTO,
  DATA,
  DEEP,
  derivedFrom,
  EACH,
  isPrimitive,
  NOTHING,
  outside,
  type Outside,
  PRIMITIVE,
  TARGET,
  TEXT,
  union,
  UNKNOWN,
  type Value,
} from "./values";
import { store, touch } from "./writes";

export type Use = "call" | "read" | "alias" | "write";

const MAX_PATH = 5;
/** Whatever is below these is text. */
const SETTINGS = /^(?:process\.(?:env|argv|versions)|import\.meta\.env)$/;
const PLAIN_SETTING =
  /^process\.(?:platform|arch|pid|version|execPath)$|^import\.meta\.(?:url|dirname|filename)$/;

/** The export that a path starts with, and for what that gave, the last method too. */
function namesIn({ path, subpath, made }: Outside): string[] {
  const [first = "default", second] = path;
  const name = first !== "default" ? first : (second ?? first);
  const file = name === "default" && subpath ? /([\w$]+)(?:\.\w+)?$/.exec(subpath)?.[1] : undefined;
  return made && path.length > 1 ? [file ?? name, path.at(-1)!] : [file ?? name];
}

function isLabelled(atom: Outside): boolean {
  return namesIn(atom).some((name) => isClassified(`${atom.id}#${name}`));
}

/** Records a use. True if `pure` knows it for an effect. */
export function useOutside(run: Run, atom: Outside, use: Use): boolean {
  const { id, path, subpath, made } = atom;
  const weak: Effect["weak"] = use === "alias" ? "alias" : made === "call" ? "derived" : undefined;
  if (id === "global") {
    const to = globalId(path.at(-1) === ANY ? path.slice(0, -1) : path);
    // To ask about these, or to hand them on, is not yet to use them.
    if (use !== "call" && /^global:(?:Date|globalThis|global|self)$/.test(to)) return false;
    if (use === "write" && effectKindOf(to) === undefined) return false;
    const written = `global:${path.join(".")}`;
    const alias = written !== to && path[0] !== "globalThis" ? written : undefined;
    const isKnown = isClassified(to) || isHarmlessGlobal(to) || path[0] === "import";
    run.find({
      to,
      alias,
      weak,
      unknown: isKnown ? undefined : `Nothing is known of the global ${to.slice(7)}`,
    });
    return effectKindOf(to) !== undefined;
  }
  const names = namesIn(atom);
  const isKnown =
    (use !== "call" && (use !== "read" || made)) ||
    (!made && atom.entry) ||
    conductOf(id, names.at(made ? -1 : 0)!);
  const name = `${id.replace(/^npm:/, "")}${subpath ?? ""}`;
  const unknown = isKnown
    ? undefined
    : made
      ? `Nothing is known of ${names.at(-1)}, a method of a value from ${name}`
      : `Nothing is known of ${names[0] === "default" ? name : `${names[0]} from ${name}`}, and its code was not read`;
  run.find({ to: id, subpath, names, weak, unknown });
  return names.some((each) => effectKindOf(`${id}#${each}`));
}

/** What a part of an installed package really is, unless a built-in rule speaks for it. */
function inside(run: Run, atom: Outside): Value | undefined {
  const source = atom.entry && !atom.made && !isLabelled(atom) && run.world.code.source(atom.entry);
  if (!source) return undefined;
  const module = valueOfOrigin(run, originInFile(run.world, source, undefined, "value"));
  return run.beyond([leafOf(atom)], () =>
    force(
      run,
      atom.path.reduce((value, name) => member(run, value, name), module),
    ),
  );
}

function leafOf(atom: Outside): string {
  return `${atom.id}${atom.subpath ?? ""}#${namesIn(atom)[0]}`;
}

export function memberOfOutside(run: Run, atom: Outside, name: string): Value {
  const { id, path, made } = atom;
  if (name === AWAIT || name === DEEP) return [atom];
  const longer = outside({
    ...atom,
    path: path.length < MAX_PATH ? [...path, name] : [...path.slice(0, -1), name],
  });
  if (id === "global") {
    const dotted = normalise(path).join(".");
    if (name === ANY && dotted === "Math") return [longer];
    if (
      !name.startsWith("<") &&
      !/^\d+$/.test(name) &&
      !SETTINGS.test(dotted) &&
      !PLAIN_SETTING.test(`${dotted}.${name}`)
    )
      return [longer];
    const read = name.startsWith("<") || /^\d+$|^length$/.test(name) ? atom : longer;
    if (name === TEXT && isHarmlessGlobal(globalId(path))) return PRIMITIVE;
    if (useOutside(run, read, "read")) return derivedFrom(globalId(read.path));
    return name === ANY && !SETTINGS.test(dotted) ? UNKNOWN : PRIMITIVE;
  }
  const real = inside(run, atom);
  if (real && !isLabelled(longer)) {
    const value = run.beyond([leafOf(atom)], () => force(run, member(run, real, name)));
    const isCode = value.some(
      (each) => each.kind === "namespace" || (each.kind === "thing" && each.code),
    );
    return isCode && !name.startsWith("<") && name !== "prototype" ? [longer] : value;
  }
  if (name === TEXT) return PRIMITIVE;
  if (!made && name.startsWith("<")) useOutside(run, atom, "read");
  return name === EACH || name.startsWith("<")
    ? [outside({ ...atom, path: [...path.slice(0, 1), "[]"], made: made ?? "call" })]
    : [longer];
}

/** Whether a method of this name shows its receiver to be a string or a list, and no part of an API. */
function isOnData({ id, path, made, entry }: Outside, name: string): boolean {
  const last = path.at(-1);
  if (id === "global") {
    const isMember =
      normalise(path).length > 1 && last !== "prototype" && !isHarmlessGlobal(globalId(path));
    return isMember && (TEXT_METHODS.has(name) || (LIST_METHODS.has(name) && last !== "location"));
  }
  if (TEXT_METHODS.has(name)) return !!made || (!entry && path.length > 1);
  return LIST_METHODS.has(name) && !!made && path.length > 1;
}

export function invokeOutside(run: Run, atom: Outside, name: string, args: Arguments): Value {
  const { id, path, made } = atom;
  if (isOnData(atom, name)) {
    const isEffect = !made && useOutside(run, atom, "read");
    return callBuiltIn(
      run,
      isEffect && id === "global" ? derivedFrom(globalId(path)) : DATA,
      name,
      args,
    );
  }
  if (made && /^(?:then|catch|finally)$/.test(name)) return callBuiltIn(run, [atom], name, args);
  const real = inside(run, atom);
  const isList = real?.every(
    (each) => each.kind === "thing" && each.shape !== "Object" && !each.code,
  );
  if (real && isList && METHODS.has(name)) return callBuiltIn(run, real, name, args);
  return call(run, memberOfOutside(run, atom, name), real ?? [atom], args);
}

export function callOutside(
  run: Run,
  atom: Outside,
  self: Value,
  args: Arguments,
  isNew: boolean,
): Value {
  return atom.id === "global"
    ? callOfGlobal(run, atom, self, args, isNew)
    : callOfPackage(run, atom, self, args, isNew);
}

function callOfGlobal(
  run: Run,
  atom: Outside,
  self: Value,
  args: Arguments,
  isNew: boolean,
): Value {
  const path = normalise(atom.path);
  const name = path.join(".");
  const isBare = args.list.length === 0;
  // Of all that it may be, only `random` has an effect, and that takes no argument.
  if (name === `Math.${ANY}`) return isBare ? call(run, UNKNOWN, self, args) : PRIMITIVE;
  const readsNoClock = name === "Date" && isNew && !isBare;
  const isEffect = !readsNoClock && useOutside(run, atom, "call");
  if (name === "eval" || name === "Function")
    run.giveUp("it runs code that is made at run time", "Tag the function around it");
  const modelled = callGlobal(run, path, self, args, isNew);
  if (modelled && !isEffect) return modelled;
  passAll(run, args, DATA);
  const result =
    modelled ??
    (isEffect || isHarmlessGlobal(`global:${name}`) || name === "URL"
      ? resultOfGlobal(run.world, path)
      : UNKNOWN);
  if (!isEffect) return result;
  const isPlain = isPrimitive(result) || result === DATA || name === "Date";
  return isPlain
    ? union(name === "Date" && isNew ? result : NOTHING, derivedFrom(`global:${name}`))
    : result;
}

function callOfPackage(
  run: Run,
  called: Outside,
  self: Value,
  args: Arguments,
  isNew: boolean,
): Value {
  const method = called.made ? called.path.at(-1)! : namesIn(called)[0];
  const isMissing = (each: Atom): boolean =>
    isUndefined(each) || (each.kind === "step" && each.declared.some(isUndefined));
  // As a method, `utc` changes the zone and takes no date.
  const readsClock =
    isListed(called.id, "nowByDefault", method) &&
    !(called.made && method === "utc") &&
    argument(args, 0).some(isMissing);
  const atom = readsClock ? outside({ ...called, path: ["now"], made: undefined }) : called;
  const { id, made } = atom;
  const [name] = namesIn(atom);
  const isEffect = useOutside(run, atom, "call") || (!made && !!effectKindOf(`${id}#${name}`));
  if (made && isListed(id, "changingMethods", method)) touch(run, atom.owner, ANY);
  const real = inside(run, atom);
  if (real) {
    const result = run.beyond([leafOf(atom)], () =>
      isNew ? construct(run, real, args) : call(run, real, self, args),
    );
    return union(
      result,
      real.some(({ kind }) => kind !== "primitive") ? NOTHING : unreadable(run, atom),
    );
  }
  const conduct = made ? undefined : conductOf(id, name);
  const items =
    conduct && id.startsWith("npm:")
      ? member(
          run,
          argument(args, 0).filter((each) => each.kind !== "outside"),
          ANY,
        )
      : NOTHING;
  passAll(
    run,
    args,
    id === "npm:immer" || id.startsWith("node:") ? DATA : items.length > 0 ? items : UNKNOWN,
  );
  if (conduct === "changes") {
    store(run, argument(args, 0), ANY, argumentsFrom(args, 1));
    return argument(args, 0);
  }
  const source = isEffect && !isNew && !made ? derivedFrom(`${id}#${name}`) : NOTHING;
  // Node's synchronous functions return plain data, and so do those of `node:path`.
  if (id.startsWith("node:") && !isNew && (name.endsWith("Sync") || id.startsWith("node:path")))
    return union(DATA, source);
  if (conduct === "lends")
    return union(
      UNKNOWN,
      union(items, member(run, force(run, argumentsFrom(args, 1)).filter(isObject), ANY)),
    );
  if (isListed(id, "sharing", name)) return run.record({ [COPIED]: argument(args, 0) });
  const result = union(source, [
    outside({ ...atom, path: [made ? atom.path[0] : name], made: "call", owner: undefined }),
  ]);
  // What a package makes of a function may call it.
  const given = force(run, argumentsFrom(args, 0));
  const wrapped = given.filter(isFunction);
  if (wrapped.length === 0 && givesData(id)) return union(union(UNKNOWN, source), run.list(items));
  const wrapper =
    wrapped.length > 0 && !isNew && !made
      ? run.record({ [TARGET]: wrapped }, "", "Wrapper")
      : NOTHING;
  // So may any method of it, as a schema's `parse` does, and those are not doubted.
  const isTrusted = id.startsWith("npm:") && !givesData(id) && conductOf(id, method);
  const held = isTrusted ? functionsIn(run, given) : NOTHING;
  const holder = held.length > 0 ? run.record({ [TARGET]: held }, "", "Holder") : NOTHING;
  return union(result, union(wrapper, holder));
}

function isObject({ kind }: Atom): boolean {
  return kind === "thing" || kind === "step" || kind === "opaque";
}

function isFunction(atom: Atom): boolean {
  return atom.kind === "outside" ? !atom.made : atom.kind === "thing" && !!atom.code;
}

function functionsIn(run: Run, value: Value): Value {
  const atoms = new Set(value);
  for (const atom of atoms) {
    if (atom.kind !== "thing" || atom.code || atom.fields.has(PROTO)) continue;
    if (atom.link && atom.shape !== "Holder") continue;
    for (const { now } of run.heap.fieldsOf(atom).values())
      for (const each of force(run, now)) atoms.add(each);
  }
  return [...atoms].filter((atom) => atom.kind === "thing" && atom.shape === "Function");
}

function unreadable(run: Run, atom: Outside): Value {
  run.beyond([leafOf(atom)], () => run.giveUp(`its export ${namesIn(atom)[0]} was not found`, ""));
  return UNKNOWN;
}
