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
  UNKNOWN,
  type Value,
} from "./values";

/** Whoever receives a function may call it, with `given`. */
export function passAll(run: Run, { list, rest, nodes }: Arguments, given = UNKNOWN): void {
  const { reading } = run;
  const { site } = run.position;
  [...list, rest ?? NOTHING].forEach((value, index) => {
    if (nodes?.[index]) run.at(nodes[index]);
    pass(run, value, given);
  });
  run.reading = reading;
  run.position.site = site;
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
export function pass(run: Run, value: Value, given = UNKNOWN): void {
  if (value.length === 0 || isPrimitive(value)) return;
  const atoms = new Map(force(run, value).map((atom) => [atom, 0]));
  for (const [atom, depth] of atoms) {
    run.spend(SMALL_WORK);
    if (atom.kind === "step") {
      const mayBeCode = atom.declared.some(
        (t) => isUnknown(t) || (t.kind === "opaque" && /^(?:Function|Array)$/.test(t.shape ?? "")),
      );
      if (mayBeCode && !isFull(run, "get", atom)) takeStep(run, "pass", atom, {});
    } else if (atom.kind === "outside") {
      if (atom.made) continue;
      if (atom.entry) call(run, [atom], NOTHING, { list: [], rest: given });
      else useOutside(run, atom, "call");
    } else if (atom.kind === "namespace") {
      if (depth > 0) pass(run, member(run, [atom], "default"), given);
    } else if (atom.kind !== "thing") continue;
    else if (/^(?:Function|Bound|Wrapper)$/.test(atom.shape)) {
      if (run.mode === "variable" && !mayBuild(run, atom)) continue;
      // Once is enough for a verdict, and a function that has done much can afford no more.
      const when = run.isWeary
        ? `${run.muted} ${run.latent}`
        : `${run.context} ${run.heap.version}`;
      const args = { list: [], rest: given };
      const key = `passed ${atom.key} ${keyOfCall(NOTHING, args)} ${when}`;
      if (run.memo.has(key)) continue;
      run.memo.set(key, NOTHING);
      // Callbacks inside callbacks, as tests have, would be read a number of times that doubles with each.
      run.heap[run.isWeary || run.heap.isInLoop ? "maybe" : "repeat"](() => {
        const isClass = atom.code && ts.isClassLike(atom.code);
        const result = isClass ? construct(run, [atom], args) : call(run, [atom], given, args);
        // Whoever is given `() => import("./page")`, as `lazy` is, calls the default export.
        const loaded = result.filter((each) => each.kind === "thing" && each.shape === "Promise");
        for (const each of member(run, loaded, AWAIT))
          if (each.kind === "namespace") atoms.set(each, 1);
      });
    } else if (depth < 3 && (atom.shape === "Array" || (!atom.link && !atom.fields.has(PROTO)))) {
      for (const [name, { now }] of run.heap.fieldsOf(atom)) {
        if (isPublic(name))
          for (const each of force(run, now)) if (!atoms.has(each)) atoms.set(each, depth + 1);
      }
    }
  }
}
