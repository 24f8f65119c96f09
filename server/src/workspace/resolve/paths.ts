/** Absolute paths with forward slashes: `/a/b`, `c:/a/b` or `//server/share/a`, on any platform. */

const ROOT = /^(?:[a-z]:\/|\/\/[^/]+\/[^/]+\/?|\/)/i;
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

/** The folder itself, then each folder above it. */
export function* ancestorsOf(folder: string): Generator<string> {
  for (let at: string | undefined = folder; at !== undefined; at = parentOf(at)) yield at;
}

function topOf(path: string): string {
  const top = ROOT.exec(path)?.[0] ?? "/";
  return top.startsWith("//") && top.endsWith("/") ? top.slice(0, -1) : top;
}

function withLowerDrive(path: string): string {
  return path[1] === ":" ? path[0].toLowerCase() + path.slice(1) : path;
}
