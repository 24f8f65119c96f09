import type { Schema } from "@cfworker/json-schema";
import schema from "../../../shared/monotone.schema.json";
import { type Application, applicationsOf, type Project } from "./presets/applications";
import { Property, type PropertySettings } from "./property";
import { PURE_RULES } from "./pure";
import { checkStructure, structureOf } from "./structure";
import { Rule } from "./rule";
import type { RuleSettings } from "./rule-settings";
import { JsonFile, type Mistake } from "./json-file";
import { fileMatcher, type Matcher, namesSubpath, packageMatcher } from "./patterns";

export const CONFIG_FILE = "monotone.json";

interface Settings {
  readonly include?: readonly string[];
  readonly exclude?: readonly string[];
  readonly conditions?: readonly string[];
  readonly virtualModules?: readonly string[];
  readonly cycles?: "error" | "warning";
  readonly properties?: Record<string, Declaration>;
}

type Declaration = PropertySettings & { readonly labels?: readonly RuleSettings[] };

/** What a configuration needs to know of the folders below it. */
interface Layout {
  readonly projects: readonly Project[];
  /** Those with a `monotone.json` of their own, and the properties that it checks. */
  readonly inner: readonly { readonly prefix: string; readonly properties: readonly string[] }[];
}

const TAG_NAME = /^[A-Za-z][\w-]*$/;

const PURE: PropertySettings = {
  description: "Does no I/O, and reads neither the clock nor chance.",
  opposite: "impure",
  reexports: "used",
};

/** `monotone.json`. With mistakes in it, it holds only the defaults. */
export class Config {
  readonly mistakes: readonly Mistake[];
  /** Sorted by name. */
  readonly properties: readonly Property[];
  readonly tagNames: ReadonlySet<string>;
  readonly conditions: readonly string[];
  readonly virtualModules: readonly string[];
  readonly cycles?: "error" | "warning";
  readonly excludes: Matcher;
  /** Whether nothing inside this folder can be wanted. */
  readonly excludesFolder: Matcher;
  private readonly included?: Matcher;
  private readonly isNamedSubpath: Matcher;

  constructor(
    readonly text: string,
    private readonly layout: Layout = { projects: [], inner: [] },
  ) {
    const file = new JsonFile(text, schema as Schema);
    if (file.mistakes.length === 0) {
      checkMeaning(file, file.value ?? {});
      checkStructure(file, file.value ?? {});
    }
    this.mistakes = file.mistakes;
    const settings: Settings = (file.mistakes.length === 0 && file.value) || {};

    const names = new Set(["pure", ...Object.keys(settings.properties ?? {})]);
    this.properties = [...names]
      .sort()
      .map((name) => propertyOf(file, name, settings, layout.projects, this.delegatedFor(name)));
    this.tagNames = new Set(
      this.properties.flatMap(({ name, settings }) => [name, settings.opposite ?? name]),
    );
    this.conditions = settings.conditions ?? [];
    this.virtualModules = settings.virtualModules ?? [];
    this.cycles = settings.cycles;

    const exclude = settings.exclude ?? [];
    this.excludes = fileMatcher(exclude);
    this.excludesFolder = fileMatcher(
      exclude.some((glob) => glob.startsWith("!"))
        ? []
        : exclude.filter((glob) => !/(?<!\*)\*$/.test(glob)),
    );
    this.included = settings.include && fileMatcher(settings.include);
    const rules = this.properties.flatMap((property) => property.rules);
    const packages = rules.flatMap((rule) =>
      [rule.settings.packages ?? [], rule.settings.importing ?? []].flat(),
    );
    this.isNamedSubpath = packageMatcher(packages.filter(namesSubpath));
  }

  /** With the places of applications and inner projects known. Itself, if that changes nothing. */
  placedIn(readProjects: () => readonly Project[], inner: Layout["inner"]): Config {
    const hasPresets = this.properties.some(({ applications }) => applications.length > 0);
    if (!hasPresets && inner.length + this.layout.inner.length === 0) return this;
    const placed = new Config(this.text, { projects: hasPresets ? readProjects() : [], inner });
    const places = ({ properties, layout }: Config): string =>
      JSON.stringify([
        layout.inner,
        properties.map((p) =>
          p.applications.map(({ name, prefix, rules }) => [name, prefix, rules.length]),
        ),
      ]);
    return places(placed) === places(this) ? this : placed;
  }

