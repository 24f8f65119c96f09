/** Calling a value or a method of it, and constructing one. */
import { outlineOf } from "../code/outline";
import { sourceOf } from "../code/source";
import { callBuiltIn, overrideOf } from "./built-in-methods";
import { looksBuiltIn, METHODS } from "./built-in-types";
import { functionOf } from "./closures";
import { foundInData, isOwnData } from "./data";
import { typeOfResult } from "./declared";
import { deferred, runsLater } from "./deferral";
// monotone-ignore cycles -- following code recurses as the code does
import { invokeOnType, onlyMethod } from "./dispatch";
import { enter, inline } from "./functions";
import { commonJsExports } from "./imports";
import { force } from "./instances";
import { has, lookUp } from "./look-up";
import { member } from "./members";
// monotone-ignore cycles -- following code recurses as the code does
import { callOutside, invokeOutside } from "./outside";
import { passAll } from "./passing";
import { isPipe } from "./pipes";
// monotone-ignore cycles -- following code recurses as the code does
import { isReflective, reflect } from "./reflection";
import { callUnit, noteCall } from "./replay";
import { remedyFor, type Run } from "./run";
import { noteRead } from "./state";
// monotone-ignore cycles -- following code recurses as the code does
import { callStandIn } from "./stand-ins";
import { callsBefore, isFull, outcomeOf, owned, settled, takeStep } from "./steps";
import {
  ANY,
  type Arguments,
  type Atom,
  DATA,
  isObject,
  isUnknown,
  NOTHING,
  type Opaque,
  outside,
  PROTO,
  type Step,
  type Thing,
  THIS,
  union,
  unionOf,
  UNKNOWN,
  type Value,
} from "./values";

/** A method of a result of a method, and so on. */
const MAX_CHAIN = 4;

export function call(run: Run, callee: Value, self: Value, args: Arguments, isNew = false): Value {
  const { reading } = run;
  const { site } = run.position;
  return unionOf(force(run, callee), (atom) => {
    run.reading = reading;
    run.position.site = site;
    return callAtom(run, atom, self, args, isNew);
  });
}

function callAtom(run: Run, atom: Atom, self: Value, args: Arguments, isNew: boolean): Value {
  run.spend();
  switch (atom.kind) {
    case "thing":
      return callThing(run, atom, self, args, isNew);
    case "step":
      if (
        atom.action === "exhaust" ||
        callsBefore(atom) > MAX_CHAIN ||
        (atom.depth > 2 && isFull(run, "call", atom))
      )
        return exhaust(run, [atom], self, args);
      return outcomeOf(takeStep(run, "call", atom, { args, self }));
    case "outside":
      return callOutside(run, atom, self, args, isNew);
    case "opaque":
      return callOpaque(run, atom, args);
    case "namespace":
      return call(run, commonJsExports(run, run.world.code.source(atom.file)!), self, args, isNew);
    default:
      return NOTHING;
  }
}

/** For a chain of calls that is too long to record link by link. It gives all that any link gives. */
export function exhaust(run: Run, callee: Value, self: Value, args: Arguments): Value {
  const atoms = new Map(force(run, callee).map((atom) => [atom.key, atom]));
  let all = NOTHING;
  for (const atom of atoms.values()) {
    if (atom.kind === "step") {
      const target = atom.action === "exhaust" ? atom.target : atom;
      all = union(all, [takeStep(run, "exhaust", target, { args, self })]);
      continue;
    }
    const result = force(run, call(run, [atom], self, args));
    all = union(all, result);
    for (const each of result) {
      if (each.kind === "outside" ? !each.made : each.kind !== "opaque") atoms.set(each.key, each);
    }
  }
  return all;
}

function callOpaque(run: Run, atom: Opaque, args: Arguments): Value {
  if (atom.shape && atom.shape !== "Function") return atom.shape === "Data" ? DATA : NOTHING;
  if (atom.reason) run.giveUp(atom.reason, remedyFor(atom.reason));
  else if (!atom.given) {
    run.giveUp(
      "it is a function value whose origin is not known",
      "Call it through a tagged member of an interface",
    );
  }
  passAll(run, args);
  return owned(typeOfResult(run.world, [atom]), { given: atom.given, remote: atom.remote });
}

function callThing(run: Run, thing: Thing, self: Value, args: Arguments, isNew: boolean): Value {
  if (thing.shape !== "Function" || !thing.code) return callStandIn(run, thing, self, args, isNew);
  run.called.add(thing.code);
  const unit = outlineOf(sourceOf(thing.code)).unitAt(thing.code);
  if (!unit || run.fillers.has(thing.code)) {
    const read = (): Value => enter(run, thing, self, args);
    return runsLater(thing.code) ? deferred(run, read) : read();
  }
  if (
    !args.rest &&
    isPipe(thing.code) &&
    run.frames.every(({ scope }) => scope.code !== thing.code)
  ) {
    noteCall(run, unit);
    return inline(run, thing.code, self, args);
  }
  return callUnit(run, unit, run.heap.get(thing, THIS) ?? self, args);
}

