/** Ids as people read them. */
import { shortPath } from "../../../shared/short-path";
import { isExternal, splitId } from "../files/ids";
import type { Vertex } from "./topology";

/** In full, but for a prefix that says nothing to a reader. */
export function displayName(id: string): string {
  if (id.startsWith("state:")) return stateName(id);
  return id.replace(/^global:/, "");
}

/** Enough to recognise it by, in a chain whose hops say where each is. */
export function shortName({ id, node }: Pick<Vertex, "id" | "node">): string {
  if (id.startsWith("state:")) return stateName(id);
  const [owner, name] = splitId(id, node?.file);
  if (isExternal(id)) {
    return name === undefined ? displayName(id) : `${owner.replace(/^(?:npm|node):/, "")}.${name}`;
  }
  const file = shortPath(owner);
  if (name === undefined || name === "<module>") return file;
  const isFunction = (node?.inherits ?? node?.whole?.inherits) !== undefined;
  return isFunction && !/^(?:default|<)/.test(name) ? name : `${file}#${name}`;
}

/** `state:a.ts#counter`, `state:globalThis.last`, or `state:a.ts#sort(items)` for a parameter. */
function stateName(id: string): string {
  return ownStateOf(id) ?? id.slice(Math.max(id.indexOf(":"), id.lastIndexOf("#")) + 1);
}

/** For the state that a function is handed: the name of the parameter, or `this`. */
export function ownStateOf(id: string): string | undefined {
  return /^state:.*#.*\(([^()]*)\)$/s.exec(id)?.[1];
}
