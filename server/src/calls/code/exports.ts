/** Where an imported name is declared. */
import ts from "typescript";
import { isOpaquePackage } from "../../config/pure";
import type { Codebase } from "./codebase";
import { declarationsOf, declaredIn, type Meaning } from "./scopes";
import { type Ref, refOf, scriptBeside, type Source, sourceOf } from "./source";
import { hasModifier, unwrap } from "./syntax";

export type Origin =
  | { readonly kind: "declared"; readonly refs: readonly Ref[] }
  /** With `name`, a member of what a CommonJS module exports. */
  | { readonly kind: "module"; readonly file: string; readonly name?: string }
  | PackageOrigin
  | { readonly kind: "data"; readonly file?: string }
  | { readonly kind: "missing"; readonly reason: string; readonly isComponent?: true };

export interface PackageOrigin {
  readonly kind: "package";
  readonly id: string;
  readonly subpath?: string;
  /** The file to read, if it is installed. */
  readonly entry?: string;
  readonly name?: string;
}

/** Finds exports, and remembers them. */
export interface Linker {
  readonly code: Codebase;
  exportOf(file: string, name: string, meaning: Meaning): Origin | undefined;
}

/** `node:fs`, `npm:pg`, `bun:sqlite` or a URL, but not a path on another drive. */
const HAS_SCHEME = /^[a-z][\w+.-]+:/i;
/** What a bundler turns into a string, or a table of strings. */
const ASSET =
  /\.(?:css|s[ac]ss|less|styl|png|jpe?g|gif|webp|avif|svg|ico|woff2?|[ot]tf|mp[34]|wav|ogg|webm|txt|ya?ml)$|\?(?:raw|url|inline)$/;
const COMPONENT = /\.(?:vue|svelte|astro)$/;
const PASSES_ALL_ON = /\bexport\s*(?:type\s*)?\*\s*from/;

