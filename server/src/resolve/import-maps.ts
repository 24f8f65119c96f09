/** Import maps, and the members of a Deno workspace, as aliases. */
import { childOf, parentOf } from "../files/paths";
import { isRelative, resolvePath } from "../files/written-paths";
import type { Alias } from "../syntax/bundler-aliases";
import { type ConfigFiles, isObject, isString, isStrings, type JsonObject } from "./config-files";

export interface ImportMap {
  readonly aliases: readonly Alias[];
  /** By the path of the folder that they hold in. */
  readonly scopes: ReadonlyMap<string, readonly Alias[]>;
}

const NO_MAP: ImportMap = { aliases: [], scopes: new Map() };

export function importMapAt(
  files: ConfigFiles,
  path: string,
  { imports, scopes }: JsonObject = files.json(path),
): ImportMap {
  const folder = parentOf(path);
  const scoped = new Map<string, Alias[]>();
  for (const [scope, entries] of Object.entries(isObject(scopes) ? scopes : {})) {
    // The scope of a URL is about someone else's modules.
    if (/^\w+:/.test(scope)) continue;
    if (scope.endsWith("/")) {
      scoped.set(resolvePath(folder, `./${scope}.`), aliasesIn(entries, folder));
    } else {
      const message = `The scope "${scope}" is no folder and is not read, so imports there may lead elsewhere.`;
      files.warnAt(path, Math.max(0, files.text(path).indexOf('"scopes"')), message);
    }
  }
  return { aliases: aliasesIn(imports, folder), scopes: scoped };
}

export function importMapOfPage(files: ConfigFiles, path: string): ImportMap {
  const script = /<script[^>]*\btype=["']?importmap\b[^>]*>([^<]*)/.exec(files.text(path));
  if (!script) return NO_MAP;
  try {
    return importMapAt(files, path, JSON.parse(script[1]) as JsonObject);
  } catch {
    files.warnAt(path, script.index, "This import map is not valid JSON.");
    return NO_MAP;
  }
}

export function importMapOfDeno(files: ConfigFiles, path: string): ImportMap {
  const folder = parentOf(path);
  const { importMap, workspace } = files.json(path);
  const own = importMapAt(files, path);
  const named = isString(importMap) ? importMapAt(files, resolvePath(folder, importMap)) : NO_MAP;
  const members = isObject(workspace) ? workspace.members : workspace;
  const exported = (isStrings(members) ? members : [])
    .flatMap((member) => foldersAt(files, resolvePath(folder, member)))
    .flatMap((member) => exportsOf(files, member));
  return {
    aliases: [...exported, ...own.aliases, ...named.aliases],
    scopes: new Map([...named.scopes, ...own.scopes]),
  };
}

function aliasesIn(entries: unknown, folder: string): Alias[] {
  return Object.entries(isObject(entries) ? entries : {}).flatMap(([key, written]): Alias[] => {
    if (!isString(written)) return [];
    const target = isRelative(written) ? `${folder}/${written}` : written;
    if (key.endsWith("/")) return [[`${key}*`, `${target}*`]];
    const subpaths: Alias[] = /^(?:npm|jsr):/.test(target) ? [[`${key}/*`, `${target}/*`]] : [];
    return [[key, target], ...subpaths];
  });
}

/** Each `*` in a member's path stands for one folder. */
function foldersAt(files: ConfigFiles, pattern: string): string[] {
  const star = pattern.search(/\/\*+(?:\/|$)/);
  if (star < 0) return [pattern];
  const [top, rest] = [pattern.slice(0, star), pattern.slice(star).replace(/^\/\*+/, "")];
  const listing = files.host.list(top, (_, kind) => kind !== "file");
  const folders = listing instanceof Error ? [] : [...listing].filter(([, is]) => is !== "file");
  return folders.flatMap(([name]) => foldersAt(files, childOf(top, name) + rest)).sort();
}

function exportsOf(files: ConfigFiles, member: string): Alias[] {
  const path = ["deno.json", "deno.jsonc", "jsr.json"]
    .map((name) => childOf(member, name))
    .find((path) => files.host.kindOf(path) === "file");
  const { name, exports } = path ? files.json(path) : {};
  if (!isString(name)) return [];
  return Object.entries(isObject(exports) ? exports : { ".": exports }).flatMap(
    ([key, target]): Alias[] =>
      isString(target) ? [[name + key.slice(1), resolvePath(member, target)]] : [],
  );
}
