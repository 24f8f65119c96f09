import { join } from "node:path";
import {
  type Diagnostic,
  type DiagnosticRelatedInformation,
  DiagnosticSeverity,
} from "vscode-languageserver";
import {
  brokenPromisesIn,
  cyclesIn,
  type Finding,
  violationsIn,
  warningsIn,
} from "../analysis/findings";
import { errorsOf, folderWarnings } from "../analysis/folder-findings";
import { describeHop } from "../analysis/wording";
import { normalisePath } from "../files/paths";
import type { CodeNode } from "../workspace/nodes";
import { CarriedDiagnostics } from "./carried";
import { type Chained, hasChain, isCurrent, locate } from "./locations";
import type { Session } from "./session";
import { rangeOf, uriOfPath } from "./uris";

const SEVERITIES = {
  error: DiagnosticSeverity.Error,
  warning: DiagnosticSeverity.Warning,
  information: DiagnosticSeverity.Information,
};

/** Nobody reads further, and a chain can be as long as the workspace is large. */
const MAX_RELATED = 200;

/** By file, for those that have diagnostics now. Each map is also their owner at the publisher. */
type Shown = Map<string, { uris: string[]; cited: CodeNode[]; links: Map<string, string> }>;

/** Keeps the editor's diagnostics for one project equal to its findings. */
export class ProjectDiagnostics {
  private readonly sources: Shown = new Map();
  private readonly settings: Shown = new Map();
  private readonly carried = new CarriedDiagnostics();
  private closed = false;

  constructor(private readonly session: Session) {}

  /** Looks only at the files that recent changes can have affected. */
  publishSources(): void {
    const { analysis, documents } = this.session;
    const changed = analysis.takeDirtyFiles();
    const dirty = new Set(changed);
    // A chain also points into other files, whose text may have moved on or to another document.
    for (const [id, { cited, links }] of this.sources) {
      const moved = ([file, uri]: [string, string]): boolean =>
        changed.has(file) && documents.uriOf(file) !== uri;
      if (cited.some((node) => !isCurrent(analysis, node)) || [...links].some(moved)) dirty.add(id);
    }
    for (const id of dirty) this.showSource(id);
  }

  publishSettings(): void {
    const { analysis } = this.session;
    const findings = [...errorsOf(analysis), ...folderWarnings(analysis)];
    for (const id of new Set([...this.settings.keys(), ...findings.map(({ file }) => file)])) {
      const own = findings.filter(({ file }) => file === id);
      this.show(this.settings, id, own);
    }
  }

  close(): void {
    for (const shown of [this.sources, this.settings]) {
      for (const id of shown.keys()) this.show(shown, id, []);
    }
    this.closed = true;
  }

  private showSource(id: string): void {
    const { analysis, callsPending } = this.session;
    const module = analysis.workspace.modules.get(id);
    const text = module && analysis.workspace.openText(id);
    const calls = module && analysis.callsFor(module);
    // A preview does not know the promises that other files make.
    const isAwaited = ({ code }: Pick<Diagnostic, "code">): boolean =>
      callsPending &&
      (!calls?.in(module!) || (calls !== analysis.calls && code === "breaks-promise"));
    const isOfCalls = (each: Finding): boolean => hasChain(each) && each.graph?.kind === "calls";
    const findings = this.findingsIn(id).filter((each) => !isOfCalls(each) || !isAwaited(each));
    const carried = callsPending ? this.carried.into(id, text).filter(isAwaited) : [];
    const diagnostics = this.show(this.sources, id, findings, carried);
    const ofCalls = diagnostics.filter((_, index) => isOfCalls(findings[index]));
    this.carried.remember(id, text, [...ofCalls, ...carried]);
  }

  private findingsIn(id: string): Finding[] {
    const { analysis, project } = this.session;
    const module = analysis.workspace.modules.get(id);
    const open = analysis.workspace.openText(id) !== undefined;
    if (!module || (!open && project.settings.showProblems === "openFiles")) return [];
    return [
      ...violationsIn(analysis, module),
      ...cyclesIn(analysis, module),
      ...(open ? brokenPromisesIn(analysis, module) : []),
      ...warningsIn(analysis, module),
    ];
  }

  /** Gives the diagnostic of each finding. */
  private show(
    shown: Shown,
    id: string,
    findings: readonly Finding[],
    carried: readonly Diagnostic[] = [],
  ): Diagnostic[] {
    const isEmpty = findings.length + carried.length === 0;
    if (this.closed || (isEmpty && !shown.has(id))) return [];
    const { analysis, documents, host } = this.session;
    const uris = isEmpty ? [] : documents.urisOf(id);
    const left = shown.get(id)?.uris.filter((uri) => !uris.includes(uri)) ?? [];
    for (const uri of left) host.publisher.set(shown, uri, []);
    const diagnostics = findings.map((finding) => diagnosticOf(this.session, finding));
    for (const uri of uris) host.publisher.set(shown, uri, [...diagnostics, ...carried]);

    const chains = findings.filter(hasChain);
    const nodesOf = ({ chain }: Chained): CodeNode[] => chain.map(({ from }) => from.node!);
    const ofCalls = chains.filter(({ graph }) => graph?.kind === "calls").flatMap(nodesOf);
    const cited = [...new Set(ofCalls)].filter((node) => isCurrent(analysis, node));
    const files = new Set(chains.flatMap(nodesOf).map(({ file }) => file));
    const links = new Map([...files].map((file) => [file, documents.uriOf(file)]));
    if (isEmpty) shown.delete(id);
    else shown.set(id, { uris, cited, links });
    return diagnostics;
  }
}

export function diagnosticOf(session: Session, finding: Finding): Diagnostic {
  const { at, severity, code, message } = finding;
  const { abilities } = session.host;
  const range = rangeOf(at);
  const diagnostic: Diagnostic = { range, severity: SEVERITIES[severity], code, message };
  diagnostic.source = "monotone";
  if (abilities.codeDescription) diagnostic.codeDescription = { href: explanationOf(code) };
  if (!hasChain(finding)) return diagnostic;
  const { graph } = finding;
  // The other messages name their property in their verdict.
  if (graph?.structure) diagnostic.message = `${message} (${graph.property.name})`;
  if (graph && abilities.diagnosticData) {
    diagnostic.data = { property: graph.property.name, graph: graph.kind };
  }
  if (abilities.relatedInformation) diagnostic.relatedInformation = otherHops(session, finding);
  return diagnostic;
}

/** The build writes these beside the server, so that they need no network and match its version. */
function explanationOf(code: Finding["code"]): string {
  return uriOfPath(normalisePath(join(__dirname, "explain", `${code}.monotone.md`)));
}

function otherHops(
  session: Session,
  { graph, chain, index = 0 }: Chained,
): DiagnosticRelatedInformation[] {
  const kind = graph?.kind ?? "imports";
  const hops = chain.toSpliced(index, 1);
  const shown =
    hops.length > MAX_RELATED ? [...hops.slice(0, MAX_RELATED - 1), hops.at(-1)!] : hops;
  return shown.flatMap((arc) => {
    const location = locate(session, kind, arc);
    return location ? [{ location, message: describeHop({ kind }, arc) }] : [];
  });
}
