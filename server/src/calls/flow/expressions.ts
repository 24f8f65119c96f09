/** What an expression evaluates to, and what evaluating it does. */
import ts from "typescript";
import { holderOf } from "../code/names";
import { outlineOf } from "../code/outline";
import { declarationsOf, isShared, isStep } from "../code/scopes";
import { sourceOf } from "../code/source";
import {
  baseOf,
  hasBody,
  isAccess,
  isNamed,
  isStatic,
  isWrapper,
  keyOfAccess,
  thisScopeOf,
  unwrap,
  wrapped,
} from "../code/syntax";
import { construct } from "./calls";
// monotone-ignore cycles -- following code recurses as the code does
import { classOf } from "./classes";
import { functionOf, readThis } from "./closures";
// monotone-ignore cycles -- following code recurses as the code does
import { onCondition } from "./conditions";
import { force } from "./instances";
// monotone-ignore cycles -- following code recurses as the code does
import { argumentsOf, callWith, evaluateCall } from "./invocations";
// monotone-ignore cycles -- following code recurses as the code does
import { evaluateJsx } from "./jsx";
import { useOutside } from "./leaves";
// monotone-ignore cycles -- following code recurses as the code does
import { evaluateObject } from "./literals";
import { member, memberFor } from "./members";
// monotone-ignore cycles -- following code recurses as the code does
import { evaluateBinary } from "./operators";
// monotone-ignore cycles -- following code recurses as the code does
import { bind, computedKeyOf } from "./patterns";
import { placedAt } from "./places";
import { type Run, SMALL_WORK } from "./run";
import { doubtAbout, madeFrom, sourcesOf } from "./sources";
import { cast, owned } from "./steps";
import { typeAt } from "./types";
import {
  type Atom,
  AWAIT,
  computedFrom,
  COPIED,
  DATA,
  EACH,
  ITEM,
  literal,
  namesOf,
  NOTHING,
  outside,
  PRIMITIVE,
  STRANGER,
  TEXT,
  UNDEFINED,
  union,
  unionOf,
  UNKNOWN,
  type Value,
} from "./values";
// monotone-ignore cycles -- following code recurses as the code does
import { readVariable } from "./variables";

const { SyntaxKind } = ts;

/** `isPart`: the value is only a stage on the way to a member or a call, so no use of a global yet. */
export function evaluate(run: Run, node: ts.Node, isPart = false): Value {
  // Its own code is finite, but an inner function may be read many times.
  if (run.frames.length > 1) run.spend(SMALL_WORK);
  const value = valueOf(run, node, isPart);
  if (!ts.isCallExpression(node) && !holderOf(node)) return value;
  const unit = outlineOf(sourceOf(node)).unitAt(node);
  if (
    unit?.kind !== "constant" ||
    (unit === run.unit && run.mode !== "variable") ||
    run.building.has(node)
  )
    return value;
  const atoms = force(run, value);
  if (
    !atoms.some(
      (atom) =>
        atom.kind !== "primitive" &&
        !("shape" in atom && /^(?:Object|Array|Data)$/.test(atom.shape ?? "")),
    )
  )
    return value;
  // To call it is to call the unit, which has a label and edges of its own.
  const constant = functionOf(run, node, undefined);
  run.heap.add(constant, COPIED, value);
  return [constant];
}

function valueOf(run: Run, node: ts.Node, isPart: boolean): Value {
  if (ts.isIdentifier(node)) {
    const declarations = declarationsOf(node);
    run.at(node);
    const value = readVariable(run, node, declarations);
    if (isPart || !value.some(isForeign)) return value;
    // Its use was counted where the variable was given it, unless that was at load.
    const isLocal = (each: ts.Node): boolean =>
      (ts.isVariableDeclaration(each) || ts.isParameter(each) || ts.isBindingElement(each)) &&
      (run.unit?.kind === "module" || !isShared(each));
    if (!declarations.some(isLocal)) return used(run, node, value);
    // To take exports out of a package is only to import them.
    if (declarations.some(ts.isBindingElement)) used(run, node, value.filter(isOfPackage));
    return value;
  }
  if (isAccess(node)) {
    const object = receiverOf(run, node);
    const fixed = keyOfAccess(node);
    const key = fixed === undefined ? computedKeyOf(run, node) : NOTHING;
    run.at(node);
    const value =
      fixed === undefined
        ? madeFrom(
            run,
            placedAt(run, object, (node as ts.ElementAccessExpression).argumentExpression) ??
              unionOf(namesOf(key), (name) => member(run, object, name)),
            key,
          )
        : node.expression.kind === SyntaxKind.SuperKeyword
          ? memberFor(run, object, fixed, readThis(run, node))
          : member(run, object, fixed);
    return isPart ? value : used(run, node, value);
  }
  if (ts.isCallExpression(node)) return evaluateCall(run, node);
  if (ts.isBinaryExpression(node)) return evaluateBinary(run, node);
  if (ts.isStringLiteralLike(node) || ts.isNumericLiteral(node)) return literal(node.text);
  if (hasBody(node)) return [functionOf(run, node, run.frame.scope)];
  if (isWrapper(node)) {
    const value = evaluate(run, node.expression, isPart);
    const asserts = ts.isAsExpression(node) || ts.isTypeAssertionExpression(node);
    return asserts && !ts.isConstTypeReference(node.type)
      ? cast(run, value, typeAt(node.type), true)
      : value;
  }
  if (ts.isObjectLiteralExpression(node)) return evaluateObject(run, node);
  if (ts.isArrayLiteralExpression(node)) {
    const { list, rest } = argumentsOf(run, node.elements);
    const array = run.make("Array", "", node);
    list.forEach((item, index) => run.heap.add(array, index < 16 ? String(index) : ITEM, item));
    if (rest) run.heap.add(array, ITEM, rest);
    return [array];
  }
  if (ts.isNewExpression(node)) {
    const callee = evaluate(run, node.expression, true);
    const args = argumentsOf(run, node.arguments ?? []);
    run.at(node.expression);
    run.reading = node;
    return construct(run, callee, args);
  }
  if (ts.isConditionalExpression(node)) {
    let value = NOTHING;
    const way = (branch: ts.Node) => () =>
      void (value = union(value, evaluate(run, branch, isPart)));
    const test = onCondition(run, node.condition, way(node.whenTrue), way(node.whenFalse));
    return union(value, sourcesOf(run, test));
  }
  if (ts.isTemplateExpression(node))
    return computedFrom(unionOf(node.templateSpans, (span) => asText(run, span.expression)));
  if (ts.isTaggedTemplateExpression(node)) {
    const spans = ts.isTemplateExpression(node.template) ? node.template.templateSpans : [];
    return callWith(run, node.tag, () => {
      const { list, nodes } = argumentsOf(
        run,
        spans.map((span) => span.expression),
      );
      return { list: [DATA, ...list], nodes: [node.template, ...nodes!] };
    });
  }
  if (ts.isClassExpression(node)) return classOf(run, node);
  return evaluateOther(run, node);
}

