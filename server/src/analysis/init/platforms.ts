/** Which code is for a browser, for a phone, or for every platform. */
import type { Analysis } from "../analysis";
import type { Chain } from "../labelled-graph";
import { type Claim, claimsOf, fallbackOf, type Purpose, sparing } from "./claims";
import { configText } from "./config-text";
import { declarationOf } from "./declarations";
import { refuted } from "./judge";
import { namingsOf } from "./names";
import { type Part, tryOut } from "./part";
import { placesOf } from "./places";
import { polyfilledIn } from "./polyfills";
import { offThePage, serverComponents } from "./server-components";
import { sharedModules } from "./shared-modules";
import {
  describeDrawnByServer,
  describeFound,
  describeLeftOut,
  describePolyfilled,
  describeSpared,
  describeTolerated,
} from "./summary";
import type { Survey } from "./survey";
import { toleratedIn } from "./tolerated";

const PURPOSES: readonly Purpose[] = ["browser", "native", "portable"];

export async function proposePlatforms(analysis: Analysis, survey: Survey): Promise<Part> {
  const namings = namingsOf(analysis.workspace);
  const { claims, leftOut } = claimsOf(survey, placesOf(survey), analysis.workspace);
  const standing = (purpose: Purpose): Claim[] =>
    claims.filter((c) => c.purpose === purpose && !leftOut.some(({ claim }) => claim === c));
  const tolerated = new Map<string, Chain>();
  const drawnByServer = new Set<string>();
  const polyfilled = new Map<string, Chain>();
  const excepts = (ids: readonly string[]): boolean => {
    const { size } = drawnByServer;
    for (const id of ids) drawnByServer.add(id);
    return drawnByServer.size > size;
  };

  // Each round excepts a package or a module, or swaps a claim for a smaller one or none, so this ends.
  for (;;) {
    const declarations = PURPOSES.flatMap((purpose) => {
      const declaration = declarationOf(purpose, standing(purpose), namings[purpose], survey, {
        tolerated: [...tolerated.keys()].sort(),
        drawnByServer: [...drawnByServer].sort(),
        polyfilled: [...polyfilled.keys()].sort(),
      });
      return declaration ? [{ ...declaration, purpose }] : [];
    });
    const text = configText({ exclude: survey.tests }, declarations);
    const trial = declarations.length > 0 ? await tryOut(analysis, text) : analysis;
    const results = declarations.map(({ name, purpose }) => ({
      graph: trial.graph(name, "imports")!,
      claims: standing(purpose),
      purpose,
    }));
    const browser = results.find(({ purpose }) => purpose === "browser");
    if (browser) {
      const { graph, claims } = browser;
      if (addsTo(polyfilled, polyfilledIn(graph, claims))) continue;
      if (excepts(serverComponents(graph))) continue;
      if (addsTo(tolerated, toleratedIn(graph, claims, trial.workspace))) continue;
    }

    const shared = results.flatMap(({ graph, claims, purpose }) =>
      purpose === "portable" ? [] : [...sharedModules(graph, claims)],
    );
    for (const [claim, ids] of shared) {
      const smaller = sparing(claim, ids, survey);
      if (smaller) claims[claims.indexOf(claim)] = smaller;
      else leftOut.push({ claim, reason: `clients use ${ids.length} modules in it` });
    }
    if (shared.length > 0) continue;

    const failed = results.flatMap(({ graph, claims }) => refuted(graph, claims));
    leftOut.push(...failed);
    claims.unshift(...failed.flatMap(({ claim }) => fallbackOf(claim, survey) ?? []));
    if (failed.length > 0) {
      // These may have been made for a claim that is gone.
      tolerated.clear();
      drawnByServer.clear();
      polyfilled.clear();
      continue;
    }
    if (browser && excepts(offThePage(browser.graph, browser.claims))) continue;
    return {
      declarations,
      found: results.map(({ graph, claims }) => describeFound(graph, claims)),
      leftOut: [
        ...leftOut.map((item) => describeLeftOut(namings[item.claim.purpose].name, item)),
        ...results.flatMap(({ graph, claims }) => describeSpared(graph.property.name, claims)),
        ...describeDrawnByServer([...drawnByServer].sort()),
        ...[...polyfilled].map(([id, chain]) => describePolyfilled(id, chain)),
        ...[...tolerated].map(([id, chain]) => describeTolerated(id, chain)),
      ],
    };
  }
}

/** Returns whether any was new. */
function addsTo(known: Map<string, Chain>, found: ReadonlyMap<string, Chain>): boolean {
  const fresh = [...found].filter(([id]) => !known.has(id));
  for (const [id, chain] of fresh) known.set(id, chain);
  return fresh.length > 0;
}
