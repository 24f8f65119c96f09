import type { LabelValue } from "../../../shared/report";
import { isExternal } from "../files/ids";
import type { Span } from "../files/text";
import { fileMatcher, globalMatcher, type Matcher, packageMatcher } from "./patterns";
import type { Application } from "./presets/applications";
import type { RuleSettings } from "./rule-settings";

/** What the selectors `directives` and `importing` see of a module. */
export interface ModuleTraits {
  readonly directives?: readonly string[];
  readonly edges: readonly { readonly to: string; readonly typeOnly: boolean }[];
}

/** A rule labels whatever any of its selectors selects. */
export class Rule {
  readonly source = "rule";
  readonly value: LabelValue;
  /** Its place in `monotone.json`. Built-in rules and those of presets have none. */
  readonly at?: Span;
  /** For a preset's rule: the application that it labels. */
  readonly application?: Application;
  /** Whether an import of this id is what makes the rule select the importer. */
  readonly isMarker: Matcher;
  private readonly files: Matcher;
  private readonly packages: Matcher;
  private readonly globals: Matcher;

  constructor(
    readonly settings: RuleSettings,
    origin: { at?: Span; application?: Application } = {},
  ) {
    ({ at: this.at, application: this.application } = origin);
    this.value = settings.value;
    this.files = fileMatcher(settings.files ?? []);
    this.packages = packageMatcher(settings.packages ?? []);
    this.globals = globalMatcher(settings.globals ?? []);
    this.isMarker = packageMatcher(settings.importing ?? []);
  }

  get builtIn(): boolean {
    return !this.at && !this.application;
  }

  /** Whether it labels all of this module or package, or with `name` that export of it. */
  labels(id: string, module?: ModuleTraits, name?: string): boolean {
    const { names } = this.settings;
    return (!names || (name !== undefined && names.includes(name))) && this.selects(id, module);
  }

  /** Before `names` narrows it. */
  selects(id: string, module?: ModuleTraits): boolean {
    if (!isExternal(id)) return this.selectsFile(id) || (!!module && this.selectsContent(module));
    if (id.startsWith("state:")) return this.settings.state === true;
    if (!id.startsWith("global:")) return this.packages(id);
    return this.globals(id) || this.globals(id.replace(/:(?:window|self|global(?:This)?)\./, ":"));
  }

  private selectsFile(id: string): boolean {
    const prefix = this.application?.prefix;
    if (!prefix) return this.files(id);
    return (
      id.startsWith(prefix) &&
      this.files((this.application.standsFor ?? "") + id.slice(prefix.length))
    );
  }

  private selectsContent({ directives, edges }: ModuleTraits): boolean {
    const { directives: wanted, importing } = this.settings;
    if (wanted && directives?.some((directive) => wanted.includes(directive))) return true;
    return !!importing && edges.some((edge) => !edge.typeOnly && this.isMarker(edge.to));
  }
}
