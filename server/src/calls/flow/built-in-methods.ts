/** What the methods of arrays, maps and strings do. */
import ts from "typescript";
import { argument, argumentsFrom } from "./arguments";
import { METHODS } from "./built-in-types";
// monotone-ignore cycles -- following code recurses as the code does
import { call, callHooks, invoke } from "./calls";
import { force } from "./instances";
// monotone-ignore cycles -- following code recurses as the code does
import { callOnItems } from "./item-methods";
import { has, lookUp } from "./look-up";
import { convert, member } from "./members";
// monotone-ignore cycles -- following code recurses as the code does
import { accessorMethod } from "./object-functions";
import { passAll } from "./passing";
// monotone-ignore cycles -- following code recurses as the code does
import { chain } from "./promises";
import type { Run } from "./run";
import { madeFrom, sourcesOf } from "./sources";
import { noteRead } from "./state";
import { callsBefore, isFull, takeStep } from "./steps";
import {
  ANY,
  type Arguments,
  type Atom,
  computedFrom,
  DATA,
  DEEP,
  isPrimitive,
  isTraced,
  isUndefined,
  isUnknown,
  ITEM,
  KEY,
  NO_ARGUMENTS,
  NOTHING,
  PRIMITIVE,
  shapeOf,
  type Step,
  TEXT,
  type Thing,
  union,
  unionOf,
  UNKNOWN,
  type Value,
} from "./values";
import { store } from "./writes";

/** `maybe`: the receiver may have a method of its own by this name, which only a caller can tell. */
export function callBuiltIn(
  run: Run,
  receiver: Value,
  name: string,
  args: Arguments,
  maybe = false,
): Value {
  const method = METHODS.get(name);
  const shape = receiver.map(shapeOf).find(Boolean);
  noteHostUse(run, shape, name, argument(args, 0));
  if (name === "replace" || name === "replaceAll")
    call(run, argument(args, 1).filter(mayBeCode), NOTHING, { list: [], rest: PRIMITIVE });
  if (isPrimitive(receiver)) {
    convert(run, argumentsFrom(args, 0));
    const text = computedFrom(sourcesOf(run, union(receiver, argumentsFrom(args, 0))));
    const hooked = /^(?:match|replace|search|split)/.test(name)
      ? callHooks(run, argument(args, 0), `[Symbol.${name.replace("replaceAll", "replace")}]`, args)
      : NOTHING;
    return union(method?.gives === "data" ? madeFrom(run, run.list(text), text) : text, hooked);
  }
  if (/^__(?:define|lookup)[GS]etter__$/.test(name))
    return accessorMethod(run, receiver, name, args);
  if (/^(?:then|catch|finally)$/.test(name)) return chain(run, receiver, name, args);
  for (const atom of method?.changes ? NOTHING : receiver) {
    if (
      atom.kind === "thing" &&
      !/^(?:Object|Function|RegExp)$/.test(atom.shape) &&
      !run.rewound.has(atom)
    )
      noteRead(run, atom, ANY, tracedIn(run, atom));
  }
  if (name === "test" || (name === "exec" && !isLoopTest(args))) match(run, receiver, name);
  if (name === "slice" && shape === "Buffer") return receiver;
  if (name === "copy") store(run, argument(args, 0), ITEM, PRIMITIVE);
  if (name === "join") member(run, member(run, receiver, ITEM), TEXT);
  if (!method) passAll(run, args, DATA);
  else if (method.changes && !maybe) change(run, receiver, name, args);
  if (!method && receiver.every(isMadeContainer)) {
    run.giveUp(`its object is a built-in one without a method ${name}`, "Call a function instead");
    return UNKNOWN;
  }

  const value = method && callOnItems(run, receiver, shape, name, args);
  if (value) return value;
  const items = unionOf(receiver, (atom) =>
    atom.kind === "thing" ? tracedIn(run, atom) : NOTHING,
  );
  const plain = !method || method.gives ? DATA : PRIMITIVE;
  return madeFrom(run, plain, union(items, argumentsFrom(args, 0)));
}

function isMadeContainer(atom: Atom): boolean {
  return atom.kind === "thing" && /^(?:Array|Map|Set)$/.test(atom.shape);
}

