/** Import maps, and the members of a Deno workspace, as aliases. */
import { childOf, parentOf } from "../files/paths";
import { isRelative, resolvePath } from "../files/written-paths";
import type { Alias } from "../syntax/bundler-aliases";
import { type ConfigFiles, isObject, isString, isStrings } from "./config-files";

/** The `imports` of the map at `path`. Relative targets start from `folder`, if it is given. */
export function importMapAliases(
  files: ConfigFiles,
  path: string,
  { imports, scopes }: Record<string, unknown> = files.json(path),
  folder?: string,
): Alias[] {
  // The scope of a URL is about someone else's modules.
  if (isObject(scopes) && Object.keys(scopes).some((scope) => !/^\w+:/.test(scope))) {
    const message =
      "The scopes of this import map are not read, so imports there may lead elsewhere.";
    files.warnAt(path, Math.max(0, files.text(path).indexOf('"scopes"')), message);
  }
  return Object.entries(isObject(imports) ? imports : {}).flatMap(([key, written]): Alias[] => {
    if (!isString(written)) return [];
    const target = folder !== undefined && isRelative(written) ? `${folder}/${written}` : written;
    if (key.endsWith("/")) return [[`${key}*`, `${target}*`]];
    const subpaths: Alias[] = /^(?:npm|jsr):/.test(target) ? [[`${key}/*`, `${target}/*`]] : [];
    return [[key, target], ...subpaths];
  });
}

export function denoAliases(files: ConfigFiles, path: string): Alias[] {
  const folder = parentOf(path);
  const { importMap, workspace } = files.json(path);
  const mapFile = isString(importMap) ? resolvePath(folder, importMap) : undefined;
  const members = isObject(workspace) ? workspace.members : workspace;
  return [
    ...(isStrings(members) ? members : [])
      .flatMap((member) => foldersAt(files, resolvePath(folder, member)))
      .flatMap((member) => exportsOf(files, member)),
    ...importMapAliases(files, path),
    ...(mapFile ? importMapAliases(files, mapFile, files.json(mapFile), parentOf(mapFile)) : []),
  ];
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
