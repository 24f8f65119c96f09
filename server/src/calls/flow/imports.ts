/** What an import, or the exports of a module, stand for. */
import ts from "typescript";
import type { Origin } from "../code/exports";
import { outlineOf } from "../code/outline";
import { refOf, type Source, sourceOf } from "../code/source";
import { isAmbient, keyOfName } from "../code/syntax";
import { functionOf } from "./closures";
import { mainOf, readShared } from "./declarations";
import { member } from "./members";
import type { Run } from "./run";
import { owned } from "./steps";
import { DATA, link, opaque, outside, UNKNOWN, type Value } from "./values";

export function moduleOf(run: Run, { ast }: Source): Value {
  const scope = run.building.get(ast);
  return scope ? run.heap.get(scope, "module")! : [link(refOf(ast))];
}

export function commonJsExports(run: Run, source: Source): Value {
  return run.quietly(() => member(run, moduleOf(run, source), "exports"));
}

export function valueOfOrigin(run: Run, origin: Origin): Value {
  switch (origin.kind) {
    case "declared": {
      const declaration = mainOf(origin.refs.map((ref) => run.world.code.node(ref)));
      if (!isAmbient(declaration)) return readShared(run, declaration);
      if (outlineOf(sourceOf(declaration)).unitAt(declaration))
        return [functionOf(run, declaration, undefined)];
      return owned(UNKNOWN, { reason: "it is declared, but its code is not in the workspace" });
    }
    case "module": {
      const module: Value = [{ kind: "namespace", key: `m${origin.file}`, file: origin.file }];
      return origin.name === undefined ? module : member(run, module, origin.name);
    }
    case "package": {
      const { id, subpath, entry, name } = origin;
      return [outside({ id, subpath, entry, path: name === undefined ? [] : [name] })];
    }
    case "data":
      return owned(DATA, { owner: origin.file && `state:${origin.file}#default` });
    case "missing":
      return [opaque({ shape: origin.isComponent && "Function", reason: origin.reason })];
  }
}

export function exportedNames(run: Run, start: Source): Set<string> {
  const names = new Set<string>();
  const sources = new Set([start]);
  for (const source of sources) {
    for (const node of source.ast.statements) {
      const add = (each: ts.Node): void =>
        void names.add(keyOfName((each as ts.NamedDeclaration).name) ?? "default");
      if (ts.isExportDeclaration(node) && !node.isTypeOnly) {
        const { exportClause: clause, moduleSpecifier: specifier } = node;
        if (clause)
          (ts.isNamedExports(clause)
            ? clause.elements.filter((each) => !each.isTypeOnly)
            : [clause]
          ).forEach(add);
        const to =
          !clause && run.world.code.resolve(source, (specifier as ts.StringLiteral).text, false);
        const other = to && run.world.code.source(to);
        if (other) sources.add(other);
      } else if (
        ts.getCombinedModifierFlags(node as ts.DeclarationStatement) & ts.ModifierFlags.Export
      ) {
        if (ts.isVariableStatement(node)) node.declarationList.declarations.forEach(add);
        else if (!ts.isInterfaceDeclaration(node) && !ts.isTypeAliasDeclaration(node)) add(node);
      }
    }
  }
  return names;
}
