import type { LabelValue, Severity } from "../../../shared/report";
import { isExternal, splitId } from "../files/ids";
import type { Span } from "../files/text";
import type { Tag } from "../syntax/facts";
import { firstWords } from "./patterns";
import type { Application } from "./presets/applications";
import type { ModuleTraits, Rule } from "./rule";
import type { Structure } from "./structure";

export type Level = "error" | "warning" | "off";

export interface PropertySettings {
  readonly description?: string;
  readonly opposite?: string;
  readonly severity?: Severity;
  readonly typeImports?: boolean;
  readonly calls?: boolean;
  readonly preset?: string | readonly string[];
  readonly reexports?: "all" | "used";
  readonly followPackages?: boolean;
  readonly conditions?: readonly string[];
  readonly state?: Level;
  readonly unverified?: Level;
  readonly layers?: readonly (readonly string[])[];
  readonly isolate?: readonly string[];
  readonly entries?: readonly string[];
}

/** A label and where it comes from. */
export type Labelling =
  | { readonly value: LabelValue; readonly source: "tag" | "class" | "module"; readonly at: Span }
  | Rule;

/** What labelling sees of a module, of one export of it, or of a function. */
export interface Labelled extends ModuleTraits {
  readonly file: string;
  readonly tags: readonly Tag[];
  readonly inherits?: { readonly classTags: readonly Tag[]; readonly module?: Labelled };
  readonly whole?: Labelled;
  readonly labelledFor?: readonly string[];
}

/** They do nothing but fail the build on the wrong side. */
export function isGuardPackage(id: string): boolean {
  return id === "npm:server-only" || id === "npm:client-only";
}

export class Property {
  readonly severity: Severity;
  /** Whether a rule selects modules by what they import. */
  readonly hasMarkers: boolean;
  /** Finds in a text the first word of each global that counts on the import graph. */
  readonly globalWords?: RegExp;
  /** Whether the import graph goes on into packages. Calls go into them export by export. */
  readonly followsPackages: boolean;
  private readonly naming: readonly Rule[];
  /** The rules that can select a file. Most of `pure`'s are about packages and globals. */
  private readonly forFiles: readonly Rule[];

  /**
   * `declared`: named in `monotone.json`, not only built in. `delegated`: the folders whose promises
   * a `monotone.json` of their own checks, so that here they only carry paths.
   */
  constructor(
    readonly name: string,
    readonly settings: PropertySettings,
    readonly rules: readonly Rule[],
    readonly declared: boolean,
    readonly applications: readonly Application[] = [],
    readonly structure?: Structure,
    readonly delegated: readonly string[] = [],
  ) {
    this.severity = settings.severity ?? "error";
    this.hasMarkers = rules.some((rule) => rule.settings.importing);
    this.naming = rules.filter((rule) => rule.settings.names);
    this.forFiles = rules.filter(({ settings: s }) => s.files ?? s.directives ?? s.importing);
    const written = rules.filter((rule) => !rule.builtIn);
    const globals = written.flatMap(
      (rule) => (rule.value === false && rule.settings.globals) || [],
    );
    const unfollowed =
      settings.calls === false || (!settings.calls && written.some((rule) => rule.value === true));
    this.followsPackages =
      name === "pure"
        ? unfollowed && settings.followPackages !== false
        : settings.followPackages === true;
    if (unfollowed && globals.length > 0) this.globalWords = firstWords(globals);
  }

  /** The export conditions that it states, or else those of its presets. */
  get conditions(): readonly string[] {
    return this.settings.conditions ?? this.applications.flatMap(({ preset }) => preset.conditions);
  }

  /** Whether a rule looks at more than the scanner's facts. */
  get needsBindings(): boolean {
    return this.hasMarkers || this.naming.length > 0 || !!this.globalWords;
  }

  /** The exports of this module or package that rules name, or those that rules give one value. */
  namesIn(id: string, module?: ModuleTraits, value?: LabelValue): string[] {
    if (this.naming.length === 0) return [];
    const rules = this.naming.filter(
      (rule) => (value ?? rule.value) === rule.value && rule.selects(id, module),
    );
    return [...new Set(rules.flatMap((rule) => rule.settings.names!))];
  }

