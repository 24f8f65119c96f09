/** Calling an export of a package: by its code if that can be read, and else by the table. */
import { conductOf, effectKindOf, givesData, isListed } from "../../config/pure";
import { argument, argumentsFrom } from "./arguments";
import { call, construct } from "./calls";
import { globalId } from "./global-names";
import { force } from "./instances";
import { namesIn, useOutside } from "./leaves";
import { member } from "./members";
import { inside, isSettings, leafOf } from "./outside";
import { passAll } from "./passing";
import type { Run } from "./run";
import { sourcesOf } from "./sources";
import { touch } from "./state";
import {
  ANY,
  type Arguments,
  type Atom,
  COPIED,
  DATA,
  derivedFrom,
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
import { store } from "./writes";

export function callOfPackage(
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
  const given = force(run, argumentsFrom(args, 0));
  const source = union(
    isEffect && !isNew && !made ? derivedFrom(`${id}#${name}`) : NOTHING,
    // What a package makes of the environment, as by `schema.parse(process.env)`, stands for it.
    run.mode === "variable" ? sourcesOf(run, partsOf(run, given).filter(isData)) : NOTHING,
  );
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
  const wrapped = given.filter(isFunction);
  if (wrapped.length === 0 && givesData(id)) return union(union(UNKNOWN, source), run.list(items));
  const wrapper =
    wrapped.length > 0 && !isNew && !made
      ? run.record({ [TARGET]: wrapped }, "", "Wrapper")
      : NOTHING;
  // So may any method of it, as a schema's `parse` does, and those are not doubted.
  const isTrusted = id.startsWith("npm:") && !givesData(id) && conductOf(id, method);
  const held = isTrusted ? partsOf(run, given).filter(isWorthHolding) : NOTHING;
  const holder = held.length > 0 ? run.record({ [TARGET]: held }, "", "Holder") : NOTHING;
  return union(result, union(wrapper, holder));
}

function isObject({ kind }: Atom): boolean {
  return kind === "thing" || kind === "step" || kind === "opaque";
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

function unreadable(run: Run, atom: Outside): Value {
  run.beyond([leafOf(atom)], () => run.giveUp(`its export ${namesIn(atom)[0]} was not found`, ""));
  return UNKNOWN;
}
