/** Reading a member of a value. */
import { isCommonJs, originInFile } from "../code/exports";
import { METHODS } from "./built-in-types";
// monotone-ignore cycles -- following code recurses as the code does
import { call, callHooks, invoke } from "./calls";
import { contentsOf, inheritedBy } from "./contents";
import { foundInData, isOwnData } from "./data";
import { declaredMembers, gettersOf, isInjected, typeOfMember } from "./declared";
// monotone-ignore cycles -- following code recurses as the code does
import { memberOfType } from "./dispatch";
// monotone-ignore cycles -- following code recurses as the code does
import { commonJsExports, exportedNames, valueOfOrigin } from "./imports";
import { force } from "./instances";
import { CONTAINERS, has, ITERABLES, lookUp } from "./look-up";
// monotone-ignore cycles -- following code recurses as the code does
import { memberOfOutside } from "./outside";
// monotone-ignore cycles -- following code recurses as the code does
import { settlersOf } from "./promises";
import { reachable } from "./reachable";
import { type Run, SMALL_WORK } from "./run";
import { noteRead, touch } from "./state";
import { below, callsBefore, cast, isDeep, isFull, outcomeOf, settled, takeStep } from "./steps";
import {
  ANY,
  type Atom,
  AWAIT,
  DATA,
  DEEP,
  EACH,
  HANDLER,
  isPrimitive,
  isUnknown,
  ITEM,
  KEY,
  literal,
  type Namespace,
  NO_ARGUMENTS,
  NOTHING,
  outside,
  OWN,
  PRIMITIVE,
  PROTO,
  type Step,
  TARGET,
  TEXT,
  type Thing,
  UNDEFINED,
  union,
  unionOf,
  UNKNOWN,
  type Value,
} from "./values";

const CONVERSIONS = ["[Symbol.toPrimitive]", "toString", "valueOf"];

export function member(run: Run, value: Value, name: string): Value {
  const atoms = force(run, value);
  return unionOf(atoms, (atom) => {
    const found = memberOfAtom(run, atom, name);
    run.spend(found.length * SMALL_WORK);
    return found;
  });
}

/** A getter runs on `receiver`, if there is one, as for `super.name`. */
export function memberFor(run: Run, value: Value, name: string, receiver?: Value): Value {
  return unionOf(force(run, value), (atom) =>
    receiver && atom.kind === "thing" && has(run, atom, `get ${name}`)
      ? lookUp(run, atom, name, receiver).found
      : member(run, [atom], name),
  );
}

/** Runs the `toString` or `valueOf` of those objects whose making is known. */
export function convert(run: Run, value: Value): void {
  member(
    run,
    value.filter(({ kind }) => kind === "thing"),
    TEXT,
  );
}

function memberOfAtom(run: Run, atom: Atom, wanted: string): Value {
  const hasPrototypes = atom.kind === "step" || (atom.kind === "thing" && atom.shape !== "Proxy");
  const name = wanted === OWN && !hasPrototypes ? ANY : wanted;
  switch (atom.kind) {
    case "primitive":
      if (atom.isUndefined) return name === AWAIT ? [atom] : NOTHING;
      return atom.source || name === AWAIT ? [atom] : PRIMITIVE;
    case "thing":
      return memberOfThing(run, atom, name);
    case "step":
      return memberOfStep(run, atom, name);
    case "opaque":
      if (wanted === ANY)
        for (const getter of gettersOf(run.world, atom)) memberOfType(run, atom, getter);
      return union(
        memberOfType(run, atom, name),
        isOwnData(atom) ? foundInData(run, name) : NOTHING,
      );
    case "outside":
      return memberOfOutside(run, atom, name);
    case "namespace":
      return memberOfModule(run, atom, name);
    case "link":
      return NOTHING;
  }
}

function memberOfStep(run: Run, step: Step, name: string): Value {
  if (name === DEEP) return [below(run, step)];
  if (
    name === TEXT &&
    step.declared.every((t) => t.kind === "primitive" || ("shape" in t && t.shape))
  )
    return PRIMITIVE;
  const isService = step.declared.some(
    (type) =>
      type.kind === "opaque" &&
      type.ref &&
      !type.shape &&
      declaredMembers(run.world, type, name).members.some(({ node }) => isInjected(node)),
  );
  if (isService) return member(run, settled(step), name);
  if (name === TEXT) {
    if (callsBefore(step) <= 1 && !isFull(run, "get", step, name))
      takeStep(run, "get", step, { name });
    return PRIMITIVE;
  }
  if (name === "constructor" || (!isDeep(step, name) && !isFull(run, "get", step, name))) {
    return outcomeOf(takeStep(run, "get", step, { name }));
  }
  const types = typeOfMember(run.world, step.declared, name);
  if (isPrimitive(types)) return types;
  const deep = below(run, step);
  const [type] = types.filter((each) => each.kind === "opaque" && !isUnknown(each));
  if (type?.kind !== "opaque") return [deep];
  return type.ref && !type.shape ? cast(run, [deep], { ref: type.ref, bound: type.bound }) : [deep];
}

function memberOfModule(run: Run, atom: Namespace, name: string): Value {
  const source = run.world.code.source(atom.file)!;
  if (name === AWAIT) return [atom];
  if (isCommonJs(source)) {
    const exports = commonJsExports(run, source);
    if (name !== "default") return member(run, exports, name);
    const own = unionOf(force(run, exports), (each) =>
      each.kind === "thing" ? (run.heap.get(each, name) ?? NOTHING) : NOTHING,
    );
    return own.length > 0 ? own : exports;
  }
  if (name.startsWith("<") && name !== ANY) return NOTHING;
  return unionOf(name === ANY ? exportedNames(run, source) : [name], (each) =>
    valueOfOrigin(run, originInFile(run.world, source, each, "value")),
  );
}

