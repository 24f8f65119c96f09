/** Where a new tag must go to label one function and nothing else. */
import ts from "typescript";
import { holderOf } from "./names";
import type { Outline, Unit } from "./outline";
import { baseOf, dottedName, isAssignment } from "./syntax";
import type { FunctionNode } from "../types";

type Anchor = Pick<FunctionNode, "anchor" | "doc" | "implicit">;

export function anchorOf(unit: Unit, outline: Outline): Anchor {
  const { kind, node, source } = unit;
  if (kind === "module") return {};
  if (ts.isClassLike(node) && unit.hosts.length === 0) {
    return { anchor: source.lines.position(node.members.pos), implicit: constructorOf(node) };
  }
  // Before the first statement, a comment labels the module unless a plain function follows it.
  const atTop = opensFile(unit.hosts[0]) && !isPlainFunction(unit);
  const host = atTop ? (unit.hosts.find((each) => !opensFile(each)) ?? node) : unit.hosts[0];
  const anchor = source.lines.position(host.getStart());
  const doc = outline.tags.docOf(host);
  return doc ? { anchor, doc: source.lines.span(doc.pos, doc.end) } : { anchor };
}

/** Each script of a component has a first statement of its own, so there any statement may. */
function opensFile(node: ts.Node): boolean {
  const file = node.getSourceFile();
  const first = file.statements.find((each) => !isDirective(each));
  if (!/\.(?:vue|svelte|astro)\./.test(file.fileName)) return first?.pos === node.pos;
  return file.statements.some((each) => each.pos === node.pos && !isDirective(each));
}

function isDirective(node: ts.Statement): boolean {
  return ts.isExpressionStatement(node) && ts.isStringLiteral(node.expression);
}

function isPlainFunction({ kind, node }: Unit): boolean {
  const holder = holderOf(node);
  if (kind === "constant" || !holder) return kind !== "constant";
  const exported = !isAssignment(holder) || /^(?:module|exports)\b/.test(holder.getText());
  return exported && node.parent === holder && !(holder as ts.ExportAssignment).isExportEquals;
}

function constructorOf(node: ts.ClassLikeDeclaration): string {
  const base = baseOf(node);
  if (!base) return "constructor() {}";
  const type = dottedName(base)
    ? `ConstructorParameters<typeof ${base.parent.getText()}>`
    : "any[]";
  const typed = /\.[cm]?tsx?$/.test(node.getSourceFile().fileName);
  return `constructor(...args${typed ? `: ${type}` : ""}) { super(...args); }`;
}
