/** Reading the code of one call. */
import ts from "typescript";
import { nameOf } from "../code/names";
import { outlineOf } from "../code/outline";
import { refOf, sourceOf } from "../code/source";
import { baseOf, hasBody, hasModifier, isNamed, isPlainData, unwrap } from "../code/syntax";
import { argument, argumentsFrom, joinArguments, keyOfCall } from "./arguments";
// monotone-ignore cycles -- following code recurses as the code does
import { initialiseFields, readConstructor } from "./classes";
import { functionOf } from "./closures";
import { expectedOfParameter } from "./expected";
// monotone-ignore cycles -- following code recurses as the code does
import { evaluate } from "./expressions";
import { MAX_PASSES } from "./heap";
import { scopeOf, scopesOf } from "./instances";
import { member } from "./members";
import { pass } from "./passing";
// monotone-ignore cycles -- following code recurses as the code does
import { bind, keysOf } from "./patterns";
import { isPipe } from "./pipes";
import { madeAgain } from "./reachable";
import { orDefault } from "./replay";
import type { Frame, Run } from "./run";
// monotone-ignore cycles -- following code recurses as the code does
import { execute } from "./statements";
import { cast } from "./steps";
import { keyOfUnit } from "./summary";
import { annotationOf, typeAt } from "./types";
import {
  type Arguments,
  AWAIT,
  isDefined,
  isPrimitive,
  ITEM,
  NO_ARGUMENTS,
  NOTHING,
  opaque,
  PRIMITIVE,
  SCOPE,
  type Thing,
  THIS,
  type Type,
  UNDEFINED,
  union,
  type Value,
} from "./values";

const MAX_FRAMES = 24;
const MAX_ALIKE = 2;

export function defineMethod(run: Run, home: Thing, node: ts.FunctionLikeDeclaration): void {
  const prefix = ts.isGetAccessor(node) ? "get " : ts.isSetAccessor(node) ? "set " : "";
  const code = [functionOf(run, node, run.frame.scope)];
  for (const name of keysOf(run, node.name!)) run.heap.add(home, prefix + name, code);
}

export function declaredAs(run: Run, declaration: ts.Node, value: Value): Value {
  const type = annotationOf(declaration);
  if (!type) return value;
  const isOptional = ts.isParameter(declaration) && declaration.questionToken;
  return cast(run, value, isOptional ? { ...typeAt(type), optional: true } : typeAt(type));
}

/** For the value of code that runs at another time, in a call of which nothing is known. */
export function apart(
  run: Run,
  place: string,
  self: Value | undefined,
  action: () => Value,
): Value {
  const scope = run.heap.thing(place, "Scope");
  if (self) run.heap.add(scope, THIS, self);
  const { reading } = run;
  const value = run.inFrame(
    { scope, place, args: NO_ARGUMENTS, result: NOTHING, yields: NOTHING },
    () => run.quietly(action),
  );
  run.reading = reading;
  return value;
}

/** Reads a function that is no unit, where it is called. */
export function enter(run: Run, closure: Thing, self: Value, args: Arguments): Value {
  const code = closure.code!;
  const outer = scopeOf(run, closure);
  const running = frameFor(run, code, outer);
  if (running) {
    const joined = joinArguments(running.args, args);
    const selves = union(running.self ?? NOTHING, self);
    if (joined !== running.args || selves !== running.self) run.heap.version++;
    return Object.assign(running, { self: selves, args: joined, recursed: true }).result;
  }
  if (run.frames.length >= MAX_FRAMES) {
    run.giveUp("its calls are nested too deeply", "Tag an inner function");
    return NOTHING;
  }
  const isOwn = run.owns(code) && run.muted === 0;
  const memo = `entered ${closure.key} ${isOwn ? "" : run.position.site.end} ${run.muted} ${run.latent} ${keyOfCall(self, args)} `;
  const known = run.memo.get(memo + run.heap.version);
  if (known) return madeAgain(run, known);

  const place = run.placeOfCall(closure.key);
  const read = (): Value => readCall(run, code, outer, self, args, place);

  const result = isOwn
    ? run.within({ away: false, through: [], inside: undefined }, read)
    : run.beyond([wayInto(run, closure)], read);
  run.memo.set(memo + run.heap.version, result);
  return result;
}

