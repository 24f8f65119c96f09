/** What a written type says of a value. Nothing is inferred here: values are followed instead. */
import ts from "typescript";
import { isListed } from "../../config/pure";
import { type Origin, originInFile, originOf, originOfSpecifier } from "../code/exports";
import { libraryFile } from "../code/library";
import { declarationsOf, declaredIn, exportedBy, type Meaning } from "../code/scopes";
import { refOf } from "../code/source";
import { keyOfName } from "../code/syntax";
import { BUILT_IN_TYPES, DATA_TYPES, STRING_TYPES, TRANSPARENT_TYPES } from "./built-in-types";
import type { World } from "./summary";
import {
  type Bound,
  DATA,
  isUnknown,
  keyOfType,
  literal,
  NOTHING,
  opaque,
  outside,
  PRIMITIVE,
  type Type,
  UNDEFINED,
  union,
  unionOf,
  UNKNOWN,
  type Value,
} from "./values";

const { SyntaxKind } = ts;
/** Of aliases within aliases, and of arguments within arguments. */
const MAX_DEPTH = 8;
const MAX_NESTING = 3;

export function annotationOf(node: ts.Node): ts.TypeNode | undefined {
  const { type } = node as ts.HasType;
  if (type || !(node.flags & ts.NodeFlags.JavaScriptFile)) return type;
  return ts.isFunctionLike(node) ? ts.getJSDocReturnType(node) : ts.getJSDocType(node);
}

export function typeAt(node: ts.Node, bound?: Bound): Type {
  const name = ts.isTypeReferenceNode(node) && ts.isIdentifier(node.typeName) && node.typeName.text;
  if (name && bound && Object.hasOwn(bound, name)) return bound[name];
  return bound && nestingOf(bound) < MAX_NESTING
    ? { ref: refOf(node), bound }
    : { ref: refOf(node) };
}

function nestingOf(bound: Bound | undefined): number {
  return bound ? 1 + Math.max(0, ...Object.values(bound).map((t) => nestingOf(t.bound))) : 0;
}

export function valueOfType(world: World, type: Type | undefined, depth = 0): Value {
  if (!type) return UNKNOWN;
  const find = (): Value => {
    const value = valueOfNode(world, world.code.node(type.ref), type.bound, depth);
    return type.optional && !value.some(isUnknown) ? union(value, UNDEFINED) : value;
  };
  return depth === 0 ? world.once(keyOfType(type), find) : find();
}

export function valueOfNode(world: World, node?: ts.Node, bound?: Bound, depth = 0): Value {
  if (!node || depth > MAX_DEPTH) return UNKNOWN;
  const of = (inner: ts.Node): Value => valueOfNode(world, inner, bound, depth + 1);
  switch (node.kind) {
    case SyntaxKind.StringKeyword:
    case SyntaxKind.NumberKeyword:
    case SyntaxKind.BooleanKeyword:
    case SyntaxKind.BigIntKeyword:
    case SyntaxKind.SymbolKeyword:
    case SyntaxKind.TemplateLiteralType:
    case SyntaxKind.TypePredicate:
      return PRIMITIVE;
    case SyntaxKind.UndefinedKeyword:
    case SyntaxKind.VoidKeyword:
      return UNDEFINED;
    case SyntaxKind.NeverKeyword:
      return NOTHING;
    case SyntaxKind.FunctionType:
    case SyntaxKind.ConstructorType:
      return [opaque({ shape: "Function", ref: refOf(node), bound })];
    case SyntaxKind.TypeLiteral:
      return [opaque({ ref: refOf(node), bound })];
    case SyntaxKind.TupleType:
      return [opaque({ shape: "Array", ref: refOf(node), bound })];
    case SyntaxKind.ParenthesizedType:
    case SyntaxKind.NamedTupleMember:
    case SyntaxKind.OptionalType:
    case SyntaxKind.JSDocNullableType:
    case SyntaxKind.JSDocNonNullableType:
    case SyntaxKind.JSDocOptionalType:
      return of((node as ts.ParenthesizedTypeNode).type);
    case SyntaxKind.ThisType: {
      const owner = ts.findAncestor(node, (n) => ts.isClassLike(n) || ts.isInterfaceDeclaration(n));
      return owner ? [opaque({ ref: refOf(owner), bound })] : UNKNOWN;
    }
  }
  if (ts.isLiteralTypeNode(node)) {
    return ts.isStringLiteral(node.literal) ? literal(node.literal.text) : PRIMITIVE;
  }
  if (ts.isUnionTypeNode(node)) return unionOf(node.types, of);
  if (ts.isIntersectionTypeNode(node)) {
    const parts = unionOf(node.types, of).filter((atom) => !isUnknown(atom));
    if (parts.length === 0) return UNKNOWN;
    return parts.some(({ kind }) => kind === "primitive") ? PRIMITIVE : parts;
  }
  if (ts.isConditionalTypeNode(node)) return union(of(node.trueType), of(node.falseType));
  if (ts.isArrayTypeNode(node)) return container("Array", node.elementType, bound);
  if (ts.isMappedTypeNode(node)) return container("Record", node.type, bound);
  if (ts.isTypeOperatorNode(node)) {
    return node.operator === SyntaxKind.ReadonlyKeyword ? of(node.type) : PRIMITIVE;
  }
  if (ts.isIndexedAccessTypeNode(node))
    return valueOfIndex(world, of(node.objectType), of(node.indexType), depth);
  if (ts.isClassLike(node) || ts.isInterfaceDeclaration(node))
    return [opaque({ ref: refOf(node), bound })];
  if (!isReference(node)) return UNKNOWN;
  const find = (): Value => valueOfReference(world, node, bound, depth);
  return bound || depth > 1 ? find() : world.once(node, find);
}

