/** The part of a module that one property has to answer for. */
import type { Property } from "../../config/property";
import { failsUnder } from "../../syntax/bindings/conditions";
import type {
  Bindings,
  Declaration,
  GlobalMention,
  ImportMention,
  Mention,
} from "../../syntax/bindings/types";
import { isStar, suppliersOf } from "./exports";
import type { Surroundings } from "./surroundings";

export interface Slice {
  /** For each import site that is loaded, the names that are taken from it. */
  readonly takes: ReadonlyMap<number, readonly ImportMention[]>;
  readonly globals: readonly GlobalMention[];
  /** The exports with a label of their own that it mentions. It goes no further into them. */
  readonly named: readonly Declaration[];
}

/** The export that a tree of routes takes from each file. */
const ROUTE = "Route";

export class Slicer {
  /** The exports that a rule names. */
  readonly named: readonly string[];
  private readonly bindings: Bindings;

  constructor(
    private readonly around: Surroundings,
    private readonly id: string,
    private readonly property: Property,
  ) {
    this.bindings = around.bindings(id)!;
    const names = property.namesIn(id, around.module(id));
    const values = this.bindings.declarations.filter(({ kind }) => kind !== "type");
    this.named = names.filter((name) => values.some(({ exports }) => exports.includes(name)));
  }

  /** All but what only named exports, or code that the compiler takes out, have a use for. */
  rest(): Slice {
    return this.slice(this.restRoots(), true);
  }

  export(name: string): Slice {
    const own = this.bindings.declarations.filter(({ exports }) => exports.includes(name));
    return this.slice(own, false);
  }

  /** What an importer of these names gets. A re-export that it does not take is left out. */
  view(names: readonly string[]): Slice {
    const supplied = names.map((name) => ({ name, by: suppliersOf(this.around, this.id, name) }));
    const isOwn = ({ kind }: Declaration): boolean => kind !== "reexport";
    const definesOne = supplied.some(
      ({ by }) => by.length === 0 || by.some((d) => isOwn(d) && d.kind !== "type"),
    );
    const own = this.restRoots().filter(
      (d) => isOwn(d) && (definesOne || d.runs || d.kind === "statement"),
    );
    const passed = supplied.flatMap(({ name, by }) =>
      by
        .filter((d) => !isOwn(d))
        .map((d) => (isStar(d) ? { ...d, mentions: [{ ...d.mentions[0], name }] } : d)),
    );
    return this.slice([...own, ...passed], true);
  }

  private restRoots(): Declaration[] {
    const { declarations } = this.bindings;
    const named = declarations.filter((declaration) => this.isNamed(declaration));
    const stripped = declarations.flatMap(({ mentions }) =>
      mentions.filter((m) => this.isServerCall(m)),
    );
    const helpers = new Set([...named, ...this.mentioned(stripped)]);
    for (const { mentions } of helpers)
      for (const each of this.mentioned(mentions)) helpers.add(each);
    const hasExports = [...helpers].some(({ exports }) => exports.length > 0);
    const isLoaded = !hasExports || !this.isServerRoute() || this.isLoadedBesideRoutes();
    const stays = (d: Declaration): boolean =>
      !helpers.has(d) || d.kind === "statement" || (isLoaded && d.exports.length > 0);
    return declarations.filter((d) => !this.isNamed(d) && stays(d));
  }

  /** Whether its route mentions nothing outside the option for the server. */
  private isServerRoute(): boolean {
    const { declarations, jsx } = this.bindings;
    return (
      !jsx &&
      this.property.applications.some(({ preset: { serverRoute } }) => {
        if (!serverRoute) return false;
        const [factory] = serverRoute.split(":");
        const options = declarations.flatMap(({ mentions }) =>
          mentions.filter(({ within }) => within?.includes(factory)),
        );
        return options.length > 0 && options.every(({ within }) => within!.includes(serverRoute));
      })
    );
  }

  /** Whether a module that may be a client's takes more from it than its route. */
  private isLoadedBesideRoutes(): boolean {
    const { around, id, property } = this;
    return around.importers(id).some((importer) => {
      if (property.labelOf(importer.id, importer)?.value === false) return false;
      const uses = (around.bindings(importer.id)?.declarations ?? [])
        .flatMap(({ mentions }) => mentions)
        .filter(
          (m): m is ImportMention =>
            "site" in m && around.targets(importer.id, m.site).includes(id),
        );
      return uses.length === 0 || uses.some((use) => use.name !== ROUTE && !this.isServerCall(use));
    });
  }

  /** `loads`: it also answers for the imports that are there for their effect alone. */
  private slice(roots: readonly Declaration[], loads: boolean): Slice {
    const { declarations, sites } = this.bindings;
    const takes = new Map<number, ImportMention[]>();
    const globals: GlobalMention[] = [];
    const named = new Set<Declaration>();
    const live = new Set(roots);
    for (const { mentions } of live) {
      for (const mention of mentions) {
        if (this.isServerCall(mention)) continue;
        if ("site" in mention) {
          // A static import is loaded even if only a dead branch uses it.
          if (sites[mention.site].form === "call" && this.isDead(mention)) continue;
          if (!takes.get(mention.site)?.push(mention)) takes.set(mention.site, [mention]);
        } else if ("global" in mention) {
          if (!this.isDead(mention)) globals.push(mention);
        } else {
          const declaration = declarations[mention.declaration];
          if (!live.has(declaration)) (this.isNamed(declaration) ? named : live).add(declaration);
        }
      }
    }
    if (loads) {
      const used = new Set(
        declarations.flatMap((d) => d.mentions.map((m) => ("site" in m ? m.site : -1))),
      );
      for (const site of sites.keys()) if (!used.has(site)) takes.set(site, []);
    }
    return { takes, globals, named: [...named] };
  }

  private mentioned(mentions: readonly Mention[]): Declaration[] {
    return mentions.flatMap((m) =>
      "declaration" in m ? this.bindings.declarations[m.declaration] : [],
    );
  }

  private isNamed({ exports }: Declaration): boolean {
    return exports.length > 0 && exports.every((name) => this.named.includes(name));
  }

  private isServerCall({ within }: Mention): boolean {
    return !!within?.some((call) => {
      const [callee, option] = call.split(":");
      return this.property.applications.some(({ preset: { serverCalls, serverOptions = {} } }) =>
        option === undefined
          ? serverCalls?.includes(call)
          : Object.hasOwn(serverOptions, callee) && serverOptions[callee].includes(option),
      );
    });
  }

  private isDead({ when }: Mention): boolean {
    return (
      !!when &&
      this.property.applications.some(({ preset: { constants = {} } }) =>
        when.some((c) => failsUnder(constants, c)),
      )
    );
  }
}
