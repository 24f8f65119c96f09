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
import { serverComponents } from "./server-components";
import { sharedModules } from "./shared-modules";
import {
  describeDrawnByServer,
  describeFound,
  describeLeftOut,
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

  // Each round excepts a package or a module, or swaps a claim for a smaller one or none, so this ends.
  for (;;) {
    const declarations = PURPOSES.flatMap((purpose) => {
      const declaration = declarationOf(purpose, standing(purpose), namings[purpose], survey, {
        tolerated: [...tolerated.keys()].sort(),
        drawnByServer: [...drawnByServer].sort(),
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
    const drawn = browser ? serverComponents(browser.graph) : [];
    if (drawn.some((id) => !drawnByServer.has(id))) {
      for (const id of drawn) drawnByServer.add(id);
      continue;
    }

    const shipped = browser ? toleratedIn(browser.graph, browser.claims, trial.workspace) : [];
    const fresh = [...shipped].filter(([id]) => !tolerated.has(id));
    for (const [id, chain] of fresh) tolerated.set(id, chain);
    if (fresh.length > 0) continue;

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
      continue;
    }
    return {
      declarations,
      found: results.map(({ graph, claims }) => describeFound(graph, claims)),
      leftOut: [
        ...leftOut.map((item) => describeLeftOut(namings[item.claim.purpose].name, item)),
        ...results.flatMap(({ graph, claims }) => describeSpared(graph.property.name, claims)),
        ...describeDrawnByServer([...drawnByServer].sort()),
        ...[...tolerated].map(([id, chain]) => describeTolerated(id, chain)),
      ],
    };
  }
}