function noteHostUse(run: Run, shape: string | undefined, name: string, first: Value): void {
  if (name.startsWith("toLocale") && mayNameNoLocale(run, first)) {
    const isNumber = shape !== "Date" && name === "toLocaleString";
    const type = name.endsWith("Case") ? "String" : isNumber ? "Number" : "Date";
    run.find({ to: `global:${type}.prototype.${name}`, purity: true });
  } else if (shape === "Clock" && name.startsWith("format") && first.some(isUndefined))
    run.find({ to: `global:Intl.DateTimeFormat.prototype.${name}` });
  else if (name === "deref" && shape)
    run.find({ to: "global:WeakRef.prototype.deref", purity: true });
}

function tracedIn(run: Run, thing: Thing): Value {
  return unionOf(run.heap.fieldsOf(thing).values(), ({ now }) => now.filter(isTraced));
}

/** A loop that ends when there is no further match leaves the expression as it found it. */
function isLoopTest({ nodes }: Arguments): boolean {
  const statement =
    nodes?.[0] &&
    ts.findAncestor(
      nodes[0],
      (node) =>
        !ts.isExpression(node) &&
        !ts.isVariableDeclaration(node) &&
        !ts.isVariableDeclarationList(node),
    );
  return !!statement && ts.isIterationStatement(statement, false);
}

/** Only an expression with the flag `g` or `y` remembers where it matched. */
function match(run: Run, receiver: Value, name: string): void {
  for (const atom of receiver) {
    if (atom.kind === "step") overrideOf(run, atom, name, NO_ARGUMENTS);
    else if (shapeOf(atom) === "GlobalRegExp" && !run.rewound.has(atom))
      store(run, [atom], "lastIndex", PRIMITIVE);
  }
}

function mayBeCode(atom: Atom): boolean {
  return atom.kind !== "primitive" && !(atom.kind === "opaque" && isUnknown(atom));
}

function change(run: Run, receiver: Value, name: string, args: Arguments): void {
  const { stores } = METHODS.get(name)!;
  if (name === "set") store(run, receiver, KEY, argument(args, 0));
  // Items may change places.
  const moved = /^(?:push|add|set|pop|next)$/.test(name)
    ? NOTHING
    : member(
        run,
        receiver.filter(({ kind }) => kind === "thing"),
        ITEM,
      );
  store(
    run,
    receiver,
    ITEM,
    union(moved, stores === undefined ? NOTHING : argumentsFrom(args, stores)),
  );
}

/** Finishes a call that was taken for a built-in's, now that more is known of the receiver. */
export function callOverride(run: Run, receiver: Value, name: string, args: Arguments): Value {
  return unionOf(force(run, receiver), (atom): Value => {
    const isOwn =
      atom.kind === "thing"
        ? atom.shape === "Proxy" || has(run, atom, name) || lookUp(run, atom, name).bases.length > 0
        : atom.kind === "step"
          ? !atom.declared.some(isUnknown) && !shapeOf(atom)
          : atom.kind !== "primitive" && (atom.kind !== "opaque" || (atom.ref && !atom.shape));
    if (isOwn) return invoke(run, [atom], name, args);
    if (name === "test" || name === "exec") match(run, [atom], name);
    const later = atom.kind === "step" && !shapeOf(atom) && overrideOf(run, atom, name, args);
    if (later) return later;
    if (METHODS.get(name)?.changes && atom.kind !== "primitive") change(run, [atom], name, args);
    return NOTHING;
  });
}

/** Leaves it to the caller whether this is the built-in method. Undefined if there is no room to. */
export function overrideOf(run: Run, step: Step, name: string, args: Arguments): Value | undefined {
  const isFar = callsBefore(step) > (/^[gs]et[A-Z]/.test(name) ? 0 : 2);
  if (isFar || isFull(run, "override", step, name)) return undefined;
  const own = takeStep(run, "override", step, { name, args });
  return METHODS.get(name)?.gives && callsBefore(own) <= 2 && step.name !== DEEP ? [own] : NOTHING;
}

/** Then the host's is used, which is also what `[]` and `"default"` ask for. */
export function mayNameNoLocale(run: Run, locales: Value): boolean {
  return force(run, locales).some((atom) =>
    atom.kind === "thing"
      ? atom.shape === "Array" &&
        [...run.heap.fieldsOf(atom).values()].every(({ now }) => now.length === 0)
      : atom.kind === "primitive" && (atom.isUndefined ?? atom.text === "default"),
  );
}
