/** The findings of the Problems view again, by cause. */
import { CODES, explainGap } from "../../../shared/codes";
import type { Cause, Entry } from "../../../shared/messages";
import { grouped } from "../analysis/baseline/reach-sets";
import { barrelAdvice, type Cause as ChainCause, causesOf, cutsFor } from "../analysis/causes";
import { type ChainFinding, cyclesIn, violationsIn, warningsIn } from "../analysis/findings";
import { errorsOf, type FileFinding, folderWarnings } from "../analysis/folder-findings";
import type { LabelledGraph } from "../analysis/labelled-graph";
import type { Arc } from "../analysis/topology";
import { shortName } from "../analysis/wording";
import { compareIds } from "../files/paths";
import { canBeTrusted } from "./fixes";
import { hasChain, locate } from "./locations";
import type { Session } from "./session";
import { rangeOf } from "./uris";

type Common = Pick<Cause, "key" | "code" | "severity" | "folderName">;

const MAX_CUTS = 3;
const MOVE_IT = "Remove these imports, or move what they take to where both sides may use it.";
const GRAVITY = { error: 0, warning: 1, information: 2 };

export function causesIn(sessions: readonly Session[]): Cause[] {
  return sessions
    .flatMap(causesInProject)
    .sort(
      (a, b) =>
        GRAVITY[a.severity] - GRAVITY[b.severity] ||
        b.findings.length - a.findings.length ||
        compareIds(a.key, b.key),
    );
}

function causesInProject(session: Session): Cause[] {
  const { analysis } = session;
  const findings = [...errorsOf(analysis), ...folderWarnings(analysis)];
  for (const module of analysis.workspace.modules.values()) {
    for (const findingsIn of [violationsIn, cyclesIn, warningsIn]) {
      for (const each of findingsIn(analysis, module)) findings.push({ ...each, file: module.id });
    }
  }
  findings.sort((a, b) => compareIds(a.file, b.file) || a.at.line - b.at.line);

  const kinds = grouped(findings, (finding) => {
    const graph = endsInCause(finding) ? finding.graph : undefined;
    return JSON.stringify([session.project.uri, finding.code, graph?.property.name, graph?.kind]);
  });
  return [...kinds].flatMap(([key, alike]): Cause[] => {
    const [{ code, severity }] = alike;
    const common = { key, code, severity, folderName: session.project.name };
    if (alike.every(endsInCause)) return byCause(session, alike, common);
    if (code === "unverified")
      return byHole(session, alike as (FileFinding & ChainFinding)[], common);
    if (code === "cycle") return alike.map((finding) => tangleCause(session, finding, common));
    const { summary, advice } = CODES[code];
    const entries = alike.map((finding) => entryOf(session, finding));
    return [{ ...common, text: summary, fixes: [{ text: advice }], findings: entries }];
  });
}

function endsInCause(finding: FileFinding): finding is FileFinding & ChainFinding {
  return (finding.code === "violation" || finding.code === "shared-state") && hasChain(finding);
}

function byCause(
  session: Session,
  findings: readonly (FileFinding & ChainFinding)[],
  common: Common,
): Cause[] {
  const [{ graph }] = findings;
  const byChain = new Map(findings.map((finding) => [finding.chain, finding]));
  const chains = [...byChain.keys()];
  const cutsOf = common.code === "violation" ? cutsFor(graph, chains) : () => [];
  return causesOf(graph, chains).map((cause) => {
    // A cut that is a whole chain is listed among the findings anyway.
    const direct = new Set(cause.chains.filter((chain) => chain.length === 1).flat());
    const cuts = cutsOf(cause)
      .filter(({ arc }) => arc.edge.wantsType || !direct.has(arc))
      .slice(0, MAX_CUTS)
      .map(({ arc, count }) => cutOf(session, graph, arc, count < cause.chains.length && count));
    const fixes = [...cuts, ...boundaryFor(session, graph, cause)];
    const advice = barrelAdvice(graph, cause.chains);
    if (advice) fixes.push({ text: advice });
    const isState = cause.chains[0].at(-1)!.to.id.startsWith("state:");
    const otherwise = graph.structure
      ? MOVE_IT
      : CODES[isState ? "shared-state" : common.code].advice;
    return {
      ...common,
      key: JSON.stringify([common.key, cause.text]),
      subject: session.subjectOf(graph),
      text: cause.text,
      fixes: fixes.length > 0 ? fixes : [{ text: otherwise }],
      findings: cause.chains.map((chain) => entryOf(session, byChain.get(chain)!)),
    };
  });
}

