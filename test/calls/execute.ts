/** Runs a small program for real, and records from the engine's own stack which calls happen. */
import { createRequire, SourceMap } from "node:module";
import { posix } from "node:path";
import { compileFunction } from "node:vm";
import ts from "typescript";

const PREFIX = "/executed/";
const requireBuiltIn = createRequire(import.meta.url);

/** Renders JSX at once, as a framework would later. */
function h(type, props, ...children) {
  if (typeof type === "string") return { type, props, children };
  const all = { ...props, children };
  return type.prototype?.render ? new type(all).render() : type(all);
}

/** Makes every function report its stack when it starts. */
function reportEntries(context) {
  const { factory } = context;
  const visit = (original) => {
    const node = ts.visitEachChild(original, visit, context);
    if (!ts.isFunctionLike(node) || !node.body) return node;
    const report = factory.createCallExpression(factory.createIdentifier("__enter"), [], []);
    ts.setSourceMapRange(report, { pos: original.body.pos, end: original.body.end });
    const body = ts.isBlock(node.body)
      ? factory.updateBlock(node.body, [
          factory.createExpressionStatement(report),
          ...node.body.statements,
        ])
      : factory.createParenthesizedExpression(factory.createComma(report, node.body));
    return ts.visitEachChild(node, (child) => (child === node.body ? body : child), context);
  };
  return (file) => ts.visitNode(file, visit);
}

function stackHere() {
  const { prepareStackTrace, stackTraceLimit } = Error;
  Object.assign(Error, { prepareStackTrace: (_, sites) => sites, stackTraceLimit: 200 });
  const sites = new Error().stack;
  Object.assign(Error, { prepareStackTrace, stackTraceLimit });
  return sites;
}

/**
 * Loads `entry` and awaits its export `name`. Gives each stack, outermost frame first, and how
 * often the export, but not the loading, read `Date.now()`.
 */
export async function execute(files, entry, name) {
  const maps = new Map();
  const modules = new Map();
  const stacks = [];
  let clockReads = 0;
  const clock = class extends Date {
    static now = () => ++clockReads;
  };

  const enter = () => {
    const frames = stackHere().flatMap((site) => {
      const file = site.getFileName()?.slice(PREFIX.length);
      const at = maps.get(file)?.findEntry(site.getLineNumber() - 1, site.getColumnNumber() - 1);
      if (at?.originalLine === undefined || site.isAsync()) return [];
      const constructs = site.isConstructor();
      return { file, line: at.originalLine, column: at.originalColumn, constructs };
    });
    stacks.push(frames.reverse());
  };

  const load = (file) => {
    if (modules.has(file)) return modules.get(file).exports;
    const module = { exports: {} };
    modules.set(file, module);
    const { outputText, sourceMapText } = ts.transpileModule(files[file], {
      fileName: file.replace(/\.[cm]js$/, ".js"),
      transformers: { before: [reportEntries] },
      compilerOptions: {
        target: "es2022",
        module: "commonjs",
        jsx: "react",
        jsxFactory: "__h",
        experimentalDecorators: true,
        sourceMap: true,
      },
    });
    maps.set(file, new SourceMap(JSON.parse(sourceMapText)));
    const require = (specifier) => {
      if (!specifier.startsWith(".")) return requireBuiltIn(specifier);
      const base = posix.join(posix.dirname(file), specifier);
      const endings = ["", ".ts", ".tsx", ".js", "/index.ts", "/index.js"];
      return load(endings.map((ending) => base + ending).find((each) => each in files));
    };
    const scope = { module, exports: module.exports, require, Date: clock, __enter: enter, __h: h };
    compileFunction(outputText, Object.keys(scope), { filename: PREFIX + file })(
      ...Object.values(scope),
    );
    return module.exports;
  };

  const exports = load(entry);
  clockReads = 0;
  await exports[name]();
  return { stacks, clockReads };
}
