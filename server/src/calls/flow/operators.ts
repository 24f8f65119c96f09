/** What the binary operators evaluate to, and what they convert. */
import ts from "typescript";
import { isAssignment } from "../code/syntax";
import { callHooks } from "./calls";
import { onCondition } from "./conditions";
import { asText, evaluate, memberAt } from "./expressions";
import { bind } from "./patterns";
import type { Run } from "./run";
import { madeFrom, sourcesOf } from "./sources";
import {
  computedFrom,
  isDefined,
  KEY,
  NOTHING,
  PRIMITIVE,
  union,
  unionOf,
  type Value,
} from "./values";

const { SyntaxKind } = ts;

export function evaluateBinary(run: Run, node: ts.BinaryExpression): Value {
  const { left, right, operatorToken } = node;
  const { kind } = operatorToken;
  const assigns = kind >= SyntaxKind.FirstAssignment && kind <= SyntaxKind.LastAssignment;
  switch (kind) {
    case SyntaxKind.EqualsToken: {
      const value = evaluate(run, right);
      bind(run, left, value);
      return value;
    }
    case SyntaxKind.CommaToken:
      evaluate(run, left);
      return evaluate(run, right, true);
    case SyntaxKind.InstanceOfKeyword: {
      const args = { list: [evaluate(run, left)] };
      callHooks(run, evaluate(run, right, true), "[Symbol.hasInstance]", args);
      return PRIMITIVE;
    }
    case SyntaxKind.InKeyword:
      return madeFrom(run, PRIMITIVE, union(evaluate(run, left), memberAt(run, right, KEY)));
    case SyntaxKind.AmpersandAmpersandToken:
    case SyntaxKind.BarBarToken:
    case SyntaxKind.QuestionQuestionToken: {
      let value = NOTHING;
      const onward = (): void => void (value = evaluate(run, right));
      const isAnd = kind === SyntaxKind.AmpersandAmpersandToken;
      const first = onCondition(run, left, isAnd ? onward : () => {}, isAnd ? () => {} : onward);
      return union(isAnd ? computedFrom(sourcesOf(run, first)) : first.filter(isDefined), value);
    }
  }
  if (isAssignment(node)) {
    let value = evaluate(run, left);
    run.heap.maybe(() => {
      const other = evaluate(run, right);
      bind(run, left, other);
      value = union(value, other);
    });
    return value;
  }
  // A long sum leans left, and would overflow the stack if taken by recursion.
  const operands: ts.Node[] = [right];
  let first = left;
  for (; ts.isBinaryExpression(first) && first.operatorToken.kind === kind; first = first.left)
    operands.unshift(first.right);
  const isIdentity =
    kind === SyntaxKind.EqualsEqualsEqualsToken ||
    kind === SyntaxKind.ExclamationEqualsEqualsToken ||
    right.kind === SyntaxKind.NullKeyword;
  const value = computedFrom(
    unionOf([first, ...operands], (each) =>
      isIdentity ? sourcesOf(run, evaluate(run, each)) : asText(run, each),
    ),
  );
  if (assigns) bind(run, left, value);
  return value;
}
