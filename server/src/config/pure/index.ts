/** What the built-in property `pure` knows: which leaves have an effect, and of what kind. */
import { splitId } from "../../files/ids";
import { globalMatcher, type Matcher, packageMatcher } from "../patterns";
import type { RuleSettings } from "../rule-settings";
import {
  EXCEPTED_GLOBALS,
  HARMLESS_ALONE,
  HARMLESS_GLOBALS,
  IMPURE_GLOBALS,
  LOCALE_GLOBALS,
} from "./globals";
import { HARMLESS_EXPORTS, IMPURE_PACKAGES, PACKAGE_FACTS, type PackageFacts } from "./packages";
import { type EffectKind, entriesOf, words } from "./words";

export type { EffectKind };

/** A rule without a kind says that something has no effect. */
type Entry = Omit<RuleSettings, "value"> & { readonly kind?: EffectKind };

/** The last that fits decides, as among rules. */
const ENTRIES: readonly Entry[] = [
  ...entriesOf(IMPURE_PACKAGES).map(([kind, packages]) => ({ kind, packages })),
  ...Object.entries(HARMLESS_EXPORTS).map(([id, list]) => ({ packages: [id], names: words(list) })),
  ...Object.entries(PACKAGE_FACTS).flatMap(([ids, { effects = {} }]) =>
    entriesOf(effects).map(([kind, names]) => ({ kind, packages: words(ids), names })),
  ),
  ...entriesOf(IMPURE_GLOBALS).map(([kind, globals]) => ({ kind, globals })),
  { globals: words(EXCEPTED_GLOBALS) },
  { kind: "environment", globals: words(LOCALE_GLOBALS) },
];

export const PURE_RULES: readonly RuleSettings[] = ENTRIES.map(({ kind, ...selectors }) => ({
  ...selectors,
  value: kind === undefined,
}));

let matchers: Matcher[] | undefined;
const entries = new Map<string, Entry | undefined>();

function entryFor(id: string): Entry | undefined {
  if (!entries.has(id)) {
    const [owner, name = ""] = splitId(id);
    matchers ??= ENTRIES.map(({ globals, packages }) =>
      globals ? globalMatcher(globals) : packageMatcher(packages!),
    );
    const fits = ({ names }: Entry, index: number): boolean =>
      (!names || names.includes(name)) && matchers![index](owner);
    entries.set(id, ENTRIES.findLast(fits));
  }
  return entries.get(id);
}

/** Of a leaf, such as `global:Date.now` or `npm:lodash#random`. Undefined if none is known. */
export function effectKindOf(id: string): EffectKind | undefined {
  return id.startsWith("state:") ? "state" : entryFor(id)?.kind;
}

/** Whether a built-in rule labels this leaf, as true or as false. */
export function isClassified(id: string): boolean {
  return entryFor(id) !== undefined;
}

const isListedHarmless = globalMatcher(words(HARMLESS_GLOBALS));

/** For a global that no rule labels. */
export function isHarmlessGlobal(id: string): boolean {
  return isListedHarmless(id) || words(HARMLESS_ALONE).includes(id.slice("global:".length));
}

const FACTS = new Map(
  Object.entries(PACKAGE_FACTS).flatMap(([ids, facts]) =>
    words(ids).map((id): [string, PackageFacts] => [id.includes(":") ? id : `npm:${id}`, facts]),
  ),
);

function factsOf(id: string): PackageFacts | undefined {
  return FACTS.get(id.startsWith("node:") ? id.split("/")[0] : id);
}

/** Whether the table is to be believed before the package's code. */
export function isOpaquePackage(id: string): boolean {
  return factsOf(id)?.opaque === true;
}

export function givesData(id: string): boolean {
  return factsOf(id)?.givesData === true;
}

/** Whether one of the table's lists for a package has this name. */
export function isListed(
  id: string,
  list: "sharing" | "nowByDefault" | "changingMethods",
  name: string,
): boolean {
  return words(factsOf(id)?.[list]).includes(name);
}

/** What an export does that no rule labels. Undefined if the table does not say. */
export function conductOf(id: string, name: string): "harmless" | "changes" | "lends" | undefined {
  const facts = factsOf(id);
  if (!facts || words(facts.unknown).includes(name)) return undefined;
  if (words(facts.changing).includes(name)) return "changes";
  if (words(facts.lending).includes(name)) return "lends";
  return !facts.harmless || words(facts.harmless).includes(name) ? "harmless" : undefined;
}
