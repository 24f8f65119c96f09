/** Where the workspace names a module's variable, or a member of a class. */
import ts from "typescript";
import { type Linker, originOf } from "./exports";
import { declarationsOf } from "./scopes";
import { refOf, type Source, sourceOf } from "./source";
import { hasModifier, isAccess, isNamed, keyOfAccess, keyOfName, walk, wrapped } from "./syntax";
import { moduleWordOf } from "./word-index";

export type Need = "writes" | "names";

const PASSES_ON = /\bexport\s*(?:\*|\{)/;

export function referencesTo(declaration: ts.Node): ts.Identifier[] {
  const name = nameOf(declaration);
  const all = name === undefined ? [] : sourceOf(declaration).identifiers(name);
  return all.filter((each) => declarationsOf(each).includes(declaration));
}

/** In its own file. A file stands for what it exports as CommonJS. */
export function mentionsAtHome(variable: ts.Node): ts.Identifier[] {
  if (!ts.isSourceFile(variable)) return referencesTo(variable);
  const names = ["module", "exports"].flatMap((name) => sourceOf(variable).identifiers(name));
  return names.filter((name) => declarationsOf(name).length === 0);
}

/** The other files that the index says may name a variable, or write to it. */
export function filesMentioning(linker: Linker, variable: ts.Node, need: Need): string[] {
  const { code } = linker;
  const home = sourceOf(variable);
  const names = exportedNamesOf(linker, variable);
  const isWhole = ts.isSourceFile(variable) || names.includes("default");
  if (home.package || (names.length === 0 && !isWhole)) return [];
  const holdsName = (id: string): boolean =>
    isWhole || names.some((name) => code.source(id)!.text.includes(name));
  const files = [
    ...names.flatMap((name) => code.filesThat(need, name)),
    ...code.filesThat(need, moduleWordOf(home.id)).filter(holdsName),
  ];
  return [...new Set(files)].filter((id) => id !== home.id);
}

/** In another file. What is reached through a whole module may turn out to be something else. */
export function mentionsIn(linker: Linker, variable: ts.Node, source: Source): ts.Node[] {
  const names = exportedNamesOf(linker, variable);
  const ref = refOf(variable);
  const isFile = ts.isSourceFile(variable);
  const fits = (key: string | undefined): boolean =>
    isFile || key === undefined || names.includes(key);
  const fromWhole = (node: ts.Node): ts.Node[] => {
    const { parent } = wrapped(node);
    if (ts.isAwaitExpression(parent)) return fromWhole(parent);
    if (isAccess(parent)) return fits(keyOfAccess(parent)) ? [parent] : [];
    if (!ts.isVariableDeclaration(parent)) return [];
    if (!ts.isObjectBindingPattern(parent.name)) return referencesTo(parent).flatMap(fromWhole);
    return parent.name.elements
      .filter((each) => fits(keyOfName(each.propertyName ?? each.name)))
      .flatMap(referencesTo);
  };
  const isIt = (node: ts.ImportSpecifier | ts.ImportClause): boolean => {
    const name = ts.isImportClause(node) ? "default" : (node.propertyName ?? node.name).text;
    if (!node.name || (!fits(name) && !names.includes(node.name.text))) return false;
    const origin = originOf(linker, [node], "value");
    return origin.kind === "declared"
      ? origin.refs.includes(ref)
      : isFile && origin.kind === "module" && origin.file === sourceOf(variable).id;
  };
  const mayLeadThere = (specifier: ts.Node): boolean => {
    const to = linker.code.resolve(source, (specifier as ts.StringLiteral).text, false);
    if (to === undefined || to === sourceOf(variable).id) return to !== undefined;
    return PASSES_ON.test(linker.code.source(to)?.text ?? "");
  };
  const loads = /\b(?:require|import)\(/.test(source.text);
  const found: ts.Node[] = [];
  walk(source.ast, (node) => {
    if ((ts.isImportSpecifier(node) || ts.isImportClause(node)) && isIt(node))
      found.push(...referencesTo(node));
    else if (ts.isNamespaceImport(node) && mayLeadThere(node.parent.parent.moduleSpecifier))
      found.push(...referencesTo(node).flatMap(fromWhole));
    else if (isLoad(node) && mayLeadThere(node.arguments[0])) found.push(...fromWhole(node));
    return loads || ts.isSourceFile(node) || !!ts.findAncestor(node, ts.isImportDeclaration);
  });
  return found;
}

function isLoad(node: ts.Node): node is ts.CallExpression & { arguments: ts.StringLiteralLike[] } {
  return (
    ts.isCallExpression(node) &&
    (node.expression.kind === ts.SyntaxKind.ImportKeyword || isNamed(node.expression, "require")) &&
    node.arguments.length > 0 &&
    ts.isStringLiteralLike(node.arguments[0])
  );
}

/** The objects that a member of this name is read from. */
export function receiversOf(source: Source, member: string): ts.Node[] {
  const found: ts.Node[] = [];
  if (!source.text.includes(`.${member}`)) return found;
  walk(source.ast, (node) => {
    if (ts.isPropertyAccessExpression(node) && node.name.text === member)
      found.push(node.expression);
  });
  return found;
}

function nameOf(node: ts.Node): string | undefined {
  return keyOfName((node as ts.NamedDeclaration).name);
}

/** Empty if it is not exported. Some may be the names of other things. */
function exportedNamesOf({ code }: Linker, node: ts.Node): string[] {
  const own = nameOf(node);
  const names = new Set<string>();
  if (ts.isExportAssignment(node) || hasModifier(node, ts.SyntaxKind.DefaultKeyword))
    names.add("default");
  if (own === undefined || sourceOf(node).package) return [...names];
  if (ts.getCombinedModifierFlags(node as ts.Declaration) & ts.ModifierFlags.Export) names.add(own);
  for (const name of referencesTo(node)) {
    if (ts.isExportAssignment(wrapped(name).parent)) names.add("default").add(own);
  }
  const listed = (source: Source, name: string): string[] =>
    source.ast.statements
      .filter(ts.isExportDeclaration)
      .flatMap(({ exportClause: clause }) =>
        clause && ts.isNamedExports(clause) ? clause.elements : [],
      )
      .filter((each) => (each.propertyName ?? each.name).text === name)
      .map((each) => each.name.text);
  for (const name of listed(sourceOf(node), own)) names.add(name);
  for (const name of names) {
    const word = name === "default" ? moduleWordOf(sourceOf(node).id) : name;
    for (const file of code.filesThat("renames", word))
      for (const other of listed(code.source(file)!, name)) names.add(other);
  }
  return [...names];
}
