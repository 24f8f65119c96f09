/** The nodes of the call graph that one file declares, and the code that belongs to each. */
import ts from "typescript";
import type { Problem, Tag } from "../../syntax/facts";
import { declarationOf, holderOf, nameUnits } from "./names";
import type { Source } from "./source";
import {
  hasBody,
  immediateCallOf,
  isFunctionLiteral,
  isInvocation,
  isPlainData,
  isStatic,
  keyOfName,
  unwrap,
  walk,
  wrapped,
} from "./syntax";
import { FileTags } from "./tags";

export interface Unit {
  id: string;
  readonly source: Source;
  /**
   * A `constant` is a function made by an expression, as in `const f = memoize(() => …)`.
   * A `signature` is a tagged member of an interface, or a tagged abstract or ambient function.
   */
  readonly kind: "module" | "function" | "constructor" | "constant" | "signature";
  /** The file, the function, the class, the constant's value or the signature. */
  readonly node: ts.Node;
  /** The code that runs when it is called, less the units inside that. */
  readonly roots: readonly ts.Node[];
  /** The syntax whose comments label it. A new tag goes before the first. */
  readonly hosts: readonly ts.Node[];
  readonly tags: readonly Tag[];
  readonly classTags: readonly Tag[];
  /** It stands for every implementation of this member of `node`, and is in no outline. */
  readonly fork?: { readonly member: string; readonly withTests: boolean };
}

export type { Outline };

/** Methods that have called their callback, or queued it, by the time they return. */
const RUNS_CALLBACK = new Set([
  ...Object.getOwnPropertyNames(Array.prototype),
  ..."catch finally from groupBy replace replaceAll then".split(" "),
]);

const outlines = new WeakMap<Source, Outline>();

export function outlineOf(source: Source): Outline {
  let outline = outlines.get(source);
  if (!outline) outlines.set(source, (outline = new Outline(source)));
  return outline;
}

class Outline {
  /** In source order, starting with the top-level code. */
  readonly units: Unit[] = [];
  readonly byId: Map<string, Unit>;
  readonly tags: FileTags;
  readonly misplaced: readonly Problem[];
  private readonly byNode = new Map<ts.Node, Unit>();
  private readonly byRoot = new Map<ts.Node, Unit>();

  constructor(private readonly source: Source) {
    this.tags = new FileTags(source, source.tagNames);
    this.add("module", source.ast, [source.ast], []);
    walk(source.ast, (node) => {
      this.visit(node);
      // Without tags, nothing inside a function is a unit.
      return this.tags.any || !ts.isFunctionLike(node) || !!immediateCallOf(node);
    });
    nameUnits(this.units);
    this.byId = new Map(this.units.map((unit) => [unit.id, unit]));
    this.misplaced = this.tags.unclaimed();
  }

  /** The unit that is exactly this function, class, constant's value or signature. */
  unitAt(node: ts.Node): Unit | undefined {
    return this.byNode.get(node);
  }

  /** The unit that `node` is, or is part of. */
  ownerOf(node: ts.Node): Unit {
    const own = this.byNode.get(node);
    if (own) return own;
    while (!this.byRoot.has(node)) node = node.parent;
    return this.byRoot.get(node)!;
  }

  private visit(node: ts.Node): void {
    if (ts.isClassLike(node)) this.visitClass(node);
    else if (ts.isConstructorDeclaration(node)) return;
    else if (hasBody(node)) this.visitFunction(node);
    else if (this.tags.any && isSignature(node)) this.visitSignature(node);
    else if (ts.isExpression(node) && unwrap(node) === node && holderOf(node))
      this.visitValue(node);
  }

  private visitClass(node: ts.ClassLikeDeclaration): void {
    const constructors = node.members.filter(ts.isConstructorDeclaration);
    const fields = node.members.filter((each) => ts.isPropertyDeclaration(each) && !isStatic(each));
    const tagged = this.tagsOfContainer(node).length > 0 || this.tags.on(constructors).length > 0;
    if (!tagged && !isTopLevel(node)) return;
    this.add("constructor", node, [...constructors, ...fields], constructors, node);
  }

  private visitFunction(node: ts.FunctionLikeDeclaration): void {
    if (this.byRoot.has(node) && this.tags.on([node]).length === 0) return;
    const hosts = isFunctionLiteral(node) ? this.hostsOf(node) : this.overloadsOf(node);
    const named = !isFunctionLiteral(node) || !!holderOf(node);
    this.addIf(named && isTopLevel(node), "function", node, [node], hosts);
  }

  private visitSignature(node: ts.NamedDeclaration): void {
    const overloads = this.overloadsOf(node);
    if (overloads.some(hasBody)) return;
    const unit = this.byNode.get(overloads[0]);
    if (unit) this.byNode.set(node, unit);
    else this.addIf(false, "signature", node, [], overloads);
  }

