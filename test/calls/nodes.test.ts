import { describe, expect, test } from "vitest";
import { labelFunction } from "../../server/src/calls/label-function";
import { applyEdits } from "../../server/src/files/text";
import { analyse, analyseEach, chainsOf, functionsOf, textAt } from "./support";

/** Each file with the names of its functions, less `<module>`. */
const DECLARATIONS = [
  ["a.ts", "export function f() { function inner() {} }", "f"],
  ["a.ts", "const a = () => {}, b = function () {},\n  c = (() => {}) as any;", "a", "b", "c"],
  ["a.ts", "function f(a: 1): void;\nfunction f(a: 2): void;\nfunction f() {}", "f"],
  ["a.ts", "export default () => {};", "default"],
  ["a.ts", "export default class {}", "default.constructor"],
  ["a.ts", "export = function () {};", "default"],
  ["a.ts", "'use client';\nexport const A = memo(() => {});\nconst xs = [1].map(() => {});", "A"],
  ["a.ts", "export default memo(() => {});", "default"],
  ["a.ts", "const f = <any>(() => {});", "f"],
  ["a.ts", "/** Licence. */\n\nfunction f() {}\n/** One line. */\nfunction g() {}", "f", "g"],
  [
    "a.ts",
    "/**\r\n * Text.\r\n * @param a\r\n */\r\nfunction f(a) {}\r\nclass A {\r\n}",
    "f",
    "A.constructor",
  ],
  [
    "a.ts",
    "/** Text\n * and more. */\n// eslint-disable-line\nfunction f() {}\n/** @see f */ const g = () => {};",
    "f",
    "g",
  ],
  [
    "a.ts",
    "class A<T> extends B<T> { // why\n\tx = 1;\n\t@dec m() {}\n\t@dec() n = () => {};\n}",
    "A.constructor",
    "A.m",
    "A.n",
  ],
  [
    "a.ts",
    "class A { constructor(a: 1); constructor() {} get x() { return 1; } set x(_) {} static x() {} #p() {} }",
    "A.constructor",
    "A.x",
    "A.x:set",
    "A.x:static",
    "A.#p",
  ],
  [
    "a.ts",
    "const o = { a() {}, b: () => {}, 'c d': { [k]() {} }, e: wrap(() => {}) };",
    "o.a",
    "o.b",
    "o.c d.[k]",
    "o.e",
  ],
  ["a.ts", "run({ go() {} }, { go() {} });", "go", "go~2"],
  ["a.ts", "namespace N { export function f() {} }", "N.f"],
  ["a.js", "module.exports = function () {};\nexports.a = exports.b = () => {};", "default", "b"],
  [
    "a.js",
    "F.prototype.m = function () {};\nfunction F() {}\nclass A extends F {}",
    "F.m",
    "F",
    "A.constructor",
  ],
  ["a.js", "(function () { function f() {} })();", "f"],
  [
    "a.vue",
    "<template><p/></template>\n<script>\nexport default { mounted() {} };\n</script>\n<script setup lang='ts'>\nconst f = wrap(() => {});\nfunction g() {}\n</script>",
    "default.mounted",
    "f",
    "g",
  ],
];

describe("declarations", () => {
  let before, after;
  const labelled = (text, node) => applyEdits(text, [labelFunction(text, node, "@impure")]);
  const named = ({ functions }) => functions.filter(({ id }) => !id.endsWith("#<module>"));
  const analyseAll = async () => {
    const programs = DECLARATIONS.map(([file, text]) => [text, { [file]: text }]);
    before ??= await analyseEach(Object.fromEntries(programs), "everything");
    const edited = DECLARATIONS.flatMap(([file, text]) =>
      named(before[text]).map((node) => [text + node.id, { [file]: labelled(text, node) }]),
    );
    after ??= await analyseEach(Object.fromEntries(edited), "everything");
  };

  test.each(DECLARATIONS)("%s: %j", async (file, text, ...names) => {
    await analyseAll();
    const ids = named(before[text]).map(({ id }) => id);
    expect(ids).toEqual(names.map((name) => `${file}#${name}`).sort());
    for (const id of ids) {
      const functions = named(after[text + id]);
      expect(functions.map((node) => node.id)).toEqual(ids);
      const tagged = functions.filter((node) => node.tags.length + node.classTags.length > 0);
      expect(tagged.map((node) => [node.id, node.tags.length])).toEqual([[id, 1]]);
    }
  });

  test("a new tag keeps the file's layout", async () => {
    await analyseAll();
    const edit = (start, name) => {
      const [file, text] = DECLARATIONS.find((row) => row[1].startsWith(start));
      return labelled(
        text,
        before[text].functions.find(({ id }) => id === `${file}#${name}`),
      );
    };
    expect(edit("/** Licence", "f")).toContain("/** Licence. */\n\n/** @impure */\nfunction f");
    expect(edit("/** Licence", "g")).toContain("/**\n * One line.\n * @impure\n */\nfunction g");
    expect(edit("/**\r\n", "f")).toContain(" * @param a\r\n * @impure\r\n */\r\nfunction f");
    expect(edit("class A<T>", "A.m")).toContain("\n\t/** @impure */\n\t@dec m()");
    expect(edit("class A<T>", "A.constructor")).toContain(
      "// why\n\t/** @impure */\n\tconstructor(...args: ConstructorParameters<typeof B<T>>) { super(...args); }\n\tx",
    );
  });
});

