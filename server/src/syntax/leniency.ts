/** Whether the failure of a `require()` or an `import()` would matter, as bundlers judge it. */
import type ts from "typescript";
import { LineMap, type Position } from "../files/text";
import { scriptOf } from "./components";
import { parse } from "./parser";
import { loadTypeScript } from "./typescript";

/** `optional`: the failure is caught. `never`: the call is dead code, or `require` is a local name. */
export type Leniency = "needed" | "optional" | "never";

type TypeScript = typeof ts;

/** The text is parsed at the first question, which gives the position of a call's argument. */
export function lenienciesIn(path: string, text: string): (at: Position) => Leniency {
  let read: { file: ts.SourceFile | undefined; lines: LineMap } | undefined;
  return ({ line, column }) => {
    if (!read) {
      const script = scriptOf(path, text);
      read = { file: parse(script.text, script.kind), lines: new LineMap(text) };
    }
    if (!read.file) return "needed";
    const ts = loadTypeScript();
    const around = nodesAround(ts, read.file, read.lines.offset(line, column));
    return leniencyOf(ts, around);
  };
}

/** For a call whose parents are set. */
export function isCaught(ts: TypeScript, call: ts.CallExpression): boolean {
  const nodes: ts.Node[] = [];
  for (let node: ts.Node | undefined = call; node; node = node.parent) nodes.push(node);
  return leniencyOf(ts, nodes) === "optional";
}

/** From the innermost out. */
function nodesAround(ts: TypeScript, file: ts.SourceFile, offset: number): ts.Node[] {
  const nodes: ts.Node[] = [];
  for (let node: ts.Node | undefined = file; node;) {
    nodes.push(node);
    node = ts.forEachChild(node, (child) => (child.end > offset ? child : undefined));
  }
  return nodes.reverse();
}

function leniencyOf(ts: TypeScript, nodes: readonly ts.Node[]): Leniency {
  const index = nodes.findIndex((node) => ts.isCallExpression(node) && isLoad(ts, node));
  if (index < 0) return "needed";
  const [call, ...around] = nodes.slice(index) as [ts.CallExpression, ...ts.Node[]];
  const dynamic = call.expression.kind === ts.SyntaxKind.ImportKeyword;
  if (around.some((node, i) => isDead(ts, node, around[i - 1] ?? call))) return "never";
  if (ts.isIdentifier(call.expression) && around.some((node) => takesRequire(ts, node))) {
    return "never";
  }
  if (dynamic && !ts.isAwaitExpression(around[0]))
    return isHandled(ts, around) ? "optional" : "needed";
  for (const [i, node] of around.entries()) {
    if (ts.isFunctionLike(node)) break;
    if (ts.isTryStatement(node) && node.tryBlock === around[i - 1]) return "optional";
  }
  return "needed";
}

function isLoad(ts: TypeScript, { expression }: ts.CallExpression): boolean {
  const name = ts.isPropertyAccessExpression(expression) ? expression.name : expression;
  return (
    name.kind === ts.SyntaxKind.ImportKeyword || (ts.isIdentifier(name) && name.text === "require")
  );
}

/** The modules of a bundle within a package are handed a `require` of its own. */
function takesRequire(ts: TypeScript, node: ts.Node): boolean {
  return (
    ts.isFunctionLike(node) &&
    node.parameters.some(({ name }) => ts.isIdentifier(name) && name.text === "require")
  );
}

/** `import("a").catch(…)` and `import("a").then(…, …)`, also at the end of a chain of `then`. */
function isHandled(ts: TypeScript, around: readonly ts.Node[]): boolean {
  for (let i = 0; ; i += 2) {
    const [member, call] = [around[i], around.at(i + 1)];
    if (!call || !ts.isPropertyAccessExpression(member) || !ts.isCallExpression(call)) return false;
    if (member.name.text !== "then") return member.name.text === "catch";
    if (call.arguments.length > 1) return true;
  }
}

/** Whether a constant condition of `node` keeps `child` from running. */
function isDead(ts: TypeScript, node: ts.Node, child: ts.Node): boolean {
  const is = (condition: ts.Expression, value: boolean): boolean =>
    truthOf(ts, condition) === value;
  if (ts.isIfStatement(node)) {
    return child !== node.expression && is(node.expression, child === node.elseStatement);
  }
  if (ts.isConditionalExpression(node)) {
    return child !== node.condition && is(node.condition, child === node.whenFalse);
  }
  if (!ts.isBinaryExpression(node) || child !== node.right) return false;
  const { kind } = node.operatorToken;
  if (kind === ts.SyntaxKind.AmpersandAmpersandToken) return is(node.left, false);
  return kind === ts.SyntaxKind.BarBarToken && is(node.left, true);
}

function truthOf(ts: TypeScript, node: ts.Expression): boolean | undefined {
  if (ts.isParenthesizedExpression(node)) return truthOf(ts, node.expression);
  if (ts.isNumericLiteral(node)) return node.text !== "0";
  if (ts.isPrefixUnaryExpression(node) && node.operator === ts.SyntaxKind.ExclamationToken) {
    const truth = truthOf(ts, node.operand);
    return truth === undefined ? undefined : !truth;
  }
  if (node.kind === ts.SyntaxKind.TrueKeyword) return true;
  return node.kind === ts.SyntaxKind.FalseKeyword ? false : undefined;
}
