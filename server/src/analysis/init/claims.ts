/** What `init` would like to write, in pieces that can be tried and left out one by one. */
import type { LabelValue } from "../../../../shared/report";
import { Config } from "../../config/config";
import { fileMatcher, type Matcher } from "../../config/patterns";
import { PRESETS } from "../../config/presets";
import type { Workspace } from "../../workspace/workspace";
import { sparedGlobs } from "./globs";
import type { Place } from "./places";
import { type Package, type Survey, textOf } from "./survey";

const MOST_EXCEPTIONS = 8;

/** What a property is for. Its name is chosen later. */
export type Purpose = "browser" | "native" | "portable";

export interface PresetClaim {
  readonly purpose: Purpose;
  readonly preset: string;
  readonly packages: readonly Package[];
}

/** That the modules of a place have, or lack, a property. */
export interface PlaceClaim {
  readonly purpose: Purpose;
  readonly place: Place;
  readonly value: boolean;
  readonly covers: Matcher;
  readonly size: number;
  /** The modules in it that it says nothing about, and globs that take them out. */
  readonly spared: readonly string[];
  readonly exceptions: readonly string[];
}

export type Claim = PresetClaim | PlaceClaim;

export interface LeftOut {
  readonly claim: Claim;
  readonly reason: string;
}

export function isPreset(claim: Claim): claim is PresetClaim {
  return "preset" in claim;
}

export function claimsOf(
  survey: Survey,
  places: readonly Place[],
  workspace: Workspace,
): { claims: Claim[]; leftOut: LeftOut[] } {
  const claims: Claim[] = [];
  const leftOut: LeftOut[] = [];
  const known = new Map<string, LabelValue>();
  for (const claim of presetClaims(survey)) {
    const labels = labelsBy(claim.preset, survey, workspace);
    if (claim.preset === "electron") {
      const file = turnsNodeOn(survey, workspace);
      if (file !== undefined) leftOut.push({ claim, reason: `${file} turns nodeIntegration on` });
      if (file !== undefined || ![...labels.values()].includes(true)) continue;
    }
    claims.push(claim);
    for (const [id, value] of labels) known.set(id, value);
  }
  const mayUseNode = leftOut.flatMap(({ claim }) => (isPreset(claim) ? claim.packages : []));

  for (const place of places) {
    const files = survey.files.filter(fileMatcher([place.glob]));
    const values = files.map((id) => known.get(id));
    const add = (purpose: Purpose, value: boolean): void =>
      void claims.push(claimOn(place, purpose, value, survey));
    const hasNode = mayUseNode.some(({ prefix }) => files[0].startsWith(prefix));
    if (place.side === "shared") {
      if (!hasNode) add("portable", true);
    } else if (place.side === "client") {
      if (!hasNode && !values.every((value) => value === true)) add("browser", true);
      add("portable", false);
    } else if (place.sure || !values.includes(true)) {
      // With client code in it, it would be a route or a component that is called "server".
      add("portable", false);
      if (values.every((value) => value === false)) continue;
      add("browser", false);
      add("native", false);
    }
  }
  return { claims, leftOut };
}

/** What to try in the place of a claim that failed. */
export function fallbackOf(claim: Claim, survey: Survey): Claim | undefined {
  if (isPreset(claim) || !claim.value || !claim.place.fallback) return undefined;
  const smaller = claimOn(claim.place.fallback, claim.purpose, true, survey);
  return smaller.size > 0 ? smaller : undefined;
}

/** The claim without some of its modules, unless they would take a long list. */
export function sparing(
  { place, purpose, value }: PlaceClaim,
  ids: readonly string[],
  survey: Survey,
): PlaceClaim | undefined {
  const claim = claimOn(place, purpose, value, survey, ids);
  return claim.exceptions.length <= MOST_EXCEPTIONS ? claim : undefined;
}

function claimOn(
  place: Place,
  purpose: Purpose,
  value: boolean,
  { files }: Survey,
  spared: readonly string[] = [],
): PlaceClaim {
  const exceptions = sparedGlobs(place, spared).map((glob) => `!${glob}`);
  const covers = fileMatcher([place.glob, ...exceptions]);
  return { purpose, place, value, covers, size: files.filter(covers).length, spared, exceptions };
}

function presetClaims({ packages }: Survey): PresetClaim[] {
  return Object.entries(PRESETS).flatMap(([preset, { conditions }]): PresetClaim[] => {
    const users = packages.filter(
      ({ frameworks }) =>
        frameworks.includes(preset) &&
        !frameworks.some((other) => PRESETS[other].includes === preset),
    );
    const purpose = conditions.includes("react-native") ? "native" : "browser";
    return users.length > 0 ? [{ purpose, preset, packages: users }] : [];
  });
}

function labelsBy(
  preset: string,
  { files, projects }: Survey,
  { modules }: Workspace,
): Map<string, LabelValue> {
  const text = JSON.stringify({ properties: { trial: { preset } } });
  const { properties } = new Config(text, { projects, inner: [] });
  const property = properties.find(({ name }) => name === "trial")!;
  return new Map(
    files.flatMap((id) => {
      const label = property.labelOf(id, modules.get(id));
      return label ? [[id, label.value]] : [];
    }),
  );
}

function turnsNodeOn({ packages }: Survey, workspace: Workspace): string | undefined {
  return packages
    .flatMap(({ modules }) => modules)
    .find((module) => {
      const text = textOf(module, workspace);
      const opensWindows =
        text.includes("webPreferences") || module.edges.some(({ to }) => to === "npm:electron");
      return opensWindows && /^[^/\n]*\bnodeIntegration["']?\s*:\s*true\b/m.test(text);
    })?.id;
}
