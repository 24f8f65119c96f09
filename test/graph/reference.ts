// Slow, plain answers that share no code with the solvers.
import fc from "fast-check";
import { Label } from "../../server/src/graph/stream";
import { type Edge, type Instance, times } from "./families";

export const isFalse = (label: number) => label === Label.False || label === Label.FixedFalse;

/** For each vertex, the vertices it reaches, itself included. */
export function closure(n: number, edges: readonly Edge[]): Set<number>[] {
  const next = times(n, (): number[] => []);
  for (const [from, to] of edges) next[from].push(to);
  return times(n, (start) => {
    const reached = new Set([start]);
    for (const vertex of reached) for (const to of next[vertex]) reached.add(to);
    return reached;
  });
}

export function violations({ edges, labels }: Instance): Edge[] {
  return closure(labels.length, edges).flatMap((reached, from) =>
    labels[from] === Label.True
      ? [...reached].filter((to) => isFalse(labels[to])).map((to): Edge => [from, to])
      : [],
  );
}

export function subsets<T>(items: readonly T[]): T[][] {
  return times(2 ** items.length, (mask) => items.filter((_, i) => (mask >> i) & 1));
}

/** Every smallest set of flips that leaves no violation. */
export function bestFlips({ edges, labels }: Instance): number[][] {
  const reach = closure(labels.length, edges);
  const free = [...labels.keys()].filter((v) => [1, 2].includes(labels[v]));
  const repairs = subsets(free).filter((flips) => {
    const after = labels.map((label, v) => (flips.includes(v) ? 3 - label : label));
    return free.every(
      (v) => after[v] !== Label.True || ![...reach[v]].some((to) => isFalse(after[to])),
    );
  });
  const fewest = Math.min(...repairs.map((flips) => flips.length));
  return repairs.filter((flips) => flips.length === fewest);
}

/** The forced vertices, plus a maximum matching (by augmenting paths) of the other violations. */
export function matchingDistance(instance: Instance): number {
  const pairs = violations(instance);
  const forced = new Set(
    pairs.filter(([, to]) => instance.labels[to] === Label.FixedFalse).map(([from]) => from),
  );
  const next = times(instance.labels.length, (): number[] => []);
  for (const [from, to] of pairs) if (!forced.has(from)) next[from].push(to);
  const partner = new Map<number, number>();
  const augment = (from: number, seen: Set<number>): boolean =>
    next[from].some((to) => {
      if (seen.has(to)) return false;
      seen.add(to);
      if (partner.has(to) && !augment(partner.get(to)!, seen)) return false;
      partner.set(to, from);
      return true;
    });
  return forced.size + [...next.keys()].filter((from) => augment(from, new Set())).length;
}

/** The maximum matching of any undirected graph, by trying every choice. */
export function bruteForceMatching(edges: readonly Edge[]): number {
  const proper = edges.filter(([a, b]) => a !== b);
  if (proper.length === 0) return 0;
  const [[a, b], ...rest] = proper;
  const apart = rest.filter((edge) => !edge.includes(a) && !edge.includes(b));
  return Math.max(bruteForceMatching(rest), 1 + bruteForceMatching(apart));
}

export function adjacency(n: number, edges: readonly Edge[]): number[][] {
  const sets = times(n, () => new Set<number>());
  for (const [a, b] of edges.filter(([a, b]) => a !== b)) {
    sets[a].add(b);
    sets[b].add(a);
  }
  return sets.map((set) => [...set].sort((a, b) => a - b));
}

/** Graphs with cycles, loops and repeats, and all four labels. */
export function instances(maxVertices: number, maxEdges: number): fc.Arbitrary<Instance> {
  return fc.noBias(fc.integer({ min: 1, max: maxVertices })).chain((n) => {
    const vertex = fc.noBias(fc.nat(n - 1));
    const label = fc.noBias(fc.constantFrom(0, 0, 0, 1, 1, 1, 1, 1, 2, 2, 2, 2, 2, 3));
    return fc.record({
      edges: fc.array(fc.tuple(vertex, vertex), { maxLength: maxEdges, size: "max" }),
      labels: fc.array(label, { minLength: n, maxLength: n }).map((all) => Uint8Array.from(all)),
    });
  });
}
