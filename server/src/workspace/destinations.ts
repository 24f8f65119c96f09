/** Where one import leads, for each property. */
import type { GapKind } from "../../../shared/report";
import type { Config } from "../config/config";
import { type Matcher, packageMatcher } from "../config/patterns";
import type { Property } from "../config/property";
import type { Rule } from "../config/rule";
import { isExternal } from "../files/ids";
import { isSource } from "../files/paths";
import { parsePackage } from "../resolve/externals";
import { madeUpMatcher } from "../resolve/made-up";
import { memoize } from "../resolve/memo";
import { carriesNoCode, isAsset, unknownSourceKind } from "../files/kinds";
import type {
  ExternalTarget,
  ImportRequest,
  Platform,
  Resolution,
  Resolver,
} from "../resolve/types";
import type { Glob } from "../syntax/facts";
import { PLAIN } from "./nodes";
import { commonPlatform, platformOf } from "./platforms";

/** A node, or the reason why one may be missing. */
export type Destination = (
  | { readonly to: string; readonly package?: string }
  | { readonly kind: GapKind; readonly message: string }
) & { readonly properties?: readonly string[] };

/** How one property, or the plain graph, sees imports. */
interface View {
  readonly name: string;
  readonly platform: Platform | undefined;
  /** Whether a rule spells out this external id, which a bare `**` does not. */
  readonly names: Matcher;
  /** The same without what `pure` knows of packages at large. */
  readonly ownNames: Matcher;
  /** Whether a polyfill takes the place of this built-in, if it is written bare. */
  readonly supplies: Matcher;
}

export class Destinations {
  private readonly views: readonly View[];
  private readonly hasPlatforms: boolean;
  private readonly isMadeUp: Matcher;

  constructor(
    private readonly resolver: Resolver,
    readonly config: Config,
  ) {
    const platform = commonPlatform(config);
    const none = (): boolean => false;
    const plain = { name: PLAIN, platform, names: none, ownNames: none, supplies: none };
    this.views = [plain, ...config.properties.map((property) => viewOf(property, config))];
    this.hasPlatforms = this.views.some((view) => view.platform);
    this.isMadeUp = madeUpMatcher(config.virtualModules);
  }

  /** Those that all properties share come with no `properties`. The plain graph's come first. */
  of(from: string, request: ImportRequest): readonly Destination[] {
    const { resolver } = this;
    const { specifier } = request;
    const usual = this.usualTarget(from, request);
    const mayVary = usual.kind === "unresolved" || (usual.kind === "file" && !request.typeOnly);
    const variants = mayVary ? resolver.variants(from, request) : [];
    if (variants.length > 0 && variants.some((variant) => !isSame(variant, usual))) {
      return variants.flatMap((variant) => this.plain(specifier, variant));
    }
    const isNeighbour = usual.kind === "file" && specifier[0] === ".";
    return isNeighbour && !this.hasPlatforms
      ? this.plain(specifier, usual)
      : this.inEachView(from, request, usual);
  }

  private inEachView(from: string, request: ImportRequest, usual: Resolution) {
    const { resolver, views } = this;
    const { specifier } = request;
    const ships = !request.typeOnly && request.syntax !== "runtime";
    const targetOn = ({ platform, supplies }: View): Resolution | undefined => {
      const target = platform && ships ? resolver.resolveOn(platform, from, request, usual) : usual;
      const isBare = target?.kind === "external" && !specifier.startsWith("node:");
      return isBare && supplies(target.id) ? undefined : target;
    };
    const named = specifier[0] === "." ? undefined : this.namedId(specifier);
    const isPlain = named === undefined && (usual.kind !== "external" || usual.real === undefined);
    if (isPlain && views.every((view) => targetOn(view) === usual)) {
      return this.plain(specifier, usual);
    }
    return merged(views, (view) => {
      const target = targetOn(view);
      if (!target) return [];
      const plain = this.plain(specifier, target);
      if (named === undefined || !view.names(named)) {
        const real =
          target.kind === "external" && target.real && this.externalId(target.real, target.subpath);
        return real && view.names(real) ? [{ to: real, package: packageOf(target) }] : plain;
      }
      if (target.kind !== "file") return [{ to: named, package: packageOf(target) }];
      // What is known of packages at large says nothing about a folder that has the name of one.
      const holds = view.ownNames(named) && resolver.isAlias(from, specifier);
      return holds ? [...plain, { to: named }] : plain;
    });
  }

  ofGlob(from: string, specifier: string, glob: Glob): Destination[] {
    const targets = this.resolver.glob(from, glob);
    const others = targets.filter((target) => target.kind !== "file" || target.id !== from);
    return others.flatMap((target) => this.plain(specifier, target));
  }

