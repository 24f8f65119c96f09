/** What names a Node built-in, and yet is in the browser's bundle today. */
import { isExternal, splitId } from "../../files/ids";
import { parsePackage } from "../../resolve/externals";
import { settingIn } from "../../syntax/data";
import { knownBuiltIn } from "../../workspace/packages/well-known";
import type { Workspace } from "../../workspace/workspace";
import type { Chain, LabelledGraph } from "../labelled-graph";
import type { Arc } from "../topology";
import { type Claim, isPreset } from "./claims";
import { textOf } from "./survey";

const SAYS_WHAT_INSTEAD = /\b(?:fallback|resolveAlias)\b[^]*\bfs\b|NormalModuleReplacementPlugin/;
const BUNDLER_CONFIG = /^(?:webpack|rspack|rsbuild)\.config\.\w+$/;

/** By the id of a package or of a module, a chain through it. */
export type Tolerated = ReadonlyMap<string, Chain>;

/**
 * Many packages load one only when they find themselves under Node, and Vite puts an empty module
 * in its place. So where code that is surely a client's uses such a package, that is no leak. The
 * project's own helper is let off only if it loads the built-in on demand, or if the project asks
 * its bundler for that empty module.
 */
export function toleratedIn(
  graph: LabelledGraph,
  claims: readonly Claim[],
  workspace: Workspace,
): Tolerated {
  const isLenient = ([{ from }]: Chain, onDemand: boolean): boolean => {
    const label = graph.labelOf(from);
    const application = label?.source === "rule" ? label.application : undefined;
    if (application)
      return application.name !== "next" || hasFallback(application.prefix, workspace);
    const isSure = (c: Claim): boolean =>
      !isPreset(c) && c.value && c.place.sure && c.covers(from.node!.file);
    return onDemand || claims.some(isSure);
  };
  const tolerated = new Map<string, Chain>();
  let emptied: ReadonlySet<string> | undefined;
  for (const chain of graph.violations()) {
    const last = chain.at(-1)!;
    const onDemand = loadsOnDemand(last, workspace);
    if (!last.to.id.startsWith("node:") || !isLenient(chain, onDemand)) continue;
    const entered = chain.flatMap(({ from }) =>
      isExternal(from.id) ? (parsePackage(splitId(from.id)[0].slice("npm:".length)) ?? []) : [],
    );
    const isLetOff =
      entered.length > 0
        ? !entered.some(({ name }) => knownBuiltIn(name, ""))
        : chain.length > 1 &&
          (onDemand ||
            (emptied ??= emptiedBuiltIns(workspace)).has(last.to.id) ||
            isLeftExternal(chain, workspace));
    const id = entered.length > 0 ? `npm:${entered[0].name}` : last.from.node!.file;
    if (isLetOff && !tolerated.has(id)) tolerated.set(id, chain);
  }
  return tolerated;
}

/** In an ES module, which has no other reason to use `require` or `import()` for a built-in. */
function loadsOnDemand({ from, edge }: Arc, { modules }: Workspace): boolean {
  const imports = modules.get(from.node!.file)?.reading.facts.imports ?? [];
  const syntax = imports.find((at) => at === edge.at)?.syntax;
  const isEsModule = !/\.c?js$/.test(from.id) || imports.some((at) => at.syntax === "static");
  return syntax === "dynamic" || (syntax === "require" && isEsModule);
}

/** Next.js fails the build on a built-in, unless its config says what to put in its place. */
function hasFallback(prefix: string, workspace: Workspace): boolean {
  return ["js", "mjs", "ts", "mts"].some((extension) => {
    const config = workspace.modules.get(`${prefix}next.config.${extension}`);
    return !!config && SAYS_WHAT_INSTEAD.test(textOf(config, workspace));
  });
}

/** As by webpack's `fallback: { fs: false }`. Any file may say so: some projects generate their config. */
function emptiedBuiltIns(workspace: Workspace): Set<string> {
  const tables = [...workspace.modules.values()].flatMap(
    (module) => textOf(module, workspace).match(/\bfallback["']?\s*[:=]\s*\{[^{}]*\}/g) ?? [],
  );
  const entries = tables.join().matchAll(/([\w/]+)["']?\s*:\s*false\b/g);
  return new Set(Array.from(entries, ([, name]) => `node:${name}`));
}

/** As by webpack's `externals`. A server's build has those too, so the config must be the client's own. */
function isLeftExternal(chain: Chain, workspace: Workspace): boolean {
  const [client, name] = [chain[0].from.id, chain.at(-1)!.to.id.slice("node:".length)];
  const isOwn = (prefix: string): boolean => client.startsWith(prefix);
  const prefixes = workspace.projects.map(({ prefix }) => prefix).filter(isOwn);
  const top = prefixes.reduce((a, b) => (b.length > a.length ? b : a), "");
  return [...workspace.modules.values()].some((module) => {
    if (!module.id.startsWith(top) || !BUNDLER_CONFIG.test(module.id.slice(top.length)))
      return false;
    const externals = settingIn(textOf(module, workspace), "externals");
    const names = externals instanceof Map ? [...externals.keys()] : [externals].flat();
    return names.includes(name) || names.includes(`node:${name}`);
  });
}