/** `heir` gives the prototype, if it is not the callee that does. */
export function construct(run: Run, callee: Value, args: Arguments, heir?: Value): Value {
  const { reading } = run;
  return unionOf(force(run, callee), (atom): Value => {
    run.reading = reading;
    if (atom.kind === "step" && (callsBefore(atom) <= MAX_CHAIN || atom.name === "constructor"))
      return [takeStep(run, "new", atom, { args })];
    if (atom.kind === "namespace")
      return construct(run, commonJsExports(run, run.world.code.source(atom.file)!), args);
    if (atom.kind !== "thing") return call(run, [atom], NOTHING, args, true);
    const made = run.make("Object", atom.key);
    run.heap.add(made, PROTO, member(run, heir ?? [atom], "prototype"));
    const returned = call(run, [atom], [made], args, true).filter(isObject);
    return union([made], returned);
  });
}

/** `optional`: it is no fault if the receiver lacks the method. */
export function invoke(
  run: Run,
  receiver: Value,
  name: string,
  args: Arguments,
  optional = false,
): Value {
  const { reading } = run;
  const { site } = run.position;
  let missing = false;
  let found = false;
  const result = unionOf(force(run, receiver), (atom) => {
    run.reading = reading;
    run.position.site = site;
    const value = invokeOn(run, atom, name, args);
    if (value) found ||= atom.kind !== "primitive";
    else missing ||= atom.kind !== "thing" || (!!atom.owner && run.replays.length === 0);
    return value ?? NOTHING;
  });
  if (!missing || found || optional) return result;
  run.giveUp(
    `nothing is known to give its object a method ${name}`,
    "Declare the method in the object's type",
  );
  passAll(run, args);
  return union(result, UNKNOWN);
}

/** Calls a method of those objects that are known to have it. */
export function callHooks(run: Run, value: Value, name: string, args: Arguments): Value {
  const owners = force(run, value).filter((atom) => atom.kind === "thing" && has(run, atom, name));
  return invoke(run, owners, name, args, true);
}

/** Undefined if it has no such method. */
function invokeOn(run: Run, atom: Atom, name: string, args: Arguments): Value | undefined {
  run.spend();
  if (/^(?:call|apply|bind)$/.test(name) && isReflective(run, atom, name))
    return reflect(run, atom, name, args);
  switch (atom.kind) {
    case "primitive":
      return atom.isUndefined ? NOTHING : callBuiltIn(run, [atom], name, args);
    case "step":
      return invokeOnStep(run, atom, name, args);
    case "opaque": {
      const result = invokeOnType(run, atom, name, args);
      const added = isOwnData(atom) ? foundInData(run, name) : NOTHING;
      const code = added.filter(({ kind }) => kind !== "opaque");
      return result && union(result, call(run, code, [atom], args));
    }
    case "outside":
      return invokeOutside(run, atom, name, args);
    case "thing": {
      if (atom.shape === "Wrapper") return NOTHING;
      if (atom.shape === "Holder") return callThing(run, atom, NOTHING, args, false);
      if (atom.shape === "Proxy" && METHODS.has(name)) {
        member(run, [atom], name);
        return callBuiltIn(run, [atom], name, args);
      }
      if (name === ANY || atom.shape === "Proxy") break;
      const { found, bases } = lookUp(run, atom, name, [atom]);
      const code = found.filter(isObject);
      const inherited =
        bases.length > 0 ? invokeInherited(run, [atom], bases, name, args) : undefined;
      if (code.length > 0 || inherited)
        return union(call(run, code, [atom], args), inherited ?? NOTHING);
      if (found.length > 0) return atom.link ? undefined : NOTHING;
      if (name === "constructor")
        return atom.code
          ? call(run, [outside({ id: "global", path: ["Function"] })], NOTHING, args)
          : DATA;
      const isBuiltIn =
        atom.shape === "Object" || atom.shape === "Function"
          ? name in Object.prototype
          : !/^\d+$/.test(name);
      return isBuiltIn ? callBuiltIn(run, [atom], name, args) : undefined;
    }
  }
  return call(run, member(run, [atom], name), [atom], args);
}

export function invokeInherited(
  run: Run,
  self: Value,
  bases: Value,
  name: string,
  args: Arguments,
): Value {
  return unionOf(bases, (base) => {
    if (base.kind !== "outside")
      return invoke(
        run,
        [base],
        name,
        args,
        self.every(({ kind }) => kind === "thing"),
      );
    if (base.id !== "global" || !METHODS.has(name))
      return call(run, member(run, [base], name), self, args);
    for (const atom of self) if (atom.kind === "thing") noteRead(run, atom, ANY, NOTHING);
    return callBuiltIn(run, self, name, args);
  });
}

function invokeOnStep(run: Run, step: Step, name: string, args: Arguments): Value {
  const types = step.declared.filter(isObject);
  const isBuiltIn = (type: Atom): boolean =>
    type.kind === "opaque" && !!type.shape && type.shape !== "Record";
  if (name !== ANY && types.every(isBuiltIn)) return callBuiltIn(run, [step], name, args);
  const isVague = types.some(isUnknown) || types.some(isBuiltIn);
  if (isVague && looksBuiltIn(name, args)) {
    const own = overrideOf(run, step, name, args);
    return union(callBuiltIn(run, [step], name, args, !!own), own ?? NOTHING);
  }
  const only = onlyMethod(run, types, name);
  if (only) return call(run, [functionOf(run, only, undefined)], [step], args);
  // A hook under a symbol has no declared type to settle it by, and there are few of them.
  const isFar = callsBefore(step) > MAX_CHAIN || isFull(run, "call", step, name);
  if ((isFar && !name.startsWith("@@")) || run.isIgnored()) {
    return invoke(run, settled(step), name, args);
  }
  return outcomeOf(takeStep(run, "call", step, { name, args }));
}
