import { isBuiltin } from "node:module";

const keyOf = ({ from, to }) => `${from}\n${to}`;

/**
 * Gives each of a peer's imports the id that Monotone would use for its target, as `to`. A bare name
 * that was not found is a package that is not installed, unless it is one of the `linked` ones.
 */
export function withTargets(imports, linked) {
  return imports.map((entry) => {
    const { specifier, file } = entry;
    const name = /^(?:@[\w-][\w.-]*\/[\w.-]+|\w[\w.-]*)(?=\/|$)/.exec(specifier)?.[0];
    const builtIn = specifier.startsWith("node:") || isBuiltin(specifier);
    const outside = builtIn ? `node:${specifier.replace(/^node:/, "")}` : name && `npm:${name}`;
    return { ...entry, to: file ?? (linked.has(name) && !builtIn ? undefined : outside) };
  });
}

/** One edge for each pair, which is type-only if every import behind it is. */
export function edgesOf(imports) {
  const edges = new Map();
  for (const entry of imports.filter(({ to }) => to)) {
    const typeOnly = entry.typeOnly && (edges.get(keyOf(entry))?.typeOnly ?? true);
    edges.set(keyOf(entry), { ...entry, typeOnly });
  }
  return edges;
}

/**
 * Each difference is an edge with a `side`: `ours` or `theirs` if only one graph has it, and
 * `flag` if they disagree on whether it is type-only.
 */
export function differences(ours, theirs) {
  const found = [];
  for (const [key, edge] of ours) {
    const other = theirs.get(key);
    if (!other) found.push({ ...edge, side: "ours" });
    else if ((other.typeOnly ?? edge.typeOnly) !== edge.typeOnly)
      found.push({ ...other, side: "flag" });
  }
  for (const [key, edge] of theirs) if (!ours.has(key)) found.push({ ...edge, side: "theirs" });
  return found;
}
