/** Records reads and writes of what is not the function's own. */
import { isVouchedFor } from "../../config/pure";
import type { Run } from "./run";
import { noteSources } from "./sources";
import { below, takeStep } from "./steps";
import type { State } from "./summary";
import {
  ANY,
  type Atom,
  LIVE,
  NOTHING,
  type Opaque,
  type Owner,
  STRANGER,
  type Thing,
  type Value,
} from "./values";

/** Something that belongs to `owner` is changed. */
export function touch(
  run: Run,
  owner: Owner | undefined,
  name: string,
  where?: Omit<State, "member">,
): void {
  if (typeof owner === "object") {
    takeStep(run, "set", below(run, owner), { name: ANY, args: { list: [NOTHING] } });
  } else if (owner === STRANGER) {
    const message = "It changes an object that may be new or may be shared. Change a copy of it.";
    run.find({ message, purity: true });
  } else if (owner) {
    const member = name.startsWith("<") ? ANY : name;
    run.find({
      to: owner,
      state: { member, ...where },
      ...(isCallers(owner) && { local: true }),
    });
  }
}

/** Whether it is an argument or `this`, as in `state:a.ts#f(order)`. */
export function isCallers(owner: Owner | undefined): boolean {
  return typeof owner === "object" || !!owner?.endsWith(")");
}

/** For an object of a module whose making is not known, such as parsed JSON: its id as state. */
export function keeperOf(atom: Atom): string | undefined {
  const isLoose =
    atom.kind === "opaque"
      ? atom.shape !== "Function"
      : atom.kind === "outside" && !isVouchedFor(atom.id);
  const { owner } = atom as Opaque;
  return isLoose && typeof owner === "string" && owner !== STRANGER && !isCallers(owner)
    ? owner
    : undefined;
}

/** Which of its members are read is not followed, so any change to such an object counts. */
export function noteLooseReads(run: Run, value: Value, parts?: readonly number[]): Value {
  for (const atom of value) {
    const to = keeperOf(atom);
    const reads = to && run.variables.get(to);
    if (reads) run.find({ to, state: { member: ANY, reads, parts, isBlind: true } });
  }
  return noteSources(run, value);
}

/** Whether anything changes what is read is asked later, of the whole workspace. */
export function noteRead(
  run: Run,
  thing: Thing,
  name: string,
  value: Value,
  isMethod = false,
): Value {
  const { link, owner, fields } = thing;
  if (!link || !run.isFinding) return value;
  // Code that is followed for one call reads the same table again and again.
  const { site, through } = run.position;
  thing.reads ??= new Map();
  const last = thing.reads.get(name);
  if (last?.[0] === site && last[1] === through[0] && last[2] === value && !run.latent)
    return value;
  thing.reads.set(name, [site, through[0], value]);
  if (fields.has(LIVE + name)) touch(run, owner, name);
  const state = { member: name, reads: link.ref, parts: [link.index!] };
  run.find({ to: owner as string, state: isMethod ? { ...state, isCode: true } : state });
  return noteLooseReads(run, value, [link.index!]);
}
