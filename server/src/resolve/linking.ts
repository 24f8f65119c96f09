/** Whether a package manager would link a member of the workspace, or fetch a package of its name. */
import { childOf, idOf } from "../files/paths";
import { type ConfigFiles, isString } from "./config-files";
import type { Manifest } from "./manifests";

/** An npm alias, a URL, a tarball or a repository. */
const ELSEWHERE = /^(?!catalog:)[\w+]+:|\/|\.t(?:gz|ar|ar\.gz)$/;

/**
 * `dependent` asks for `member` by `range`, in the monorepo at `top`. In doubt it is linked, as
 * following the wrong code shows, and following none does not.
 */
export function wouldLink(
  files: ConfigFiles,
  top: string,
  dependent: Manifest,
  range: string,
  member: Manifest,
): boolean {
  if (dependent === member || ELSEWHERE.test(range)) return false;
  const locked = lockedByPnpm(files, top, dependent, member.name!);
  if (locked !== undefined) return /^(?:link|file):/.test(locked);
  const { version } = member.json;
  return range.split("||").some((each) => mayAllow(each.trim(), isString(version) ? version : ""));
}

/** Whether pnpm links by version depends on its own version and settings. Its lock file tells. */
function lockedByPnpm(files: ConfigFiles, top: string, { folder }: Manifest, name: string) {
  const path = childOf(top, "pnpm-lock.yaml");
  if (files.host.kindOf(path) !== "file") return undefined;
  const text = files.text(path);
  const start = text.indexOf(`\n  ${folder === top ? "." : idOf(top, folder)}:`);
  if (start < 0) return undefined;
  const [section] = text.slice(start + 1).split(/\n {0,2}\S/, 1);
  const entries = section.matchAll(/^ +'?([^\s']+)'?:\s+specifier: .*\s+version: '?(.*)/gm);
  return [...entries].find(([, key]) => key === name)?.[2];
}

/** False only for an exact, `^`, `~` or `x` range that leaves the version out. */
function mayAllow(range: string, version: string): boolean {
  const match = /^([\^~=]?)v?(\d+(?:\.\d+){0,2})(?:\.[x*]){0,2}(?:[-+]\S+)?$/.exec(range);
  if (!match) return true;
  const wanted = match[2].split(".").map(Number);
  const actual = version.split(/[.+-]/, 3).map((part) => parseInt(part));
  const differs = wanted.findIndex((part, index) => part !== actual[index]);
  if (differs < 0) return true;
  const significant = wanted.findIndex((part) => part > 0);
  const lastFixed = match[1] === "~" ? 1 : match[1] === "^" && significant >= 0 ? significant : 2;
  return differs > lastFixed && actual[differs] > wanted[differs];
}
