/** The members that a class, an interface or a literal declares, and those of its subtypes. */
import ts from "typescript";
import { isLibrary } from "../code/library";
import { declaredIn } from "../code/scopes";
import { type Ref, refOf, scriptBeside, sourceOf } from "../code/source";
import {
  hasModifier,
  isAccess,
  isAssignment,
  isStatic,
  keyOfAccess,
  keyOfName,
  unwrap,
  walk,
} from "../code/syntax";
import { METHODS } from "./built-in-types";
import type { World } from "./summary";
import { annotationOf, valueOfNode, valueOfType } from "./types";
import {
  ANY,
  AWAIT,
  type Bound,
  DATA,
  DEEP,
  EACH,
  ITEM,
  KEY,
  NOTHING,
  opaque,
  type Opaque,
  outside,
  OWN,
  PRIMITIVE,
  TEXT,
  UNDEFINED,
  union,
  unionOf,
  UNKNOWN,
  type Value,
} from "./values";

export interface Declared {
  readonly members: readonly { node: ts.Node; bound?: Bound }[];
  /** Where there are none: what it extends that has no declaration to look in. */
  readonly bases: Value;
}

const ownMembers = new WeakMap<ts.Node, Map<string, ts.Node[]>>();

/** In JavaScript, and wherever no type is written, to assign `this.x` is to declare it. */
export function membersIn(container: ts.Node, name: string): readonly ts.Node[] {
  let byName = ownMembers.get(container);
  if (!byName) {
    const found = (byName = new Map<string, ts.Node[]>());
    const add = (key: string | undefined, node: ts.Node): void => {
      if (key !== undefined) found.set(key, [...(found.get(key) ?? []), node]);
    };
    const { members, properties } = container as ts.InterfaceDeclaration &
      ts.ObjectLiteralExpression;
    for (const member of (members ?? properties ?? []) as readonly ts.NamedDeclaration[]) {
      if (isStatic(member)) continue;
      if (ts.isIndexSignatureDeclaration(member)) add(ITEM, member);
      else if (ts.isCallSignatureDeclaration(member) || ts.isConstructSignatureDeclaration(member))
        add("()", member);
      else if (!ts.isConstructorDeclaration(member)) add(keyOfName(member.name), member);
      else
        for (const each of member.parameters)
          if (ts.isParameterPropertyDeclaration(each, member)) add(keyOfName(each.name), each);
      if (!ts.isClassLike(container)) continue;
      walk(member, (node) => {
        const target = isAssignment(node) ? unwrap(node.left) : node;
        const onThis =
          target !== node &&
          isAccess(target) &&
          unwrap(target.expression).kind === ts.SyntaxKind.ThisKeyword;
        if (onThis) add(keyOfAccess(target), node);
        return !ts.isClassLike(node) && !ts.isFunctionExpression(node);
      });
    }
    ownMembers.set(container, byName);
  }
  return byName.get(name) ?? [];
}

/** An interface may be declared in parts, and beside a class of its name. */
function partsOf(world: World, node: ts.Node): readonly ts.Node[] {
  if (!ts.isInterfaceDeclaration(node) && !ts.isClassDeclaration(node)) return [node];
  const source = sourceOf(node);
  const name = node.name?.text ?? "";
  const script = scriptBeside(source.id);
  const code = ts.isClassDeclaration(node) && script !== source.id && world.code.source(script);
  const parts = declaredIn(code ? code.ast : node.parent, name, "type").filter(
    (each) => ts.isInterfaceDeclaration(each) || ts.isClassDeclaration(each),
  );
  return parts.length > 0 ? parts : [node];
}

export function basesOf(world: World, node: ts.Node, bound?: Bound, implemented = false): Value {
  const clauses = (node as ts.ClassDeclaration).heritageClauses ?? [];
  const types = clauses.flatMap(({ token, types }) =>
    implemented || token === ts.SyntaxKind.ExtendsKeyword ? types : [],
  );
  const find = (): Value => unionOf(types, (type) => valueOfNode(world, type, bound));
  return bound || types.length === 0
    ? find()
    : world.once(`bases ${implemented} ${refOf(node)}`, find);
}

export function declaredMembers(world: World, type: Opaque, name: string): Declared {
  return world.once(`members ${name} ${type.bound ? type.key : type.ref}`, () =>
    findMembers(world, type, name),
  );
}

function findMembers(world: World, type: Opaque, name: string): Declared {
  const members: { node: ts.Node; bound?: Bound }[] = [];
  let bases = NOTHING;
  const seen = new Set<Ref>();
  const types = [type];
  for (const { ref, bound } of types) {
    if (seen.size === seen.add(ref!).size) continue;
    const parts = partsOf(world, world.code.node(ref!));
    const found = parts.flatMap((part) => membersIn(part, name));
    members.push(...found.map((node) => ({ node, bound })));
    if (found.some((node) => !isAssignment(node))) continue;
    for (const base of unionOf(parts, (part) => basesOf(world, part, bound))) {
      if (base.kind === "opaque" && base.ref && !base.shape) types.push(base);
      else bases = union(bases, [base]);
    }
  }
  return { members, bases: members.length > 0 ? NOTHING : bases };
}

/** The names of those that a class has or inherits. */
export function gettersOf(world: World, type: Opaque): string[] {
  const classes = new Set(type.ref && !type.shape ? [type.ref] : []);
  const names: string[] = [];
  for (const ref of classes) {
    const node = world.code.node(ref);
    if (!ts.isClassLike(node)) continue;
    for (const each of node.members)
      if (ts.isGetAccessor(each) && !isStatic(each)) names.push(keyOfName(each.name) ?? "");
    for (const base of basesOf(world, node))
      if (base.kind === "opaque" && base.ref && !base.shape) classes.add(base.ref);
  }
  return names;
}

