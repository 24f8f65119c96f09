/** Which objects of modules a value gives access to. */
import type { Ref } from "../code/source";
import type { Run } from "./run";
import { callsBefore, isFull, takeStep } from "./steps";
import { type Atom, type Link, PROTO, type Value } from "./values";

/** Whoever changes an object is taken to leave its class alone. */
export function isHeld(field: string): boolean {
  return field !== PROTO && field !== "prototype" && field !== "constructor";
}

/** The outermost ones, through the objects and closures that the function made itself. */
export function linksIn(value: Iterable<Atom>): Link[] {
  const links = new Map<string, Link>();
  const atoms = new Set(value);
  for (const atom of atoms) {
    const link = atom.kind === "link" ? atom : atom.kind === "thing" && atom.link;
    if (link) links.set(link.key, link);
    else if (atom.kind === "thing") {
      for (const [name, { ever }] of atom.fields)
        if (isHeld(name)) for (const each of ever) atoms.add(each);
    }
  }
  return [...links.values()];
}

/** The value is put in a module's variable, so that code which names that can change it. */
export function noteKept(run: Run, holder: Ref, value: Value): void {
  if (run.mode === "variable") return;
  for (const atom of value) {
    if (atom.kind === "step" && !isFull(run, "get", atom))
      takeStep(run, "keep", atom, { name: holder });
  }
  for (const link of linksIn(value)) {
    if (link.ref !== holder) run.kept.set(`${holder} ${link.key}`, [holder, link]);
  }
}

/** What the function hands to its own arguments. */
export function givenAway({ steps }: Run): Value {
  return [...steps.values()].flatMap(({ target, args, self }) =>
    callsBefore(target) > 0 ? [] : [self, ...args.list, args.rest ?? []].flat(),
  );
}
