/** Builds the nodes that take a module's place once its bindings are known. */
import { isBundled } from "../../config/conditions";
import type { Config } from "../../config/config";
import type { Property } from "../../config/property";
import type { Span } from "../../files/text";
import { isTypeofGuard } from "../../syntax/bindings/conditions";
import type { ImportMention } from "../../syntax/bindings/types";
import type { Module } from "../../workspace/module";
import { type CodeNode, type Edge, ignoresAt, PLAIN, type Site } from "../../workspace/nodes";
import { type Fate, fatesOf } from "./erasure";
import { merged, type Sites } from "./merge";
import { type Slice, Slicer } from "./slices";
import type { Surroundings } from "./surroundings";
import { keyOf, type Need, targetsOf } from "./targets";

export interface Built {
  readonly nodes: readonly CodeNode[];
  readonly needs: readonly Need[];
}

export class NodeBuilder {
  private readonly needs: Need[] = [];
  private readonly module: Module;
  private readonly sites = new Map<string, number>();
  private readonly fates: readonly Fate[];
  /** The module's own edges and holes, with those that the compiler erases made type-only. */
  private readonly plain: Sites;

  /** The module must have bindings. */
  constructor(
    private readonly around: Surroundings,
    private readonly id: string,
    private readonly config: Config,
  ) {
    this.module = around.module(id)!;
    around
      .bindings(id)!
      .sites.forEach(({ line, column }, site) => this.sites.set(`${line}:${column}`, site));
    this.fates = fatesOf(around, id);
    this.plain = {
      edges: this.module.edges.map((edge) => this.emitted(edge)),
      holes: this.module.holes.map((hole) => this.emitted(hole)),
    };
  }

  /** The module's node, and one for each export that a rule of `promised` names. */
  whole(promised: readonly Property[]): Built {
    const { module, config } = this;
    const seen = new Map(
      [PLAIN, ...config.properties.map(({ name }) => name)].map((name) => [name, this.plain]),
    );
    const parts = new Map<string, Map<string, Sites>>();
    for (const property of promised) {
      const slicer = new Slicer(this.around, this.id, property);
      seen.set(property.name, this.sitesOf(property, slicer.rest(), true));
      for (const name of slicer.named) {
        const sites = this.sitesOf(property, slicer.export(name), false);
        parts.set(name, (parts.get(name) ?? new Map<string, Sites>()).set(property.name, sites));
      }
    }
    const whole = { ...module, ...merged(seen, seen.size) };
    const { declarations } = this.around.bindings(this.id)!;
    const nodes = [...parts].map(([name, sites]): CodeNode => ({
      ...this.standIn(`${this.id}#${name}`, [...sites.keys()]),
      at: declarations.find(({ exports }) => exports.includes(name))!.at,
      ...merged(sites, seen.size),
    }));
    return { nodes: [whole, ...nodes], needs: this.needs };
  }

  view(need: Need & { kind: "view" }): Built {
    const { property, names } = need;
    const sites = this.sitesOf(
      property,
      new Slicer(this.around, this.id, property).view(names),
      true,
    );
    const node = {
      ...this.standIn(keyOf(need), []),
      ...merged(new Map([[property.name, sites]]), Infinity),
    };
    return { nodes: [node], needs: this.needs };
  }

  private standIn(id: string, labelledFor: readonly string[]): Omit<CodeNode, keyof Sites> {
    const { file, version, at } = this.module;
    return { id, file, version, at, tags: [], whole: this.module, labelledFor };
  }

  private emitted<S extends Site>(site: S): S {
    const fate = site.typeOnly ? "kept" : this.fates[this.siteAt(site.at) ?? -1];
    if (fate === "erased") return { ...site, typeOnly: true };
    return fate === "needless" ? { ...site, wantsType: true } : site;
  }

  /** `rest`: it answers for the sites of which the bindings know nothing, such as a worker's URL. */
  private sitesOf(property: Property, slice: Slice, rest: boolean): Sites {
    const isKept = ({ at, typeOnly }: Site): boolean => {
      const site = this.siteAt(at);
      return typeOnly || site === undefined ? rest : slice.takes.has(site);
    };
    const edges = this.plain.edges.filter(isKept).flatMap((edge) => {
      const takes = edge.typeOnly ? undefined : slice.takes.get(this.siteAt(edge.at) ?? -1);
      if (!takes) return edge;
      if (edge.to.startsWith("node:") && doesWithout(takes) && isBundled(property.conditions))
        return [];
      if (this.isAllowedOnDemand(property, edge)) return [];
      return targetsOf(this.around, property, edge.to, takes).map(({ to, need }) => {
        if (need) this.needs.push(need);
        return { ...edge, to };
      });
    });
    for (const { exports, at } of slice.named) {
      edges.push(this.edgeTo(`${this.id}#${exports[0]}`, at));
      this.needs.push({ kind: "module", id: this.id });
    }
    return {
      edges: edges.concat(this.globalEdges(property, slice)),
      holes: this.plain.holes.filter(isKept),
    };
  }

  /** A rule of the user's own on the package has the last word. */
  private isAllowedOnDemand(property: Property, { to, at }: Edge): boolean {
    const label = to.startsWith("npm:") ? property.labelOf(to) : undefined;
    return (
      label?.source === "rule" &&
      !!label.application?.preset.allowsOnDemand?.includes(to) &&
      this.around.bindings(this.id)!.sites[this.siteAt(at)!].form === "call"
    );
  }

  private globalEdges(property: Property, { globals }: Slice): Edge[] {
    if (!property.countsGlobalsIn(this.module)) return [];
    const edges = new Map<string, Edge>();
    for (const { global, at, when } of globals) {
      const bare = global.replace(/^(?:window|self|global(?:This)?)\./, "");
      const id = this.config.globalId(`global:${bare}`, `global:${global}`);
      if (when?.some(isTypeofGuard) || edges.has(id)) continue;
      const rule = property.labelOf(id);
      if (rule?.value === false && rule.source === "rule" && !rule.builtIn)
        edges.set(id, this.edgeTo(id, at));
    }
    return [...edges.values()];
  }

  private edgeTo(to: string, at: Span): Edge {
    return { to, at, typeOnly: false, ignores: ignoresAt(this.module.reading.facts.ignores, at) };
  }

  private siteAt({ line, column }: Span): number | undefined {
    return this.sites.get(`${line}:${column}`);
  }
}

/** A bundler lets a missing built-in pass where the code is ready for that. */
function doesWithout(takes: readonly ImportMention[]): boolean {
  return takes.length > 0 && takes.every(({ caught }) => caught);
}
