/**
 * A constant that was worked out from the clock, chance or the environment stands for them, and one
 * that was worked out from something unknown is unknown. A primitive with a `source` says so, as the
 * value itself or beside it.
 */
import { force } from "./instances";
import { sourceAt } from "./leaves";
import { remedyFor, type Run } from "./run";
import {
  type Atom,
  derivedFrom,
  isTraced,
  NOTHING,
  type Source,
  union,
  unionOf,
  type Value,
} from "./values";

/** What stands for the effects that a value came from. */
export function sourcesOf(run: Run, value: Value): Value {
  return unionOf(force(run, value), (atom) => {
    if (atom.kind === "primitive") return atom.source ? [atom] : NOTHING;
    const doubt = doubtAbout(run, atom);
    if (doubt) return derivedFrom(doubt);
    if (atom.kind !== "outside" || atom.made || atom.entry) return NOTHING;
    // A bare name, as in `window && …`, is only asked about.
    return atom.path.length > (atom.id === "global" ? 1 : 0) ? sourceAt(run, atom) : NOTHING;
  });
}

/** A result, and beside it what stands for the effects that its inputs came from. */
export function madeFrom(run: Run, result: Value, inputs: Value): Value {
  return union(result, sourcesOf(run, inputs));
}

/** For a value that is read from a module's variable. */
export function noteSources(run: Run, value: Value): Value {
  for (const atom of value)
    if (isTraced(atom)) run.find({ ...atom.source, purity: true, weak: "derived" });
  return value;
}

/** Why a value cannot be taken for data, as one from an import that leads nowhere cannot. */
export function doubtAbout(run: Run, atom: Atom): Source | undefined {
  if (atom.kind !== "opaque" || !atom.reason || atom.shape === "Function" || run.isInPackage)
    return undefined;
  const { reason } = atom;
  return { message: `It reads a value that cannot be followed: ${reason}. ${remedyFor(reason)}.` };
}
