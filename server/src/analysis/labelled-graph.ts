import type { Coverage, GraphKind, LabelValue } from "../../../shared/report";
import type { Labelling, Property } from "../config/property";
import { Place, type Structure } from "../config/structure";
import { isExternal } from "../files/ids";
import { compareIds, isSource } from "../files/paths";
import type { Site } from "../workspace/nodes";
import { APART, type Order, Reach, RISING, type Terrain } from "./reach";
import { suspectsOf } from "./suspects";
import type { Arc, Topology, TopologyChange, Vertex } from "./topology";

/** A violation: arcs from a promise to what it rules out, with only unlabelled vertices between. */
export type Chain = readonly Arc[];

/** What a label means to the search. Vertices with equal labels share one. */
interface Standing {
  readonly value?: LabelValue;
  readonly place?: Place;
  readonly promise?: number;
  readonly target?: number;
}

const UNLABELLED: Standing = {};
const TRUE: Standing = { value: true, promise: 0 };
const FALSE: Standing = { value: false, target: 1 };
const BOUNDARY: Standing = { value: "boundary" };
/** A package that a rule makes true is taken at its word, whatever is inside. */
const TRUSTED: Standing = { value: true };

/**
 * One graph under one property's labels, kept up to date edit by edit. With layers or groups, a
 * module in one is true, as it promises not to reach certain others. The top layer is false.
 */
export class LabelledGraph implements Terrain {
  /** Replaced whenever an edge or a label changes, so it can key what is derived from them. */
  revision: object = {};
  /** Layers and groups are about modules, so a call graph has none. */
  readonly structure?: Structure;
  readonly order: Order;
  /** How many vertices promise something. */
  promiseCount = 0;
  /** By slot. */
  private readonly members: (Vertex | undefined)[];
  private readonly standings: Standing[];
  private readonly placeStandings = new Map<Place, Standing>();
  private readonly counted = { true: 0, false: 0, unlabelled: 0, boundary: 0 };
  /** All are built when first asked for, which without a true label is never. */
  private toTargets?: Reach;
  private toPromises?: Reach;
  private violators?: Map<Vertex, readonly Arc[]>;
  private suspected?: { revision: object; vertices: ReadonlySet<Vertex> };

  constructor(
    readonly property: Property,
    readonly kind: GraphKind,
    readonly topology: Topology,
  ) {
    this.structure = kind === "imports" ? property.structure : undefined;
    this.order = this.structure?.kind === "isolate" ? APART : RISING;
    this.members = new Array<Vertex | undefined>(topology.slotCount).fill(undefined);
    this.standings = new Array<Standing>(topology.slotCount).fill(UNLABELLED);
    for (const vertex of topology.vertices.values()) this.relabel(vertex);
  }

  get coverage(): Coverage {
    const { boundary, ...rest } = this.counted;
    return boundary > 0 ? { ...rest, boundary } : rest;
  }

  valueOf(vertex: Vertex): LabelValue | undefined {
    return this.standingOf(vertex).value;
  }

  /** Its layer or group. */
  placeOf(vertex: Vertex): Place | undefined {
    return this.standingOf(vertex).place;
  }

  labelOf({ id, node }: Vertex): Labelling | undefined {
    const { property, structure } = this;
    const label = property.labelOf(id, node);
    if (!structure || label || node?.labelledFor?.includes(property.name) === false) return label;
    if (property.delegated.some((prefix) => id.startsWith(prefix))) return undefined;
    return structure.placeOf(node?.whole?.id ?? id);
  }

  promiseAt(vertex: Vertex): number | undefined {
    return this.standingOf(vertex).promise;
  }

  targetAt(vertex: Vertex): number | undefined {
    return this.standingOf(vertex).target;
  }

  carries(vertex: Vertex): boolean {
    return this.standingOf(vertex) === UNLABELLED;
  }

  /** Whether reaching `end` would break what `promiser` promises. */
  breaks(promiser: Vertex, end: Vertex): boolean {
    const [promise, target] = [this.promiseAt(promiser), this.targetAt(end)];
    return promise !== undefined && target !== undefined && this.order.breaks(promise, target);
  }

