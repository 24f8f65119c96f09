/** Finds the classes, interfaces and literals that are directly declared or used as one type. */
import ts from "typescript";
import { declarationOf } from "../code/names";
import { fileOf, isTestFile, type Ref, refOf, type Source, sourceOf } from "../code/source";
import { hasModifier, keyOfName, walk } from "../code/syntax";
import { basesOf, membersIn } from "./declared";
import { expectedOf } from "./expected";
import type { World } from "./summary";
import { resolveName, valueOfNode } from "./types";
import type { Value } from "./values";

/**
 * `member` is empty for a class, which only its heirs can stand for. Tests stand in for production
 * code, but never the other way round.
 */
export function findSubtypes(world: World, ref: Ref, member: string, withTests: boolean): Ref[] {
  const { code } = world;
  const node = code.node(ref);
  const home = sourceOf(node);
  if (ts.isObjectLiteralExpression(node)) return [];
  const names = namesOf(node);
  const counts = (file: string): boolean => withTests || !isTestFile(file);
  const others = (relation: "extends" | "names"): string[] =>
    home.package ? [] : names.flatMap((each) => code.filesThat(relation, each)).filter(counts);

  const found = new Set<Ref>();
  const addFrom = (file: string, member: string): void =>
    world.subtypesIn(ref, member, file).forEach((each) => found.add(each));
  for (const file of new Set([home.id, ...others("extends")])) addFrom(file, "");
  if (member === "") return [...found].filter((each) => counts(fileOf(each)));

  const word = /[\w$]+(?=\]?$)/.exec(member)?.[0] ?? "";
  const constructs = new RegExp(`(?:${names.join("|")})\\s*=\\s*new\\b`);
  const defines = new RegExp(`(?<![.\\w$])${word.replaceAll("$", "\\$")}\\b|${constructs.source}`);
  // Most files that name a type only take values of it, and need no parse.
  const type = `(?:${names.join("|").replaceAll("$", "\\$")})\\b`;
  const makes = new RegExp(
    `${type}[^;=\\n(),]*(?:=(?!=)|\\{)|(?:\\bas\\s+|satisfies\\s+|<|,\\s*)${type}\\s*[^,\\s]`,
  );
  // A literal stands in for a property of plain data only by having a getter.
  const isData = (each: ts.Node): boolean =>
    ts.isPropertySignature(each) &&
    !valueOfNode(world, each.type).some(
      (t) => t.kind !== "primitive" && !(t.kind === "opaque" && t.shape === "Array"),
    );
  const declared = membersIn(node, member);
  const getters =
    declared.length > 0 && declared.every(isData) ? code.filesThat("gets", member) : undefined;
  for (const file of new Set([
    home.id,
    ...others("names").filter((id) => getters?.includes(id) ?? true),
  ])) {
    const source = code.source(file)!;
    const { text } = source;
    const mayDefine = text.includes(word)
      ? defines.test(text) || (member[0] === "[" && text.includes(member))
      : constructs.test(text);
    if (!mayDefine || (source !== home && !makes.test(afterImports(source)))) continue;
    addFrom(file, member);
  }
  return [...found].filter((each) => counts(fileOf(each)));
}

/** The heirs in one file, or with a `member`, the values. An edit to one file redoes only that. */
export function findSubtypesIn(world: World, ref: Ref, member: string, file: string): Ref[] {
  const { code } = world;
  const source = code.source(file);
  if (!source) return [];
  const isIt = (types: Value): boolean => types.some((t) => t.kind === "opaque" && t.ref === ref);
  const { heirs, values } = partsOf(source);
  if (member === "") {
    const names = file === fileOf(ref) ? namesOf(code.node(ref)) : [""];
    return heirs
      .filter((heir) => names.some((each) => heritageOf(heir).includes(each)))
      .filter((heir) => isIt(basesOf(world, heir, undefined, true)))
      .map(refOf);
  }
  return values.flatMap((value) => {
    if (ts.isObjectLiteralExpression(value))
      return membersIn(value, member).length > 0 && isIt(expectedOf(world, value))
        ? refOf(value)
        : [];
    if (!isIt(expectedOf(world, value, false))) return [];
    const origin = resolveName(world, value.expression, "value");
    return origin?.kind === "declared"
      ? origin.refs.filter((each) => ts.isClassLike(code.node(each)))
      : [];
  });
}

/** Those that other code may know a type by. */
function namesOf(node: ts.Node): string[] {
  const named = ts.findAncestor(node, ts.isTypeAliasDeclaration) ?? declarationOf(node);
  const name = keyOfName((named as ts.NamedDeclaration).name);
  const isDefault = hasModifier(node, ts.SyntaxKind.DefaultKeyword);
  return [name ?? [], isDefault ? stemOf(sourceOf(node).id) : []].flat();
}

const bodies = new WeakMap<Source, string>();

/** The text without the imports that it starts with. */
function afterImports(source: Source): string {
  if (!bodies.has(source)) {
    const start = /^(?:\s|\/\/.*|\/\*[^]*?\*\/|import\s[^"']*["'][^"']*["'];?)*/.exec(
      source.text,
    )![0];
    bodies.set(source, source.text.slice(start.length));
  }
  return bodies.get(source)!;
}

function stemOf(id: string): string {
  return /([\w$]*)(?:\.d)?\.\w+$/.exec(id)?.[1] ?? "";
}

function heritageOf({ heritageClauses }: Parts["heirs"][number]): string {
  return heritageClauses!.map((clause) => clause.getText()).join();
}

interface Parts {
  readonly heirs: (ts.ClassLikeDeclaration | ts.InterfaceDeclaration)[];
  readonly values: (ts.ObjectLiteralExpression | ts.NewExpression)[];
}

const parts = new WeakMap<Source, Parts>();

function partsOf(source: Source): Parts {
  let known = parts.get(source);
  if (!known) {
    const { heirs, values } = (known = { heirs: [], values: [] } as Parts);
    walk(source.ast, (node) => {
      if (ts.isObjectLiteralExpression(node) || ts.isNewExpression(node)) values.push(node);
      else if (ts.isClassLike(node) || ts.isInterfaceDeclaration(node)) {
        if (node.heritageClauses) heirs.push(node);
      }
    });
    parts.set(source, known);
  }
  return known;
}
