/** What `init` found and left out, in words. */
import { PRESETS } from "../../config/presets";
import type { Chain, LabelledGraph } from "../labelled-graph";
import { displayName } from "../wording";
import { type Claim, isPreset, type LeftOut } from "./claims";

export function describeFound(graph: LabelledGraph, claims: readonly Claim[]): string {
  const promises = claims.filter((claim) => isPreset(claim) || claim.value);
  const sources = promises.length > 0 ? listOf(promises.map(titleOf)) : `"use client"`;
  const broken = graph.violations().length;
  const verdict = broken === 0 ? "no violations" : plural(broken, "violation");
  const promised = plural(graph.coverage.true, "module");
  return `${graph.property.name}: ${promised}, from ${sources}, with ${verdict} today.`;
}

export function describeLeftOut(property: string, { claim, reason }: LeftOut): string {
  const denied = !isPreset(claim) && !claim.value;
  return `${titleOf(claim)} as ${denied ? "not " : ""}${property}: ${reason}.`;
}

export function describeBreach(faults: number, chains: readonly Chain[]): string {
  const chain = chains.reduce((a, b) => (b.length < a.length ? b : a));
  const names = [chain[0].from, ...chain.map(({ to }) => to)].map(({ id }) => displayName(id));
  const example = names.length > 3 ? [names[0], "…", names.at(-1)] : names;
  const count = faults === 1 ? "once, by" : `in ${faults} places, such as`;
  return `broken ${count} ${example.join(" → ")}`;
}

export function describeTolerated(id: string, chain: Chain): string {
  const [user, builtIn] = [chain[0].from.id, chain.at(-1)!.to.id];
  return `what ${id.replace(/^npm:/, "")} loads: it names ${builtIn}, yet ${user} ships it today.`;
}

export function describePolyfilled(id: string, [{ from }]: Chain): string {
  return `${id}: ${from.id} gets a polyfill for it, which the other applications lack.`;
}

export function describeSpared(property: string, claims: readonly Claim[]): string[] {
  return claims.flatMap((claim) => {
    if (isPreset(claim) || claim.spared.length === 0) return [];
    const modules = plural(claim.spared.length, "module");
    return `${modules} of ${claim.place.glob} as not ${property}: clients use them, and they need no server.`;
  });
}

export function describeDrawnByServer(ids: readonly string[]): string[] {
  return ids.length > 0 ? [`${listOf(ids)}, which only a server uses.`] : [];
}

export function describeWarnings(count: number): string {
  return `With every path counted, that is ${plural(count, "warning")} today.`;
}

export function describeTangles(count: number): string {
  return `a rule against cycles: the imports have ${plural(count, "tangle")} already.`;
}

function titleOf(claim: Claim): string {
  if (!isPreset(claim)) return claim.place.glob;
  const folders = claim.packages.map(({ prefix }) => prefix.slice(0, -1) || ".");
  const where = folders.join() === "." ? "" : ` (${listOf(folders)})`;
  return PRESETS[claim.preset].title + where;
}

function listOf(items: readonly string[]): string {
  if (items.length <= 4) return items.join(", ");
  return `${items.slice(0, 3).join(", ")} and ${items.length - 3} more`;
}

function plural(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? "" : "s"}`;
}
