/** Walks one top-level statement for the names that it takes from outside itself. */
import type ts from "typescript";
import { isCaught } from "../leniency";
import type { Conditions } from "./conditions";
import { metadataOf } from "./metadata";
import { type Roles, rolesOf } from "./roles";
import { namesDeclaredBy } from "./scopes";
import { type Condition, type Context, EVERYTHING, type ImportMention } from "./types";

type TypeScript = typeof ts;

export interface Use {
  /** The name, and the members that are read from it. */
  readonly path: readonly string[];
  readonly node: ts.Node;
  readonly context: Context;
  readonly as?: ImportMention["as"];
}

/** An `import()` or `require()` with a literal specifier, and the names taken from its result. */
export interface Load {
  readonly specifier: ts.StringLiteralLike;
  readonly names: readonly string[];
  readonly context: Context;
  readonly caught?: true;
}

export class Uses {
  readonly uses: Use[] = [];
  readonly loads: Load[] = [];
  runs = false;
  jsx = false;
  fragments = false;
  private readonly scopes: string[][] = [];
  private context: Context = {};
  private functions = 0;
  private parent?: ts.Node;
  private readonly roles: Roles;
  private readonly forEachChild: TypeScript["forEachChild"];

  /** `importedName` gives the name under which a local name was exported, if it is an import. */
  constructor(
    private readonly ts: TypeScript,
    private readonly conditions: Conditions,
    private readonly importedName: (local: string) => string | undefined,
  ) {
    this.roles = rolesOf(ts);
    this.forEachChild = ts.forEachChild;
  }

  /** Each node's parent is set on the way down, which costs less than the parser's pass for it. */
  readonly visit = (node: ts.Node | undefined): void => {
    const role = node && this.roles[node.kind];
    if (!node || role === "type") return;
    const { parent } = this;
    (node as { parent?: ts.Node }).parent = parent;
    if (role === "name") return this.identifier(node as ts.Identifier);
    this.parent = node;
    if (role === undefined) this.forEachChild(node, this.visit);
    else if (role === "function") this.function(node);
    else if (role === "scope") this.scope(node);
    else this.special(node);
    this.parent = parent;
  };

  private function(node: ts.Node): void {
    // A member's decorators and computed name lie outside its own parameters.
    const outside = [(node as ts.MethodDeclaration).name, ...decoratorsOf(this.ts, node)];
    outside.forEach(this.visit);
    this.scopes.push(namesDeclaredBy(this.ts, node));
    this.functions++;
    this.forEachChild(node, (child) => void (outside.includes(child) || this.visit(child)));
    this.functions--;
    this.scopes.pop();
  }

  private scope(node: ts.Node): void {
    const { ts, context } = this;
    this.scopes.push(namesDeclaredBy(ts, node));
    if (ts.isClassLike(node)) this.metadata(node);
    this.forEachChild(node, (child) => {
      this.visit(child);
      if (ts.isBlock(node)) this.assume(this.conditions.after(child));
    });
    this.context = context;
    this.scopes.pop();
  }

  private special(node: ts.Node): void {
    const { ts, visit } = this;
    if (ts.isCallExpression(node)) {
      this.call(node);
    } else if (ts.isBinaryExpression(node)) {
      const operator = ts.tokenToString(node.operatorToken.kind);
      if (operator === "&&") this.branches(node.left, node.right, undefined);
      else if (operator === "||") this.branches(node.left, undefined, node.right);
      else [node.left, node.right].forEach(visit);
    } else if (ts.isIfStatement(node)) {
      this.branches(node.expression, node.thenStatement, node.elseStatement);
    } else if (ts.isConditionalExpression(node)) {
      this.branches(node.condition, node.whenTrue, node.whenFalse);
    } else if (ts.isHeritageClause(node)) {
      if (node.token === ts.SyntaxKind.ExtendsKeyword) node.types.forEach(visit);
    } else {
      this.fragments ||= ts.isJsxFragment(node);
      if (!ts.isNewExpression(node) && !ts.isTaggedTemplateExpression(node)) this.jsx = true;
      else this.runs ||= this.functions === 0;
      this.forEachChild(node, visit);
    }
  }

  private branches(test: ts.Expression, ifTrue?: ts.Node, ifFalse?: ts.Node): void {
    const outer = this.context;
    this.visit(test);
    for (const [branch, holds] of [
      [ifTrue, true],
      [ifFalse, false],
    ] as const) {
      if (!branch) continue;
      this.assume(this.conditions.of(test, holds));
      this.visit(branch);
      this.context = outer;
    }
  }

  private assume(conditions: readonly Condition[]): void {
    // A test of a parameter's type says nothing about the host.
    const free = conditions.filter(({ name }) => !this.isShadowed(/[^ .]+(?=\.|$)/.exec(name)![0]));
    if (free.length === 0) return;
    this.context = { ...this.context, when: [...(this.context.when ?? []), ...free] };
  }

