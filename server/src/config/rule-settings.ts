import type { LabelValue } from "../../../shared/report";

/** A rule as data: an item of `labels` in `monotone.json`, of a preset, or of what `pure` knows. */
export interface RuleSettings {
  readonly files?: readonly string[];
  readonly packages?: readonly string[];
  readonly globals?: readonly string[];
  readonly directives?: readonly string[];
  readonly importing?: readonly string[];
  readonly names?: readonly string[];
  /** Selects every `state:` id. Only `pure`'s own rule has it. */
  readonly state?: boolean;
  /** Of built-ins that the bundler supplies where they are written without `node:`. Only a preset's has it. */
  readonly unlessBare?: boolean;
  readonly value: LabelValue;
}
