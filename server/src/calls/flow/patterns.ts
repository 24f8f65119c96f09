/** The targets of declarations and assignments. */
import ts from "typescript";
import {
  isAccess,
  isAssignment,
  isNamed,
  isPlainData,
  keyOfAccess,
  keyOfName,
  thisScopeOf,
  unwrap,
} from "../code/syntax";
import { readThis } from "./closures";
import { evaluate } from "./expressions";
import { withDefault } from "./functions";
import { force } from "./instances";
import { useOutside } from "./leaves";
import { ITERABLES } from "./look-up";
import { convert, member } from "./members";
import { placing } from "./places";
import type { Run } from "./run";
import { takeStep } from "./steps";
import {
  ANY,
  type Atom,
  EACH,
  namesOf,
  shapeOf,
  type Step,
  type Thing,
  union,
  unionOf,
  type Value,
} from "./values";
import { writeVariable } from "./variables";
import { copyInto, store } from "./writes";

/** The members that a property's name, or an access, may mean. */
export function keysOf(run: Run, node: ts.Node): readonly string[] {
  const fixed = isAccess(node) ? keyOfAccess(node) : keyOfName(node);
  return fixed === undefined ? namesOf(computedKeyOf(run, node)) : [fixed];
}

export function computedKeyOf(run: Run, node: ts.Node): Value {
  const key = ts.isElementAccessExpression(node)
    ? node.argumentExpression
    : (node as ts.ComputedPropertyName).expression;
  const value = force(run, evaluate(run, key));
  convert(run, value);
  return value;
}

/** Gives a value to a name, a member, or the parts of a pattern. */
export function bind(run: Run, pattern: ts.Node, value: Value): void {
  const target = unwrap(pattern);
  if (ts.isIdentifier(target)) writeVariable(run, target, value);
  else if (isAccess(target)) {
    const isSuper = target.expression.kind === ts.SyntaxKind.SuperKeyword;
    const object = isSuper ? readThis(run, target) : evaluate(run, target.expression, true);
    const names = keysOf(run, target);
    run.at(target);
    const isComputed = names[0] === ANY && ts.isElementAccessExpression(target);
    const place = isComputed ? placing(run, object, target.argumentExpression) : undefined;
    for (const name of names) store(run, object, name, value, names.length === 1);
    place?.(value);
    if (isNamed(target.expression, "arguments")) bindParameters(run, target, names, value);
  } else if (isAssignment(target)) bind(run, target.left, withDefault(run, value, target.right));
  else if (ts.isObjectBindingPattern(target))
    target.elements.forEach((each) => bindMember(run, each, value));
  else if (ts.isObjectLiteralExpression(target))
    target.properties.forEach((each) => bindMember(run, each, value));
  else if (ts.isArrayBindingPattern(target) || ts.isArrayLiteralExpression(target)) {
    (target.elements as readonly ts.Node[]).forEach((each, index) =>
      bindItem(run, each, index, value),
    );
  }
}

/** Outside strict mode, an item of `arguments` is the parameter itself. */
function bindParameters(run: Run, at: ts.Node, places: readonly string[], value: Value): void {
  const code = thisScopeOf(at);
  for (const [place, { name }] of code && ts.isFunctionLike(code)
    ? code.parameters.entries()
    : []) {
    if (places.includes(String(place)) || places.includes(ANY))
      run.heap.maybe(() => bind(run, name, value));
  }
}

function bindMember(
  run: Run,
  node: ts.BindingElement | ts.ObjectLiteralElementLike,
  object: Value,
): void {
  const isElement = ts.isBindingElement(node);
  if (ts.isSpreadAssignment(node) || (isElement && node.dotDotDotToken)) {
    run.at(node);
    const rest: Thing = run.make("Object");
    copyInto(run, rest, object, "spread");
    return bind(run, isElement ? node.name : node.expression, [rest]);
  }
  const key = (isElement && node.propertyName) || node.name;
  const names = keysOf(run, key);
  run.at(key);
  // Whether a default runs is for each caller to say, whatever type the member has.
  const isOpen = (atom: Atom): atom is Step =>
    isElement &&
    !!node.initializer &&
    !isPlainData(node.initializer) &&
    atom.kind === "step" &&
    atom.depth < 3;
  const value = unionOf(names, (name) =>
    union(
      object.filter(isOpen).map((step) => takeStep(run, "get", step, { name })),
      member(
        run,
        object.filter((atom) => !isOpen(atom)),
        name,
      ),
    ),
  );
  for (const atom of value)
    if (atom.kind === "outside" && atom.id === "global") useOutside(run, atom, "alias");
  if (ts.isPropertyAssignment(node)) return bind(run, node.initializer, value);
  const fallback = isElement
    ? node.initializer
    : (node as ts.ShorthandPropertyAssignment).objectAssignmentInitializer;
  bind(run, node.name, withDefault(run, value, fallback));
}

function bindItem(run: Run, node: ts.Node, index: number, list: Value): void {
  if (ts.isOmittedExpression(node)) return;
  run.at(node);
  const element = ts.isBindingElement(node) ? node : undefined;
  if (ts.isSpreadElement(node) || element?.dotDotDotToken) {
    return bind(
      run,
      element?.name ?? (node as ts.SpreadElement).expression,
      run.list(member(run, list, EACH)),
    );
  }
  const atoms = force(run, list);
  const iterables = atoms.filter((atom) =>
    atom.kind === "thing" ? atom.shape !== "Array" : ITERABLES.has(shapeOf(atom) ?? ""),
  );
  const indexed = member(
    run,
    atoms.filter((atom) => !iterables.includes(atom)),
    String(index),
  );
  const value = union(indexed, member(run, iterables, EACH));
  bind(run, element?.name ?? node, withDefault(run, value, element?.initializer));
}
