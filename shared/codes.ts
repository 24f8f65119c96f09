/** Every code that a finding can carry. They are part of the JSON and SARIF output. */
import type { GapKind } from "./report";

interface Code {
  /** What a finding with this code means. */
  readonly summary: string;
  /** What to do about it. */
  readonly advice: string;
  /** Whether it means that something went unchecked, so that `--strict` fails. */
  readonly blind: boolean;
}

export const CODES = {
  violation: {
    summary: "Code depends on something that its label rules out.",
    advice: "Remove the dependency, change a label, or mark a boundary.",
    blind: false,
  },
  "breaks-promise": {
    summary: "Unlabelled code breaks a promise that is made elsewhere.",
    advice: "Remove the dependency here, or see the violation at the start of the chain.",
    blind: false,
  },
  cycle: {
    summary: "Modules import one another in a circle at run time.",
    advice: "Move what they share into a module of its own, or import only types.",
    blind: false,
  },
  unverified: {
    summary: "A promise rests on a call that could not be followed.",
    advice: "Give the callee a type or a label, or ignore the call with a comment.",
    blind: false,
  },
  "shared-state": {
    summary: "A pure function changes its arguments, or touches state that others can change.",
    advice: 'Work on a copy, or pass the value in. "state" in monotone.json sets the severity.',
    blind: false,
  },
  config: {
    summary: "monotone.json or the baseline has a mistake that stops the analysis.",
    advice: "Correct the file.",
    blind: true,
  },
  "project-config": {
    summary: "Part of a tsconfig, package.json or bundler configuration could not be read.",
    advice: "Correct the file. Imports are resolved without the broken part.",
    blind: false,
  },
  "nothing-checked": {
    summary: "There is no source to read, or no rule to check it against.",
    advice: 'Check the folder, and "include" and "properties" in monotone.json.',
    blind: true,
  },
  "unmatched-rule": {
    summary: "A pattern in monotone.json matches nothing.",
    advice: "Correct the pattern or remove it.",
    blind: false,
  },
  "not-installed": {
    summary: "Labelled code imports packages that are not installed, so they were not followed.",
    advice: "Install the dependencies before the check.",
    blind: false,
  },
  "unresolved-import": {
    summary: "Labelled code relies on an import that leads nowhere.",
    advice: 'Correct the import, or declare the module under "virtualModules".',
    blind: true,
  },
  "computed-import": {
    summary: "Labelled code relies on an import whose specifier is computed.",
    advice: "Write the specifier out, or ignore the import with a comment.",
    blind: true,
  },
  "excluded-import": {
    summary: "Labelled code relies on a file that monotone.json excludes.",
    advice: "Stop excluding the file, or ignore the import with a comment.",
    blind: true,
  },
  "unreadable-file": {
    summary: "A file or folder could not be read in full.",
    advice: "Correct the cause, or exclude it.",
    blind: true,
  },
  unreadable: {
    summary: "The calls of a file could not be read.",
    advice: "Correct the cause, or exclude the file.",
    blind: true,
  },
  "calls-failed": {
    summary: "The call graph could not be built, so no call was checked.",
    advice: "Correct the cause, or check imports alone.",
    blind: true,
  },
  "misplaced-tag": {
    summary: "A tag labels nothing where it stands.",
    advice: "Move it to the top of the file, or to the comment of a function or class.",
    blind: false,
  },
  "misspelt-tag": {
    summary: "A comment holds something that is nearly a tag.",
    advice: "Write the tag as suggested, at the start of a line of the comment.",
    blind: false,
  },
  "contradictory-tags": {
    summary: "Tags give one thing two labels.",
    advice: "Keep one of them.",
    blind: false,
  },
  "invalid-ignore": {
    summary: "An ignore comment names no property.",
    advice: "Write the property after monotone-ignore.",
    blind: false,
  },
  "unused-ignore": {
    summary: "An ignore comment silences nothing.",
    advice: "Remove it.",
    blind: false,
  },
  "stale-baseline": {
    summary: "An entry of the baseline is no longer needed.",
    advice: "Run monotone baseline --prune.",
    blind: false,
  },
} as const satisfies Record<string, Code>;

export type FindingCode = keyof typeof CODES;

/** The warnings about an edge list, which no check and no editor shows. */
export type EdgeListCode =
  "similar-names" | "skipped-line" | "unused-label" | "no-labels" | "header-as-edge";

/** What is unknown at a blind spot, and how to settle it. A call's message ends with its own advice. */
export function explainGap(kind: GapKind, message: string): { reason: string; advice: string } {
  if (kind !== "unresolved-call") return { reason: message, advice: CODES[kind].advice };
  const [, reason = message, advice = CODES.unverified.advice] =
    /^(.*\.) ([A-Z].*)$/s.exec(message) ?? [];
  return { reason, advice };
}