function byHole(
  session: Session,
  findings: readonly (FileFinding & ChainFinding)[],
  common: Common,
): Cause[] {
  return [...grouped(findings, ({ hole }) => hole!.message)].map(([message, alike]) => {
    const [{ hole, chain, file }] = alike;
    const { reason, advice } = explainGap(hole!.kind, message);
    const holder = chain.at(-1)?.to.node?.file ?? file;
    const { location } = entryOf(session, { ...alike[0], file: holder, at: hole!.at });
    const isOurs = session.analysis.workspace.modules.has(holder);
    return {
      ...common,
      key: JSON.stringify([common.key, message]),
      severity: alike.some(({ severity }) => severity === "error") ? "error" : "warning",
      text: reason,
      fixes: [{ text: advice, location: isOurs ? location : undefined }],
      findings: alike.map((finding) => entryOf(session, finding)),
    };
  });
}

function tangleCause(session: Session, finding: FileFinding, common: Common): Cause {
  const { cycles, topology, imports } = session.analysis;
  const tangle = cycles!.tangleAt(topology.vertices.get(finding.file)!)!;
  const cut = tangle.cut().map((bundle) => bundle.find(({ edge }) => !edge.wantsType) ?? bundle[0]);
  // An edit names a graph, and any graph of imports holds these.
  const fixes = cut.slice(0, MAX_CUTS).map((arc) => cutOf(session, imports[0], arc, false));
  const more = cut.length - MAX_CUTS;
  if (more > 0) fixes.push({ text: `And ${more} more, which the report lists` });
  const { length } = tangle.members;
  return {
    ...common,
    key: JSON.stringify([common.key, finding.file]),
    text: `Import cycle through ${finding.file}${length > 1 ? `, among ${length} modules` : ""}`,
    fixes,
    findings: [entryOf(session, finding)],
  };
}

/** `share` is how many of the cause's chains it lies on, if not on all. */
function cutOf(
  session: Session,
  graph: LabelledGraph,
  arc: Arc,
  share: number | false,
): Cause["fixes"][number] {
  const [from, to] = [arc.from.id, arc.to.id];
  const where = `${shortName(arc.to)} in ${shortName(arc.from)}${share ? ` (${share} of these)` : ""}`;
  const location = locate(session, graph.kind, arc);
  if (!arc.edge.wantsType) {
    const noun = graph.kind === "imports" ? "import" : "use";
    return { text: `Remove the ${noun} of ${where}`, location };
  }
  const edit = { ...session.subjectOf(graph), kind: "type" as const, ids: [from, to] };
  return { text: `Add "type" to the import of ${where}`, location, edit };
}

function boundaryFor(session: Session, graph: LabelledGraph, cause: ChainCause): Cause["fixes"] {
  const culprits = [...cause.culprits];
  if (culprits.length === 0 || !culprits.every((v) => canBeTrusted(session, graph, v))) return [];
  const ids = culprits.map(({ id }) => id);
  const what = ids.length > 2 ? `${ids.length} functions` : culprits.map(shortName).join(" and ");
  const text = `Trust ${what} as a boundary`;
  return [{ text, edit: { ...session.subjectOf(graph), kind: "boundary", ids } }];
}

function entryOf({ documents }: Session, { file, at, message }: FileFinding): Entry {
  return { text: message, location: { uri: documents.uriOf(file), range: rangeOf(at) } };
}