  counts({ from, edge }: Arc): boolean {
    if (edge.local && this.carries(from)) return false;
    return this.applies(edge) && !this.ignores(edge);
  }

  /** Whether this import or call would count if no comment ignored it. */
  applies(site: Site): boolean {
    if (site.properties?.includes(this.property.name) === false) return false;
    return !site.typeOnly || this.property.settings.typeImports === true;
  }

  ignores({ ignores }: Site): boolean {
    return ignores.length > 0 && ignores.some((i) => i.properties.includes(this.property.name));
  }

  /** The arcs from `vertex` to the nearest false one, if it is false or leads to one. */
  pathToFalse(vertex: Vertex, promiser?: Vertex): Arc[] | undefined {
    if (!this.leadsToFalse(vertex, promiser)) return undefined;
    return this.targets.path(vertex, promiser && this.promiseAt(promiser));
  }

  /** With layers or groups, nothing is false but to some `promiser`. */
  leadsToFalse(vertex: Vertex, promiser?: Vertex): boolean {
    const rank = promiser && this.promiseAt(promiser);
    if (this.structure && rank === undefined) return false;
    return this.targets.nearest(vertex, rank) !== undefined;
  }

  /** Whether it promises something, or carries the paths of a vertex that does. */
  isReliedOn(vertex: Vertex): boolean {
    if (!this.carries(vertex)) return this.promiseAt(vertex) !== undefined;
    return this.counted.true > 0 && this.promises.nearest(vertex) !== undefined;
  }

  /** Whether the arc is part of some violation, or would be if it counted. */
  wouldBreak({ from, to }: Arc): boolean {
    if (!this.isReliedOn(from)) return false;
    const own = this.promiseAt(from);
    if (own !== undefined) return this.targets.nearest(to, own) !== undefined;
    return this.promises.marksAt(from).some(({ rank }) => this.targets.nearest(to, rank));
  }

  /** A violation that this arc is part of: the arcs before it, and those from it on. */
  chainThrough(arc: Arc): { before: Chain; after: Chain } | undefined {
    if (!this.counts(arc) || !this.wouldBreak(arc)) return undefined;
    // A way to two groups breaks any promise. With layers, the highest breaks the most.
    const ranks = this.targets.marksAt(arc.to).map(({ rank }) => rank);
    const target = ranks.length < this.order.enough ? Math.max(...ranks) : undefined;
    const before = this.carries(arc.from) ? this.promises.path(arc.from, target).reverse() : [];
    return { before, after: [arc].concat(this.pathToFalse(arc.to, (before[0] ?? arc).from)!) };
  }

  isViolation(arc: Arc): boolean {
    return this.promiseAt(arc.from) !== undefined && this.wouldBreak(arc) && this.counts(arc);
  }

  violationsAt(vertex: Vertex): Chain[] {
    if (this.promiseAt(vertex) === undefined) return [];
    return vertex.out.filter((arc) => this.isViolation(arc)).map((arc) => this.chainFrom(arc));
  }

  get isViolated(): boolean {
    return this.violatorsNow.size > 0;
  }

  violatingArcs(): Arc[] {
    const all: Arc[] = [];
    for (const arcs of this.violatorsNow.values()) for (const arc of arcs) all.push(arc);
    return all;
  }

  /** By file, line and column. */
  violations(): Chain[] {
    const chains = this.violatingArcs().map((arc) => this.chainFrom(arc));
    return chains.sort(
      ([a], [b]) =>
        compareIds(a.from.node!.file, b.from.node!.file) ||
        a.edge.at.line - b.edge.at.line ||
        a.edge.at.column - b.edge.at.column ||
        compareIds(a.to.key, b.to.key) ||
        compareIds(a.from.key, b.from.key),
    );
  }

  /** Every vertex on a path that makes a violation or adds to the distance. */
  suspects(): ReadonlySet<Vertex> {
    const { revision } = this;
    if (this.suspected?.revision !== revision) {
      this.suspected = { revision, vertices: suspectsOf(this, this.violatingArcs()) };
    }
    return this.suspected.vertices;
  }

