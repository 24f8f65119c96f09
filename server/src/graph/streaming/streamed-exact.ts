import type { Bounds } from "../matching/bounds";
import type { Random } from "../random";
import type { Steps } from "../steps";
import type { Labels } from "../stream";
import { KeptEdges } from "./kept-edges";
import type { Propagator } from "./propagator";

/** The weight of an edge that breaks no cut: it is drawn only by a vertex with nothing better. */
const SPARE = 1e-12;

/**
 * The exact distance from O(n) kept edges. A minimum cut of the kept edges is a labelling; each pass
 * samples edges that break it, and once none does, it is monotone and as near as the flow allows.
 */
export function* streamedExact(
  propagator: Propagator,
  labels: Labels,
  random: Random,
  bounds: Bounds,
): Steps {
  const kept = new KeptEdges(labels, random);
  for (let passesWithoutGain = 0; ; passesWithoutGain++) {
    const { value, supplySide, demandSide } = yield* kept.solve();
    if (value > bounds.lower) passesWithoutGain = 0;
    bounds.atLeast(value);
    if (bounds.within(1)) return;
    // While the flow stands still, the cuts are a search that moves a few edges a pass.
    yield* propagator.shortcutIfDeep(passesWithoutGain);

    let leavingSupply = 0;
    let enteringDemand = 0;
    const weight = (from: number, to: number): number => {
      const leaves = supplySide[from] & ~supplySide[to];
      const enters = demandSide[to] & ~demandSide[from];
      leavingSupply |= leaves;
      enteringDemand |= enters;
      return leaves + enters + SPARE;
    };
    kept.sample(propagator.graph, weight, weight);
    if (!leavingSupply || !enteringDemand) bounds.atMost(value);
    yield;
    if (bounds.within(1)) return;
  }
}