  /** Where calls are followed, they say more exactly which globals are used. */
  countsGlobalsIn(module: Labelled): boolean {
    return (
      !!this.globalWords &&
      (this.settings.calls === false || this.tagged(module.tags, "tag")?.value !== true)
    );
  }

  /** Whether paths go through this module, as it has no label. */
  carries(id: string, module: Labelled): boolean {
    return this.labelOf(id, module) === undefined && !this.structure?.placeOf(id);
  }

  /** The label that a tag gives, or undefined if it is about another property. */
  valueOf({ name, value }: Tag): LabelValue | undefined {
    if (this.structure && value !== "boundary") return undefined;
    if (name === this.name) return value;
    if (name !== this.settings.opposite) return undefined;
    return value === "boundary" ? value : !value;
  }

  tagFor(value: boolean): string {
    if (value) return `@${this.name}`;
    return this.settings.opposite ? `@${this.settings.opposite}` : `@${this.name} false`;
  }

  ownTags(tags: readonly Tag[]): Tag[] {
    return tags.filter((tag) => this.valueOf(tag) !== undefined);
  }

  /** Whether an import of this id is there to say what the importer is, so that no cut may take it. */
  isGuard(id: string): boolean {
    return isGuardPackage(id) || this.rules.some((rule) => rule.isMarker(id));
  }

  /** Whether the bundler has a polyfill for this built-in, where it is written without `node:`. */
  supplies(id: string): boolean {
    return id.startsWith("node:") && this.ruleFor(id)?.settings.unlessBare === true;
  }

  /** `node` is absent for a leaf: a package, a global, an asset or an excluded file. */
  labelOf(id: string, node?: Labelled): Labelling | undefined {
    if (node?.labelledFor?.includes(this.name) === false) return undefined;
    const label = this.ownLabelOf(id, node);
    return label?.value === true && this.delegated.some((prefix) => id.startsWith(prefix))
      ? undefined
      : label;
  }

  private ownLabelOf(id: string, node?: Labelled): Labelling | undefined {
    // Most are whole modules, and this runs for each of them under each property.
    if (node?.file === id && !node.inherits && !node.whole)
      return this.tagged(node.tags, "tag") ?? this.ruleFor(id, node);
    const [owner, name] = splitId(id, node?.file);
    if (!node) return this.ruleFor(owner, undefined, name);
    if (!node.inherits) {
      const module = node.whole ?? node;
      const rule = this.ruleFor(owner, module, name);
      // A tag speaks of the module as a whole, so a rule that names one export is more particular.
      return rule?.settings.names ? rule : (this.tagged(module.tags, "tag") ?? rule);
    }
    const { classTags, module } = node.inherits;
    const own = this.tagged(node.tags, "tag") ?? this.tagged(classTags, "class");
    if (own) return own;
    const rule = this.ruleFor(owner, module, name?.split(".")[0]);
    const inherited = rule?.settings.names ? undefined : this.tagged(module?.tags ?? [], "module");
    return inherited ?? (rule?.value === true && this.settings.calls !== true ? undefined : rule);
  }

  private tagged(tags: readonly Tag[], source: "tag" | "class" | "module"): Labelling | undefined {
    const tag = tags.length > 0 ? this.ownTags(tags).at(-1) : undefined;
    return tag && { value: this.valueOf(tag)!, source, at: tag };
  }

  private ruleFor(id: string, module?: ModuleTraits, name?: string): Rule | undefined {
    const isOutside = isExternal(id);
    if (!isOutside && this.forFiles.length === 0) return undefined;
    const labels = (rule: Rule): boolean => rule.labels(id, module, name);
    if (isOutside) return this.rules.findLast(labels);
    // A rule for one export of a file beats one for the file, whichever is written last.
    return (name !== undefined && this.naming.findLast(labels)) || this.forFiles.findLast(labels);
  }
}
