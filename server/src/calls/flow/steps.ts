/** Records what a function does to the values that it is given. */
import { joinArguments } from "./arguments";
import { typeOfMember, typeOfResult } from "./declared";
import type { Run } from "./run";
import { valueOfType } from "./types";
import {
  type Action,
  type Arguments,
  type Atom,
  DEEP,
  isPrimitive,
  isUnknown,
  keyOfType,
  NO_ARGUMENTS,
  NOTHING,
  opaque,
  type Opaque,
  outside,
  type Owner,
  PRIMITIVE,
  type Step,
  type Type,
  union,
  unionOf,
  UNKNOWN,
  type Value,
} from "./values";

/** A longer way into an argument stands for all that lies below. */
const MAX_DEPTH = 5;
/** With more steps than this, a function goes by declared types where it can. */
const MAX_STEPS = 80;

const CALLS = new Set<Action>(["call", "exhaust", "new", "override"]);

interface Details {
  readonly name?: string;
  readonly type?: Type;
  readonly args?: Arguments;
  readonly self?: Value;
  readonly declared?: Value;
}

function keyOf(action: Action, target: Step | undefined, { name, type }: Details): string {
  return `${action} ${target?.key} ${name} ${type ? keyOfType(type) : ""}`;
}

/** Each step is recorded once, with all the arguments that it is ever taken with. */
export function takeStep(
  run: Run,
  action: Action,
  target: Step | undefined,
  details: Details,
): Step {
  const { name, type, args = NO_ARGUMENTS, self = NOTHING } = details;
  const key = keyOf(action, target, details);
  let step = run.steps.get(key) ?? repeated(action, target, name);
  if (step) {
    step.args = joinArguments(step.args, args);
    step.self = union(step.self, self);
    return step;
  }
  const { through } = run.position;
  const depth = (target?.depth ?? 0) + (action === "cast" ? 0 : 1);
  const declared = details.declared ?? declaredOutcome(run, action, target, name);
  step = {
    kind: "step",
    key: `s${run.steps.size}`,
    action,
    target,
    name,
    type,
    through,
    depth,
    declared,
    args,
    self,
  };
  run.steps.set(key, step);
  return step;
}

/** Where nothing is declared, a method is taken to do to its own result what it did the first time. */
function repeated(action: Action, target: Step | undefined, name?: string): Step | undefined {
  const isMethod = name !== undefined && (action === "call" || name === "constructor");
  if ((!isMethod && action !== "new") || !target?.declared.every(isUnknown)) return undefined;
  for (let each: Step | undefined = target; each; each = each.target) {
    if (each.action === action && each.name === name) return each;
  }
  return undefined;
}

function declaredOutcome(run: Run, action: Action, target?: Step, name?: string): Value {
  if (!target || (action !== "get" && action !== "call")) return UNKNOWN;
  if (action === "get" && name === "length") return PRIMITIVE;
  const types =
    name === undefined ? target.declared : typeOfMember(run.world, target.declared, name);
  const outcome = action === "get" ? types : typeOfResult(run.world, types);
  return outcome.length > 0 ? outcome : UNKNOWN;
}

/** Whether there is no room for this step, so that it must be settled by types. */
export function isFull(run: Run, action: Action, target: Step, name?: string): boolean {
  const limit = action === "get" ? MAX_STEPS : 2 * MAX_STEPS;
  return run.steps.size >= limit && !run.steps.has(keyOf(action, target, { name }));
}

/** Whether a member of it should be taken for anything below it, so that walks of trees end. */
export function isDeep(target: Step, name: string): boolean {
  if (name === "constructor") return false;
  if (target.depth >= MAX_DEPTH) return true;
  let repeats = 0;
  for (let each: Step | undefined = target; each; each = each.target) {
    if (each.name === DEEP) return true;
    if (each.name === name) repeats++;
  }
  return repeats > (name.startsWith("<") ? 1 : 0);
}

/** How many calls of methods lie on the way to a step's outcome, itself included. */
export function callsBefore(step: Step | undefined): number {
  if (!step) return 0;
  const isCall = CALLS.has(step.action);
  return Number(isCall) + callsBefore(step.target);
}

/** All that can be reached from a value. */
export function below(run: Run, target: Step): Step {
  let root = target;
  while (
    root.name !== DEEP &&
    (root.action === "cast" || (root.action === "get" && root.depth > 2))
  ) {
    root = root.target!;
  }
  return root.name === DEEP ? root : takeStep(run, "get", root, { name: DEEP });
}

/** The outcome of a step, which is of no further interest if it is declared a primitive. */
export function outcomeOf(step: Step): Value {
  return isPrimitive(step.declared) ? step.declared : [step];
}

/** Values of these types that belong to whoever `like` belongs to. */
export function owned(
  types: Value,
  like: Pick<Opaque, "owner" | "given" | "remote" | "reason">,
): Value {
  const { owner, given, remote, reason } = like;
  if (!owner && !given && !remote && !reason) return types;
  return unionOf(types, (type) =>
    type.kind === "opaque"
      ? [opaque({ ...type, owner, given, remote, reason })]
      : type.kind === "outside" && typeof owner === "string"
        ? [outside({ ...type, owner })]
        : [type],
  );
}

/** A step's outcome as far as its declared type says. */
export function settled(step: Step, remote?: true): Value {
  return owned(step.declared, { owner: step, remote });
}

export function ownerOf(atom: Atom): Owner | undefined {
  if (atom.kind === "step") return atom;
  return atom.kind === "thing" || atom.kind === "opaque" ? atom.owner : undefined;
}

/** Whether a type that is not a primitive's can say anything new of it. */
export function takesType(atom: Atom, asserted: boolean): boolean {
  if (atom.kind === "outside") return !!atom.made;
  if (atom.kind === "step") return asserted || atom.declared.some(isUnknown);
  return atom.kind === "opaque" && (asserted || isUnknown(atom));
}

/** What is known of a value once it is said to have a type. Only an assertion overrules another. */
export function cast(run: Run, value: Value, type: Type, asserted = false): Value {
  const types = valueOfType(run.world, type);
  if (types.length === 0 || types.every(isUnknown)) return value;
  const plain = isPrimitive(types) ? types : undefined;
  return unionOf(value, (atom): Value => {
    if (plain) {
      if (atom.kind === "thing") return PRIMITIVE;
      return atom.key === PRIMITIVE[0].key || takesType(atom, true) ? plain : [atom];
    }
    if (!takesType(atom, asserted)) return [atom];
    if (atom.kind === "opaque") return owned(types, atom);
    if (atom.kind !== "step") return types.every(({ kind }) => kind !== "outside") ? types : [atom];
    const target = atom.action === "cast" ? atom.target : atom;
    return [
      takeStep(run, "cast", target, { type, declared: types, name: asserted ? "as" : undefined }),
    ];
  });
}
