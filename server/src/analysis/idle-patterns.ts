/** The patterns of `monotone.json` that match nothing, and so check nothing. */
import { builtinModules } from "node:module";
import type { JSONPath } from "jsonc-parser";
import { JsonFile } from "../config/json-file";
import { fileMatcher, packageMatcher } from "../config/patterns";
import type { Property } from "../config/property";
import type { Rule } from "../config/rule";
import { isExternal, splitId } from "../files/ids";
import { closest, didYouMean } from "../files/suggest";
import type { Span } from "../files/text";
import type { Analysis } from "./analysis";

export interface IdlePattern {
  readonly code: "unmatched-rule" | "nothing-checked";
  readonly at: Span;
  readonly message: string;
}

const SELECTORS = ["files", "packages", "importing", "directives", "names"] as const;
type Selector = (typeof SELECTORS)[number];

/** Node lists those that need the prefix only in its later versions. */
const BUILT_INS = [...builtinModules, "sea", "sqlite", "test", "test/reporters"].map(
  (name) => `node:${name.replace(/^node:/, "")}`,
);

/** Like built-ins, these are spelt right whether or not anything uses them yet. */
const DIRECTIVES = ["use client", "use server"];
const GUARDS = ["npm:server-only", "npm:client-only"];

export function idlePatterns(analysis: Analysis): IdlePattern[] {
  const { config } = analysis.workspace;
  const file = new JsonFile(config.text);
  const things = new Things(analysis);
  const idle: IdlePattern[] = [];
  const report = (path: JSONPath, message: string): void => {
    idle.push({ code: "unmatched-rule", at: file.spanOf(path), message });
  };
  const { include = [] } = (file.value ?? {}) as { include?: string[] };
  include.forEach((glob, index) => {
    const hint = things.complaint("files", glob);
    if (hint !== undefined)
      report(["include", index], `${JSON.stringify(glob)} matches no file.${hint}`);
  });

  for (const property of config.properties) {
    const written = property.rules.filter((rule) => rule.at);
    const dead = written.filter((rule, index) => {
      const alive = SELECTORS.map((selector) =>
        (rule.settings[selector] ?? []).filter((pattern, place) => {
          const hint = things.complaint(selector, pattern, rule);
          if (hint === undefined) return !pattern.startsWith("!");
          const path = ["properties", property.name, "labels", index, selector, place];
          report(path, `${JSON.stringify(pattern)} in ${property.name} matches nothing.${hint}`);
          return false;
        }),
      );
      const { files, ...others } = rule.settings;
      // A package or a directive that nothing uses may be just what the rule is there to keep out.
      const isAboutFiles =
        files?.some((glob) => !glob.startsWith("!")) && Object.keys(others).length === 1;
      const isMisspelt = others.packages?.every((pattern) => pattern.startsWith("node:"));
      const isSure = rule.value === true || isAboutFiles || (isMisspelt && !others.globals);
      return alive.flat().length === 0 && isSure;
    });
    const stranger = undeclaredFramework(analysis, property);
    if (stranger !== undefined) {
      idle.push({
        code: "nothing-checked",
        at: file.spanOf(["properties", property.name, "preset"]),
        message: `No package.json declares ${stranger}, and its preset labels nothing true.`,
      });
    }
    const side = emptySide(analysis, property, dead);
    if (side === undefined) continue;
    idle.push({
      code: "nothing-checked",
      at: file.spanOf(["properties", property.name], "key"),
      message: `Nothing is labelled ${side}, so ${property.name} checks nothing.`,
    });
  }
  return idle;
}

/** A preset guards the files to come, so it may label none yet if its framework is there. */
function undeclaredFramework(analysis: Analysis, property: Property): string | undefined {
  const { applications, name } = property;
  if (applications.length === 0 || analysis.workspace.options.within) return undefined;
  if (analysis.graph(name, "imports")!.coverage.true > 0) return undefined;
  const declared = analysis.workspace.projects.flatMap(({ dependencies }) => dependencies);
  const wanted = applications.flatMap(({ preset }) => preset.dependencies);
  return wanted.some((each) => declared.includes(each)) ? undefined : wanted[0];
}

