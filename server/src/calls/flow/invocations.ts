/** The syntax of calls: callees, arguments, `super`, and the loading of modules. */
import ts from "typescript";
import { originOfSpecifier } from "../code/exports";
import { declarationsOf } from "../code/scopes";
import { hasBody, isAccess, isNamed, unwrap } from "../code/syntax";
import { argument } from "./arguments";
import { call, invoke, invokeInherited } from "./calls";
import { callBase } from "./classes";
import { readThis } from "./closures";
import { evaluate, memberAt, receiverOf } from "./expressions";
import { valueOfOrigin } from "./imports";
import { force } from "./instances";
import { lookUp } from "./look-up";
import { keysOf } from "./patterns";
import type { Run } from "./run";
import {
  type Arguments,
  COPIED,
  EACH,
  NO_ARGUMENTS,
  NOTHING,
  type Thing,
  UNDEFINED,
  union,
  unionOf,
  UNKNOWN,
  type Value,
} from "./values";
import { store } from "./writes";

/** What compilers put around `require`, which gives a module as it is. */
const INTEROP = /^_*(?:import(?:Default|Star)|interopRequire\w+|toESM|toCommonJS)$/;

export function argumentsOf(run: Run, nodes: readonly ts.Expression[]): Arguments {
  const list: Value[] = [];
  let rest: Value | undefined;
  for (const node of nodes) {
    if (ts.isSpreadElement(node))
      rest = union(rest ?? NOTHING, memberAt(run, node.expression, EACH));
    else if (rest) rest = union(rest, evaluate(run, node));
    else list.push(evaluate(run, node));
  }
  return { list, rest, nodes };
}

export function evaluateCall(run: Run, node: ts.CallExpression): Value {
  const { expression: callee, arguments: nodes } = node;
  const [first] = nodes;
  const isImport = callee.kind === ts.SyntaxKind.ImportKeyword;
  // A `require` made by `createRequire` loads modules all the same.
  if (
    isImport ||
    (isNamed(callee, "require") && !declarationsOf(callee as ts.Identifier).some(hasBody))
  ) {
    const isFixed = first && ts.isStringLiteralLike(first);
    const module = isFixed
      ? valueOfOrigin(run, originOfSpecifier(run.world, first, undefined, "value"))
      : UNKNOWN;
    if (!isFixed) {
      argumentsOf(run, nodes);
      run.at(callee);
      run.giveUp("the module that it loads is computed", "Name the module");
    }
    run.reading = node;
    return isImport ? run.list(module, "", "Promise") : module;
  }
  const name = ts.isPropertyAccessExpression(callee)
    ? callee.name.text
    : ts.isIdentifier(callee)
      ? callee.text
      : "";
  if (first && INTEROP.test(name)) {
    // In the workspace it may have been written, or changed, by hand.
    if (!run.isInPackage && ts.isIdentifier(callee) && declarationsOf(callee).length > 0)
      callWith(run, callee, () => NO_ARGUMENTS);
    return evaluate(run, first, true);
  }
  if (/^__export(?:Star)?$/.test(name) && nodes.length === 2)
    return reexport(run, name, argumentsOf(run, nodes));
  if (callee.kind === ts.SyntaxKind.SuperKeyword) {
    callBase(run, ts.findAncestor(node, ts.isClassLike)!, callee, argumentsOf(run, nodes));
    return UNDEFINED;
  }
  const argsOf = (): Arguments => argumentsOf(run, nodes);
  const perhaps = (): Arguments => run.heap.leavable(argsOf);
  return callWith(
    run,
    callee,
    ts.isOptionalChain(node) ? perhaps : argsOf,
    !!node.questionDotToken,
  );
}

/** The helpers that compilers write for `export *`, and for a table of getters. */
function reexport(run: Run, helper: string, args: Arguments): Value {
  const [first, second] = [0, 1].map((index) => force(run, argument(args, index)));
  if (helper === "__exportStar") store(run, second, COPIED, first);
  else
    for (const table of second as Thing[])
      for (const [name, { now }] of table.fields ?? []) store(run, first, `get ${name}`, now);
  return UNDEFINED;
}

export function callWith(
  run: Run,
  written: ts.Node,
  argsOf: () => Arguments,
  optional = false,
): Value {
  const callee = unwrap(written);
  const begin = (): Arguments => {
    const args = argsOf();
    for (const [index, value] of args.list.entries()) {
      for (const atom of value) {
        if (
          atom.kind === "thing" &&
          atom.shape === "Function" &&
          !run.position.away &&
          !run.idle.has(atom)
        )
          run.idle.set(atom, args.nodes![index]);
      }
    }
    run.at(written);
    run.reading = written.parent;
    return args;
  };
  if (!isAccess(callee)) {
    const code = evaluate(run, written, true);
    return call(run, code, NOTHING, begin());
  }
  const object = receiverOf(run, callee);
  const names = keysOf(run, callee);
  const args = begin();
  if (callee.expression.kind !== ts.SyntaxKind.SuperKeyword)
    return unionOf(names, (name) => invoke(run, object, name, args, optional));
  const self = readThis(run, callee);
  return unionOf(force(run, object), (base) => {
    const { found, bases } =
      base.kind === "thing" ? lookUp(run, base, names[0], self) : { found: NOTHING, bases: [base] };
    return union(call(run, found, self, args), invokeInherited(run, self, bases, names[0], args));
  });
}
