/** Turns the extractor's functions into nodes, with the edges and holes that each property has. */
import type { LabelValue } from "../../../shared/report";
import type { Call, FunctionNode, UnresolvedCall } from "../calls/types";
import type { Config } from "../config/config";
import type { Property } from "../config/property";
import { isExternal, splitId, variantOf } from "../files/ids";
import type { Span } from "../files/text";
import type { Module } from "../workspace/module";
import { type CodeNode, type Edge, type Hole, ignoresAt, PLAIN } from "../workspace/nodes";
import { grouped } from "./baseline/reach-sets";

type Finding = Call | UnresolvedCall;

interface Draft extends CodeNode {
  readonly edges: Edge[];
  readonly holes: Hole[];
}

/** A finding on its way: the functions still before it, and the properties that it holds for. */
interface Route {
  readonly finding: Finding;
  readonly through: readonly string[];
  readonly properties: readonly Property[];
}

/**
 * What a helper does with its arguments depends on the call. Such a call leads to a view of the
 * helper, which has the helper's own edges and those that are true of this call alone.
 */
export class CallNodes {
  readonly all: Draft[] = [];
  private readonly drafts = new Map<string, Draft>();
  private readonly functions: ReadonlyMap<string, FunctionNode>;
  private readonly labels = new Map<string, LabelValue | undefined>();
  private readonly views: [view: Draft, helper: Draft, properties: readonly string[]][] = [];

  constructor(
    functions: readonly FunctionNode[],
    private readonly modules: ReadonlyMap<string, Module>,
    private readonly config: Config,
    private readonly properties: readonly Property[],
  ) {
    this.functions = new Map(functions.map((node) => [node.id, node]));
    for (const node of functions) {
      const { id, file, tags, classTags } = node;
      const module = modules.get(file);
      const inherits = { classTags, module };
      const draft = { id, file, version: module?.version ?? "", at: node, tags, inherits };
      this.all.push({ ...draft, ...(node.isFork && { labelledFor: [] }), edges: [], holes: [] });
      this.drafts.set(id, this.all.at(-1)!);
    }
    for (const node of functions) this.connect(node);
    for (const [view, helper, wanted] of this.views) {
      const shared = <Part extends Edge | Hole>(sites: readonly Part[]): Part[] =>
        sites.flatMap((site) => {
          const properties = wanted.filter((name) => site.properties?.includes(name) ?? true);
          return site.local || properties.length === 0 ? [] : { ...site, properties };
        });
      view.edges.push(...shared(helper.edges));
      view.holes.push(...shared(helper.holes));
    }
  }

  private connect(node: FunctionNode): void {
    const draft = this.drafts.get(node.id)!;
    const routes = [...node.calls, ...node.unresolved].map((finding): Route => {
      const properties = this.properties.filter((each) => this.holds(each, draft, finding));
      return { finding, through: finding.through ?? [], properties };
    });
    this.lay(draft, draft, routes);
    // The graph that no property has looked at yet has no views.
    for (const call of node.calls) {
      if (!call.through || call.purity) continue;
      const ids = [call.through[0].split("\0")[0], call.to].filter(
        (id) => this.drafts.has(id) || id === call.to,
      );
      for (const to of ids)
        if (to !== node.id) draft.edges.push({ ...this.site(draft, call, [PLAIN]), to });
    }
  }

  private holds(property: Property, node: Draft, finding: Finding): boolean {
    if ("to" in finding && finding.inner && this.labelOf(property, finding.to) !== false)
      return false;
    if (property.name === "pure") return !finding.latent;
    const isInPackage = finding.through?.some((id) => id.startsWith("npm:"));
    const isState = "to" in finding && finding.to.startsWith("state:");
    if (finding.purity && !(isInPackage && property.settings.followPackages && !isState))
      return false;
    // A rule speaks of where code lives. What it is handed from elsewhere is the concern of that place.
    return !finding.local || property.labelOf(node.id, node)?.source !== "rule";
  }

  /** Gives `node`, which is `caller` or a view below it, what is direct, and passes the rest down. */
  private lay(caller: Draft, node: Draft, routes: readonly Route[]): void {
    const groups = grouped(
      routes.filter(({ through, properties }) => through.length > 0 && properties.length > 0),
      ({ through, finding: { endLine, endColumn, local } }) =>
        variantOf(through[0], `${endLine}:${endColumn}`, local ? "own" : ""),
    );
    const replaced = new Map<string, readonly Property[]>();
    for (const [key, group] of groups) replaced.set(key, this.layView(caller, node, key, group));
    for (const { finding, through, properties } of routes) {
      if (through.length > 0) continue;
      const isCall = "to" in finding;
      const key =
        isCall &&
        variantOf(
          finding.to,
          `${finding.endLine}:${finding.endColumn}`,
          finding.local ? "own" : "",
        );
      const wanted = properties.filter((each) => !key || !replaced.get(key)?.includes(each));
      const isPlain = node === caller && !finding.purity;
      if (isCall) this.addCall(caller, node, finding, wanted, isPlain);
      else if (wanted.length > 0 || isPlain)
        this.addHole(caller, node, finding, finding.message, wanted, isPlain);
    }
  }

