/** Records the use of a global or of a package, which are the leaves of the graph. */
import { effectKindOf, isClassified, isHarmlessExport, isHarmlessGlobal } from "../../config/pure";
import { globalId } from "../../config/pure/host";
import type { Run } from "./run";
import type { Effect } from "./summary";
import { ANY, derivedFrom, NOTHING, type Outside, type Source, type Value } from "./values";

type Use = "call" | "read" | "alias" | "write";

/** To ask about these, or to hand them on, is not yet to use them. */
const NOT_YET_USED = /^global:(?:Date|globalThis|global|self)$/;

/** The export that a path starts with, and then its last method, if that says more. */
export function namesIn({ id, path, subpath, made }: Outside): string[] {
  const [first = "default", second] = path;
  const name = first !== "default" ? first : (second ?? first);
  const file = name === "default" && subpath ? /([\w$]+)(?:\.\w+)?$/.exec(subpath)?.[1] : undefined;
  const last = path.at(-1)!;
  const hasMethod = path.length > 1 && (made ?? (last !== name && effectKindOf(`${id}#${last}`)));
  return hasMethod ? [file ?? name, last] : [file ?? name];
}

function leafOfGlobal({ path }: Outside): Source {
  const to = globalId(path.at(-1) === ANY ? path.slice(0, -1) : path);
  const isKnown = isClassified(to) || isHarmlessGlobal(to);
  return { to, unknown: isKnown ? undefined : `Nothing is known of the global ${to.slice(7)}` };
}

function leafOfPackage(atom: Outside, isUsed: boolean): Source {
  const { id, subpath, made, entry } = atom;
  const names = namesIn(atom);
  const name = names.at(made ? -1 : 0)!;
  if (!isUsed || (!made && entry) || isHarmlessExport(id, name)) return { to: id, subpath, names };
  const from = `${id.replace(/^npm:/, "")}${subpath ?? ""}`;
  const unknown = made
    ? `Nothing is known of ${name}, a method of a value from ${from}`
    : `Nothing is known of ${name === "default" ? from : `${name} from ${from}`}, and its code was not read`;
  return { to: id, subpath, names, unknown };
}

function hasEffect({ to, names }: Source): boolean {
  return names ? names.some((name) => effectKindOf(`${to}#${name}`)) : !!effectKindOf(to!);
}

/** Records a use. True if `pure` knows it for an effect. */
export function useOutside(run: Run, atom: Outside, use: Use): boolean {
  const { id, path, made } = atom;
  const weak: Effect["weak"] = use === "alias" ? "alias" : made === "call" ? "derived" : undefined;
  if (id !== "global") {
    // At load, to give an export a name is only to import it.
    const isRead = use === "read" || (use === "alias" && run.unit?.kind !== "module");
    const leaf = leafOfPackage(atom, use === "call" || (isRead && !made));
    run.find({ ...leaf, weak });
    return hasEffect(leaf);
  }
  const leaf = leafOfGlobal(atom);
  const isEffect = hasEffect(leaf);
  if ((use !== "call" && NOT_YET_USED.test(leaf.to!)) || (use === "write" && !isEffect))
    return false;
  const written = `global:${path.join(".")}`;
  const alias = written !== leaf.to && path[0] !== "globalThis" ? written : undefined;
  run.find({ ...leaf, alias, weak });
  return isEffect;
}

/**
 * What stands for a leaf in the values that come of it. Nothing if it is harmless. A package's own
 * constants are not doubted, as most look for features of the host.
 */
export function sourceAt(run: Run, atom: Outside): Value {
  const leaf = atom.id === "global" ? leafOfGlobal(atom) : leafOfPackage(atom, true);
  return hasEffect(leaf) || (leaf.unknown && !run.isInPackage) ? derivedFrom(leaf) : NOTHING;
}
