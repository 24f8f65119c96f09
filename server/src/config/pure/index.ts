/** What the built-in property `pure` knows: which leaves have an effect, and of what kind. */
import { splitId } from "../../files/ids";
import { globalMatcher, type Matcher, packageMatcher } from "../patterns";
import type { RuleSettings } from "../rule-settings";
import {
  CREATION_TIMES,
  DOUBTFUL_GLOBALS,
  EXCEPTED_GLOBALS,
  HARMLESS_ALONE,
  HARMLESS_GLOBALS,
  IMPURE_GLOBALS,
  LOCALE_GLOBALS,
} from "./globals";
import { type NameList, PACKAGE_FACTS, type PackageFacts, type Result } from "./package-facts";
import { HARMLESS_EXPORTS, IMPURE_EXPORTS, IMPURE_PACKAGES } from "./packages";
import { type EffectKind, entriesOf, words } from "./words";

export type { EffectKind };

/** A rule without a kind says that something has no effect. */
type Entry = Omit<RuleSettings, "value"> & { readonly kind?: EffectKind };

/** The last that fits decides, as among rules. */
const ENTRIES: readonly Entry[] = [
  ...entriesOf(IMPURE_PACKAGES).map(([kind, packages]) => ({ kind, packages })),
  ...Object.entries(HARMLESS_EXPORTS).map(([id, list]) => ({ packages: [id], names: words(list) })),
  ...Object.entries(IMPURE_EXPORTS).flatMap(([ids, effects]) =>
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
const isDoubtful = globalMatcher(words(DOUBTFUL_GLOBALS));
const harmlessAlone = new Set(words(HARMLESS_ALONE).map((name) => `global:${name}`));

/** For a global that no rule labels. */
export function isHarmlessGlobal(id: string): boolean {
  return (isListedHarmless(id) && !isDoubtful(id)) || harmlessAlone.has(id);
}

export const isCreationTime = globalMatcher(words(CREATION_TIMES));

const FACTS = new Map(
  Object.entries(PACKAGE_FACTS).flatMap(([ids, facts]) =>
    words(ids).map((id): [string, PackageFacts] => [id.includes(":") ? id : `npm:${id}`, facts]),
  ),
);

function factsOf(id: string): PackageFacts | undefined {
  return FACTS.get(id.startsWith("node:") ? id.split("/")[0] : id);
}

const lists = new Map<string, ReadonlySet<string>>();

function holds(list: string | undefined, name: string): boolean {
  if (list === undefined) return false;
  if (!lists.has(list)) lists.set(list, new Set(words(list)));
  return lists.get(list)!.has(name);
}

/** Whether the table is to be believed before the package's code. */
export function isOpaquePackage(id: string): boolean {
  return factsOf(id)?.opaque === true;
}

/** Whether the table says what the values that a package makes can do. */
export function isVouchedFor(id: string): boolean {
  return factsOf(id) !== undefined || isClassified(id);
}

export function givesData(id: string): boolean {
  return factsOf(id)?.givesData === true;
}

/** Whether one of the table's lists for a package has this name. */
export function isListed(id: string, list: NameList, name: string): boolean {
  return holds(factsOf(id)?.[list], name);
}

/** For an export or a method that no rule labels. */
export function isHarmlessExport(id: string, name: string): boolean {
  const facts = factsOf(id);
  return !!facts && !holds(facts.unknown, name) && (!facts.harmless || holds(facts.harmless, name));
}

/** Undefined if the export gives a value of the package's own, or the table does not say. */
export function resultOf(id: string, name: string): Result | undefined {
  if (id.startsWith("node:path") || (id.startsWith("node:") && name.endsWith("Sync")))
    return "plain";
  if (!isHarmlessExport(id, name)) return undefined;
  const { gives = {}, givesData } = factsOf(id)!;
  const listed = (Object.keys(gives) as Result[]).find((result) => holds(gives[result], name));
  return listed ?? (givesData && "data");
}