export function isOfHost(node: ts.Node): boolean {
  return isLibrary(sourceOf(node).id);
}

export function isInjected(node: ts.Node): boolean {
  const decorators = (ts.canHaveDecorators(node) && ts.getDecorators(node)) || [];
  return decorators.some(({ expression }) => /^(?:\w*[iI]nject|I[A-Z])/.test(expression.getText()));
}

/** The subtypes, however indirect, that may have a member of this name that is not `type`'s own. */
export function subtypesOf(world: World, type: Ref, name: string, withTests: boolean): Ref[] {
  const root = world.code.node(type);
  const member = membersIn(root, name).at(0);
  const isSealed =
    /^[#<@]/.test(name) || (member && hasModifier(member, ts.SyntaxKind.PrivateKeyword));
  if (isSealed || ts.isObjectLiteralExpression(root) || isOfHost(root)) return [];
  const all = new Set([type]);
  for (const ref of all) {
    const isClass = ts.isClassLike(world.code.node(ref));
    for (const each of world.subtypesOf(ref, isClass ? "" : name, withTests)) all.add(each);
  }
  return [...all].slice(1);
}

/** What is declared of a member of these, without a look at any code. */
export function typeOfMember(world: World, types: Value, name: string): Value {
  if (name === OWN) return typeOfMember(world, types, ANY);
  return unionOf(types, (type) => {
    if (type.kind === "primitive") return type.isUndefined ? NOTHING : PRIMITIVE;
    if (type.kind !== "opaque" || name === DEEP) return UNKNOWN;
    if (name === TEXT) return PRIMITIVE;
    if (type.shape) return itemsOf(world, type, name);
    if (!type.ref) return UNKNOWN;
    if (name === AWAIT) return [type];
    const { members, bases } = declaredMembers(world, type, name);
    if (members.length > 0)
      return unionOf(members, ({ node, bound }) => typeOfDeclaration(world, node, bound, members));
    const [index] =
      name.startsWith("<") && name !== ANY ? [] : declaredMembers(world, type, ITEM).members;
    if (index) return valueOfNode(world, annotationOf(index.node), index.bound);
    return bases.length > 0
      ? typeOfMember(world, bases, name)
      : name.startsWith("<")
        ? UNKNOWN
        : NOTHING;
  });
}

function typeOfDeclaration(
  world: World,
  node: ts.Node,
  bound: Bound | undefined,
  all: Declared["members"],
): Value {
  if (ts.isSetAccessor(node)) return NOTHING;
  if (ts.isFunctionLike(node) && !ts.isGetAccessor(node)) {
    return [opaque({ shape: "Function", ref: refOf(node), bound })];
  }
  const type = annotationOf(node);
  if (!type)
    return all.some((each) => annotationOf(each.node)) ? NOTHING : typeOfInitialiser(world, node);
  const value = valueOfNode(world, type, bound);
  return (node as ts.PropertySignature).questionToken ? union(value, UNDEFINED) : value;
}

/** Where it is plain to see, as in `= 0` and `= []`. */
function typeOfInitialiser(world: World, node: ts.Node): Value {
  const written = isAssignment(node) ? node.right : (node as ts.PropertyDeclaration).initializer;
  if (!written || node.flags & ts.NodeFlags.JavaScriptFile) return UNKNOWN;
  const { TrueKeyword, FalseKeyword } = ts.SyntaxKind;
  const isLiteral = ts.isNumericLiteral(written) || ts.isStringLiteralLike(written);
  if (isLiteral || written.kind === TrueKeyword || written.kind === FalseKeyword) return PRIMITIVE;
  if (ts.isArrayLiteralExpression(written)) return [opaque({ shape: "Array" })];
  return ts.isAsExpression(written) ? valueOfNode(world, written.type) : UNKNOWN;
}

function itemsOf(world: World, type: Opaque, name: string): Value {
  const { shape, ref, bound } = type;
  if (name === "buffer" && /^(?:Data|Array|Buffer)$/.test(shape!))
    return [opaque({ shape: "Bytes" })];
  if (shape === "Data" || shape === "Bytes" || shape === "Buffer") return DATA;
  if (/^(?:Array|Map|Set|Date)$/.test(shape!) && METHODS.has(name)) {
    return [outside({ id: "global", path: [shape!, "prototype", name] })];
  }
  if (shape === "Function") return UNKNOWN;
  if (name === AWAIT) return shape === "Promise" ? valueOfType(world, bound?.item) : [type];
  if (name === KEY) return shape === "Map" ? valueOfType(world, bound?.key) : PRIMITIVE;
  if (shape === "Map" && name === EACH) return [opaque({ shape: "Entry", bound })];
  if (shape === "Entry" && name === "0") return valueOfType(world, bound?.key);
  if (shape !== "Record" && (name === "length" || name === "size")) return PRIMITIVE;
  if (!ref) return valueOfType(world, bound?.item);
  const { elements } = world.code.node(ref) as ts.TupleTypeNode;
  const element = /^\d+$/.test(name) ? elements.at(Number(name)) : undefined;
  return unionOf(element ? [element] : elements, (each) => valueOfNode(world, each, bound));
}

/** What calling a value of these types is declared to give. */
export function typeOfResult(world: World, types: Value): Value {
  return unionOf(types, (type) => {
    if (type.kind === "primitive") return NOTHING;
    if (type.kind !== "opaque" || !type.ref) return UNKNOWN;
    const signatures =
      type.shape === "Function"
        ? [{ node: world.code.node(type.ref), bound: type.bound }]
        : declaredMembers(world, type, "()").members;
    if (signatures.length === 0) return UNKNOWN;
    return unionOf(signatures, ({ node, bound }) => valueOfNode(world, annotationOf(node), bound));
  });
}
