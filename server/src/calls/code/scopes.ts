/** Which declarations a name means, within its own file. */
import ts from "typescript";
import { append, hasModifier, immediateCallOf, isAssignment, walk, wrapped } from "./syntax";

export type Meaning = "value" | "type";
type Table = Map<string, ts.Node[]>;

const { SyntaxKind } = ts;
const tables = new WeakMap<ts.Node, Table>();
const NONE: readonly ts.Node[] = [];

/** Empty for a global. */
export function declarationsOf(
  name: ts.Identifier,
  meaning: Meaning = "value",
): readonly ts.Node[] {
  for (let scope: ts.Node = name.parent; scope; scope = scope.parent) {
    const found = isScope(scope) ? declaredIn(scope, name.text, meaning) : NONE;
    if (found.length > 0) return found;
  }
  return NONE;
}

export function declaredIn(scope: ts.Node, name: string, meaning: Meaning): readonly ts.Node[] {
  let table = tables.get(scope);
  if (!table) tables.set(scope, (table = tableOf(scope)));
  const all = table.get(name) ?? NONE;
  return all.length === 0 || (all.length === 1 && has(all[0], meaning))
    ? all
    : all.filter((each) => has(each, meaning));
}

function has({ kind }: ts.Node, meaning: Meaning): boolean {
  switch (kind) {
    case SyntaxKind.InterfaceDeclaration:
    case SyntaxKind.TypeAliasDeclaration:
    case SyntaxKind.TypeParameter:
      return meaning === "type";
    case SyntaxKind.VariableDeclaration:
    case SyntaxKind.BindingElement:
    case SyntaxKind.Parameter:
    case SyntaxKind.FunctionDeclaration:
    case SyntaxKind.FunctionExpression:
      return meaning === "value";
    default:
      return true;
  }
}

function isScope(node: ts.Node): boolean {
  switch (node.kind) {
    case SyntaxKind.SourceFile:
    case SyntaxKind.Block:
    case SyntaxKind.ModuleBlock:
    case SyntaxKind.CaseBlock:
    case SyntaxKind.CatchClause:
    case SyntaxKind.ForStatement:
    case SyntaxKind.ForInStatement:
    case SyntaxKind.ForOfStatement:
    case SyntaxKind.ClassDeclaration:
    case SyntaxKind.ClassExpression:
    case SyntaxKind.InterfaceDeclaration:
    case SyntaxKind.TypeAliasDeclaration:
    case SyntaxKind.MappedType:
      return true;
    default:
      return ts.isFunctionLike(node);
  }
}

function tableOf(scope: ts.Node): Table {
  const table: Table = new Map();
  const add = (node: ts.Node | undefined): void => {
    const name = (node as ts.NamedDeclaration | undefined)?.name;
    if (name && ts.isIdentifier(name)) append(table, name.text, node!);
    else if (name && "elements" in name) name.elements.forEach(add);
  };
  const addList = (list: ts.Node | undefined): void => {
    if (list && ts.isVariableDeclarationList(list) && !isVar(list)) list.declarations.forEach(add);
  };
  const addStatement = (node: ts.Statement): void => {
    if (ts.isVariableStatement(node)) addList(node.declarationList);
    else if (!ts.isImportDeclaration(node)) add(ts.isExportAssignment(node) ? undefined : node);
    else if (node.importClause) {
      const { namedBindings } = node.importClause;
      add(node.importClause);
      if (namedBindings && ts.isNamedImports(namedBindings)) namedBindings.elements.forEach(add);
      else add(namedBindings);
    }
  };

  (scope as ts.InterfaceDeclaration).typeParameters?.forEach(add);
  if (ts.isFunctionLike(scope)) scope.parameters.forEach(add);
  else if (ts.isMappedTypeNode(scope)) add(scope.typeParameter);
  else if (ts.isCatchClause(scope)) add(scope.variableDeclaration);
  else if (ts.isCaseBlock(scope)) scope.clauses.forEach((c) => c.statements.forEach(addStatement));
  else if ("statements" in scope) (scope as ts.Block).statements.forEach(addStatement);
  else addList((scope as ts.ForStatement).initializer);

  const body = ts.isSourceFile(scope) || ts.isModuleBlock(scope) ? scope : bodyOf(scope);
  if (body) hoistedIn(body).forEach(add);
  if (ts.isModuleBlock(scope)) {
    for (const node of exportedBy(scope.parent)) if (!isWithin(node, scope)) add(node);
  }
  const ownName = ts.isFunctionExpression(scope) || ts.isClassExpression(scope);
  if (ownName && scope.name && !table.has(scope.name.text)) add(scope);
  return table;
}

