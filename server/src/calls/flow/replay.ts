/** A call of a function that has a summary: its steps are taken again, with the real arguments. */
import type ts from "typescript";
import type { Unit } from "../code/outline";
import { argument, argumentsFrom, joinArguments, keyOfCall } from "./arguments";
import { callOverride } from "./built-in-methods";
// monotone-ignore cycles -- following code recurses as the code does
import { call, construct, exhaust, invoke } from "./calls";
import { deferred } from "./deferral";
import { MAX_PASSES } from "./heap";
import { force, Instance } from "./instances";
import { noteKept } from "./lending";
import { member } from "./members";
import { pass, passAll } from "./passing";
import { madeAgain } from "./reachable";
import type { Run } from "./run";
import { madeFrom } from "./sources";
import { below, cast, outcomeOf, owned, ownerOf, takeStep, takesType } from "./steps";
import { type Conduct, keyOfUnit, type PackedStep } from "./summary";
import { annotationOf, valueOfNode } from "./types";
import {
  type Arguments,
  isPrimitive,
  isUnknown,
  NO_ARGUMENTS,
  NOTHING,
  PROTO,
  STRANGER,
  union,
  unionOf,
  UNKNOWN,
  type Value,
} from "./values";
import { store } from "./writes";

/** Steps that call functions whose steps call others, and so on. */
const MAX_NESTING = 10;

interface Replay {
  self: Value;
  args: Arguments;
  result: Value;
  recursed?: boolean;
}

const active = new WeakMap<Run, Map<Conduct, Replay>>();

/** The edge to a unit, or to the package that it is in. */
export function noteCall(run: Run, unit: Unit): void {
  const { package: pkg } = unit.source;
  if (!pkg) run.find({ to: unit.id, unit: keyOfUnit(unit) });
  else if (!run.isInPackage) run.find({ to: pkg, weak: "derived" });
}

export function callUnit(run: Run, unit: Unit, self: Value, args: Arguments): Value {
  noteCall(run, unit);
  const { conduct, circle } = run.world.once(unit, () => run.world.conductOf(keyOfUnit(unit)));
  if (circle === "cut") return callRemote(run, unit, args);
  if (!conduct) return NOTHING;
  if (circle) {
    run.isRecursive = true;
    // Each turn would go one member deeper.
    const widen = (value: Value): Value =>
      unionOf(value, (atom) => [
        atom.kind === "step" && atom.depth > 1 && atom.action !== "default"
          ? below(run, atom)
          : atom,
      ]);
    self = widen(self);
    args = { ...args, list: args.list.map(widen), rest: args.rest && widen(args.rest) };
  }
  const replay = (): Value => takeSteps(run, unit, conduct, self, args);
  return givesLater(conduct) ? deferred(run, replay) : replay();
}

/** What gives a promise or an iterator may take its steps after it has returned. */
function givesLater({ result, things }: Conduct): boolean {
  return result.some(
    (each) =>
      typeof each === "number" &&
      each < 0 &&
      /^(?:Promise|Iterator)$/.test(things[-1 - each].shape),
  );
}

function takeSteps(run: Run, unit: Unit, conduct: Conduct, self: Value, args: Arguments): Value {
  const { package: pkg } = unit.source;
  const key = keyOfUnit(unit);
  const name = pkg ?? unit.id;
  if (conduct.effects?.length) run.beyond([name], () => run.findAll(conduct.effects!));

  const replays = active.get(run) ?? active.set(run, new Map()).get(run)!;
  const outer = replays.get(conduct);
  if (outer) {
    const joined = { self: union(outer.self, self), args: joinArguments(outer.args, args) };
    if (joined.self !== outer.self || joined.args !== outer.args) run.heap.version++;
    return Object.assign(outer, joined, { recursed: true }).result;
  }
  const isNested = run.replays.length > 0;
  const acts = conduct.steps.some(({ action }) => action !== "parameter" && action !== "cast");
  if (acts && (run.replays.length >= MAX_NESTING || (run.isWeary && !pkg))) {
    return callRemote(run, unit, args);
  }
  // Within one outer call, the same inner call comes up again and again.
  const memo =
    isNested && acts ? `replayed ${key} ${run.context} ${keyOfCall(self, args)} ` : undefined;
  const known = memo && run.memo.get(`${memo}again`);
  if (known) return madeAgain(run, known);
  const replay: Replay = { self, args, result: NOTHING };
  const place = run.placeOfCall(key);
  const instance = new Instance(run, conduct, place);
  const { reading } = run;
  replays.set(conduct, replay);
  try {
    for (let round = 0, seen = -1; seen !== run.heap.version; round++) {
      // Without recursion, a second round is enough to carry what one step stores to those before it.
      if (round === (replay.recursed ? MAX_PASSES : 2)) {
        run.heap.isRestless ||= !!replay.recursed;
        break;
      }
      seen = run.heap.version;
      conduct.steps.forEach((step, index) => {
        run.replays.push(`${place} ${index}`);
        try {
          instance.settle(index, retake(run, name, conduct, step, instance, replay, args.nodes));
        } finally {
          run.replays.pop();
        }
      });
      instance.refill();
      replay.result = instance.value(conduct.result);
      if (!replay.recursed && !conduct.steps.some(({ action }) => action === "set")) break;
    }
  } finally {
    replays.delete(conduct);
    run.reading = reading;
  }
  if (memo) run.memo.set(run.memo.has(memo) ? `${memo}again` : memo, replay.result);
  // Even a choice among literals depends on the arguments.
  return isPrimitive(replay.result)
    ? madeFrom(run, replay.result, argumentsFrom(args, 0))
    : replay.result;
}