export function originOfSpecifier(
  linker: Linker,
  literal: ts.StringLiteralLike,
  name: string | undefined,
  meaning: Meaning,
): Origin {
  const { code } = linker;
  const from = sourceOf(literal);
  const specifier = literal.text;
  let to = from.package
    ? code.resolveInstalled(from, specifier)
    : code.resolve(from, specifier, meaning === "type");
  if (from.package && !/^[.#]/.test(specifier) && !to?.startsWith("node:")) {
    to = `npm:${/^(?:@[^/]+\/)?[^/]*/.exec(specifier)![0]}`;
  }
  if (ASSET.test(specifier) && !(to && (HAS_SCHEME.test(to) || code.source(to))))
    return { kind: "data" };
  if (to === undefined) return { kind: "missing", reason: `"${specifier}" cannot be resolved` };
  if (to.endsWith(".json")) return { kind: "data", file: to };
  const script = scriptBeside(to);
  const source = (meaning === "value" && script !== to && code.source(script)) || code.source(to);
  if (!source && HAS_SCHEME.test(to)) {
    const bare = to.startsWith("npm:") ? to.slice("npm:".length) : undefined;
    const subpath =
      bare && specifier.startsWith(`${bare}/`) ? specifier.slice(bare.length) : undefined;
    const isRead = bare && meaning === "value" && !isOpaquePackage(to);
    const entry = isRead ? code.resolveInstalled(from, specifier) : undefined;
    return { kind: "package", id: to, subpath, entry, name };
  }
  if (!source) return { kind: "missing", reason: `${to} is not among the analysed modules` };
  return originInFile(linker, source, name, meaning);
}

export function originInFile(
  linker: Linker,
  { id, unreadable }: Source,
  name: string | undefined,
  meaning: Meaning,
): Origin {
  if (unreadable) return { kind: "missing", reason: `${id} cannot be read` };
  if (name === undefined) return { kind: "module", file: id };
  const reason = `${id} exports no ${name}`;
  const isComponent = (name === "default" && COMPONENT.test(id)) || undefined;
  return linker.exportOf(id, name, meaning) ?? { kind: "missing", reason, isComponent };
}

/** Goes through an import, if the declarations are one. */
export function originOf(linker: Linker, nodes: readonly ts.Node[], meaning: Meaning): Origin {
  const node = nodes.find((each) => !isImport(each)) ?? nodes[0];
  const from = (specifier: ts.Node, name?: string): Origin =>
    originOfSpecifier(linker, specifier as ts.StringLiteral, name, meaning);
  if (ts.isImportSpecifier(node)) {
    return from(node.parent.parent.parent.moduleSpecifier, (node.propertyName ?? node.name).text);
  }
  if (ts.isImportClause(node)) return from(node.parent.moduleSpecifier, "default");
  if (ts.isNamespaceImport(node)) return from(node.parent.parent.moduleSpecifier);
  if (ts.isImportEqualsDeclaration(node) && ts.isExternalModuleReference(node.moduleReference)) {
    return from(node.moduleReference.expression);
  }
  return { kind: "declared", refs: nodes.filter((each) => !isImport(each)).map(refOf) };
}

export function isImport(node: ts.Node): boolean {
  return ts.isImportSpecifier(node) || ts.isImportClause(node) || ts.isNamespaceImport(node);
}

export function isCommonJs({ ast }: Source): boolean {
  return !ast.statements.some(
    (each) =>
      ts.isExportDeclaration(each) ||
      (ts.isExportAssignment(each) && !each.isExportEquals) ||
      hasModifier(each, ts.SyntaxKind.ExportKeyword),
  );
}

/** What `Linker.exportOf` remembers. */
export function findExport(
  linker: Linker,
  source: Source,
  name: string,
  meaning: Meaning,
): Origin | undefined {
  const { ast, id, text } = source;
  const local = (nodes: readonly ts.Node[]): Origin | undefined =>
    nodes.length > 0 ? originOf(linker, nodes, meaning) : undefined;
  const from = (specifier: ts.Node, wanted?: string): Origin =>
    originOfSpecifier(linker, specifier as ts.StringLiteral, wanted, meaning);
  const flagsOf = (node: ts.Node): number => ts.getCombinedModifierFlags(node as ts.Declaration);
  const { Export, ExportDefault } = ts.ModifierFlags;

  const isExported = (node: ts.Node): boolean => (flagsOf(node) & ExportDefault) === +Export;
  const declared = declaredIn(ast, name, meaning);
  if (declared.some(isExported)) return local(declared);
  const stars: ts.Expression[] = [];
  for (const node of ast.statements) {
    if (ts.isExportDeclaration(node)) {
      const { exportClause: clause, moduleSpecifier: specifier } = node;
      if (!clause) stars.push(specifier!);
      else if (ts.isNamespaceExport(clause)) {
        if (clause.name.text === name) return from(specifier!);
      } else {
        const found = clause.elements.find((each) => each.name.text === name);
        const original = found && (found.propertyName ?? found.name);
        if (original && specifier) return from(specifier, original.text);
        if (original) return local(declarationsOf(original as ts.Identifier, meaning));
      }
    } else if (name === "default" && ts.isExportAssignment(node) && !node.isExportEquals) {
      const value = unwrap(node.expression);
      const named = ts.isIdentifier(value) ? local(declarationsOf(value, meaning)) : undefined;
      return named ?? local([node]);
    } else if (name === "default" && hasModifier(node, ts.SyntaxKind.DefaultKeyword)) {
      const own = (node as ts.DeclarationStatement).name?.text;
      return local(own ? declaredIn(ast, own, meaning) : [node]);
    }
  }
  if (stars.length === 0 && isCommonJs(source)) {
    const exportsAny = /\bexports\b|\bexport\s*=/.test(text);
    return meaning === "type"
      ? local(declared)
      : exportsAny
        ? { kind: "module", file: id, name }
        : undefined;
  }
  return name === "default" ? undefined : searchStars(linker, stars, name, meaning);
}

/** A file that does not hold the word is not parsed, so a barrel costs little. */
function searchStars(
  linker: Linker,
  stars: readonly ts.Expression[],
  name: string,
  meaning: Meaning,
): Origin | undefined {
  let guess: Origin | undefined;
  for (const star of stars) {
    let origin: Origin | undefined = originOfSpecifier(
      linker,
      star as ts.StringLiteral,
      undefined,
      meaning,
    );
    if (origin.kind === "module") {
      const { text } = linker.code.source(origin.file)!;
      const mayHave: boolean = text.includes(name) || PASSES_ALL_ON.test(text);
      origin = mayHave ? linker.exportOf(origin.file, name, meaning) : undefined;
      if (origin?.kind === "declared" || (origin?.kind === "module" && !origin.name)) return origin;
    } else if (origin.kind === "package") origin = { ...origin, name };
    if (!guess || guess.kind === "missing") guess = origin ?? guess;
  }
  return guess;
}
