/** Records reads and writes of what is not the function's own. */
import type { Run } from "./run";
import { noteSources } from "./sources";
import { below, takeStep } from "./steps";
import type { State } from "./summary";
import { ANY, LIVE, NOTHING, type Owner, STRANGER, type Thing, type Value } from "./values";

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
      ...(owner.endsWith(")") && { local: true }),
    });
  }
}

/** Whether anything changes what is read is asked later, of the whole workspace. */
export function noteRead(
  run: Run,
  { link, owner, fields }: Thing,
  name: string,
  value: Value,
): Value {
  if (!link) return value;
  if (fields.has(LIVE + name)) touch(run, owner, name);
  run.find({ to: owner as string, state: { member: name, reads: link.ref, parts: [link.index!] } });
  return noteSources(run, value);
}
