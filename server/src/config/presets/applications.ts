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
}

/** Where a preset applies. */
export interface Application {
  readonly name: string;
  readonly preset: Preset;
  readonly prefix: string;
  /** Those of the preset's rules that hold for it. */
  readonly rules: readonly RuleSettings[];
}

const ROOT: Project = { prefix: "", dependencies: [] };

/** With the applications that leave it to a package further up to declare their framework, as in Nx. */
export function withInnerApplications(
  packages: readonly Project[],
  files: readonly string[],
): Project[] {
  const projects = new Map(packages.map((project) => [project.prefix, project]));
  for (const id of files.filter((id) => id.includes(".config.")).sort()) {
    const prefix = id.slice(0, id.lastIndexOf("/") + 1);
    const stem = id.slice(prefix.length, id.lastIndexOf("."));
    const name = Object.values(PRESETS).find(({ config }) => config === stem)?.dependencies[0];
    const own = projects.get(prefix) ?? { prefix, dependencies: [] };
    if (name === undefined || own.dependencies.includes(name)) continue;
    const outer = packages.find(
      (p) => prefix.startsWith(p.prefix) && p.dependencies.includes(name),
    );
    if (!outer) continue;
    const ranges = { ...own.ranges, [name]: outer.ranges?.[name] };
    projects.set(prefix, { ...own, dependencies: [...own.dependencies, name], ranges });
  }
  return [...projects.values()];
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
    return (users.length > 0 ? users : [ROOT]).map((project) => {
      const rules = [...olderRules(preset, project), ...preset.rules];
      return { name, preset, prefix: project.prefix, rules };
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
