// Bundles everything into dist/, which needs no node_modules at run time.
import { execFileSync } from "node:child_process";
import { createHash } from "node:crypto";
import { cpSync, existsSync, mkdirSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { build } from "esbuild";

process.chdir(fileURLToPath(new URL("..", import.meta.url)));
const require = createRequire(import.meta.url);

const programs = {
  cli: "server/src/cli/launch.ts",
  commands: "server/src/cli/main.ts",
  server: "server/src/lsp/main.ts",
  "calls-worker": "server/src/lsp/calls-worker.ts",
  "read-worker": "server/src/workspace/read-worker.ts",
  calls: "server/src/calls/extractor.ts",
  yaml: "yaml",
  index: "server/src/index.ts",
  extension: "client/src/extension.ts",
};

/** Large parts stay in files of their own, so that a run that does not need them never reads them. */
const separateFiles = {
  name: "separate-files",
  setup(bundler) {
    const keepOut = (filter, path) =>
      bundler.onResolve({ filter }, ({ kind }) =>
        kind === "entry-point" ? undefined : { path, external: true },
      );
    keepOut(/^typescript$/, "./typescript/typescript.js");
    keepOut(/^yaml$/, "./yaml.js");
    keepOut(/\/calls\/extractor$/, "./calls.js");
    keepOut(/\/lsp\/main$/, "./server.js");
  },
};

/**
 * Each of TypeScript's exports is a getter, and esbuild wraps that in another. The call extractor
 * uses them millions of times, so it gets them as plain variables, and kinds of syntax as numbers.
 */
const plainTypeScript = {
  name: "plain-typescript",
  setup(bundler) {
    const ts = require("typescript");
    const names = Object.keys(ts).filter((name) => /^[a-z]\w*$/i.test(name));
    bundler.onResolve({ filter: /^plain-typescript$/ }, ({ path }) => ({ path, namespace: path }));
    bundler.onLoad({ filter: /./, namespace: "plain-typescript" }, () => ({
      contents: `const get = (name) => require("typescript")[name];
        ${names.map((name) => `export const ${name} = /* @__PURE__ */ get("${name}");`).join("")}`,
    }));
    bundler.onLoad({ filter: /[/\\]src[/\\]calls[/\\].*\.ts$/ }, ({ path }) => ({
      loader: "ts",
      contents: readFileSync(path, "utf8")
        .replace('import ts from "typescript"', 'import * as ts from "plain-typescript"')
        .replace("const { SyntaxKind } = ts;", "const SyntaxKind = ts.SyntaxKind;")
        .replace(/\b(?:ts\.)?SyntaxKind\.(\w+)/g, (_, kind) => ts.SyntaxKind[kind]),
    }));
  },
};

/** Commander starts processes only for a kind of subcommand that is not used, and the module is slow to load. */
const noSubprocesses = {
  name: "no-subprocesses",
  setup(bundler) {
    bundler.onResolve({ filter: /^node:child_process$/ }, ({ importer, path }) =>
      /[/\\]commander[/\\]/.test(importer) ? { path, namespace: "empty" } : undefined,
    );
    bundler.onLoad({ filter: /./, namespace: "empty" }, () => ({ contents: "" }));
  },
};

/** The disk cache is valid for one exact build of the analysis. */
function buildId() {
  const hash = createHash("sha256").update(readFileSync("package.json"));
  for (const file of readdirSync("server/src", { recursive: true }).sort()) {
    if (file.endsWith(".ts")) hash.update(readFileSync(join("server/src", file)));
  }
  return hash.digest("hex").slice(0, 16);
}

function copyTypeScript() {
  const from = dirname(require.resolve("typescript"));
  rmSync("dist/typescript", { recursive: true, force: true });
  mkdirSync("dist/typescript", { recursive: true });
  for (const file of ["typescript.js", "lib.dom.d.ts"]) {
    cpSync(join(from, file), join("dist/typescript", file));
  }
  for (const file of ["LICENSE.txt", "ThirdPartyNoticeText.txt"]) {
    cpSync(join(from, "..", file), join("dist/typescript", file));
  }
}

const common = { bundle: true, outdir: "dist", sourcemap: true, logLevel: "warning" };
const node = {
  ...common,
  platform: "node",
  target: "node20",
  mainFields: ["module", "main"],
  external: ["vscode"],
  supported: { "dynamic-import": false },
  define: { "process.env.MONOTONE_BUILD": JSON.stringify(buildId()) },
  plugins: [separateFiles, plainTypeScript, noSubprocesses],
  // A third less to read at each start. Names stay, so traces are still of use.
  minifyWhitespace: true,
  lineLimit: 200,
};
const page = { ...common, target: "es2022", minify: true };

// Naming bundles on the command line builds only those.
const named = process.argv.slice(2);
if (named.includes("cli") || named.includes("server"))
  named.push("calls", "calls-worker", "read-worker", "yaml");
if (named.includes("cli")) named.push("commands");
const wanted = (name) => named.length === 0 || named.includes(name);
await Promise.all([
  ...Object.entries(programs)
    .filter(([name]) => wanted(name))
    .map(([name, entry]) => build({ ...node, entryPoints: { [name]: entry } })),
  wanted("report") && build({ ...page, entryPoints: { report: "client/report/main.tsx" } }),
]);
if (named.length === 0 || !existsSync("dist/typescript")) copyTypeScript();
if (wanted("cli")) execFileSync(process.execPath, ["scripts/compile-cli.mjs"]);
if (wanted("types")) {
  const tsc = require.resolve("typescript/bin/tsc");
  execFileSync(process.execPath, [tsc, "-p", "server/tsconfig.library.json"], { stdio: "inherit" });
}
if (wanted("cli") || wanted("server")) await import("./explanations.mjs");
if (wanted("extension")) await import("./editor-schema.mjs");
