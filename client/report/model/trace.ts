import type { Arrow } from "./fold";

/** The arrows on every path that leads to the box `from`, or on from the box `to`. */
export function trace(arrows: Arrow[], from: number, to: number): Arrow[] {
  const follow = (start: number, near: "from" | "to", far: "from" | "to") => {
    const reached = new Set([start]);
    for (const box of reached) {
      for (const arrow of arrows) if (arrow[near] === box) reached.add(arrow[far]);
    }
    return arrows.filter((arrow) => reached.has(arrow[near]));
  };
  return [...follow(from, "to", "from"), ...follow(to, "from", "to")];
}
