import { posix } from "node:path";
import { settingIn } from "../../syntax/data";
import type { RuleSettings } from "../rule-settings";
import { PRESETS } from "./index";
import type { Preset } from "./preset";

/** A folder with a `package.json`, or with the configuration of a framework. */
export interface Project {
  /** Its id and a slash, or nothing for the root. */
  readonly prefix: string;
  readonly dependencies: readonly string[];
  /** The versions that it asks for, as written. */
  readonly ranges?: Readonly<Record<string, unknown>>;
  /** Its `build` script. */
  readonly build?: string;
  /** By preset, the folder to which its configuration moves the sources, as a prefix. */
  readonly moved?: Readonly<Record<string, string>>;
}

/** Where a preset applies. */
export interface Application {
  readonly name: string;
  readonly preset: Preset;
  readonly prefix: string;
  /** For sources that were moved to `prefix`: the folder that the rules know them by. */
  readonly standsFor?: string;
  /** Those of the preset's rules that hold for it. */
  readonly rules: readonly RuleSettings[];
}

const CONFIG_EXTENSIONS = ["ts", "js", "mjs", "mts", "json"];
const ROOT: Project = { prefix: "", dependencies: [] };

/** With the applications that leave it to another package to declare their framework: Nx's root, or a layer of Nuxt. */
export function withInnerApplications(
  packages: readonly Project[],
  files: readonly string[],
): Project[] {
  const projects = new Map(packages.map((project) => [project.prefix, project]));
  for (const id of files.filter((id) => id.includes(".config.")).sort()) {
    const prefix = id.slice(0, id.lastIndexOf("/") + 1);
    const stem = id.slice(prefix.length, id.lastIndexOf("."));
    const preset = Object.values(PRESETS).find(({ config }) => config === stem);
    const name = preset?.dependencies[0];
    const own = projects.get(prefix) ?? { prefix, dependencies: [] };
    if (name === undefined || own.dependencies.includes(name)) continue;
    const outer = packages.find(
      (p) => prefix.startsWith(p.prefix) && p.dependencies.includes(name),
    );
    if (!outer && (preset!.sharesConfig || !projects.has(prefix))) continue;
    const ranges = { ...own.ranges, [name]: outer?.ranges?.[name] };
    projects.set(prefix, { ...own, dependencies: [...own.dependencies, name], ranges });
  }
  return [...projects.values()];
}

/** `textOf` gives the text of a file by its id, or nothing if there is none. */
export function withMovedSources(project: Project, textOf: (id: string) => string): Project {
  const moved = Object.entries(PRESETS).flatMap(([name, { dependencies, sources }]) => {
    if (!sources || !dependencies.some((each) => project.dependencies.includes(each))) return [];
    const written = sources.files
      .flatMap((stem) => CONFIG_EXTENSIONS.map((end) => `${project.prefix}${stem}.${end}`))
      .map((id) => settingIn(textOf(id), sources.key))
      .find((value) => typeof value === "string");
    const prefix = posix.join(project.prefix, written ?? ".", "/");
    const isUsual = ["./", "/", project.prefix, project.prefix + sources.usual].includes(prefix);
    return isUsual ? [] : [[name, prefix] as const];
  });
  return moved.length > 0 ? { ...project, moved: Object.fromEntries(moved) } : project;
}

/** Each project that declares the framework, or the root if none does. */
export function applicationsOf(
  names: readonly string[],
  projects: readonly Project[],
): Application[] {
  return names.flatMap((name) => {
    const preset = PRESETS[name];
    const users = projects.filter(({ dependencies }) =>
      preset.dependencies.some((d) => dependencies.includes(d)),
    );
    return (users.length > 0 ? users : [ROOT]).flatMap((project) => {
      const rules = [...olderRules(preset, project), ...preset.rules];
      const application = { name, preset, prefix: project.prefix, rules };
      const prefix = project.moved?.[name];
      return prefix === undefined
        ? application
        : [application, { ...application, prefix, standsFor: preset.sources!.usual }];
    });
  });
}

/** A range that names no major version, such as `latest`, is taken for the newest. */
function olderRules({ dependencies, olderBundler }: Preset, { ranges, build = "" }: Project) {
  if (!olderBundler || build.includes(olderBundler.off)) return [];
  const major = /^[\^~=]?(\d+)/.exec(String(ranges?.[dependencies[0]]))?.[1];
  const isUsed = build.includes(olderBundler.on) || Number(major) <= olderBundler.lastMajor;
  return isUsed ? olderBundler.rules : [];
}