test("tags label what they stand before, and are reported if that is nothing", async () => {
  const text = `// @pure
    import "./b";
    // @impure
    // another comment
    export function line() {}
    /** @impure */

    export function spaced() {}
    /** @impure */
    export class A { m() {} /** @pure */ n() {} @dec /** @pure */ o() {} }
    /** @impure */
    const api = { get() {} };
    /** @impure */
    const alias = line, other = () => {};
    function overloaded(): void;
    /** @impure */
    function overloaded() {}
    line(); // @impure false
    function below() { return "/** @impure */"; }
    // @pure true

    function apart() {}
    /** @pure false */
    const limit = 5;`;
  const analysis = await analyse({ "a.ts": text, "b.ts": "" });
  const labels = functionsOf(analysis).map(({ id, tags, classTags }) =>
    [
      id.slice(5),
      ...tags.map(({ name }) => name),
      ...classTags.map(({ name }) => `(${name})`),
    ].join(" "),
  );
  expect(labels).toEqual([
    "<module>",
    "A.constructor (impure)",
    "A.m (impure)",
    "A.n pure (impure)",
    "A.o pure (impure)",
    "alias impure",
    "apart",
    "api.get (impure)",
    "below",
    "line impure",
    "other",
    "overloaded impure",
    "spaced impure",
  ]);
  const { problems } = analysis.calls.in(analysis.workspace.modules.get("a.ts"));
  expect(problems.map((at) => `${at.code} ${textAt(text, at)}`)).toEqual([
    "misplaced-tag @impure false",
    "misplaced-tag @pure true",
    "misplaced-tag @pure false",
  ]);
});

test("a tag on a signature is a promise about every implementation", async () => {
  const analysis = await analyse(`
    === shape.ts
    export interface Shape {
      /** @pure */
      area(): number;
    }
    === blob.ts
    import type { Shape } from "./shape";
    export class Blob implements Shape { area() { return Math.random(); } }`);
  expect(chainsOf(analysis)).toEqual([
    "shape.ts#Shape.area > blob.ts#Blob.area > global:Math.random",
  ]);
});

test("a stored closure is a node, unless the function around it has a label", async () => {
  const analysis = await analyse(`
    === a.ts
    export const hooks: { a?(): void; b?(): void; c?(): void } = {};
    function plain() { hooks.a = () => Date.now(); }
    /** @impure */ function tagged() { hooks.b = () => {}; }
    /** @pure */ function f() { hooks.a!(); hooks.b!(); hooks.c!(); }
    === b.ts
    // @pure
    import { hooks } from "./a";
    function inModule() { hooks.c = () => Math.random(); }`);
  expect(chainsOf(analysis)).toEqual([
    "a.ts#f > a.ts#plain.hooks.a > global:Date.now",
    "a.ts#f > a.ts#tagged",
    "a.ts#f > b.ts#inModule.hooks.c > global:Math.random",
  ]);
});

test("an ambient module does not hide the workspace's module of that name", async () => {
  const analysis = await analyse(`
    === tsconfig.json
    { "compilerOptions": { "paths": { "core": ["./core.ts"] } } }
    === extra.d.ts
    declare module "core" { interface Extra {} }
    === core.ts
    export interface Host { insert(): void }
    /** @pure */ export function render(host: Host) { host.insert(); }
    === dom.ts
    import type { Host } from "core";
    export const dom: Host = { insert() { document.write(""); } };`);
  expect(chainsOf(analysis)).toEqual([
    "core.ts#render > dom.ts#dom.insert > global:document.write",
  ]);
});

test("top-level code runs initialisers and callbacks, but not the functions it defines", async () => {
  const analysis = await analyse(`
    === a.ts
    // @pure
    const run = (f: () => number) => f(), wrap = (f: () => number) => f;
    /** @impure */
    export const value = run(() => Math.random());
    /** @impure */
    export const later = wrap(() => Math.random());
    export const times = [1].map(() => Date.now());
    export class A { static id = performance.now(); }`);
  expect(chainsOf(analysis)).toEqual([
    "a.ts#<module> > a.ts#value",
    "a.ts#<module> > global:Date.now",
    "a.ts#<module> > global:performance.now",
  ]);
});

test("a component's script is followed, at its own positions", async () => {
  const text = `<p>{x}</p>\n<script lang="ts">\nimport { now } from "./b";\n/** @pure */\nconst f = () => now();\n</script>`;
  const analysis = await analyse({ "a.svelte": text, "b.js": "export const now = Date.now;" });
  expect(chainsOf(analysis)).toEqual(["a.svelte#f > global:Date.now"]);
  expect(textAt(text, functionsOf(analysis)[0].calls[0])).toBe("now");
});

test("long chains of calls, aliases and re-exports need no recursion", async () => {
  const length = 1000;
  const lines = (line) => Array.from({ length }, (_, i) => line(i)).join("\n");
  const files = {
    "a.ts": `import { end } from "./0";\n/** @pure */\nexport const f = () => c0();
      ${lines((i) => `function c${i}() { ${i + 1 < length ? `c${i + 1}` : `v${length - 1}`}(); }`)}
      ${lines((i) => `const v${i} = ${i > 0 ? `v${i - 1}` : "end"};`)}`,
    "500.ts": "export const end = () => Date.now();",
  };
  for (let i = 0; i < 500; i++) files[`${i}.ts`] = `export { end } from "./${i + 1}";`;
  const [chain] = chainsOf(await analyse(files));
  expect(chain.split(" > ").slice(length)).toEqual(["a.ts#c999", "500.ts#end", "global:Date.now"]);
});
