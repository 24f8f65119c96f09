/** What a name stands for: a local variable, one of a module, an import or a global. */
import ts from "typescript";
import { CONSTANTS } from "../../config/pure/host";
import { isImport, originOf } from "../code/exports";
import { referencesTo } from "../code/mentions";
import { outlineOf } from "../code/outline";
import { declarationsOf, homeOf, isShared, writerOf } from "../code/scopes";
import { refOf, sourceOf } from "../code/source";
import {
  hasBody,
  immediateCallOf,
  isAccess,
  isAmbient,
  keyOfName,
  thisScopeOf,
  wrapped,
} from "../code/syntax";
import { argumentsFrom } from "./arguments";
// monotone-ignore cycles -- following code recurses as the code does
import { classOf, enumOf } from "./classes";
import { functionOf } from "./closures";
import { isReassigned, mainOf, readShared, slotOf, stateIdOf } from "./declarations";
import { evaluate } from "./expressions";
import { apart } from "./functions";
import { moduleOf, valueOfOrigin } from "./imports";
import { scopesOf } from "./instances";
import { noteKept } from "./lending";
import { member } from "./members";
import type { Run } from "./run";
import { noteSources } from "./sources";
import { touch } from "./state";
import { adopt } from "./stored";
import { annotationOf, valueOfNode } from "./types";
import {
  ANY,
  type Cell,
  EACH,
  NOTHING,
  outside,
  PRIMITIVE,
  type Thing,
  UNDEFINED,
  union,
  UNKNOWN,
  type Value,
} from "./values";

function scopeFor(run: Run, declaration: ts.Node): Thing | undefined {
  if (run.building.has(declaration)) return run.building.get(declaration);
  const home = homeOf(declaration);
  const { scope: own } = run.frame;
  const scope = own.code === home ? own : scopeAround(run, own, home);
  // At load, a block has variables of its own though it lies in no function.
  if (scope && isShared(declaration) && run.mode === "variable" && isOfList(declaration))
    return undefined;
  return scope;
}

function scopeAround(run: Run, inner: Thing, code: ts.Node): Thing | undefined {
  for (const scope of scopesOf(run, inner)) if (scope.code === code) return scope;
  return undefined;
}

function isOfList(declaration: ts.Node): boolean {
  const list = ts.findAncestor(
    declaration,
    (node) => ts.isStatement(node) || ts.isFunctionLike(node),
  )!;
  return (
    !ts.isIterationStatement(list, false) &&
    !ts.findAncestor(list, (node) => ts.isIterationStatement(node, false))
  );
}

/** The cell of a local variable, for a test to narrow. */
export function cellOf(run: Run, name: ts.Identifier): Cell | undefined {
  const declarations = declarationsOf(name);
  const declaration = declarations.length > 0 ? mainOf(declarations) : undefined;
  const scope = declaration && scopeFor(run, declaration);
  return scope && !scope.link ? scope.fields.get(slotOf(name.text, declaration)) : undefined;
}

export function readVariable(
  run: Run,
  name: ts.Identifier,
  declarations: readonly ts.Node[],
): Value {
  if (declarations.length === 0) return readGlobal(run, name);
  const declaration = mainOf(declarations);
  if (isImport(declaration) || ts.isImportEqualsDeclaration(declaration)) {
    const origin = run.world.once(declaration, () => originOf(run.world, declarations, "value"));
    if (origin.kind !== "declared" || !ts.isImportEqualsDeclaration(declaration))
      return valueOfOrigin(run, origin);
  }
  if (isAmbient(declaration)) return readGlobal(run, name, declaration);
  const scope = scopeFor(run, declaration);
  const slot = slotOf(name.text, declaration);
  const held = scope && run.heap.get(scope, slot);
  if (scope?.link && held) {
    if (isReassigned(declaration)) touch(run, scope.owner, name.text);
    return noteSources(run, held);
  }
  // At load, a function that was called may have changed it, which only the variable's own value shows.
  if (held && run.unit?.kind === "module" && isUsedByFunctions(declaration))
    return union(held, readShared(run, declaration));
  if (held) return held;
  if (run.building.has(declaration) && !scope) return valueOfAlias(run, declaration);
  if (isShared(declaration) && (!scope || isOfList(declaration)))
    return readShared(run, declaration);
  if (hasBody(declaration)) {
    const around = scope ?? (ts.isFunctionExpression(declaration) ? run.frame.scope : undefined);
    const code = [functionOf(run, declaration, around)];
    // It may be given members, which the closures that outlive this call must find.
    if (scope && !scope.link && ts.isFunctionDeclaration(declaration) && mayGainMembers(name))
      run.heap.add(scope, slot, code);
    return code;
  }
  if (scope && !ts.isClassExpression(declaration)) return NOTHING;
  return readApart(run, declaration);
}

function mayGainMembers(name: ts.Node): boolean {
  const { parent } = wrapped(name);
  return isAccess(parent) || (ts.isCallExpression(parent) && parent.arguments[0] === name);
}

function isUsedByFunctions(declaration: ts.Node): boolean {
  return (
    isShared(declaration) && isOfList(declaration) && !referencesTo(declaration).every(isShared)
  );
}

function valueOfAlias(run: Run, declaration: ts.Node): Value {
  const written = initialiserOf(declaration);
  return written ? evaluate(run, written, true) : NOTHING;
}