  readonly ofFile = memoize((id: string): readonly Destination[] => {
    const kind = unknownSourceKind(id);
    if (kind !== undefined) {
      const message = `${id} is of a kind that cannot be read (${kind}), so what it imports is unknown.`;
      return [{ to: id }, { kind: "unreadable-file", message }];
    }
    if (!this.config.excludes(id) || !isSource(id)) return [{ to: id }];
    const message = `${id} is excluded in monotone.json, so what it imports is unknown.`;
    return [{ to: id }, { kind: "excluded-import", message }];
  });

  private usualTarget(from: string, request: ImportRequest): Resolution {
    // In a URL, `w.js` is a neighbour.
    if (request.syntax === "worker" && /^\w/.test(request.specifier)) {
      const neighbour = this.resolver.resolve(from, {
        ...request,
        specifier: `./${request.specifier}`,
      });
      if (neighbour.kind === "file") return neighbour;
    }
    return this.resolver.resolve(from, request);
  }

  private plain(specifier: string, target: Resolution): readonly Destination[] {
    if (target.kind === "file") {
      return carriesNoCode(specifier) && !isAsset(target.id) ? [] : this.ofFile(target.id);
    }
    if (target.kind === "external" && !target.undeclared) return [this.external(target)];
    if (this.isMadeUp(specifier)) return [{ to: `virtual:${specifier}` }];
    if (target.kind === "unresolved") return [cannotResolve(specifier, target.reason)];
    const reason = `no package.json lists ${target.id.slice(4)} and it is not installed; if it is an alias, add it to "paths" in tsconfig.json`;
    return [this.external(target), cannotResolve(specifier, reason)];
  }

  private external(target: ExternalTarget): Destination {
    return { to: this.externalId(target.id, target.subpath), package: packageOf(target) };
  }

  /** A rule on `next/headers` means `next/headers.js` too. */
  private externalId(id: string, subpath: string): string {
    if (subpath === "") return id;
    const exact = this.config.externalId(id, subpath);
    return exact === id ? this.config.externalId(id, subpath.replace(/\.[cm]?js$/, "")) : exact;
  }

  /** The id under which some rule names the specifier as it is written, wherever that leads. */
  private readonly namedId = memoize((specifier: string): string | undefined => {
    const parsed = parsePackage(specifier);
    if (!parsed && isExternal(specifier) && !specifier.startsWith("astro:")) return undefined;
    const whole = isExternal(specifier) ? specifier : `npm:${specifier}`;
    const id = parsed ? this.externalId(`npm:${parsed.name}`, parsed.subpath) : whole;
    return this.views.some((view) => view.names(id)) ? id : undefined;
  });
}

function cannotResolve(specifier: string, reason: string): Destination {
  const message = `Cannot resolve ${JSON.stringify(specifier)}: ${sentence(reason)}`;
  return { kind: "unresolved-import", message };
}

export function sentence(text: string): string {
  return /[.?]$/.test(text) ? text : `${text}.`;
}

function isSame(a: Resolution, b: Resolution): boolean {
  return a.kind === "file" && b.kind === "file" && a.id === b.id;
}

function viewOf(property: Property, config: Config): View {
  const matcher = (rules: readonly Rule[]): Matcher =>
    packageMatcher(
      rules
        .flatMap(({ settings }) => [settings.packages ?? [], settings.importing ?? []].flat())
        .filter((pattern) => /\w/.test(pattern.replace(/^npm:/, ""))),
    );
  return {
    name: property.name,
    platform: platformOf(property, config),
    names: matcher(property.rules),
    ownNames: matcher(property.rules.filter((rule) => rule.at ?? rule.application)),
    supplies: memoize((id: string) => property.supplies(id)),
  };
}

/** The specifier that finds the target in `node_modules`. */
function packageOf(target: Resolution): string | undefined {
  if (target.kind !== "external" || !target.id.startsWith("npm:")) return undefined;
  return target.id.slice(4) + target.subpath;
}

/** Each destination once, with the properties that have it unless all do. */
function merged(views: readonly View[], of: (view: View) => readonly Destination[]): Destination[] {
  const found = new Map<string, { destination: Destination; properties: string[] }>();
  for (const view of views) {
    for (const destination of of(view)) {
      const key = JSON.stringify(destination);
      if (!found.has(key)) found.set(key, { destination, properties: [] });
      found.get(key)!.properties.push(view.name);
    }
  }
  return [...found.values()].map(({ destination, properties }) =>
    properties.length === views.length ? destination : { ...destination, properties },
  );
}
