import { shownId } from "../files/ids";
import { compareIds } from "../files/paths";
import type { CodeNode, Edge } from "../workspace/nodes";

export interface Vertex {
  /** What users know it by. A view of a barrel has the id of the barrel. */
  readonly id: string;
  /** Unique, and for most vertices the id. */
  readonly key: string;
  /** Small, unique among the living vertices, and given out again after this one is gone. */
  readonly slot: number;
  /** Absent for a leaf, which lives only while something depends on it. */
  node: CodeNode | undefined;
  /** Replaced and never changed in place, so that a running estimate can keep the old one. */
  out: readonly Arc[];
  readonly in: Set<Arc>;
}

export interface Arc {
  readonly from: Vertex;
  readonly to: Vertex;
  readonly edge: Edge;
}

export interface TopologyChange {
  /** New vertices, and those whose node was replaced. */
  readonly touched: Set<Vertex>;
  /** The vertices that now depend on something else, or under other ignore comments. */
  readonly rewired: Set<Vertex>;
  /** The other ends of the arcs they had and have. Empty if all vertices are new. */
  readonly targets: Set<Vertex>;
  readonly dropped: Vertex[];
}

/** Nodes joined in both directions. All properties share one. */
export class Topology {
  readonly vertices = new Map<string, Vertex>();
  /** Those whose node has a hole. */
  readonly blind = new Set<Vertex>();
  /** Replaced whenever a node is, so it can key what is derived from them, positions included. */
  revision: object = {};
  private readonly parts = new Map<string, Set<Vertex>>();
  private readonly freeSlots: number[] = [];

  /** A module's vertex, and then those that stand for parts of it. */
  verticesOf(file: string): Vertex[] {
    const own = this.vertices.get(file);
    const parts = [...(this.parts.get(file) ?? [])].sort((a, b) => compareIds(a.key, b.key));
    return own ? [own, ...parts] : [];
  }

  get slotCount(): number {
    return this.vertices.size + this.freeSlots.length;
  }

  update(changed: Iterable<CodeNode>, removed: Iterable<string>): TopologyChange {
    const change: TopologyChange = {
      touched: new Set(),
      rewired: new Set(),
      targets: new Set(),
      dropped: [],
    };
    this.revision = {};
    for (const id of removed) this.replace(id, undefined, change);
    // At first every target is new, and so is among the touched.
    const isFirst = this.vertices.size === 0;
    for (const node of changed) this.replace(node.id, node, change, isFirst);
    for (const candidates of [change.touched, change.targets]) {
      for (const vertex of candidates) {
        if (vertex.node || vertex.in.size > 0 || !this.vertices.delete(vertex.key)) continue;
        this.freeSlots.push(vertex.slot);
        change.dropped.push(vertex);
      }
    }
    return change;
  }

  private replace(
    id: string,
    node: CodeNode | undefined,
    change: TopologyChange,
    isFirst = false,
  ): void {
    const from = this.vertex(id, change);
    const before = from.out;
    for (const arc of before) arc.to.in.delete(arc);
    this.notePart(from, node);
    if (node?.holes.length) this.blind.add(from);
    else this.blind.delete(from);
    from.node = node;
    from.out = (node?.edges ?? []).map((edge) => {
      const arc = { from, to: this.vertex(edge.to, change), edge };
      arc.to.in.add(arc);
      return arc;
    });
    change.touched.add(from);
    if (before.length === from.out.length && before.every((arc, i) => alike(arc, from.out[i]))) {
      return;
    }
    change.rewired.add(from);
    if (isFirst) return;
    for (const arc of before) change.targets.add(arc.to);
    for (const arc of from.out) change.targets.add(arc.to);
  }

  private notePart(vertex: Vertex, node: CodeNode | undefined): void {
    if (vertex.node?.whole) this.parts.get(vertex.node.file)!.delete(vertex);
    if (node?.whole)
      this.parts.set(node.file, (this.parts.get(node.file) ?? new Set<Vertex>()).add(vertex));
  }

  private vertex(key: string, change: TopologyChange): Vertex {
    let vertex = this.vertices.get(key);
    if (!vertex) {
      const slot = this.freeSlots.pop() ?? this.vertices.size;
      vertex = { id: shownId(key), key, slot, node: undefined, out: [], in: new Set() };
      this.vertices.set(key, vertex);
      change.touched.add(vertex);
    }
    return vertex;
  }
}

function alike(a: Arc, b: Arc): boolean {
  const ignored = ({ edge }: Arc): string => edge.ignores.map((i) => i.properties).join();
  return (
    a.to === b.to &&
    a.edge.typeOnly === b.edge.typeOnly &&
    a.edge.properties?.join() === b.edge.properties?.join() &&
    ignored(a) === ignored(b)
  );
}