  /** Takes in a change to the topology. Returns the vertices whose findings may be different. */
  update({ touched, rewired, targets, dropped }: TopologyChange): Iterable<Vertex> {
    const hadPromises = this.counted.true > 0;
    const relabelled = [...touched].filter((vertex) => this.relabel(vertex));
    if (relabelled.length + rewired.size + dropped.length > 0) this.revision = {};

    const carries = (vertex: Vertex): boolean => this.carries(vertex);
    const affected = new Set(touched);
    const { toTargets, toPromises } = this;
    if (toTargets) {
      const changed = toTargets.update([...relabelled, ...[...rewired].filter(carries)]);
      // An import that only moved to another line still moves a hop of the chains through it.
      const moved = [...touched].filter((vertex) => carries(vertex) && toTargets.nearest(vertex));
      for (const vertex of [...relabelled, ...changed, ...toTargets.behind(moved)]) {
        affected.add(vertex);
        for (const arc of vertex.in) affected.add(arc.from);
      }
    }
    if (this.violators) for (const vertex of affected) this.review(vertex);
    const exposed = toPromises?.update([...relabelled, ...[...targets].filter(carries)]);
    for (const vertex of exposed ?? []) affected.add(vertex);

    for (const vertex of dropped) this.forget(vertex);
    return hadPromises === this.counted.true > 0 ? affected : this.topology.vertices.values();
  }

  private get targets(): Reach {
    return (this.toTargets ??= new Reach(this, "targets", this.topology.vertices.values()));
  }

  private get promises(): Reach {
    return (this.toPromises ??= new Reach(this, "promises", this.topology.vertices.values()));
  }

  private get violatorsNow(): ReadonlyMap<Vertex, readonly Arc[]> {
    if (this.violators) return this.violators;
    this.violators = new Map();
    for (const vertex of this.topology.vertices.values()) this.review(vertex);
    return this.violators;
  }

  private standingOf({ slot }: Vertex): Standing {
    return this.standings[slot] ?? UNLABELLED;
  }

  private chainFrom(arc: Arc): Chain {
    return [arc].concat(this.pathToFalse(arc.to, arc.from)!);
  }

  private review(vertex: Vertex): void {
    const promises = this.promiseAt(vertex) !== undefined;
    const arcs = promises ? vertex.out.filter((arc) => this.isViolation(arc)) : [];
    if (arcs.length > 0) this.violators!.set(vertex, arcs);
    else this.violators!.delete(vertex);
  }

  /** Returns whether the vertex is new or its label changed. */
  private relabel(vertex: Vertex): boolean {
    const standing = this.standingFor(vertex);
    const known = this.members[vertex.slot] === vertex;
    if (known && standing === this.standingOf(vertex)) return false;
    if (known) this.tally(vertex, -1);
    this.members[vertex.slot] = vertex;
    this.standings[vertex.slot] = standing;
    this.tally(vertex, +1);
    return true;
  }

  private standingFor(vertex: Vertex): Standing {
    const label = this.labelOf(vertex);
    if (label instanceof Place) {
      const { value, rank, isEntry } = label;
      let standing = this.placeStandings.get(label);
      if (!standing) {
        const isTarget = this.order === APART ? !isEntry : rank > 0;
        const [promise, target] = [value ? rank : undefined, isTarget ? rank : undefined];
        this.placeStandings.set(label, (standing = { value, place: label, promise, target }));
      }
      return standing;
    }
    if (label?.value === true) return isExternal(vertex.id) ? TRUSTED : TRUE;
    return label ? (label.value === false ? FALSE : BOUNDARY) : UNLABELLED;
  }

  private forget(vertex: Vertex): void {
    this.tally(vertex, -1);
    this.members[vertex.slot] = undefined;
    this.standings[vertex.slot] = UNLABELLED;
  }

  private tally(vertex: Vertex, step: number): void {
    const { value, promise } = this.standingOf(vertex);
    if (promise !== undefined) this.promiseCount += step;
    const isAsset = this.kind === "imports" && !isSource(vertex.id);
    if (isExternal(vertex.id) || (isAsset && value === undefined)) return;
    if (value === undefined && vertex.key !== vertex.id) return;
    this.counted[value === undefined ? "unlabelled" : (`${value}` as const)] += step;
  }
}