  /** The folders whose own `monotone.json` checks this property. */
  delegatedFor(name: string): string[] {
    return this.layout.inner
      .filter(({ properties }) => properties.includes(name))
      .map(({ prefix }) => prefix);
  }

  includes(id: string): boolean {
    return (this.included?.(id) ?? true) && !this.excludes(id);
  }

  /** A package is one node, except for the subpaths that a rule names and so tells apart. */
  externalId(id: string, subpath = ""): string {
    return subpath !== "" && this.isNamedSubpath(id + subpath) ? id + subpath : id;
  }

  /** `window.fetch` is `fetch`, unless that would hide it from a rule that names `window`. */
  globalId(id: string, asWritten: string): string {
    const tellsApart = (rule: Rule): boolean =>
      rule.at !== undefined && rule.selects(asWritten) && !rule.selects(id);
    return this.properties.some(({ rules }) => rules.some(tellsApart)) ? asWritten : id;
  }
}

function propertyOf(
  file: JsonFile,
  name: string,
  { properties = {} }: Settings,
  projects: readonly Project[],
  delegated: readonly string[],
): Property {
  const declared = Object.hasOwn(properties, name);
  const { labels = [], ...written } = declared ? properties[name] : {};
  const settings = name === "pure" ? { ...PURE, ...written } : written;
  const applications = applicationsOf([settings.preset ?? []].flat(), projects);
  const rules = [
    ...(name === "pure" ? pureRules(settings) : []),
    ...applications.flatMap(presetRules),
    ...labels.map(
      (rule, index) => new Rule(rule, { at: file.spanOf(["properties", name, "labels", index]) }),
    ),
  ];
  return new Property(
    name,
    settings,
    rules,
    declared,
    applications,
    structureOf(file, name, settings),
    delegated,
  );
}

function pureRules({ state }: PropertySettings): Rule[] {
  const rules = state === "error" ? [...PURE_RULES, { state: true, value: false }] : PURE_RULES;
  return rules.map((rule) => new Rule(rule));
}

function presetRules(application: Application): Rule[] {
  return application.rules.map((rule) => new Rule(rule, { application }));
}

/** The mistakes that a schema cannot express, or cannot word well. */
function checkMeaning(file: JsonFile, { properties = {}, include, exclude }: Settings): void {
  const taken = new Set(["pure", ...Object.keys(properties)]);
  if (!properties.pure?.opposite) {
    if (taken.has("impure")) {
      file.report(["properties", "impure"], `"impure" is the opposite of "pure".`, "key");
    }
    taken.add("impure");
  }
  const checkTagName = (name: string, path: string[], part?: "key"): void => {
    if (TAG_NAME.test(name)) return;
    const rule = "Use letters, digits, - and _, starting with a letter.";
    file.report(path, `${JSON.stringify(name)} cannot be written as a tag. ${rule}`, part);
  };
  const checkGlobs = (globs: readonly string[] = [], path: (string | number)[]): void => {
    globs.forEach((glob, index) => {
      try {
        fileMatcher([glob]);
      } catch {
        file.report([...path, index], "This is not a valid glob.");
      }
    });
  };
  checkGlobs(include, ["include"]);
  checkGlobs(exclude, ["exclude"]);
  for (const [name, { opposite, labels = [] }] of Object.entries(properties)) {
    const path = ["properties", name];
    checkTagName(name, path, "key");
    if (opposite !== undefined) {
      checkTagName(opposite, [...path, "opposite"]);
      if (taken.has(opposite)) {
        file.report([...path, "opposite"], `The tag @${opposite} already has a meaning.`);
      }
      taken.add(opposite);
    }
    labels.forEach(({ files, packages, globals, directives, importing }, index) => {
      checkGlobs(files, [...path, "labels", index, "files"]);
      if (!files && !packages && !globals && !directives && !importing) {
        const selectors = `"files", "packages", "globals", "directives" or "importing"`;
        file.report([...path, "labels", index], `A rule needs ${selectors}.`);
      }
    });
  }
}
