/** Absolute paths with forward slashes: `/a/b`, `c:/a/b` or `//server/share/a`, on any platform. */

const ROOT = /^(?:[a-z]:\/|\/\/[^/]+\/[^/]+\/?|\/)/i;
const PLAIN_RELATIVE = /^(?:\.|\.\.(?:\/\.\.)*)(?:\/[^./\\?$][^/\\?]*)+$/;
const IRREGULAR = /\\|(?:^|\/)\.{0,2}(?:\/|$)/;

export function isAbsolute(path: string): boolean {
  return /^(?:[a-z]:)?[/\\]/i.test(path);
}

export function isRelative(specifier: string): boolean {
  return /^\.\.?(?:[/\\]|$)/.test(specifier);
}

/** Undefined at the top of a file system. */
export function parentOf(path: string): string | undefined {
  const slash = path.lastIndexOf("/");
  if (slash > 2 && !path.startsWith("//")) return path.slice(0, slash);
  const top = topOf(path);
  if (path.length <= top.length) return undefined;
  return slash < top.length ? top : path.slice(0, slash);
}

export function folderOf(file: string): string {
  return parentOf(file) ?? file;
}

export function nameOf(path: string): string {
  return path.slice(path.lastIndexOf("/") + 1);
}

/** `name` must hold no `.` or `..` segment. */
export function childOf(folder: string, name: string): string {
  return folder.endsWith("/") ? folder + name : `${folder}/${name}`;
}

/** Where `path`, as a user wrote it, leads from `folder`. Only a top folder ends in a slash. */
export function resolvePath(folder: string, path: string): string {
  if (!IRREGULAR.test(path) && path[1] !== ":") return childOf(folder, path);
  let rest = path.replaceAll("\\", "/");
  if (isAbsolute(rest)) {
    const top = topOf(rest);
    folder = top === "/" ? topOf(folder) : withLowerDrive(top);
    rest = rest.slice(top.length);
  }
  for (const segment of rest.split("/")) {
    if (segment === "..") folder = folderOf(folder);
    else if (segment !== "." && segment !== "") folder = childOf(folder, segment);
  }
  return folder;
}

/** `resolvePath` for the commonest shape, `./a/b` or `../../a/b`. Undefined for any other. */
export function plainRelativePath(folder: string, specifier: string): string | undefined {
  if (!PLAIN_RELATIVE.test(specifier) || folder.length <= 3) return undefined;
  if (specifier[1] === "/") return folder + specifier.slice(1);
  let end = folder.length;
  let start = 0;
  for (; specifier[start] === "."; start += 3) end = folder.lastIndexOf("/", end - 1);
  const nearTop = end <= 2 || folder[1] === "/";
  return nearTop
    ? resolvePath(folder, specifier)
    : folder.slice(0, end) + specifier.slice(start - 1);
}

/** The part of `path` below `folder`: empty for the folder itself, undefined outside it. */
export function below(folder: string, path: string): string | undefined {
  if (!path.startsWith(folder)) return undefined;
  if (path.length === folder.length || folder.endsWith("/")) return path.slice(folder.length);
  return path[folder.length] === "/" ? path.slice(folder.length + 1) : undefined;
}

/** A drive or a share counts as one more folder, so a path on another one also starts with `../`. */
export function relativePath(folder: string, path: string): string {
  const inside = below(folder, path);
  if (inside !== undefined) return inside;
  const from = withLowerDrive(folder).split("/").filter(Boolean);
  const to = withLowerDrive(path).split("/").filter(Boolean);
  let shared = 0;
  while (shared < from.length && from[shared] === to[shared]) shared++;
  return "../".repeat(from.length - shared) + to.slice(shared).join("/");
}

function topOf(path: string): string {
  const top = ROOT.exec(path)?.[0] ?? "/";
  return top.startsWith("//") && top.endsWith("/") ? top.slice(0, -1) : top;
}

function withLowerDrive(path: string): string {
  return path[1] === ":" ? path[0].toLowerCase() + path.slice(1) : path;
}
