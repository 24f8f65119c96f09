/** Making a class or an enum, and constructing an instance of one. */
import ts from "typescript";
import { declarationsOf } from "../code/scopes";
import { baseOf, dottedName, hasBody, isPlainData, isStatic, keyOfName } from "../code/syntax";
import { call } from "./calls";
import { functionOf, readThis } from "./closures";
import { evaluate } from "./expressions";
import { declaredAs, defineMethod, readCall } from "./functions";
import { force } from "./instances";
import { member } from "./members";
import { bind, keysOf } from "./patterns";
import type { Run } from "./run";
import { sourcesOf } from "./sources";
import { execute } from "./statements";
import {
  type Arguments,
  computedFrom,
  DATA,
  NOTHING,
  outside,
  PROTO,
  SCOPE,
  THIS,
  UNDEFINED,
  union,
  unionOf,
  type Value,
} from "./values";
import { readVariable } from "./variables";
import { store } from "./writes";

export function classOf(run: Run, node: ts.ClassLikeDeclaration): Value {
  const { heap, frame } = run;
  const constructor = functionOf(run, node, frame.scope);
  const prototype = run.make("Prototype", "", node, node);
  heap.add(prototype, SCOPE, [frame.scope]);
  heap.add(prototype, "constructor", [constructor]);
  heap.add(constructor, "prototype", [prototype]);
  const base = baseOf(node);
  if (base) {
    const value = evaluate(run, base, true);
    heap.add(constructor, PROTO, value);
    heap.add(
      prototype,
      PROTO,
      unionOf(force(run, value), (atom) =>
        atom.kind === "outside" && atom.id !== "global" && !atom.entry
          ? [outside({ ...atom, made: "type" })]
          : member(run, [atom], "prototype"),
      ),
    );
  }
  // Its static members may use its name, as a singleton does.
  if (ts.isClassDeclaration(node) && node.name) bind(run, node.name, [constructor]);
  const scope = run.make("Scope", "", node, node);
  heap.add(scope, SCOPE, [frame.scope]);
  heap.add(scope, THIS, [constructor]);
  const parts = [
    node,
    ...node.members,
    ...node.members.flatMap((each) => (ts.isFunctionLike(each) ? each.parameters : [])),
  ];
  if (run.mode !== "variable") {
    for (const decorator of parts.flatMap(decoratorsOf)) {
      const value = evaluate(run, decorator.expression, true);
      run.at(decorator.expression);
      call(run, value, NOTHING, { list: [], rest: DATA });
    }
  }
  run.inFrame({ ...frame, scope }, () => {
    for (const each of node.members) {
      if (ts.isClassStaticBlockDeclaration(each)) execute(run, each.body);
      else if (isStatic(each) || (each.name && keyOfName(each.name) === undefined)) {
        const home = isStatic(each) ? constructor : prototype;
        if (hasBody(each)) defineMethod(run, home, each);
        else if (ts.isPropertyDeclaration(each) && isStatic(each)) {
          const value = each.initializer
            ? declaredAs(run, each, evaluate(run, each.initializer))
            : UNDEFINED;
          for (const name of keysOf(run, each.name)) heap.add(home, name, value);
        } else if (each.name) keysOf(run, each.name);
      }
    }
  });
  return [constructor];
}

export function enumOf(run: Run, node: ts.EnumDeclaration): Value {
  const computed = node.members.flatMap(({ initializer }) =>
    initializer && !isPlainData(initializer) ? initializer : [],
  );
  return computedFrom(
    unionOf(
      computed.filter((each) => !dottedName(each)),
      (each) => sourcesOf(run, evaluate(run, each)),
    ),
  );
}

export function decoratorsOf(node: ts.Node): readonly ts.Decorator[] {
  return (ts.canHaveDecorators(node) && ts.getDecorators(node)) || [];
}

export function readConstructor(run: Run, node: ts.ClassLikeDeclaration, self: Value): void {
  const written = node.members.find((each) => ts.isConstructorDeclaration(each) && each.body);
  const base = baseOf(node);
  if (written) {
    const { frame } = run;
    frame.result = readCall(
      run,
      written,
      frame.scope,
      self,
      frame.args,
      `${frame.place} constructor`,
    );
  } else if (base) callBase(run, node, base, run.frame.args);
  else initialiseFields(run, node);
}

/** `super(…)`, written or not, and the fields that are set straight after it. */
export function callBase(
  run: Run,
  node: ts.ClassLikeDeclaration,
  site: ts.Node,
  args: Arguments,
): void {
  const base = evaluate(run, baseOf(node)!, true);
  run.at(site);
  const self = readThis(run, site);
  // A base that returns an object makes that the instance.
  const returned = call(run, base, self, args, true).filter(
    (atom) => atom.kind !== "primitive" && !self.includes(atom),
  );
  if (
    returned.length > 0 &&
    !force(run, base).some(({ kind }) => kind === "outside" || kind === "opaque")
  ) {
    run.heap.add(run.frame.scope, THIS, returned);
    run.frame.result = union(run.frame.result, returned);
  }
  initialiseFields(run, node);
}

export function initialiseFields(run: Run, node: ts.ClassLikeDeclaration): void {
  const self = readThis(run, node);
  for (const each of node.members) {
    if (ts.isConstructorDeclaration(each) && each.body) {
      for (const parameter of each.parameters) {
        if (!ts.isParameterPropertyDeclaration(parameter, each)) continue;
        store(
          run,
          self,
          parameter.name.text,
          readVariable(run, parameter.name, declarationsOf(parameter.name)),
        );
      }
    } else if (ts.isPropertyDeclaration(each) && each.initializer && !isStatic(each)) {
      const value = declaredAs(run, each, evaluate(run, each.initializer));
      for (const name of keysOf(run, each.name)) store(run, self, name, value);
    }
  }
}
