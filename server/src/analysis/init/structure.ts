/** Layers, groups, and whether to keep circles of imports out. */
import type { Analysis } from "../analysis";
import { proposeFromNx } from "../structure/nx";
import { proposeStructure, type StructureProposal } from "../structure/proposals";
import { configText, type Declaration } from "./config-text";
import { type Part, tryOut } from "./part";
import { describeBreach, describeTangles, describeWarnings } from "./summary";
import type { Survey } from "./survey";

/** A habit that has more exceptions than this is no rule. */
const MOST_VIOLATIONS = 2;

export async function proposeRules(
  analysis: Analysis,
  { tests: exclude }: Survey,
): Promise<Part & { cycles?: "warning" }> {
  const plain = await tryOut(analysis, configText({ exclude, cycles: "warning" }, []));
  // What a team has written down for Nx is no guess, and needs none beside it.
  const nx = proposeFromNx(plain.workspace);
  const { kept, failed } =
    nx.proposals.length > 0 ? { kept: nx.proposals, failed: [] } : await habitsOf(plain, exclude);
  const tangles = plain.cycles!.tangles().length;
  return {
    declarations: kept.map(declarationOf),
    found: kept.map(({ name, found }) => `${name}: ${found}`),
    leftOut: [...nx.notes, ...failed, ...(tangles > 0 ? [describeTangles(tangles)] : [])],
    cycles: tangles > 0 ? undefined : "warning",
  };
}

/** They are drawn from direct imports, so each is tried for the paths through other folders too. */
async function habitsOf(
  plain: Analysis,
  exclude: readonly string[],
): Promise<{ kept: StructureProposal[]; failed: string[] }> {
  const proposals = proposeStructure(plain.workspace);
  if (proposals.length === 0) return { kept: [], failed: [] };
  const trial = await tryOut(plain, configText({ exclude }, proposals.map(declarationOf)));
  const failed: string[] = [];
  const kept = proposals.flatMap((proposal): StructureProposal | [] => {
    const { name, settings } = proposal;
    const { layers, isolate } = settings;
    const chains = trial.graph(name, "imports")!.violations();
    if (chains.length === 0) return proposal;
    if (chains.length <= MOST_VIOLATIONS) {
      const found = `${proposal.found} ${describeWarnings(chains.length)}`;
      return { ...proposal, found, settings: { ...settings, severity: "warning" } };
    }
    const what = layers ? `layers from ${layers[0][0]} up` : `groups in ${isolate!.join(", ")}`;
    failed.push(`${what}: ${describeBreach(chains.length, chains)}.`);
    return [];
  });
  return { kept: renumbered(kept), failed };
}

/** So that there is no `layered-2` without a `layered`. */
function renumbered(proposals: readonly StructureProposal[]): StructureProposal[] {
  let ladders = 0;
  return proposals.map((proposal) => {
    if (!proposal.settings.layers) return proposal;
    return { ...proposal, name: ++ladders === 1 ? "layered" : `layered-${ladders}` };
  });
}

function declarationOf({
  name,
  settings: { labels = [], ...settings },
}: StructureProposal): Declaration {
  return { name, settings, labels };
}