  private call(node: ts.CallExpression): void {
    const { ts, context } = this;
    const {
      expression: callee,
      arguments: [specifier],
    } = node;
    this.runs ||= this.functions === 0;
    const loads =
      callee.kind === ts.SyntaxKind.ImportKeyword || (callee as ts.Identifier).text === "require";
    if (loads && specifier && ts.isStringLiteralLike(specifier)) {
      const caught = isCaught(ts, node) || undefined;
      this.loads.push({ specifier, names: namesTakenFrom(ts, node), context, caught });
    }
    this.visit(callee);
    const name = this.callName(callee);
    if (name) this.context = { ...context, within: [...(context.within ?? []), name] };
    for (const argument of node.arguments) {
      if (name && ts.isObjectLiteralExpression(argument))
        this.options(argument, name.split(".")[0]);
      else this.visit(argument);
    }
    this.context = context;
  }

  private options(object: ts.ObjectLiteralExpression, callee: string): void {
    const { context, parent } = this;
    this.parent = Object.assign(object, { parent });
    for (const property of object.properties) {
      const key = (property.name as ts.Identifier | undefined)?.text;
      this.context = key
        ? { ...context, within: [...context.within!, `${callee}:${key}`] }
        : context;
      this.visit(property);
    }
    this.context = context;
    this.parent = parent;
  }

  /** `f` for a call of the import `f`, and `f.last` for the last call of a chain that starts so. */
  private callName(callee: ts.Expression): string | undefined {
    const { ts } = this;
    let root = callee;
    while (ts.isPropertyAccessExpression(root) || ts.isCallExpression(root)) root = root.expression;
    if (!ts.isIdentifier(root) || this.isShadowed(root.text)) return undefined;
    const name = this.importedName(root.text);
    return name && ts.isPropertyAccessExpression(callee) ? `${name}.${callee.name.text}` : name;
  }

  private metadata(node: ts.ClassLikeDeclaration): void {
    for (const { path, nullable } of metadataOf(this.ts, node)) {
      if (this.isShadowed(path[0])) continue;
      this.uses.push({ path, node, context: this.context, as: nullable ? "nullable" : "metadata" });
    }
  }

  private identifier(name: ts.Identifier): void {
    const { ts } = this;
    if (!isReference(ts, name) || this.isShadowed(name.text)) return;
    const path = [name.text];
    let node: ts.Node = name;
    for (let member; (member = memberRead(ts, node)) !== undefined; node = node.parent)
      path.push(member);
    const called = ts.isCallOrNewExpression(node.parent) && node.parent.expression === node;
    // `typeof x` is itself the guard.
    const context =
      ts.isTypeOfExpression(node.parent) && path.length === 1
        ? {
            ...this.context,
            when: [{ name: `typeof ${name.text}`, equals: "undefined", holds: false }],
          }
        : this.context;
    this.uses.push({
      path,
      node,
      context,
      as: path.length > 1 && !called ? "constant" : undefined,
    });
  }

  private isShadowed(name: string): boolean {
    return this.scopes.some((scope) => scope.includes(name));
  }
}

function decoratorsOf(ts: TypeScript, node: ts.Node): readonly ts.Node[] {
  return (ts.canHaveDecorators(node) && ts.getDecorators(node)) || [];
}

function isReference(ts: TypeScript, node: ts.Identifier): boolean {
  const { parent } = node;
  if (ts.isShorthandPropertyAssignment(parent)) return true;
  const { name, propertyName, label, right, namespace, tagName } = parent as unknown as Record<
    string,
    ts.Node
  >;
  if (node === tagName) return !/^[a-z]/.test(node.text);
  if (node === right) return !ts.isQualifiedName(parent);
  return node !== name && node !== propertyName && node !== label && node !== namespace;
}

function memberRead(ts: TypeScript, node: ts.Node): string | undefined {
  const { parent } = node;
  if (ts.isPropertyAccessExpression(parent)) return parent.name.text;
  const indexed = ts.isElementAccessExpression(parent) && parent.expression === node;
  return indexed && ts.isStringLiteralLike(parent.argumentExpression)
    ? parent.argumentExpression.text
    : undefined;
}

function namesTakenFrom(ts: TypeScript, call: ts.CallExpression): string[] {
  let result: ts.Node = call;
  const isPromise = call.expression.kind === ts.SyntaxKind.ImportKeyword;
  if (isPromise && !ts.isAwaitExpression((result = call.parent))) return [EVERYTHING];
  while (ts.isParenthesizedExpression(result.parent)) result = result.parent;
  const member = memberRead(ts, result);
  if (member !== undefined) return [member];
  const pattern = ts.isVariableDeclaration(result.parent) && result.parent.name;
  if (!pattern || !ts.isObjectBindingPattern(pattern)) return [EVERYTHING];
  return pattern.elements.map(({ dotDotDotToken, name, propertyName = name }) =>
    !dotDotDotToken && ts.isIdentifier(propertyName) ? propertyName.text : EVERYTHING,
  );
}
