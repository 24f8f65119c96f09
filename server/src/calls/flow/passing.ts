/** Handing a value to code that is not known. */
import ts from "typescript";
import { outlineOf } from "../code/outline";
import { namesIn } from "../code/scopes";
import { sourceOf } from "../code/source";
import { keyOfName } from "../code/syntax";
import { keyOfCall } from "./arguments";
// monotone-ignore cycles -- following code recurses as the code does
import { call, construct } from "./calls";
import { force, scopeOf } from "./instances";
import { useOutside } from "./leaves";
import { isPublic } from "./look-up";
import { member } from "./members";
import { type Run, SMALL_WORK } from "./run";
import { isFull, takeStep } from "./steps";
import {
  type Arguments,
  AWAIT,
  isPrimitive,
  isUnknown,
  NOTHING,
  PROTO,
  type Thing,
  union,
  unionOf,
  UNKNOWN,
  type Value,
} from "./values";

/** Whoever receives a function may call it, with `leading` and then `given`. Gives the results. */
export function passAll(
  run: Run,
  { list, rest, nodes }: Arguments,
  given = UNKNOWN,
  leading: readonly Value[] = [],
): Value {
  const { reading } = run;
  const { site } = run.position;
  const results = unionOf([...list, rest ?? NOTHING].entries(), ([index, value]) => {
    if (nodes?.[index]) run.at(nodes[index]);
    return pass(run, value, given, leading);
  });
  run.reading = reading;
  run.position.site = site;
  return results;
}

/** Only a function that can reach the variable being built, or a part of it, has a say in its value. */
function mayBuild(run: Run, thing: Thing): boolean {
  if (!thing.code || run.fillers.has(thing.code) || scopeOf(run, thing)?.code) return true;
  const names = namesIn(thing.code);
  return (
    [...run.building.keys()].some((each) =>
      ts.isSourceFile(each)
        ? names.has("exports")
        : names.has(keyOfName((each as ts.NamedDeclaration).name) ?? ""),
    ) && !outlineOf(sourceOf(thing.code)).unitAt(thing.code)
  );
}

/** The functions in a list or in an object of options are passed with it. */
export function pass(
  run: Run,
  value: Value,
  given = UNKNOWN,
  leading: readonly Value[] = [],
): Value {
  if (value.length === 0 || isPrimitive(value)) return NOTHING;
  const args = { list: leading, rest: given };
  let results = NOTHING;
  const atoms = new Map(force(run, value).map((atom) => [atom, 0]));
  for (const [atom, depth] of atoms) {
    run.spend(SMALL_WORK);
    if (atom.kind === "step") {
      const mayBeCode = atom.declared.some(
        (t) => isUnknown(t) || (t.kind === "opaque" && /^(?:Function|Array)$/.test(t.shape ?? "")),
      );
      if (mayBeCode && !isFull(run, "get", atom))
        takeStep(run, "pass", atom, leading.length > 0 ? { args } : {});
    } else if (atom.kind === "outside") {
      if (atom.made) continue;
      if (atom.entry) call(run, [atom], NOTHING, args);
      else useOutside(run, atom, "call");
    } else if (atom.kind === "namespace") {
      if (depth > 0) pass(run, member(run, [atom], "default"), given);
    } else if (atom.kind !== "thing") continue;
    else if (/^(?:Function|Bound|Wrapper)$/.test(atom.shape)) {
      if (run.mode === "variable" && !mayBuild(run, atom)) continue;
      const result = runPassed(run, atom, args);
      results = union(results, result);
      // Whoever is given `() => import("./page")`, as `lazy` is, calls the default export.
      const loaded = result.filter((each) => each.kind === "thing" && each.shape === "Promise");
      for (const each of member(run, loaded, AWAIT))
        if (each.kind === "namespace") atoms.set(each, 1);
    } else if (depth < 3 && (atom.shape === "Array" || (!atom.link && !atom.fields.has(PROTO)))) {
      for (const [name, { now }] of run.heap.fieldsOf(atom)) {
        if (isPublic(name))
          for (const each of force(run, now)) if (!atoms.has(each)) atoms.set(each, depth + 1);
      }
    }
  }
  return results;
}

function runPassed(run: Run, code: Thing, args: Required<Omit<Arguments, "nodes">>): Value {
  const { memo, heap } = run;
  // Once is enough for a verdict, and a function that has done much can afford no more.
  const when = run.isWeary ? `${run.muted} ${run.latent}` : `${run.context} ${heap.version}`;
  const key = `passed ${code.key} ${keyOfCall(NOTHING, args)} ${when}`;
  if (!memo.has(key)) {
    memo.set(key, NOTHING);
    const isClass = code.code && ts.isClassLike(code.code);
    // Callbacks inside callbacks, as tests have, would be read a number of times that doubles with each.
    heap[run.isWeary || heap.isInLoop ? "maybe" : "repeat"](() => {
      const result = isClass ? construct(run, [code], args) : call(run, [code], args.rest, args);
      memo.set(key, union(memo.get(key)!, result));
    });
  }
  return memo.get(key)!;
}
