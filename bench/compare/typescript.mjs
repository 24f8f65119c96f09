// The imports of a staged folder by TypeScript's full parser and resolver. Shares no code with Monotone.
import { readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import ts from "typescript";

const LOOSE = { module: ts.ModuleKind.Preserve, moduleResolution: ts.ModuleResolutionKind.Bundler };

/** TypeScript finds `x.css` only through a declaration `x.d.css.ts`, so we pretend there is one. */
const ASSET_DECLARATION = /\.d(\.(?![cm]?ts\b)\w+)\.ts$/;
const assetOf = (path) => (ts.sys.fileExists(path) ? path : path.replace(ASSET_DECLARATION, "$1"));
const host = { ...ts.sys, fileExists: (path) => ts.sys.fileExists(assetOf(path)) };

/** Each is `{ from, specifier, typeOnly, form, file }`, without `file` if it is not resolved. */
export function importsByTypeScript({ root, sources, projects, idOf }) {
  const members = new Map([...projects.values()].map((p) => [p, new Set(p.fileNames)]));
  const optionsOf = (path) => {
    const around = [];
    for (let folder = dirname(path); folder.startsWith(root); folder = dirname(folder)) {
      for (const name of ["tsconfig.json", "jsconfig.json"]) {
        const project = projects.get(join(folder, name));
        if (!project) continue;
        const references = (project.projectReferences ?? []).map(ts.resolveProjectReferencePath);
        around.push(project, ...references.flatMap((path) => projects.get(join(path)) ?? []));
      }
    }
    const owner = around.find((project) => members.get(project).has(path)) ?? around[0];
    return { ...(owner?.options ?? LOOSE), allowJs: true, resolveJsonModule: true };
  };

  return sources.flatMap((from) => {
    const path = join(root, from);
    const options = optionsOf(path);
    const source = parse(path, options);
    return importsIn(source, options).map(({ literal, specifier = literal.text, ...rest }) => {
      const mode = literal && ts.getModeForUsageLocation(source, literal, options);
      const resolve = (noDtsResolution) =>
        ts.resolveModuleName(
          specifier,
          path,
          { ...options, noDtsResolution },
          host,
          undefined,
          undefined,
          mode,
        ).resolvedModule?.resolvedFileName;
      // "Go to Source Definition" uses noDtsResolution to find the code that really runs.
      const found = (!rest.typeOnly && resolve(true)) || resolve(false);
      return { from, specifier, ...rest, file: found && idOf(join(assetOf(found))) };
    });
  });
}

function parse(path, options) {
  let text = readFileSync(path, "utf8");
  let name = path;
  if (/\.(?:vue|svelte|astro)$/.test(path)) {
    const blocks = text.matchAll(/^---$(.*?)^---$|^<script\b(?:"[^"]*"|[^">])*>(.*?)<\/script>/gms);
    text = [...blocks].map((block) => block[1] ?? block[2]).join("\n");
    name += ".ts";
  }
  const impliedNodeFormat = ts.getImpliedNodeFormatForFile(name, undefined, ts.sys, options);
  const settings = { languageVersion: ts.ScriptTarget.Latest, impliedNodeFormat };
  return ts.createSourceFile(name, text, settings, true);
}

function importsIn(source, { verbatimModuleSyntax }) {
  const found = source.referencedFiles.map(({ fileName }) => ({
    specifier: fileName.startsWith(".") ? fileName : `./${fileName}`,
    form: "reference",
    typeOnly: true,
  }));
  const add = (literal, form, typeOnly) => {
    if (!literal || !ts.isStringLiteralLike(literal)) return;
    found.push({ literal, form, typeOnly: Boolean(typeOnly) || source.isDeclarationFile });
  };
  const allTypes = (names) =>
    !verbatimModuleSyntax &&
    names?.elements?.length > 0 &&
    names.elements.every((e) => e.isTypeOnly);

  const visit = (node, inComment) => {
    if (ts.isImportDeclaration(node)) {
      const { isTypeOnly, name, namedBindings } = node.importClause ?? {};
      add(node.moduleSpecifier, "import", isTypeOnly || (!name && allTypes(namedBindings)));
    } else if (ts.isExportDeclaration(node)) {
      add(node.moduleSpecifier, "export", node.isTypeOnly || allTypes(node.exportClause));
    } else if (ts.isExternalModuleReference(node)) {
      add(node.expression, "import", node.parent.isTypeOnly);
    } else if (ts.isImportTypeNode(node)) {
      add(node.argument.literal, inComment ? "JSDoc" : "import type", true);
    } else if (ts.isJSDocImportTag(node)) {
      add(node.moduleSpecifier, "JSDoc", true);
    } else if (ts.isCallExpression(node)) {
      const callee = node.expression;
      if (callee.kind === ts.SyntaxKind.ImportKeyword) add(node.arguments[0], "import()", false);
      else if (ts.isIdentifier(callee) && callee.text === "require")
        add(node.arguments[0], "require", false);
    }
    for (const comment of node.jsDoc ?? []) visit(comment, true);
    ts.forEachChild(node, (child) => visit(child, inComment));
  };
  visit(source, false);
  return found;
}