function evaluateOther(run: Run, node: ts.Node): Value {
  if (node.kind === SyntaxKind.ThisKeyword) return readThis(run, node);
  if (ts.isAwaitExpression(node)) return memberAt(run, node.expression, AWAIT);
  if (ts.isYieldExpression(node)) {
    const { expression, asteriskToken } = node;
    const value = !expression
      ? UNDEFINED
      : asteriskToken
        ? memberAt(run, expression, EACH)
        : evaluate(run, expression);
    run.frame.yields = union(run.frame.yields, value);
    return owned(UNKNOWN, { owner: STRANGER });
  }
  if (isStep(node)) {
    evaluate(run, node.operand, true);
    bind(run, node.operand, PRIMITIVE);
    return PRIMITIVE;
  }
  if (ts.isDeleteExpression(node)) {
    if (isAccess(unwrap(node.expression))) bind(run, node.expression, UNDEFINED);
    return PRIMITIVE;
  }
  if (ts.isPrefixUnaryExpression(node)) {
    const isNumeric = node.operator !== SyntaxKind.ExclamationToken;
    return computedFrom(
      isNumeric ? asText(run, node.operand) : sourcesOf(run, evaluate(run, node.operand)),
    );
  }
  if (ts.isTypeOfExpression(node) || ts.isVoidExpression(node)) {
    // `typeof window` asks about a global without using it.
    const value = evaluate(run, node.expression, ts.isIdentifier(unwrap(node.expression)));
    return ts.isVoidExpression(node) ? UNDEFINED : computedFrom(value);
  }
  if (ts.isRegularExpressionLiteral(node))
    return [
      run.make(
        /[gy]\w*$/.test(node.text.slice(node.text.lastIndexOf("/"))) ? "GlobalRegExp" : "RegExp",
        "",
        node,
      ),
    ];
  if (ts.isMetaProperty(node))
    return node.keywordToken === SyntaxKind.ImportKeyword
      ? [outside({ id: "global", path: ["import", "meta"] })]
      : member(run, readThis(run, node), "constructor");
  if (ts.isJsxElement(node) || ts.isJsxSelfClosingElement(node) || ts.isJsxFragment(node))
    return evaluateJsx(run, node);
  return PRIMITIVE;
}

export function memberAt(run: Run, node: ts.Node, name: string): Value {
  const value = evaluate(run, node);
  run.at(node);
  return member(run, value, name);
}

export function asText(run: Run, node: ts.Node): Value {
  const value = evaluate(run, node);
  run.at(node);
  member(run, value, TEXT);
  return sourcesOf(run, value);
}

function isOfPackage(atom: Atom): boolean {
  return atom.kind === "outside" && atom.id !== "global";
}

function isForeign(atom: Atom): boolean {
  return atom.kind === "outside" || (atom.kind === "opaque" && !!atom.reason);
}

/** Only a whole dotted name is a use of a global or a package, and not each of its prefixes. */
function used(run: Run, node: ts.Node, value: Value): Value {
  for (const atom of value) {
    const doubt = doubtAbout(run, atom);
    if (doubt) run.find({ ...doubt, purity: true });
    if (atom.kind !== "outside" || atom.made) continue;
    const { parent } = wrapped(node);
    if (ts.isVariableDeclaration(parent) && !ts.isIdentifier(parent.name)) continue;
    // `typeof window === "object" && window` only looks for the global object.
    if (
      isNamed(node, "window") &&
      ts.isBinaryExpression(parent) &&
      /^\(*typeof window/.test(parent.left.getText())
    )
      continue;
    useOutside(run, atom, ts.isVariableDeclaration(parent) ? "alias" : "read");
  }
  return value;
}

export function receiverOf(run: Run, { expression }: ts.AccessExpression): Value {
  if (expression.kind !== SyntaxKind.SuperKeyword) return evaluate(run, expression, true);
  const method = thisScopeOf(expression);
  const base = method && ts.isClassLike(method.parent) && baseOf(method.parent);
  if (!base) return UNKNOWN;
  const value = evaluate(run, base, true);
  return isStatic(method) ? value : member(run, value, "prototype");
}