function isWithin(node: ts.Node, { pos, end }: ts.Node): boolean {
  return pos <= node.pos && node.end <= end;
}

function bodyOf(node: ts.Node): ts.Node | undefined {
  return ts.isFunctionLike(node) ? (node as ts.FunctionDeclaration).body : undefined;
}

function isVar({ flags }: ts.Node): boolean {
  return !(flags & ts.NodeFlags.BlockScoped);
}

function hoistedIn(body: ts.Node): ts.Node[] {
  const found: ts.Node[] = [];
  walk(body, (node) => {
    if (ts.isVariableDeclarationList(node)) {
      if (isVar(node)) found.push(...node.declarations);
      return false;
    }
    if (node === body) return true;
    return (
      !ts.isExpression(node) && !(node as ts.NamedDeclaration).name && !ts.isFunctionLike(node)
    );
  });
  return found;
}

/** The declarations that a namespace exports, in all of its blocks. */
export function exportedBy(namespace: ts.ModuleDeclaration): ts.NamedDeclaration[] {
  const { parent, name } = namespace;
  const siblings = "statements" in parent ? parent.statements : [namespace];
  return siblings.flatMap((each): readonly ts.NamedDeclaration[] => {
    if (!ts.isModuleDeclaration(each) || each.name.text !== name.text || !each.body) return [];
    if (!ts.isModuleBlock(each.body)) return [each.body as ts.ModuleDeclaration];
    return each.body.statements.flatMap((statement): readonly ts.NamedDeclaration[] => {
      const exported = hasModifier(statement, SyntaxKind.ExportKeyword);
      if (!exported && !each.getSourceFile().isDeclarationFile) return [];
      return ts.isVariableStatement(statement)
        ? statement.declarationList.declarations
        : [statement as ts.DeclarationStatement];
    });
  });
}

/** The function each call of which has its own copy of this declaration, or else the file. */
export function homeOf(declaration: ts.Node): ts.Node {
  let node = declaration.parent;
  while (node.parent && !ts.isFunctionLike(node)) node = node.parent;
  return node;
}

/** Whether the program has one of it: it lies in no function but those that run once, at load. */
export function isShared(declaration: ts.Node): boolean {
  let home = homeOf(declaration);
  while (immediateCallOf(home)) home = homeOf(home);
  return ts.isSourceFile(home);
}

/** The assignment, step, deletion or loop that writes to this expression. */
export function writerOf(node: ts.Node): ts.Node | undefined {
  let target = wrapped(node);
  while (isPatternPart(target)) target = target.parent;
  const { parent } = target;
  if (ts.isBinaryExpression(parent)) {
    const { kind } = parent.operatorToken;
    const assigns = kind >= SyntaxKind.FirstAssignment && kind <= SyntaxKind.LastAssignment;
    return assigns && parent.left === target ? parent : undefined;
  }
  if (ts.isForOfStatement(parent) || ts.isForInStatement(parent)) {
    return parent.initializer === target ? parent : undefined;
  }
  return isStep(parent) || ts.isDeleteExpression(parent) ? parent : undefined;
}

function isPatternPart(node: ts.Node): boolean {
  const { parent } = node;
  if (ts.isPropertyAssignment(parent)) return parent.initializer === node;
  if (isAssignment(parent)) return false;
  return (
    ts.isArrayLiteralExpression(parent) ||
    ts.isObjectLiteralExpression(parent) ||
    ts.isShorthandPropertyAssignment(parent) ||
    ts.isSpreadElement(parent) ||
    ts.isSpreadAssignment(parent)
  );
}

export function isStep(node: ts.Node): node is ts.PrefixUnaryExpression {
  const unary = ts.isPrefixUnaryExpression(node) || ts.isPostfixUnaryExpression(node);
  const { PlusPlusToken, MinusMinusToken } = SyntaxKind;
  return unary && (node.operator === PlusPlusToken || node.operator === MinusMinusToken);
}

const mentions = new WeakMap<ts.Node, Set<string>>();

/** Every name in a function, which includes those of the variables that it captures. */
export function namesIn(code: ts.Node): ReadonlySet<string> {
  let names = mentions.get(code);
  if (!names) {
    const found = (names = new Set<string>());
    walk(code, (node) => {
      if (ts.isIdentifier(node)) found.add(node.text);
      else if (node.kind === SyntaxKind.ThisKeyword) found.add("this");
      else if (node.kind === SyntaxKind.SuperKeyword) found.add("this");
    });
    mentions.set(code, names);
  }
  return names;
}