function container(shape: string, item?: ts.Node, bound?: Bound, key?: ts.Node): Value {
  const parts = {
    ...(item && { item: typeAt(item, bound) }),
    ...(key && { key: typeAt(key, bound) }),
  };
  return [opaque({ shape, bound: item && parts })];
}

/** `T["name"]`, where `T` itself declares the member. */
function valueOfIndex(world: World, object: Value, index: Value, depth: number): Value {
  const name = index.length === 1 && index[0].kind === "primitive" ? index[0].text : undefined;
  return unionOf(object, (atom) => {
    if (atom.kind !== "opaque") return atom.kind === "outside" ? [atom] : NOTHING;
    if (!atom.ref) return valueOfType(world, atom.bound?.item, depth + 1);
    const { members } = world.code.node(atom.ref) as ts.InterfaceDeclaration;
    const member = members?.find((each) => name !== undefined && keyOfName(each.name) === name);
    const type = member && !ts.isFunctionLike(member) ? annotationOf(member) : undefined;
    return valueOfNode(world, type, atom.bound, depth + 1);
  });
}

/** The right side of `instanceof` names a type too. */
type Reference =
  | ts.Identifier
  | ts.PropertyAccessExpression
  | ts.TypeReferenceNode
  | ts.ExpressionWithTypeArguments
  | ts.ImportTypeNode;

function isReference(node: ts.Node): node is Reference {
  return (
    ts.isIdentifier(node) ||
    ts.isPropertyAccessExpression(node) ||
    ts.isTypeReferenceNode(node) ||
    ts.isExpressionWithTypeArguments(node) ||
    ts.isImportTypeNode(node)
  );
}

