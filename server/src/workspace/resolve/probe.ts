/** Which file a path without its final extension stands for. */
import type { ResolverHost } from "./types";

/** How one import looks for files. */
export interface Probe {
  readonly host: ResolverHost;
  /** tsconfig's `moduleSuffixes`. */
  readonly suffixes: readonly string[];
  /** Whether declaration files count. They come before JavaScript, as in TypeScript. */
  readonly declarations: boolean;
}

const PLAIN = [".ts", ".tsx", ".d.ts", ".js", ".jsx"];
const JSX = [".tsx", ".ts", ".d.ts", ".jsx", ".js"];
const ESM = [".mts", ".d.mts", ".mjs"];
const COMMONJS = [".cts", ".d.cts", ".cjs"];

/** The extensions that a written one can stand for, in TypeScript's order. */
const STANDS_FOR = new Map([
  [".js", PLAIN],
  [".ts", PLAIN],
  [".d.ts", PLAIN],
  [".jsx", JSX],
  [".tsx", JSX],
  [".mjs", ESM],
  [".mts", ESM],
  [".d.mts", ESM],
  [".cjs", COMMONJS],
  [".cts", COMMONJS],
  [".d.cts", COMMONJS],
]);

/** Node or bundlers add these, and TypeScript does not, so they are tried last. */
const UNUSUAL = [".mts", ".mjs", ".cts", ".cjs", ".json", ".vue", ".svelte", ".node"];

export function isDeclaration(path: string): boolean {
  return /\.d\.(?:[cm]?ts|[^./]+\.ts)$/.test(path);
}

export function withoutScriptExtension(path: string): string {
  return path.replace(/\.(?:d\.[cm]?ts|[cm]?[jt]s|[jt]sx)$/, "");
}

/** The file that TypeScript would take for `path`, or the asset of exactly that name. */
export function findFile(probe: Probe, path: string): string | undefined {
  let dot = path.lastIndexOf(".");
  if (dot > path.lastIndexOf("/")) {
    if (path.endsWith("ts") && path.endsWith(".d", dot)) dot -= 2;
    const extension = path.slice(dot);
    const found = firstFile(probe, path.slice(0, dot), STANDS_FOR.get(extension) ?? [extension]);
    if (found !== undefined) return found;
    if (!STANDS_FOR.has(extension)) {
      return (
        firstFile(probe, path, PLAIN) ?? firstFile(probe, path.slice(0, dot), [`.d${extension}.ts`])
      );
    }
  }
  return firstFile(probe, path, PLAIN);
}

/** The last resort for `path`: an extension that TypeScript never adds, or no change at all. */
export function findUnusualFile(probe: Probe, path: string): string | undefined {
  return probe.host.kindOf(path) === "file" ? path : firstFile(probe, path, UNUSUAL);
}

function firstFile(probe: Probe, stem: string, extensions: readonly string[]): string | undefined {
  const { host, suffixes, declarations } = probe;
  for (let e = 0; e < extensions.length; e++) {
    const extension = extensions[e];
    if (!declarations && extension.startsWith(".d.")) continue;
    for (let s = 0; s < suffixes.length; s++) {
      const path = stem + suffixes[s] + extension;
      if (host.kindOf(path) === "file") return path;
    }
  }
  return undefined;
}