  /** Gives the properties for which the view takes the place of the helper itself. */
  private layView(caller: Draft, node: Draft, key: string, group: readonly Route[]): Property[] {
    const [{ finding, through }] = group;
    const [id, innerId] = through[0].split("\0") as [string, string?];
    const isInner = innerId !== undefined;
    const helper = this.drafts.get(id);
    const routes = group.map((route) => ({
      ...route,
      through: route.through.slice(1),
      properties: route.properties.filter((each) =>
        this.letsThrough(each, id, isInner, route.finding),
      ),
    }));

    const open = this.properties.filter((each) =>
      routes.some((route) => route.properties.includes(each)),
    );
    if (open.length === 0) return [];
    const shown = isExternal(id) ? this.leafOf(open[0], id) : (innerId ?? id);
    const home = helper ?? caller;
    const { file, version } = home;
    const viewKey = variantOf(shown, node.id, key);
    const at = helper?.at ?? finding;
    const view = {
      id: viewKey,
      file,
      version,
      at,
      tags: [],
      whole: home,
      labelledFor: [],
      edges: [],
      holes: [],
    };
    this.all.push(view);
    node.edges.push({ ...this.place(caller, node, finding, open), to: viewKey });
    this.lay(caller, view, routes);

    const isCalled = (call: Call): boolean =>
      call.to === id &&
      call.endLine === finding.endLine &&
      call.endColumn === finding.endColumn &&
      call.local === finding.local;
    if (!helper || isInner || !this.functions.get(caller.id)!.calls.some(isCalled)) return [];
    const unlabelled = open.filter((each) => this.labelOf(each, id) === undefined);
    this.views.push([view, helper, unlabelled.map(({ name }) => name)]);
    return unlabelled;
  }

  /** A label ends the way, except that a promise does not answer for what it could not foresee. */
  private letsThrough(property: Property, id: string, isInner: boolean, finding: Finding): boolean {
    const value = this.labelOf(property, isExternal(id) ? this.leafOf(property, id) : id);
    if (value !== true || isExternal(id)) return value === undefined;
    const { calls, unresolved } = this.functions.get(id)!;
    if (!("to" in finding)) return isInner || unresolved.length === 0;
    // One that changes its argument is reported for that, whoever's the argument is.
    const changesArgument = calls.some(({ to }) => to.startsWith(`state:${id}(`));
    if (!isInner && changesArgument && finding.to.startsWith("state:")) return false;
    return !calls.some(
      ({ to, latent }) => to === finding.to && !(latent && property.name === "pure"),
    );
  }

  private addCall(
    caller: Draft,
    node: Draft,
    call: Call,
    properties: readonly Property[],
    isPlain: boolean,
  ): void {
    const { config } = this;
    const plain = call.alias
      ? config.globalId(call.to, call.alias)
      : config.externalId(call.to, call.subpath);
    const targets = new Map<string, Property[]>(isPlain ? [[plain, []]] : []);
    for (const property of properties) {
      const to = call.names ? this.exportOf(property, plain, call.names) : plain;
      targets.set(to, [...(targets.get(to) ?? []), property]);
      if (call.unknown && property.name === "pure" && this.labelOf(property, to) === undefined) {
        const selector = to.startsWith("global:") ? "globals" : "packages";
        this.addHole(
          caller,
          node,
          call,
          `${call.unknown}. Label it with a "${selector}" rule in monotone.json.`,
          [property],
          false,
        );
      }
    }
    for (const [to, wanted] of targets) {
      node.edges.push({ ...this.place(caller, node, call, wanted, isPlain && to === plain), to });
    }
  }

  private addHole(
    caller: Draft,
    node: Draft,
    finding: Finding,
    message: string,
    properties: readonly Property[],
    isPlain: boolean,
  ): void {
    node.holes.push({
      ...this.place(caller, node, finding, properties, isPlain),
      kind: "unresolved-call",
      message,
    });
  }

  /** An export has an id of its own only for a property whose rules tell it apart. */
  private exportOf(property: Property, id: string, [name, method]: readonly string[]): string {
    const named = property.namesIn(id);
    if (named.includes(method) && this.labelOf(property, `${id}#${method}`) === false)
      return `${id}#${method}`;
    const isApart =
      named.includes(name) &&
      !!(property.labelOf(`${id}#${name}`) as { settings?: { names?: unknown } })?.settings?.names;
    return isApart ? `${id}#${name}` : id;
  }

  /** Of `npm:pg/lib#Pool`, as it stands in `through`. */
  private leafOf(property: Property, written: string): string {
    const [path, name] = splitId(written);
    const [, id, subpath] = /^(npm:(?:@[^/]+\/)?[^/]+)(.*)/.exec(path)!;
    return this.exportOf(property, this.config.externalId(id, subpath), [name ?? ""]);
  }

  private labelOf(property: Property, id: string): LabelValue | undefined {
    const key = `${property.name} ${id}`;
    if (!this.labels.has(key)) {
      const node = this.drafts.get(id);
      this.labels.set(key, node || isExternal(id) ? property.labelOf(id, node)?.value : undefined);
    }
    return this.labels.get(key);
  }

  private place(
    caller: Draft,
    node: Draft,
    finding: Finding,
    properties: readonly Property[],
    isPlain = false,
  ): Omit<Edge, "to"> {
    const names = properties.map(({ name }) => name);
    if (node !== caller) return { at: node.at, typeOnly: false, ignores: [], properties: names };
    const isForAll = isPlain && properties.length === this.properties.length;
    const isLocal =
      finding.local ?? ("to" in finding && finding.to.startsWith(`state:${caller.id}(`));
    const site = this.site(
      caller,
      finding,
      isForAll ? undefined : isPlain ? [PLAIN, ...names] : names,
    );
    return isLocal ? { ...site, local: true } : site;
  }

  private site(node: Draft, at: Span, properties: readonly string[] | undefined): Omit<Edge, "to"> {
    const ignores = ignoresAt(this.modules.get(node.file)?.reading.facts.ignores ?? [], at);
    return { at, typeOnly: false, ignores, properties };
  }
}