function valueOfReference(
  world: World,
  node: Reference,
  bound: Bound | undefined,
  depth: number,
): Value {
  const args = (node as ts.TypeReferenceNode).typeArguments ?? [];
  const name = ts.isTypeReferenceNode(node)
    ? node.typeName
    : ts.isExpressionWithTypeArguments(node)
      ? node.expression
      : node;
  if (ts.isIdentifier(name) && declarationsOf(name, "type").length === 0) {
    const { text } = name;
    const shape = BUILT_IN_TYPES.get(text);
    if (shape === "Map" || shape === "Record") return container(shape, args[1], bound, args[0]);
    if (shape) return container(shape, args[0], bound);
    if (STRING_TYPES.has(text)) return PRIMITIVE;
    if (DATA_TYPES.has(text)) return DATA;
    if (TRANSPARENT_TYPES.has(text)) return valueOfNode(world, args[0], bound, depth + 1);
    if (/^(?:Object|ReturnType|Parameters|InstanceType|Awaited)$/.test(text)) return UNKNOWN;
  }
  const origin = resolveName(world, name, "type");
  if (origin?.kind === "package") {
    // These are the types of the data that a schema describes.
    if (/^(?:infer|input|output|TypeOf|Infer\w*|Static)$/.test(origin.name ?? "")) return DATA;
    const { id, subpath, name = "default" } = origin;
    if (args.length > 0 && isListed(id, "boxes", name)) return container("Record", args[0], bound);
    return [outside({ id, subpath, path: [name], made: "type" })];
  }
  if (origin?.kind !== "declared") return UNKNOWN;
  const nodes = origin.refs.map((ref) => world.code.node(ref));
  const declaration =
    nodes.find(ts.isClassLike) ?? nodes.find((each) => !ts.isModuleDeclaration(each));
  if (!declaration) return UNKNOWN;
  if (ts.isEnumDeclaration(declaration) || ts.isEnumMember(declaration)) return PRIMITIVE;
  if (ts.isTypeParameterDeclaration(declaration)) {
    const { name, constraint } = declaration;
    return bound && Object.hasOwn(bound, name.text)
      ? valueOfType(world, bound[name.text], depth + 1)
      : valueOfNode(world, constraint, bound, depth + 1);
  }
  const parameters = (declaration as ts.InterfaceDeclaration).typeParameters?.slice(0, args.length);
  const inner = parameters?.length
    ? Object.fromEntries(parameters.map(({ name }, i) => [name.text, typeAt(args[i], bound)]))
    : undefined;
  if (ts.isTypeAliasDeclaration(declaration)) {
    return valueOfNode(world, declaration.type, inner, depth + 1);
  }
  const hasMembers = ts.isClassLike(declaration) || ts.isInterfaceDeclaration(declaration);
  return hasMembers ? [opaque({ ref: refOf(declaration), bound: inner })] : UNKNOWN;
}

/** Of `A`, `a.B` or `import("a").B`, going by declarations alone. */
export function resolveName(world: World, name: ts.Node, meaning: Meaning): Origin | undefined {
  if (ts.isIdentifier(name)) {
    const nodes = declarationsOf(name, meaning);
    const found = nodes.length > 0 ? nodes : globalDeclarations(world, name.text, meaning);
    return found.length > 0 ? originOf(world, found, meaning) : undefined;
  }
  if (ts.isImportTypeNode(name)) {
    const { argument, qualifier } = name;
    const specifier = ts.isLiteralTypeNode(argument) ? argument.literal : argument;
    if (!ts.isStringLiteral(specifier) || !qualifier || !ts.isIdentifier(qualifier)) return;
    return originOfSpecifier(world, specifier, qualifier.text, meaning);
  }
  if (!ts.isQualifiedName(name) && !ts.isPropertyAccessExpression(name)) return undefined;
  const [left, right] = "left" in name ? [name.left, name.right] : [name.expression, name.name];
  const outer = resolveName(world, left, meaning);
  if (outer?.kind === "package") return { ...outer, name: right.text };
  if (outer?.kind === "module") {
    return originInFile(world, world.code.source(outer.file)!, right.text, meaning);
  }
  if (outer?.kind !== "declared") return undefined;
  const members = outer.refs.flatMap((ref): readonly ts.NamedDeclaration[] => {
    const node = world.code.node(ref);
    if (ts.isEnumDeclaration(node)) return node.members;
    return ts.isModuleDeclaration(node) ? exportedBy(node) : [];
  });
  const member = members.find((each) => keyOfName(each.name) === right.text);
  const nodes =
    member && ts.isModuleBlock(member.parent) && declaredIn(member.parent, right.text, meaning);
  return member && { kind: "declared", refs: (nodes || [member]).map(refOf) };
}

/** The DOM's, or else those of the workspace's declaration files. */
export function globalDeclarations(
  world: World,
  name: string,
  meaning: Meaning,
): readonly ts.Node[] {
  const { code } = world;
  const library = libraryFile(name);
  return (library ? [library] : code.filesThat("declares", name)).flatMap((file) => {
    const { ast } = code.source(file)!;
    const blocks = ast.statements.flatMap((each) =>
      ts.isModuleDeclaration(each) && each.name.text === "global" && each.body ? each.body : [],
    );
    return (blocks.length > 0 ? blocks : [ast]).flatMap((each) => declaredIn(each, name, meaning));
  });
}