  private visitValue(node: ts.Expression): void {
    if (isPlainData(node) || ts.isObjectLiteralExpression(node)) return;
    const literals = wrappedFunctions(node);
    const hosts = this.hostsOf(node);
    if (literals.length > 0) this.addIf(isTopLevel(node), "constant", node, literals, hosts);
    else if (mayBeFunction(node) && this.tags.on(hosts).length > 0) {
      this.add("constant", node, [], hosts, declarationOf(node).parent);
    }
  }

  /** Adds a unit that stands by itself, or that a tag sets apart from the function around it. */
  private addIf(
    standsAlone: boolean,
    kind: Unit["kind"],
    node: ts.Node,
    roots: readonly ts.Node[],
    hosts: readonly ts.Node[],
  ): void {
    const container = declarationOf(node).parent;
    const tagged = this.tags.on(hosts).length > 0 || this.tagsOfContainer(container).length > 0;
    if (standsAlone || tagged) this.add(kind, node, roots, hosts, container);
  }

  private add(
    kind: Unit["kind"],
    node: ts.Node,
    roots: readonly ts.Node[],
    hosts: readonly ts.Node[],
    container?: ts.Node,
  ): void {
    const tags = this.tags.claim(this.tags.on(hosts));
    const classTags = container ? this.tags.claim(this.tagsOfContainer(container)) : [];
    const unit = { id: "", source: this.source, kind, node, roots, hosts, tags, classTags };
    this.units.push(unit);
    this.byNode.set(node, unit);
    for (const root of roots) this.byRoot.set(root, unit);
  }

  private tagsOfContainer(node: ts.Node): Tag[] {
    const isContainer =
      ts.isClassLike(node) || ts.isInterfaceDeclaration(node) || ts.isObjectLiteralExpression(node);
    return this.tags.any && isContainer ? this.tags.on(this.hostsOf(node)) : [];
  }

  /** A value takes the comments before it, before the name it is given and before that statement. */
  private hostsOf(node: ts.Node): ts.Node[] {
    const holder = holderOf(node);
    if (!holder) return ts.isExpression(node) ? [node, wrapped(node)] : [node];
    const list = holder.parent;
    const first = ts.isVariableDeclarationList(list) && list.declarations[0] === holder;
    if (!first || !ts.isVariableStatement(list.parent)) return [holder, node];
    return [list.parent, holder, node];
  }

  private overloadsOf(node: ts.NamedDeclaration): ts.Node[] {
    const key = keyOfName(node.name);
    const overloadable = ts.isFunctionDeclaration(node) || ts.isMethodDeclaration(node);
    if (!overloadable && !ts.isMethodSignature(node)) return [node];
    const siblings = siblingsOf(node);
    const same = (other: ts.Node | undefined) =>
      other?.kind === node.kind &&
      isStatic(other) === isStatic(node) &&
      keyOfName((other as ts.NamedDeclaration).name) === key;
    let first = siblings.indexOf(node);
    let last = first;
    if (first < 0) return [node];
    while (same(siblings[first - 1]) && !hasBody(siblings[first - 1])) first--;
    while (!hasBody(siblings[last]) && same(siblings[last + 1])) last++;
    return siblings.slice(first, last + 1);
  }
}

function siblingsOf({ parent }: ts.Node): readonly ts.Node[] {
  const lists = parent as { statements?: readonly ts.Node[]; members?: readonly ts.Node[] };
  return lists.statements ?? lists.members ?? [];
}

/** A function that is called on the spot, as around a UMD module, hides nothing in itself. */
function isTopLevel(node: ts.Node): boolean {
  return !ts.findAncestor(node.parent, (each) => ts.isFunctionLike(each) && !immediateCallOf(each));
}

function isSignature(node: ts.Node): node is ts.NamedDeclaration {
  if (ts.isPropertySignature(node) || ts.isPropertyDeclaration(node)) {
    const initialised = ts.isPropertyDeclaration(node) && node.initializer;
    return !initialised && !!node.type && ts.isFunctionTypeNode(node.type);
  }
  return (
    ts.isFunctionDeclaration(node) ||
    ts.isMethodDeclaration(node) ||
    ts.isMethodSignature(node) ||
    ts.isAccessor(node)
  );
}

function mayBeFunction(node: ts.Node): boolean {
  return !ts.isArrayLiteralExpression(node) && !ts.isNewExpression(node);
}

/** The function literals that an expression hands to wrappers, chooses between or lists. */
function wrappedFunctions(value: ts.Node): ts.Node[] {
  const literals: ts.Node[] = [];
  walk(value, (node) => {
    if (isFunctionLiteral(node) && !immediateCallOf(node)) literals.push(node);
    if (ts.isFunctionLike(node) || ts.isClassLike(node)) return false;
    if (!isInvocation(node)) return !ts.isObjectLiteralExpression(node) && !ts.isJsxElement(node);
    const callee = node.expression;
    const runsIt = ts.isPropertyAccessExpression(callee) && RUNS_CALLBACK.has(callee.name.text);
    return ts.isCallExpression(node) && !runsIt;
  });
  return literals;
}
