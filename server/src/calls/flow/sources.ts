/** A constant that was worked out from the clock, chance or the environment stands for them. */
import { effectKindOf } from "../../config/pure";
import { splitId } from "../../files/ids";
import { globalId } from "./global-names";
import { force } from "./instances";
import type { Run } from "./run";
import { derivedFrom, NOTHING, unionOf, type Value } from "./values";

/** What stands for the effects that a value came from. */
export function sourcesOf(run: Run, value: Value): Value {
  return unionOf(force(run, value), (atom) => {
    if (atom.kind === "primitive") return atom.source ? [atom] : NOTHING;
    const id = atom.kind === "outside" && atom.id === "global" ? globalId(atom.path) : "";
    return id.includes(".") && effectKindOf(id) ? derivedFrom(id) : NOTHING;
  });
}

/** For a value that is read from a module's variable. */
export function noteSources(run: Run, value: Value): Value {
  for (const atom of value) {
    if (atom.kind !== "primitive" || !atom.source) continue;
    const [to, name] = splitId(atom.source);
    run.find({ to, ...(name && { names: [name] }), purity: true, weak: "derived" });
  }
  return value;
}
