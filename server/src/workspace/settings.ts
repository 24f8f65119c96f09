/** The two files that say what to check: `monotone.json` and the baseline. */
import { Baseline, BASELINE_FILE } from "../config/baseline";
import { Config, CONFIG_FILE } from "../config/config";
import type { Mistake } from "../config/json-file";
import type { Disk } from "../files/disk";
import { causeOf } from "../files/errors";
import { pathOf } from "../files/paths";
import { FILE_START } from "../files/text";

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
