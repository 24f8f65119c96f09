/** Where one framework's bundler has polyfills for built-ins, and that of the next application has none. */
import { PRESETS } from "../../config/presets";
import type { Chain, LabelledGraph } from "../labelled-graph";
import { type Claim, isPreset } from "./claims";

export function hasPolyfills(preset: string): boolean {
  return !PRESETS[preset].rules.some(({ packages }) => packages?.includes("node:*"));
}

export function hasOtherBundlers(claims: readonly Claim[]): boolean {
  return claims.some((claim) =>
    isPreset(claim) ? !hasPolyfills(claim.preset) : claim.value && claim.place.sure,
  );
}

/** One property cannot tell the two apart. So it bars all built-ins but these, which are in use. */
export function polyfilledIn(graph: LabelledGraph, claims: readonly Claim[]): Map<string, Chain> {
  const isSupplied = (chain: Chain): boolean => {
    const { id } = chain.at(-1)!.to;
    const label = graph.labelOf(chain[0].from);
    const application = label?.source === "rule" ? label.application : undefined;
    if (!application || !id.startsWith("node:")) return false;
    return !graph.property.rules.some(
      (rule) => rule.application === application && !rule.settings.unlessBare && rule.labels(id),
    );
  };
  const chains = hasOtherBundlers(claims) ? graph.violations().filter(isSupplied) : [];
  return new Map(chains.map((chain) => [chain.at(-1)!.to.id, chain]));
}