function memberOfThing(run: Run, thing: Thing, name: string): Value {
  const { heap } = run;
  if (thing.shape === "Proxy") return throughProxy(run, thing, name);
  if (thing.shape === "Holder") return name === TEXT ? PRIMITIVE : [thing];
  const isContainer = CONTAINERS.has(thing.shape);
  const protocol = (method: string): Value =>
    has(run, thing, method) ? invoke(run, [thing], method, NO_ARGUMENTS) : NOTHING;
  switch (name) {
    case DEEP:
      return reachable(run, thing);
    case TEXT:
      CONVERSIONS.forEach(protocol);
      if (thing.shape === "Date" || thing.shape === "Array") noteRead(run, thing, ANY, NOTHING);
      return PRIMITIVE;
    case AWAIT:
      if (thing.shape === "Promise")
        return noteRead(run, thing, ANY, heap.get(thing, ITEM) ?? NOTHING);
      return has(run, thing, "then") ? outcomeOfThenable(run, thing) : [thing];
    case EACH: {
      if (thing.shape === "Iterator") touch(run, thing.owner, ANY);
      if (thing.shape === "Map") {
        const [key, item] = [KEY, ITEM].map((part) => memberOfThing(run, thing, part));
        return run.record({ 0: key, 1: item }, "entry", "Array");
      }
      const iterators = union(protocol("[Symbol.iterator]"), protocol("[Symbol.asyncIterator]"));
      if (iterators.length === 0) return memberOfThing(run, thing, isContainer ? ITEM : OWN);
      return unionOf(force(run, iterators), (each) =>
        each.kind === "thing" && has(run, each, "next")
          ? itemsOfIterator(run, each)
          : each === thing
            ? NOTHING
            : member(run, [each], EACH),
      );
    }
    case ITEM:
    case KEY:
      if (!isContainer) return itemsOfHeir(run, thing, name);
      if (name === KEY) return noteRead(run, thing, ANY, heap.get(thing, KEY) ?? PRIMITIVE);
      return contentsOf(run, thing);
    case OWN:
      return contentsOf(run, thing);
    case ANY:
      return union(contentsOf(run, thing), inheritedBy(run, thing));
    case PROTO:
      return heap.get(thing, PROTO) ?? NOTHING;
  }
  // A helper that takes its argument apart as `[first]` cannot tell that it is no array.
  if (
    /^\d+$/.test(name) &&
    (ITERABLES.has(thing.shape) ||
      (thing.shape === "Object" && has(run, thing, "[Symbol.iterator]")))
  )
    return union(memberOfThing(run, thing, EACH), lookUp(run, thing, name, [thing]).found);
  if (isContainer && (name === "length" || name === "size"))
    return noteRead(run, thing, ANY, PRIMITIVE);
  const { found, bases } = lookUp(run, thing, name, [thing]);
  if (bases.length > 0) noteRead(run, thing, /^(?:size|length)$/.test(name) ? ANY : name, NOTHING);
  const value = union(found, member(run, bases, name));
  if (value.length > 0) return value;
  if (name === "constructor") return DATA;
  if (/^(?:Array|Map|Set)$/.test(thing.shape) && METHODS.has(name))
    return [outside({ id: "global", path: [thing.shape, "prototype", name] })];
  return thing.shape === "Object" || isContainer
    ? noteRead(run, thing, name, UNDEFINED)
    : PRIMITIVE;
}

function outcomeOfThenable(run: Run, thing: Thing): Value {
  const promise = run.make("Promise", thing.key);
  invoke(run, [thing], "then", { list: settlersOf(run, [promise]) });
  return union(run.heap.get(promise, ITEM) ?? NOTHING, UNKNOWN);
}

/** Whoever stops early closes it. */
function itemsOfIterator(run: Run, iterator: Thing): Value {
  const results = invoke(run, [iterator], "next", NO_ARGUMENTS);
  run.heap.maybe(() => callHooks(run, [iterator], "return", NO_ARGUMENTS));
  return member(run, member(run, results, AWAIT), "value");
}

/** Of an object that is like an array, or whose class may extend a built-in container. */
function itemsOfHeir(run: Run, thing: Thing, name: string): Value {
  const field = (name: string): Value => run.heap.get(thing, name) ?? NOTHING;
  const typed = field(PROTO).filter(({ kind }) => kind === "opaque");
  const names = name === ITEM && thing.fields.has("length") ? [...thing.fields.keys()] : [];
  const indices = names.filter((each) => each === ANY || /^\d+$/.test(each));
  return union(unionOf([name, ...indices], field), member(run, typed, name));
}

function throughProxy(run: Run, proxy: Thing, name: string): Value {
  const [target, handler] = [TARGET, HANDLER].map((part) => run.heap.get(proxy, part) ?? NOTHING);
  const key = `proxy ${proxy.key} ${name}`;
  if (run.memo.has(key)) return run.memo.get(key)!;
  run.memo.set(key, NOTHING);
  const traps = name === ANY || name === EACH || name === KEY ? ["get", "ownKeys", "has"] : ["get"];
  const args = { list: [target, name.startsWith("<") ? PRIMITIVE : literal(name), [proxy]] };
  const trapped = unionOf(traps, (trap) => call(run, member(run, handler, trap), handler, args));
  const value = union(trapped, member(run, target, name));
  run.memo.delete(key);
  return value;
}
