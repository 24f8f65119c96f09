/** From claims to the properties of `monotone.json`. */
import { literalGlob, packageMatcher } from "../../config/patterns";
import { PRESETS } from "../../config/presets";
import { SERVER_ACTIONS, SERVER_LIBRARIES, SERVER_ONLY } from "../../config/presets/common";
import type { RuleSettings } from "../../config/rule-settings";
import { isExternal } from "../../files/ids";
import { type Claim, isPreset, type PlaceClaim, type Purpose } from "./claims";
import type { Declaration } from "./config-text";
import { POLYFILLS, SERVER_FRAMEWORKS } from "./conventions";
import { globsOf, withoutTooling } from "./globs";
import type { Naming } from "./names";
import { hasOtherBundlers, hasPolyfills } from "./polyfills";
import type { Survey } from "./survey";

const UNEVEN = "Only some of the bundlers here have polyfills for built-ins.";
const CLIENT_COMPONENTS: RuleSettings = { directives: ["use client"], value: true };

/** The ids of what the code shows to be other than the claims say. */
interface Exceptions {
  readonly tolerated: readonly string[];
  readonly drawnByServer: readonly string[];
  readonly polyfilled: readonly string[];
}

/** Nothing, if these claims make no promise. */
export function declarationOf(
  purpose: Purpose,
  all: readonly Claim[],
  { name, ...naming }: Naming,
  survey: Survey,
  { tolerated, drawnByServer, polyfilled }: Exceptions,
): Declaration | undefined {
  const claims = all.filter((claim) => claim.purpose === purpose);
  const presets = claims.filter(isPreset).map(({ preset }) => preset);
  const places = claims.filter((claim): claim is PlaceClaim => !isPreset(claim));
  const directives = purpose === "browser" && !presets.includes("next") && hasDirectives(survey);
  if (presets.length === 0 && !directives && !places.some(({ value }) => value)) return undefined;

  // A preset knows better which built-ins its bundler supplies, but not for another application.
  const barsNode =
    presets.length === 0 || (presets.every(hasPolyfills) && hasOtherBundlers(claims));

  // Later rules win, and a file that is only a stub on the client may lie in any folder.
  const stubs = places.some(({ value }) => !value) ? presets.flatMap(stubRules) : [];
  const stubFiles = stubs.flatMap(({ files = [] }) => files.filter((g) => g.startsWith("**/")));
  const labels = [
    ...packageRules(presets.length > 0, barsNode, survey),
    ...(polyfilled.length > 0 && purpose === "browser" ? [polyfilledRule(polyfilled)] : []),
    ...fileRules(places, stubFiles, survey),
    ...(drawnByServer.length > 0 && purpose === "browser"
      ? [
          {
            comment: "Only a server uses these.",
            files: drawnByServer.map(literalGlob),
            value: false,
          },
        ]
      : []),
    ...(tolerated.length > 0 && purpose !== "native" ? [toleratedRule(tolerated)] : []),
    ...(stubs.some((rule) => rule.directives) && !directives ? [SERVER_ACTIONS] : []),
    ...(directives ? [SERVER_ONLY, CLIENT_COMPONENTS, SERVER_ACTIONS] : []),
  ];
  const platform =
    presets.length > 0
      ? { preset: presets.length > 1 ? presets : presets[0] }
      : { conditions: ["browser"] };
  const { description, opposite } = naming;
  return { name, settings: { description, opposite, ...platform, followPackages: true }, labels };
}

/** Whether it has React's server components, by a framework that has no preset. */
function hasDirectives({ packages }: Survey): boolean {
  return (
    packages.some(({ imports }) => imports.has("server-only")) &&
    packages.some(({ modules }) => modules.some((m) => m.directives?.includes("use client")))
  );
}

function packageRules(
  hasPreset: boolean,
  barsNode: boolean,
  { packages, projects }: Survey,
): Declaration["labels"] {
  const imported = [...new Set(packages.flatMap(({ imports }) => [...imports]))];
  const isUsed = (pattern: string): boolean => {
    const matches = packageMatcher([pattern]);
    return imported.some((name) => matches(`npm:${name}`));
  };
  const libraries = (hasPreset ? [] : SERVER_LIBRARIES).map((rule) => ({
    ...rule,
    packages: rule.packages!.filter(isUsed),
  }));
  const isWhole = ({ names, value }: RuleSettings): boolean => !names && value === false;
  const unsafe = [
    ...(barsNode ? ["node:*"] : []),
    ...[...SERVER_FRAMEWORKS, "electron"].filter(isUsed),
    ...libraries.filter(isWhole).flatMap((rule) => rule.packages),
  ];
  const declared = new Set(projects.flatMap(({ dependencies }) => dependencies));
  const polyfills = [...POLYFILLS].filter(([name]) => declared.has(name));
  const supplied = [...new Set(polyfills.flatMap(([, builtins]) => builtins))].sort();
  const rules: Declaration["labels"] = [
    { ...(hasPreset && barsNode && { comment: UNEVEN }), packages: unsafe, value: false },
    ...libraries.filter((rule) => !isWhole(rule)),
    {
      comment: `Supplied by ${polyfills.map(([name]) => name).join(", ")}.`,
      packages: supplied.map((builtin) => `node:${builtin}`),
      value: "boundary",
    },
  ];
  return rules.filter((rule) => rule.packages!.length > 0);
}

function polyfilledRule(packages: readonly string[]): Declaration["labels"][number] {
  const comment = "Code that has the polyfills uses these today.";
  return { comment, packages, value: "boundary" };
}

function toleratedRule(ids: readonly string[]): Declaration["labels"][number] {
  const packages = ids.filter(isExternal).map((id) => id.slice("npm:".length));
  const files = ids.filter((id) => !isExternal(id)).map(literalGlob);
  const comment = "These name a Node built-in, yet ship today. Take out any that should not.";
  return {
    comment,
    ...(packages.length > 0 && { packages }),
    ...(files.length > 0 && { files }),
    value: "boundary",
  };
}

/** A suffix says more than the folder that the file is in. */
function fileRules(
  claims: readonly PlaceClaim[],
  stubFiles: readonly string[],
  survey: Survey,
): RuleSettings[] {
  const rule = (value: boolean, suffixes: boolean): RuleSettings[] => {
    const alike = claims.filter(
      (claim) => claim.value === value && (claim.place.kind === "suffix") === suffixes,
    );
    if (alike.length === 0) return [];
    const places = alike.map(({ place }) => place);
    const globs = [...globsOf(places, survey), ...alike.flatMap(({ exceptions }) => exceptions)];
    const files = value
      ? withoutTooling(globs, survey)
      : [...globs, ...stubFiles.map((g) => `!${g}`)];
    return [{ files, value }];
  };
  return [...rule(true, false), ...rule(false, false), ...rule(true, true), ...rule(false, true)];
}

function stubRules(preset: string): RuleSettings[] {
  return PRESETS[preset].rules.filter(({ value, names }) => value === "boundary" && !names);
}