/**
 * The call under way that a further one is a recursion of. The same code with other variables, as in a
 * pipe of pipes, is another function, until there are so many that their variables are merged.
 */
function frameFor(run: Run, code: ts.Node, outer: Thing | undefined): Frame | undefined {
  const alike = run.frames.filter(({ scope }) => scope.code === code);
  const same = alike.findLast(({ scope }) => scopeOf(run, scope) === outer);
  if (same || alike.length < MAX_ALIKE) return same;
  const last = alike.at(-1)!;
  const homes = [...scopesOf(run, last.scope)];
  for (const scope of outer ? scopesOf(run, outer, true) : []) {
    const home = homes.find((each) => each.code === scope.code);
    if (!home || home === scope) continue;
    for (const [name, { now }] of run.heap.fieldsOf(scope))
      if (name !== SCOPE) run.heap.add(home, name, now);
  }
  return last;
}

/** Reads a unit where it is called, as if its code stood there. */
export function inline(run: Run, code: ts.Node, self: Value, args: Arguments): Value {
  const place = run.placeOfCall(refOf(code));
  return run.within({ away: true }, () => readCall(run, code, undefined, self, args, place));
}

/** How a chain names another unit's inner function. */
function wayInto(run: Run, closure: Thing): string {
  const code = closure.code!;
  const source = sourceOf(code);
  const owner = outlineOf(source).ownerOf(code);
  // The default of a parameter is part of the function that the step was taken in.
  if (source.package || !ts.isFunctionLike(code)) return source.package ?? owner.id;
  const isStored = closure.link && !scopeOf(run, closure)?.code;
  const isApart = isStored && owner.tags.length + owner.classTags.length === 0;
  run.find({ to: owner.id, unit: keyOfUnit(owner), inner: true });
  return `${owner.id}\0${isApart ? `${source.id}#${nameOf({ kind: "function", node: code })}` : owner.id}`;
}

/** `code` is a function, a class, or an expression that is put off, as a default is. */
export function readCall(
  run: Run,
  code: ts.Node,
  outer: Thing | undefined,
  self: Value,
  args: Arguments,
  place = "",
): Value {
  const scope = run.heap.thing(`${place} scope`, "Scope", code);
  if (outer) run.heap.add(scope, SCOPE, [outer]);
  const hasOwnThis = ts.isClassLike(code) || (ts.isFunctionLike(code) && !ts.isArrowFunction(code));
  const hasThis = hasOwnThis || (!outer && self.length > 0);
  const frame: Frame = { scope, place, self, args, result: NOTHING, yields: NOTHING };
  const { reading } = run;
  run.frames.push(frame);
  try {
    run.inFrame(frame, () => {
      for (let pass = 0, seen = -1; seen !== run.heap.version; pass++) {
        if (pass === MAX_PASSES) return void (run.heap.isRestless = true);
        if (hasThis) run.heap.add(scope, THIS, frame.self!);
        seen = run.heap.version;
        const before = frame.result;
        run.heap.leavable(() => {
          if (ts.isClassLike(code)) readConstructor(run, code, self);
          else if (hasBody(code)) readFunction(run, code);
          else frame.result = evaluate(run, code);
        });
        if (!frame.recursed) break;
        if (frame.result !== before) run.heap.version++;
      }
    });
  } finally {
    run.frames.pop();
    run.reading = reading;
  }
  if (!hasBody(code)) return frame.result;
  if (frame.deciders && frame.result.some(isDefined))
    frame.result = union(frame.result, frame.deciders);
  const wrap = (items: Value, shape: string): Value => {
    const thing = run.heap.thing(`${place} result`, shape);
    thing.origin ??= [code, ""];
    run.heap.add(thing, ITEM, items);
    return [thing];
  };
  if (code.asteriskToken)
    return wrap(union(frame.yields, frame.result.filter(isDefined)), "Iterator");
  if (hasModifier(code, ts.SyntaxKind.AsyncKeyword))
    return wrap(member(run, frame.result, AWAIT), "Promise");
  return declaredAs(run, code, frame.result);
}

