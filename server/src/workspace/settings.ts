/** The two files that say what to check: `monotone.json` and the baseline. */
import { Baseline, BASELINE_FILE } from "../config/baseline";
import { Config, CONFIG_FILE } from "../config/config";
import type { Mistake } from "../config/json-file";
import {
  type Project,
  withInnerApplications,
  withMovedSources,
} from "../config/presets/applications";
import type { Disk } from "../files/disk";
import { causeOf } from "../files/errors";
import { pathOf } from "../files/paths";
import { FILE_START } from "../files/text";
import type { Discovery } from "./discover";

export type SettingsError = Mistake & { readonly file: string };

export interface Settings {
  readonly config: Config;
  readonly baseline?: Baseline;
  readonly errors: readonly SettingsError[];
}

/** Keeps the objects of `before` whose text is the same. `configText` stands in for the file. */
export function readSettings(
  disk: Disk,
  root: string,
  before: Settings,
  configText?: string,
): Settings {
  const errors: SettingsError[] = [];
  const read = (file: string): string | undefined => {
    if (!disk.has(pathOf(root, file))) return undefined;
    try {
      return disk.readText(pathOf(root, file));
    } catch (error) {
      errors.push({ file, at: FILE_START, message: `Cannot read it: ${causeOf(error)}.` });
      return undefined;
    }
  };
  let { config, baseline } = before;
  configText ??= read(CONFIG_FILE) ?? "";
  if (configText !== config.text) config = new Config(configText);
  const text = read(BASELINE_FILE);
  if (text !== baseline?.text) baseline = text === undefined ? undefined : new Baseline(text);
  const mistakes = [
    ...config.mistakes.map((mistake) => ({ ...mistake, file: CONFIG_FILE })),
    ...(baseline?.mistakes ?? []).map((mistake) => ({ ...mistake, file: BASELINE_FILE })),
  ];
  return { config, baseline, errors: errors.concat(mistakes) };
}

export function readProjects(disk: Disk, root: string, discovery: Discovery): Project[] {
  const textOf = (id: string): string => {
    const path = pathOf(root, id);
    return disk.kindOf(path) === "file" ? disk.textIfAny(path) : "";
  };
  const packages = readPackages(disk, root, discovery.manifests);
  const projects = withInnerApplications(packages, discovery.sources.concat(discovery.others));
  return projects.map((project) => withMovedSources(project, textOf));
}

/** A manifest that cannot be read declares nothing. The resolver warns of it. */
function readPackages(disk: Disk, root: string, manifests: readonly string[]): Project[] {
  return manifests.map((id) => {
    const prefix = id.slice(0, -"package.json".length);
    try {
      const manifest = JSON.parse(disk.readText(pathOf(root, id))) as Record<string, object>;
      const declared = {
        ...manifest.dependencies,
        ...manifest.devDependencies,
        ...manifest.peerDependencies,
      };
      const build = String((manifest.scripts as { build?: string } | undefined)?.build ?? "");
      return { prefix, dependencies: Object.keys(declared), ranges: declared, build };
    } catch {
      return { prefix, dependencies: [] };
    }
  });
}
