// The known kinds of difference. Each tests the very import behind an edge, so that a new fault
// cannot hide in an old kind.
import { existsSync, readFileSync } from "node:fs";
import { join, posix } from "node:path";
import ts from "typescript";

/** Whether the peer saw an import in the same file, found no file for it, and `leadsHere` holds. */
const failed = (leadsHere) => (difference, evidence) =>
  difference.side !== "theirs" &&
  evidence
    .byPeer(difference.from)
    .some(({ file, specifier }) => !file && leadsHere(specifier, difference, evidence));

const textOf = (root, file) => readFileSync(join(root, file), "utf8");
const beside = (from, specifier) => posix.join(posix.dirname(from), specifier);

const svelteKit = {
  name: "SvelteKit's $lib, $app and $types, which the peer knows only once they are generated",
  fits: failed((specifier, { to }) =>
    /^\$(?:app|env)\/|^\.\/\$types$/.test(specifier)
      ? to === "npm:@sveltejs/kit"
      : specifier.startsWith("$lib/") &&
        ["", ".js", ".ts"].some((extension) => to === `src/${specifier.slice(1)}${extension}`),
  ),
};

const bundle = {
  name: "an unbuilt bundle, which Monotone maps to its package's src/index.ts",
  fits: failed((specifier, { from, to }, { root }) => {
    const folder = /^(.+)\/src\/index\.ts$/.exec(to)?.[1];
    const manifest = folder && join(root, folder, "package.json");
    if (!manifest || !existsSync(manifest)) return false;
    const { name } = JSON.parse(readFileSync(manifest, "utf8"));
    return specifier.startsWith(".")
      ? beside(from, specifier).startsWith(`${folder}/dist/`)
      : specifier === name || specifier.startsWith(`${name}/dist/`);
  }),
};

const query = {
  name: "a query such as ?raw, which TypeScript takes for part of the file's name",
  fits: failed(
    (specifier, { from, to }) =>
      specifier.includes("?") && beside(from, specifier.split("?")[0]) === to,
  ),
};

const packageTypes = {
  name: "a run-time import of a package that paths gives local types (counted on both sides)",
  fits: ({ from, to }, { ours, byPeer }) =>
    byPeer(from).some(
      ({ specifier, file, typeOnly }) =>
        !typeOnly &&
        file?.endsWith(".d.ts") &&
        ours.has(`${from}\nnpm:${specifier}`) &&
        [file, `npm:${specifier}`].includes(to),
    ),
};

const declarations = {
  name: "a type-only import, to x.d.ts for Monotone and x.js for the peer (counted on both sides)",
  fits: ({ from, to }, { ours, byPeer }) => {
    const stem = to.replace(/\.(?:d\.ts|js)$/, "");
    const theirs = byPeer(from).some(({ file }) => file === `${stem}.js`);
    return theirs && ours.get(`${from}\n${stem}.d.ts`)?.typeOnly;
  },
};

const svelteRuntime = {
  name: "svelte/internal, which the Svelte compiler adds and the source does not import",
  fits: ({ side, from, to }, { byTypeScript }) =>
    side === "theirs" &&
    from.endsWith(".svelte") &&
    to === "npm:svelte" &&
    !byTypeScript(from).some((entry) => entry.to === to),
};

const referenceTypes = {
  name: "/// <reference types>, which adds global types and imports no module",
  fits: ({ side, from, to, specifier }, { root, byTypeScript }) =>
    side === "theirs" &&
    !byTypeScript(from).some((entry) => entry.to === to) &&
    textOf(root, from).includes(`<reference types="${specifier}"`),
};

const jsDoc = {
  name: "a JSDoc import that the peer does not see and TypeScript does",
  fits: ({ side, from, to }, { byTypeScript }) =>
    side === "ours" &&
    byTypeScript(from).some((entry) => entry.to === to && entry.form === "JSDoc"),
};

/** Compiled alone, a file keeps the names that may be values. Those of types and const enums go too. */
const erased = {
  name: "an import without `type` that the compiler erases",
  fits: ({ side, from, specifier, typeOnly }, { root, isErasable }) => {
    if (side !== "flag" || typeOnly) return false;
    const options = { fileName: from, compilerOptions: { module: "preserve", jsx: "preserve" } };
    const { outputText } = ts.transpileModule(textOf(root, from), options);
    return ts
      .createSourceFile("a.jsx", outputText, ts.ScriptTarget.Latest)
      .statements.filter(({ moduleSpecifier }) => moduleSpecifier?.text === specifier)
      .every(({ importClause, exportClause = importClause?.namedBindings }) =>
        exportClause?.elements?.every(({ name, propertyName = name }) =>
          isErasable(propertyName.text),
        ),
      );
  },
};

/** Whether some source declares a type or a const enum of this name. */
export function erasableIn({ root, sources }) {
  const declared = (file) => textOf(root, file).matchAll(/\b(?:const enum|interface|type) (\w+)/g);
  const names = new Set(sources.flatMap((file) => Array.from(declared(file), ([, name]) => name)));
  return (name) => names.has(name);
}

const rawText = {
  name: "the text of a script, by ?raw, which carries no code",
  fits: ({ side, from, to }, { byTypeScript }) =>
    side === "theirs" &&
    byTypeScript(from).some(({ specifier }) => beside(from, specifier) === `${to}?raw`),
};

/** Each relative path that a call, or a sum of strings in one, starts with and ends with. */
const PATH_ARGUMENT = /\(\s*["'`](\.\.?\/[^"'`$]*)(?:[^()\n]*[}"'`]([^"'`{}()\n]+))?["'`]\s*[,)]/g;

const loader = {
  name: "a worker, a computed path to data or a require of another name, which the peer does not see",
  fits: ({ side, from, to }, { root }) =>
    side === "ours" &&
    [...textOf(root, from).matchAll(PATH_ARGUMENT)].some(([, start, end]) =>
      end
        ? to.startsWith(beside(from, start)) && to.endsWith(end)
        : [to, to.replace(/\.\w+$/, "")].includes(beside(from, start)),
    ) &&
    /createRequire|Worker\(|(?:import|require)\(\s*(?:`|["'][^"']*["']\s*\+)/.test(
      textOf(root, from),
    ),
};

export const EXPLANATIONS = {
  TypeScript: [svelteKit, bundle, query, packageTypes, erased, loader],
  "dependency-cruiser": [
    svelteKit,
    bundle,
    declarations,
    svelteRuntime,
    referenceTypes,
    jsDoc,
    rawText,
    loader,
  ],
  "Monotone once installed and built": [],
};
