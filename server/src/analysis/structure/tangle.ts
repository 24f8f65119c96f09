import type { Cycle } from "../../../../shared/report";
import { CYCLES } from "../../config/structure";
import { isExternal } from "../../files/ids";
import { compareIds } from "../../files/paths";
import { type Adjacency, feedbackEdges, shortestCycle } from "../../graph/cycles";
import { PLAIN } from "../../workspace/nodes";
import { type Bundle, cutStepOf } from "../bundles";
import type { Chain } from "../labelled-graph";
import type { Arc, Vertex } from "../topology";
import { describeCycle, locationOf } from "../wording";

/** Whether this is a run-time import of one of the workspace's modules by another. */
export function loads({ from, to, edge }: Arc): boolean {
  if (edge.typeOnly || edge.properties?.includes(PLAIN) === false || !to.node) return false;
  // A component imports itself in order to recurse.
  return !isExternal(to.id) && !(from === to && /\.(?:svelte|vue|astro)$/.test(to.id));
}

export function isIgnored({ edge: { ignores } }: Arc): boolean {
  return ignores.length > 0 && ignores.some(({ properties }) => properties.includes(CYCLES));
}

export function countsForCycles(arc: Arc): boolean {
  return loads(arc) && !isIgnored(arc);
}

/** Modules that all reach one another. It lasts while none of them imports anything else. */
export class Tangle {
  /** By id. */
  readonly members: readonly Vertex[];
  /** The modules of its shortest cycle. Arcs are not kept, as an edit replaces them. */
  private readonly circle: readonly Vertex[];
  private feedback?: ReturnType<typeof feedbackEdges>;

  constructor(members: readonly Vertex[]) {
    this.members = members.toSorted((a, b) => compareIds(a.id, b.id));
    this.circle = shortestCycle(this.adjacency())!.map((number) => this.members[number]);
  }

  /** The module in which it is reported. */
  get head(): Vertex {
    return this.circle[0];
  }

  /** Its shortest cycle, which starts and ends at `head`. */
  get chain(): Chain {
    return this.circle.map((from, i, circle) => bundle(from, circle[i + 1] ?? circle[0])[0]);
  }

  get message(): string {
    return describeCycle(this.chain, this.members.length);
  }

  /** Imports whose removal leaves no cycle. None is needless, but fewer may do. */
  cut(): Bundle[] {
    const { members } = this;
    this.feedback ??= feedbackEdges(this.adjacency());
    return this.feedback.map(([from, to]) => bundle(members[from], members[to]));
  }

  private adjacency(): Adjacency {
    const numbers = new Map(this.members.map((member, number) => [member, number]));
    return this.members.map(({ out }) => {
      const inside = out.filter((arc) => numbers.has(arc.to) && countsForCycles(arc));
      return [...new Set(inside.map(({ to }) => numbers.get(to)!))].sort((a, b) => a - b);
    });
  }
}

function bundle(from: Vertex, to: Vertex): Bundle {
  return from.out.filter((arc) => arc.to === to && countsForCycles(arc));
}

/** As plain data. The cut is apart, as it costs far more. */
export function cycleOf(tangle: Tangle): Omit<Cycle, "severity" | "baselined" | "cut"> {
  const { members, chain, message } = tangle;
  return {
    members: members.map(({ id }) => id),
    chain: [chain[0].from.id].concat(chain.map(({ to }) => to.id)),
    ...locationOf(chain[0]),
    hops: chain.map(locationOf),
    message,
  };
}

export function cutStepsOf(tangle: Tangle): Cycle["cut"] {
  return tangle.cut().map(cutStepOf);
}
