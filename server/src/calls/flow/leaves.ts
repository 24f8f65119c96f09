/** Records the use of a global or of a package, which are the leaves of the graph. */
import { conductOf, effectKindOf, isClassified, isHarmlessGlobal } from "../../config/pure";
import { globalId } from "./global-names";
import type { Run } from "./run";
import type { Effect } from "./summary";
import { ANY, type Outside } from "./values";

type Use = "call" | "read" | "alias" | "write";

/** The export that a path starts with, and for what that gave, the last method too. */
export function namesIn({ path, subpath, made }: Outside): string[] {
  const [first = "default", second] = path;
  const name = first !== "default" ? first : (second ?? first);
  const file = name === "default" && subpath ? /([\w$]+)(?:\.\w+)?$/.exec(subpath)?.[1] : undefined;
  return made && path.length > 1 ? [file ?? name, path.at(-1)!] : [file ?? name];
}

/** Records a use. True if `pure` knows it for an effect. */
export function useOutside(run: Run, atom: Outside, use: Use): boolean {
  const { id, path, subpath, made } = atom;
  const weak: Effect["weak"] = use === "alias" ? "alias" : made === "call" ? "derived" : undefined;
  if (id === "global") {
    const to = globalId(path.at(-1) === ANY ? path.slice(0, -1) : path);
    // To ask about these, or to hand them on, is not yet to use them.
    if (use !== "call" && /^global:(?:Date|globalThis|global|self)$/.test(to)) return false;
    if (use === "write" && effectKindOf(to) === undefined) return false;
    const written = `global:${path.join(".")}`;
    const alias = written !== to && path[0] !== "globalThis" ? written : undefined;
    const isKnown = isClassified(to) || isHarmlessGlobal(to);
    run.find({
      to,
      alias,
      weak,
      unknown: isKnown ? undefined : `Nothing is known of the global ${to.slice(7)}`,
    });
    return effectKindOf(to) !== undefined;
  }
  const names = namesIn(atom);
  const isKnown =
    (use !== "call" && (use !== "read" || made)) ||
    (!made && atom.entry) ||
    conductOf(id, names.at(made ? -1 : 0)!);
  const name = `${id.replace(/^npm:/, "")}${subpath ?? ""}`;
  const unknown = isKnown
    ? undefined
    : made
      ? `Nothing is known of ${names.at(-1)}, a method of a value from ${name}`
      : `Nothing is known of ${names[0] === "default" ? name : `${names[0]} from ${name}`}, and its code was not read`;
  run.find({ to: id, subpath, names, weak, unknown });
  return names.some((each) => effectKindOf(`${id}#${each}`));
}
