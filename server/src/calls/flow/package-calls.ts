/** Calling an export of a package: by its code if that can be read, and else by the table. */
import { effectKindOf, isHarmlessExport, isListed, resultOf } from "../../config/pure";
import { globalId } from "../../config/pure/host";
import { argument, argumentsFrom } from "./arguments";
import { call, construct } from "./calls";
import { force } from "./instances";
import { namesIn, sourceAt, useOutside } from "./leaves";
import { inside, isSettings, leafOf } from "./outside";
import { callListed } from "./package-results";
import type { Run } from "./run";
import { sourcesOf } from "./sources";
import { touch } from "./state";
import {
  ANY,
  type Arguments,
  type Atom,
  isObject,
  isUndefined,
  NOTHING,
  outside,
  type Outside,
  PROTO,
  TARGET,
  union,
  UNKNOWN,
  type Value,
} from "./values";

export function callOfPackage(
  run: Run,
  called: Outside,
  self: Value,
  args: Arguments,
  isNew: boolean,
): Value {
  const method = (called.made ? called.path : namesIn(called)).at(-1)!;
  const atom = readsClock(called, method, args)
    ? outside({ ...called, path: ["now"], made: undefined })
    : called;
  const { id, made } = atom;
  const isEffect = useOutside(run, atom, "call");
  const changes =
    isListed(id, "changingMethods", method) ||
    (args.list.length > 0 && isListed(id, "setters", method));
  if (made && changes) touch(run, atom.owner, ANY);
  const real = inside(run, atom);
  if (real) return callCode(run, atom, real, self, args, isNew);

  const given = force(run, argumentsFrom(args, 0));
  const sources = union(
    // A new client is no outcome of an effect. Its methods have the effects.
    made || (isEffect && isNew) ? NOTHING : sourceAt(run, atom),
    // What a package makes of the environment, as by `schema.parse(process.env)`, stands for it.
    run.mode === "variable" ? sourcesOf(run, partsOf(run, given).filter(isData)) : NOTHING,
  );
  const name = made || isNew ? undefined : namesIn(atom)[0];
  const result = callListed(run, id, name, args, given.some(isFunction));
  return union(result ?? madeBy(run, atom, method, given, isNew), sources);
}

function readsClock({ id, made }: Outside, method: string, args: Arguments): boolean {
  const isMissing = (each: Atom): boolean =>
    isUndefined(each) || (each.kind === "step" && each.declared.some(isUndefined));
  if (!made && isListed(id, "nowInZone", method) && args.list.length < 2) return true;
  return (
    isListed(id, made ? "comparingToNow" : "nowByDefault", method) &&
    argument(args, 0).some(isMissing)
  );
}

function callCode(
  run: Run,
  atom: Outside,
  code: Value,
  self: Value,
  args: Arguments,
  isNew: boolean,
): Value {
  return run.beyond([leafOf(atom)], () => {
    if (code.some(isObject))
      return isNew ? construct(run, code, args) : call(run, code, self, args);
    run.giveUp(`its export ${namesIn(atom)[0]} was not found`, "");
    return UNKNOWN;
  });
}

/** An object or a function of the package's own. */
function madeBy(run: Run, atom: Outside, method: string, given: Value, isNew: boolean): Value {
  const { id, made, path } = atom;
  const name = made ? path[0] : namesIn(atom)[0];
  const keeping = (functions: Value, shape: string): Value =>
    functions.length > 0 ? run.record({ [TARGET]: functions }, "", shape) : NOTHING;
  // What a package makes of a function may call it.
  const wrapped = isNew || made ? NOTHING : given.filter(isFunction);
  // So may any method of it, as a schema's `parse` does, and those are not doubted.
  const isTrusted =
    id.startsWith("npm:") && resultOf(id, method) !== "data" && isHarmlessExport(id, method);
  const held = isTrusted ? partsOf(run, given).filter(isWorthHolding) : NOTHING;
  return [
    outside({ ...atom, path: [name], made: "call", owner: undefined }),
    ...keeping(wrapped, "Wrapper"),
    ...keeping(held, "Holder"),
  ];
}

function isFunction(atom: Atom): boolean {
  return atom.kind === "outside" ? !atom.made : atom.kind === "thing" && !!atom.code;
}

function isData(atom: Atom): boolean {
  return atom.kind !== "outside" || isSettings(atom);
}

function isWorthHolding(atom: Atom): boolean {
  if (atom.kind !== "outside") return atom.kind === "thing" && atom.shape === "Function";
  const leaf = atom.id === "global" ? globalId(atom.path) : `${atom.id}#${namesIn(atom)[0]}`;
  return !atom.made && !isData(atom) && leaf !== "global:Date" && !!effectKindOf(leaf);
}

/** The value, and what the objects hold that were made for it. */
function partsOf(run: Run, value: Value): Value {
  const atoms = new Set(value);
  for (const atom of atoms) {
    if (atom.kind !== "thing" || atom.code || atom.fields.has(PROTO)) continue;
    if (atom.link && atom.shape !== "Holder") continue;
    for (const { now } of run.heap.fieldsOf(atom).values())
      for (const each of force(run, now)) atoms.add(each);
  }
  return [...atoms];
}