/** The value that only rules that match nothing would give. */
function emptySide(analysis: Analysis, property: Property, dead: Rule[]): boolean | undefined {
  const graphs = analysis.graphs.filter((graph) => graph.property.name === property.name);
  return [true, false].find((value) => {
    const rules = property.rules.filter((rule) => rule.value === value);
    const allDead = rules.length > 0 && rules.every((rule) => dead.includes(rule));
    return allDead && graphs.every(({ coverage }) => coverage[`${value}`] === 0);
  });
}

/** What patterns can match. Each list is made when first needed. */
class Things {
  private files?: string[];
  private packages?: string[];

  constructor(private readonly analysis: Analysis) {}

  /** Undefined if the pattern matches, or may. Otherwise a hint, which can be empty. */
  complaint(selector: Selector, pattern: string, rule?: Rule): string | undefined {
    // What a `!` takes out need not be there.
    if (selector === "files") return pattern.startsWith("!") ? undefined : this.aboutGlob(pattern);
    if (selector !== "directives" && selector !== "names") return this.aboutPackage(pattern);
    if (this.isPartial) return undefined;
    return selector === "names" ? this.aboutName(pattern, rule!) : this.aboutDirective(pattern);
  }

  /** Whether some sources were left unread that a whole run would read. */
  private get isPartial(): boolean {
    return !!this.analysis.workspace.options.within;
  }

  private aboutGlob(glob: string): string | undefined {
    const { topology, workspace } = this.analysis;
    const matches = fileMatcher([glob]);
    // Most match a module, and then no list need be made.
    for (const id of workspace.modules.keys()) if (matches(id)) return undefined;
    this.files ??= [...topology.vertices.values()]
      .map(({ id, node }) => node?.file ?? id)
      .filter((id) => !isExternal(id))
      .concat(workspace.discovery.others);
    const { files } = this;
    if (files.some(matches)) return undefined;
    // An asset is known only through an import of it.
    if (this.isPartial && /\.\w+\}?$/.test(glob)) return undefined;
    const names = new Set(files.flatMap((id) => id.split("/")));
    const meant = glob
      .replaceAll("\\", "/")
      .replace(/[^/]+/g, (name) => closest(name, names) ?? name);
    const better = [meant, `**/${meant}`].find((other) => files.some(fileMatcher([other])));
    return better === undefined ? "" : ` Did you mean ${JSON.stringify(better)}?`;
  }

  private aboutPackage(pattern: string): string | undefined {
    const { topology, workspace } = this.analysis;
    const matches = packageMatcher([pattern]);
    if (BUILT_INS.some(matches) || GUARDS.some(matches)) return undefined;
    if (pattern.startsWith("node:")) return didYouMean(pattern, BUILT_INS);
    this.packages ??= [...topology.vertices.keys()].filter(isExternal).map((id) => splitId(id)[0]);
    if (this.packages.some(matches) || this.isPartial) return undefined;
    // A dependency that nothing imports is spelt right, and so is a subpath of one.
    const declared = workspace.projects.flatMap(({ dependencies }) => dependencies);
    if (declared.some((name) => matches(`npm:${name}`) || pattern.startsWith(`${name}/`))) return;
    const used = [...this.packages, ...GUARDS].map((id) => id.replace(/^(?:npm|node):/, ""));
    return didYouMean(pattern, [...used, ...declared]);
  }

  private aboutDirective(directive: string): string | undefined {
    const modules = [...this.analysis.workspace.modules.values()];
    const used = new Set([...DIRECTIVES, ...modules.flatMap(({ directives }) => directives ?? [])]);
    return used.has(directive) ? undefined : didYouMean(directive, used);
  }

  /** A name that no selected file even mentions is no export of one. A package's are not known. */
  private aboutName(name: string, rule: Rule): string | undefined {
    const { workspace } = this.analysis;
    if (rule.settings.packages || rule.settings.globals || name === "default") return undefined;
    const words = new Set<string>();
    for (const module of workspace.modules.values()) {
      if (!rule.selects(module.id, module)) continue;
      let text: string;
      try {
        text = workspace.textOf(module);
      } catch {
        return undefined;
      }
      for (const [word] of text.matchAll(/[\p{ID_Continue}$]+/gu)) words.add(word);
      if (words.has(name) || /\bexport\s*\*/.test(text)) return undefined;
    }
    // If the rule selects nothing, its other patterns say so.
    return words.size === 0 ? undefined : didYouMean(name, words);
  }
}
