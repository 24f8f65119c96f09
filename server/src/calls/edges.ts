/** Turns the findings of one function into its edges and holes, each said once. */
import { effectKindOf } from "../config/pure";
import type { Span } from "../files/text";
import { append } from "./code/syntax";
import type { Finding } from "./flow/summary";
import type { Call, FunctionNode, UnresolvedCall } from "./types";

export type Edges = Pick<FunctionNode, "calls" | "unresolved">;

export function edgesOf(findings: readonly Finding[]): Edges {
  const firm = new Map<string, Finding[]>();
  for (const each of findings) if (!each.weak && !each.inner) append(firm, rootOf(each), each);
  const calls = new Map<string, Call>();
  const unresolved: UnresolvedCall[] = [];
  for (const finding of findings) {
    const { to, message, unit, remote, state, weak, ...rest } = finding;
    if (to === undefined) unresolved.push({ ...rest, message: message! });
    else if (!firm.get(rootOf(finding))?.some((other) => covers(other, finding))) {
      const key = `${placeOf(finding)} ${to} ${rest.subpath} ${rest.through?.[0]}`;
      const known = calls.get(key);
      if (!known || known.inner || (rest.unknown && !known.unknown))
        calls.set(key, { ...rest, to });
    }
  }
  return {
    calls: [...calls.values()].sort((a, b) => byPosition(a, b) || (a.to < b.to ? -1 : 1)),
    unresolved: unresolved.sort(byPosition),
  };
}

/** A constant and a member of it, as in `hosts.length`, are one read of what it stands for. */
function placeOf({ line, column, endLine, endColumn, state, weak, through }: Finding): string {
  if (state) return `${line}`;
  return weak === "derived" && !through ? `${line}:${column}` : `${endLine} ${endColumn}`;
}

function byPosition(a: Span, b: Span): number {
  return (
    a.line - b.line || a.column - b.column || a.endLine - b.endLine || a.endColumn - b.endColumn
  );
}

/** What findings must share for one to cover another. */
function rootOf({ to = "", through = [] }: Finding): string {
  return `${to.startsWith("global:") ? to.split(".")[0] : to} ${through.join()}`;
}

/** In `const { now } = Date; now()` the call stands for the read, and `connect()` for `.query()`. */
function covers(firm: Finding, { to, weak, inner, names = [], unknown, latent }: Finding): boolean {
  if (inner) return !firm.latent || !!latent;
  if (!weak || (firm.latent && !latent) || (unknown && !firm.unknown)) return false;
  if (weak === "alias") return `${firm.to}.`.startsWith(`${to}.`);
  const isOwnEffect = names.length > 1 && !effectKindOf(to!) && !!effectKindOf(`${to}#${names[1]}`);
  return firm.to === to && !isOwnEffect && (names.length === 0 || firm.names?.[0] === names[0]);
}
