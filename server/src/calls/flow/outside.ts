/** The members and calls of globals, built-in modules and packages. */
import { effectKindOf, isClassified, isHarmlessGlobal } from "../../config/pure";
import {
  globalId,
  isGlobalObject,
  normalise,
  PLAIN_VALUES,
  RANDOM_FILLS,
  SETTINGS,
} from "../../config/pure/host";
import { originInFile } from "../code/exports";
import { argument, argumentsFrom } from "./arguments";
import { callGlobal } from "./built-in-functions";
import { callBuiltIn } from "./built-in-methods";
import { LIST_METHODS, METHODS, SEARCHES, TEXT_METHODS } from "./built-in-types";
import { call } from "./calls";
import { resultOfGlobal } from "./host";
import { valueOfOrigin } from "./imports";
import { force } from "./instances";
import { namesIn, sourceAt, useOutside } from "./leaves";
import { member } from "./members";
// monotone-ignore cycles -- following code recurses as the code does
import { callOfPackage } from "./package-calls";
import { passAll } from "./passing";
import type { Run } from "./run";
import { madeFrom } from "./sources";
import { owned } from "./steps";
import {
  ANY,
  type Arguments,
  type Atom,
  AWAIT,
  DATA,
  DEEP,
  EACH,
  isPrimitive,
  ITEM,
  NOTHING,
  outside,
  type Outside,
  PRIMITIVE,
  TEXT,
  union,
  UNKNOWN,
  type Value,
} from "./values";
import { store } from "./writes";

const MAX_PATH = 5;

export function isSettings({ id, path }: Outside): boolean {
  return id === "global" && SETTINGS.test(normalise(path).join("."));
}

function isLabelled(atom: Outside): boolean {
  return namesIn(atom).some((name) => isClassified(`${atom.id}#${name}`));
}

/** What a part of an installed package really is, unless a built-in rule speaks for it. */
export function inside(run: Run, atom: Outside): Value | undefined {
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

export function leafOf(atom: Outside): string {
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
      !PLAIN_VALUES.test(`${dotted}.${name}`)
    )
      return [longer];
    const read = name.startsWith("<") || /^\d+$|^length$/.test(name) ? atom : longer;
    if (name === TEXT && isHarmlessGlobal(globalId(path))) return PRIMITIVE;
    if (useOutside(run, read, "read")) return sourceAt(run, read);
    if (name === ANY && isGlobalObject(dotted))
      run.find({
        message: "It reads a global whose name is computed. Name the global.",
        purity: true,
      });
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
  // To go through one of Node's streams is to drain it.
  if (name === EACH && made === "type" && path.length === 1 && id.startsWith("node:"))
    useOutside(run, outside({ ...atom, path: [...path, "[Symbol.asyncIterator]"] }), "call");
  return name === EACH || name.startsWith("<")
    ? [outside({ ...atom, path: [...path.slice(0, 1), "[]"], made: made ?? "call" })]
    : [longer];
}

/** Whether a method of this name shows its receiver to be a string or a list, and no part of an API. */
function isOnData({ id, path, made, entry }: Outside, name: string, args: Arguments): boolean {
  const last = path.at(-1);
  if (id === "global") {
    const isMember =
      normalise(path).length > 1 && last !== "prototype" && !isHarmlessGlobal(globalId(path));
    return isMember && (TEXT_METHODS.has(name) || (LIST_METHODS.has(name) && last !== "location"));
  }
  if (TEXT_METHODS.has(name)) return !!made || (!entry && path.length > 1);
  if (!made || path.length === 1) return false;
  return LIST_METHODS.has(name) || (SEARCHES.has(name) && argument(args, 0).every(isCallback));
}

function isCallback(atom: Atom): boolean {
  return atom.kind === "thing" && atom.shape === "Function";
}

export function invokeOutside(run: Run, atom: Outside, name: string, args: Arguments): Value {
  const { id, path, made } = atom;
  if (isOnData(atom, name, args)) {
    if (!made) useOutside(run, atom, "read");
    const source = made ? NOTHING : sourceAt(run, atom);
    const isText = id === "global" && effectKindOf(globalId(path));
    const data = owned(DATA, { owner: atom.owner });
    return union(callBuiltIn(run, isText ? source : data, name, args), source);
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
  if (RANDOM_FILLS.test(atom.path.at(-1) ?? ""))
    store(run, argument(args, 0), ITEM, sourceAt(run, atom));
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
  // A subclass without a constructor passes on whatever it is given, which may be nothing.
  const readsNoClock = name === "Date" && isNew && !isBare && args !== run.frame.args;
  const isEffect = !readsNoClock && useOutside(run, atom, "call");
  if (name === "FormData" && !isBare)
    run.find({ to: "global:HTMLFormElement.prototype.elements", purity: true });
  if (name === "eval" || name === "Function")
    run.giveUp("it runs code that is made at run time", "Tag the function around it");
  const modelled = callGlobal(run, path, self, args, isNew);
  if (!modelled || isEffect) passAll(run, args, DATA);
  const isKnown = isEffect || isHarmlessGlobal(`global:${name}`);
  const result = modelled ?? (isKnown ? resultOfGlobal(run.world, path) : UNKNOWN);
  if (!isEffect) {
    const source = isKnown || modelled ? NOTHING : sourceAt(run, atom);
    return madeFrom(run, union(result, source), argumentsFrom(args, 0));
  }
  if (name === "Date") return union(isNew ? result : NOTHING, sourceAt(run, atom));
  // The members of any other object of the host are effects of their own.
  return isPrimitive(result) || result === DATA ? sourceAt(run, atom) : result;
}