/** For a parameter of a function that is called on the spot, its argument. */
export function initialiserOf(declaration: ts.Node): ts.Expression | undefined {
  if (!ts.isParameter(declaration)) return (declaration as ts.VariableDeclaration).initializer;
  const call = immediateCallOf(declaration.parent);
  const shift = call && ts.isPropertyAccessExpression(call.expression) ? 1 : 0;
  return call?.arguments?.[declaration.parent.parameters.indexOf(declaration) + shift];
}

/** A variable of a function that is not being read: only its declaration says what it holds. */
function readApart(run: Run, declaration: ts.Node): Value {
  const key = `apart ${refOf(declaration)}`;
  if (run.memo.has(key)) return run.memo.get(key)!;
  run.memo.set(key, NOTHING);
  const value = apart(run, key, undefined, () => valueOfDeclaration(run, declaration));
  const isSet = ts.isVariableDeclaration(declaration) && referencesTo(declaration).some(writerOf);
  const all = union(value, isSet ? valueOfNode(run.world, annotationOf(declaration)) : NOTHING);
  const adopted = run.mode === "variable" ? all : adopt(run, all, stateIdOf(declaration));
  run.memo.set(key, adopted);
  if (isReassigned(declaration)) touch(run, stateIdOf(declaration), ANY);
  return adopted;
}

/** The first value of whatever declares a name. */
export function valueOfDeclaration(run: Run, node: ts.Node): Value {
  if (hasBody(node)) return [functionOf(run, node, undefined)];
  if (ts.isClassLike(node)) return classOf(run, node);
  if (ts.isEnumDeclaration(node)) return enumOf(run, node);
  if (ts.isExportAssignment(node)) return evaluate(run, node.expression, true);
  if (ts.isBindingElement(node)) {
    const { parent } = node;
    const place = ts.isArrayBindingPattern(parent)
      ? String(parent.elements.indexOf(node))
      : keyOfName(node.propertyName ?? node.name);
    const whole = valueOfDeclaration(run, parent.parent);
    if (node.dotDotDotToken)
      return ts.isArrayBindingPattern(parent) ? run.list(member(run, whole, EACH), "rest") : whole;
    const value = member(run, whole, place ?? ANY);
    return node.initializer ? union(value, evaluate(run, node.initializer, true)) : value;
  }
  const written = initialiserOf(node);
  if (written) return evaluate(run, written, true);
  const loop = node.parent.parent as ts.Node | undefined;
  if (loop && ts.isForOfStatement(loop)) return member(run, evaluate(run, loop.expression), EACH);
  if (ts.isParameter(node)) return valueOfNode(run.world, annotationOf(node));
  return ts.isVariableDeclaration(node) ? UNDEFINED : NOTHING;
}

function readGlobal(run: Run, name: ts.Identifier, declaration?: ts.Node): Value {
  const { text } = name;
  if (text === "undefined") return UNDEFINED;
  if (CONSTANTS.has(text)) return PRIMITIVE;
  if (text === "arguments") {
    const frame = run.frames.findLast(({ scope }) => scope.code === thisScopeOf(name));
    return frame ? run.list(argumentsFrom(frame.args, 0), "arguments") : UNKNOWN;
  }
  if (text === "module" || text === "exports") {
    const module = moduleOf(run, sourceOf(name));
    return text === "module" ? module : member(run, module, "exports");
  }
  const global = [outside({ id: "global", path: [text] })];
  const isTagged = declaration && outlineOf(sourceOf(declaration)).unitAt(declaration);
  return isTagged ? union(global, [functionOf(run, declaration, undefined)]) : global;
}

export function writeVariable(run: Run, name: ts.Identifier, value: Value): void {
  const declarations = declarationsOf(name);
  const declaration = declarations.length > 0 ? mainOf(declarations) : undefined;
  if (!declaration || isAmbient(declaration)) {
    run.at(name);
    return name.text === "exports" ? undefined : touch(run, `state:globalThis.${name.text}`, ANY);
  }
  const scope = scopeFor(run, declaration);
  const slot = slotOf(name.text, declaration);
  if (scope && !scope.owner) {
    if (run.unit?.kind === "module" && isShared(declaration))
      noteKept(run, refOf(declaration), value);
    // Whatever is ever put in a variable of a module may be there when it is read.
    if (!run.building.has(declaration)) return run.heap.set(scope, slot, value);
    run.writes++;
    return run.heap.add(scope, slot, value);
  }
  run.at(name);
  if (scope) run.heap.add(scope, slot, value);
  if (scope?.link ?? isShared(declaration))
    noteKept(run, scope?.link?.ref ?? refOf(declaration), value);
  if (!replacesItself(name, declaration)) touch(run, scope?.owner ?? stateIdOf(declaration), ANY);
}

/** As the helpers that compilers put in packages do on their first call, to the same end. */
function replacesItself(name: ts.Node, declaration: ts.Node): boolean {
  return (
    !!sourceOf(name).package &&
    ts.isFunctionDeclaration(declaration) &&
    homeOf(name) === declaration
  );
}

/** Starts the variable that a run is about. */
export function buildVariable(run: Run, declaration: ts.Node, value: Value): () => Value {
  const { scope } = run.frame;
  const name = keyOfName((declaration as ts.NamedDeclaration).name);
  const slot = ts.isSourceFile(declaration) ? "module" : slotOf(name ?? "", declaration);
  run.building.set(declaration, scope);
  run.heap.add(scope, slot, value);
  return () => scope.fields.get(slot)!.ever;
}