/** An edge to a function that is not looked into, so that all its declared types allow counts. */
export function callRemote(run: Run, unit: Unit, args: Arguments): Value {
  if (unit.source.package) {
    run.beyond([unit.source.package], () => run.giveUp("there is too much to follow", ""));
    return UNKNOWN;
  }
  const lends = force(run, argumentsFrom(args, 0)).some(
    (atom) => (ownerOf(atom) ?? STRANGER) !== STRANGER,
  );
  run.find({ to: unit.id, unit: keyOfUnit(unit), remote: lends ? "lent" : "own" });
  passAll(run, args);
  return owned(valueOfNode(run.world, annotationOf(unit.node)), { remote: true, owner: STRANGER });
}

function retake(
  run: Run,
  callee: string,
  conduct: Conduct,
  step: PackedStep,
  instance: Instance,
  given: Replay,
  nodes?: readonly ts.Node[],
): Value {
  const { action, name, through = [] } = step;
  if (action === "parameter") {
    if (name === "this") return given.self;
    return name!.endsWith("+")
      ? argumentsFrom(given.args, parseInt(name!))
      : argument(given.args, Number(name));
  }
  const target = instance.outcomes[step.target!];
  if (target.length === 0 || (action === "pass" && isPrimitive(target))) return NOTHING;
  run.spend(target.length);
  if (action === "cast") {
    const isAsserted = name === "as";
    // To look a type up is costly, and most arguments are known better than by it.
    return target.some((atom) => takesType(atom, isAsserted))
      ? cast(run, target, step.type!, isAsserted)
      : target;
  }
  const args = {
    list: step.list?.map((each) => instance.value(each)) ?? [],
    rest: step.rest && instance.value(step.rest),
  };
  const self = instance.value(step.self);

  // A callback is charged to whoever passes it, whatever the label of the function that calls it.
  const runs = /^(?:call|exhaust|new|pass)$/.test(action);
  const isCallback = runs && (name === undefined || isOwnLiteral(run, target));
  const site = isCallback && !run.position.away ? nodes?.[parameterOf(conduct, step)] : undefined;
  const act = (): Value => {
    switch (action) {
      case "get":
        return member(run, target, name!);
      case "set":
        store(run, target, name!, argument(args, 0), false);
        return NOTHING;
      case "call":
        return name === undefined ? call(run, target, self, args) : invoke(run, target, name, args);
      case "exhaust":
        return exhaust(run, target, self, args);
      case "new":
        return construct(run, target, args);
      case "override":
        return callOverride(run, target, name!, args);
      case "keep":
        noteKept(run, name!, target);
        return NOTHING;
      case "pass":
        pass(run, target, args.rest, args.list);
        return NOTHING;
      case "default":
        return orDefault(run, target, argument(args, 0));
    }
  };
  if (site) return run.within({ site, away: true }, act);
  return run.beyond([callee, ...through], act);
}

function isOwnLiteral(run: Run, value: Value): boolean {
  return value.every(
    (atom) => atom.kind === "thing" && !atom.owner && !run.heap.fieldsOf(atom).has(PROTO),
  );
}

/** The place of the argument that a step starts from, or -1. */
function parameterOf({ steps }: Conduct, step: PackedStep): number {
  while (step.target !== undefined) step = steps[step.target];
  return step.name === "this" ? -1 : parseInt(step.name!);
}

/** What `fallback`, a function, gives if the value may be missing. */
export function orDefault(run: Run, value: Value, fallback: Value): Value {
  const mayBeMissing = (types: Value): boolean =>
    types.some((t) => t.key === "u" || isUnknown(t) || (t.kind === "opaque" && t.shape === "Data"));
  const atoms = force(run, value);
  const later = unionOf(atoms, (atom) =>
    atom.kind === "step" && atom.action !== "default" && mayBeMissing(atom.declared)
      ? outcomeOf(takeStep(run, "default", atom, { args: { list: [fallback] } }))
      : NOTHING,
  );
  return mayBeMissing(atoms) ? union(later, call(run, fallback, NOTHING, NO_ARGUMENTS)) : later;
}