function readFunction(run: Run, code: ts.FunctionLikeDeclaration & { body: ts.Node }): void {
  const { frame } = run;
  const parameters = code.parameters.filter(({ name }) => !isNamed(name, "this"));
  parameters.forEach((node, index) => {
    run.reading = node;
    const given = node.dotDotDotToken ? restOf(run, node, index) : argument(frame.args, index);
    const value = declaredAs(run, node, withDefault(run, given, node.initializer));
    const expected =
      typeOfDefault(node) ??
      (run.unit?.node === code && !node.type && expectedOfParameter(run.world, node, index));
    bind(run, node.name, expected ? cast(run, value, expected) : value);
  });
  if (ts.isConstructorDeclaration(code) && !baseOf(code.parent)) initialiseFields(run, code.parent);
  if (!ts.isBlock(code.body)) frame.result = union(frame.result, evaluate(run, code.body));
  else if (execute(run, code.body)) frame.result = union(frame.result, UNDEFINED);
}

/** As in `seen = new Set()`. */
function typeOfDefault({ type, initializer, flags }: ts.ParameterDeclaration): Type | undefined {
  const isInferred = !type && !(flags & ts.NodeFlags.JavaScriptFile);
  return isInferred && initializer && ts.isNewExpression(initializer)
    ? typeAt(initializer.expression)
    : undefined;
}

function restOf(run: Run, node: ts.ParameterDeclaration, start: number): Value {
  const { args, recursed } = run.frame;
  const type = annotationOf(node);
  const typed = (item: Value): Value =>
    type && ts.isArrayTypeNode(type) ? cast(run, item, typeAt(type.elementType)) : item;
  if (args.rest || recursed || !isPipe(node.parent))
    return run.list(typed(argumentsFrom(args, start)));
  const items = args.list.slice(start).map(typed);
  return run.record(Object.fromEntries(items.entries()), String(items.length), "Array");
}

/** A default that could do something runs only if the value may be missing. */
export function withDefault(run: Run, value: Value, initialiser: ts.Expression | undefined): Value {
  if (!initialiser) return value;
  const present = value.filter(isDefined);
  const written = unwrap(initialiser);
  const isEmpty =
    (ts.isObjectLiteralExpression(written) && !written.properties.length) ||
    (ts.isArrayLiteralExpression(written) && !written.elements.length);
  if (
    (isPlainData(written) &&
      !ts.isBinaryExpression(written) &&
      !ts.isTemplateExpression(written)) ||
    isEmpty
  ) {
    const fallback = evaluate(run, initialiser);
    const isTyped =
      !(initialiser.flags & ts.NodeFlags.JavaScriptFile) && !annotationOf(initialiser.parent);
    const isScalar =
      isTyped &&
      isPrimitive(fallback) &&
      written.kind !== ts.SyntaxKind.NullKeyword &&
      fallback !== UNDEFINED;
    return isScalar && ts.isParameter(initialiser.parent)
      ? union(fallback, PRIMITIVE)
      : union(present, fallback);
  }
  if (hasBody(written)) return union(present, evaluate(run, initialiser));
  const later = run.heap.thing(
    `${run.frame.scope.key} default ${initialiser.pos}`,
    "Function",
    initialiser,
  );
  run.heap.add(later, SCOPE, [run.frame.scope]);
  return union(present, orDefault(run, value, [later]));
}

/** Reads what the function makes or hands on but never calls, as it may run at any later time. */
export function readIdle(run: Run): void {
  run.latent = true;
  for (const [thing, site] of run.idle) {
    if (thing.code && run.called.has(thing.code)) continue;
    for (const scope of scopesOf(run, thing)) run.heap.forgetOrder(scope);
    run.within({ site, away: false, through: [] }, () =>
      pass(run, [thing], [opaque({ given: true })]),
    );
  }
}
