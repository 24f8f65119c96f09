import type { Terrain } from "./reach";
import type { Arc, Vertex } from "./topology";

/**
 * The vertices on paths from a promise to what breaks it, whatever labels lie between. Every such
 * path crosses a violation, so the search stays within what reaches one and what one reaches.
 */
export function suspectsOf(terrain: Terrain, violations: readonly Arc[]): Set<Vertex> {
  const counts = (arc: Arc): boolean => terrain.counts(arc) && passes(terrain, arc);
  const before = new Set(violations.map((arc) => arc.from));
  const after = new Set(violations.map((arc) => arc.to));
  for (const vertex of before) for (const arc of vertex.in) if (counts(arc)) before.add(arc.from);
  for (const vertex of after) for (const arc of vertex.out) if (counts(arc)) after.add(arc.to);

  const region = [...new Set([...before, ...after])];
  const numbers = new Map(region.map((vertex, number) => [vertex, number]));
  const forwards = region.map((): number[] => []);
  const backwards = region.map((): number[] => []);
  region.forEach((vertex, from) => {
    for (const arc of vertex.out) {
      const to = numbers.get(arc.to);
      if (to === undefined || !counts(arc)) continue;
      forwards[from].push(to);
      backwards[to].push(from);
    }
  });
  const promised = region.map((vertex) => terrain.promiseAt(vertex));
  const targeted = region.map((vertex) => terrain.targetAt(vertex));
  const promises = spread(promised, forwards, (a, b) => a - b);
  const targets = spread(targeted, backwards, (a, b) => b - a);
  const { order } = terrain;
  return new Set(
    region.filter((_, number) =>
      promises[number].some((promise) => targets[number].some((t) => order.breaks(promise, t))),
    ),
  );
}

/**
 * For each vertex, the first two ranks that reach it. Where any promise clashes with any target, so
 * does one of the two lowest promises with one of the two highest targets.
 */
function spread(
  ranks: readonly (number | undefined)[],
  next: readonly (readonly number[])[],
  compare: (a: number, b: number) => number,
): number[][] {
  const reaching = ranks.map((): number[] => []);
  const starts = [...ranks.keys()].filter((vertex) => ranks[vertex] !== undefined);
  for (const start of starts.sort((a, b) => compare(ranks[a]!, ranks[b]!))) {
    const rank = ranks[start]!;
    for (let pending = [start], vertex; (vertex = pending.pop()) !== undefined;) {
      const known = reaching[vertex];
      if (known.length === 2 || known[0] === rank) continue;
      known.push(rank);
      for (const other of next[vertex]) pending.push(other);
    }
  }
  return reaching;
}

/** No path leaves a boundary, and none counts that has entered another group by an entry. */
function passes(terrain: Terrain, { from, to }: Arc): boolean {
  if (terrain.carries(from)) return true;
  const rank = terrain.promiseAt(from) ?? terrain.targetAt(from);
  if (rank === undefined) return false;
  const entered = terrain.targetAt(to) === undefined ? terrain.promiseAt(to) : undefined;
  return entered === undefined || terrain.order.breaks(rank, entered) === false;
}
