import {
  type Diagnostic,
  type DiagnosticRelatedInformation,
  DiagnosticSeverity,
} from "vscode-languageserver";
import type { Analysis } from "../analysis/analysis";
import {
  brokenPromisesIn,
  type ChainFinding,
  type Finding,
  violationsIn,
  warningsIn,
} from "../analysis/findings";
import { errorsOf, folderWarnings } from "../analysis/folder-findings";
import { describeHop } from "../analysis/wording";
import type { Publisher } from "./publisher";
import { type Folder, rangeOf } from "./uris";

const SEVERITIES = {
  error: DiagnosticSeverity.Error,
  warning: DiagnosticSeverity.Warning,
  information: DiagnosticSeverity.Information,
};

/** Nobody reads further, and a chain can be as long as the workspace is large. */
const MAX_RELATED = 200;

/** Keeps the editor's diagnostics for one folder equal to its findings. */
export class FolderDiagnostics {
  /** The files that have diagnostics now. Each set is also their owner at the publisher. */
  private readonly sources = new Set<string>();
  private readonly settings = new Set<string>();
  private closed = false;

  constructor(
    private readonly analysis: Analysis,
    private readonly folder: Folder,
    private readonly publisher: Publisher,
  ) {}

  /** Looks only at the files that recent changes can have affected. */
  publishSources(): void {
    for (const id of this.analysis.takeDirtyFiles())
      this.show(this.sources, id, this.findingsIn(id));
  }

  publishSettings(): void {
    const findings = [...errorsOf(this.analysis), ...folderWarnings(this.analysis)];
    for (const id of new Set([...this.settings, ...findings.map(({ file }) => file)])) {
      this.show(
        this.settings,
        id,
        findings.filter(({ file }) => file === id),
      );
    }
  }

  close(): void {
    for (const shown of [this.sources, this.settings])
      for (const id of shown) this.show(shown, id, []);
    this.closed = true;
  }

  private findingsIn(id: string): Finding[] {
    const { analysis } = this;
    const module = analysis.workspace.modules.get(id);
    if (!module) return [];
    const open = analysis.workspace.openText(id) !== undefined;
    return [
      ...violationsIn(analysis, module),
      ...(open ? brokenPromisesIn(analysis, module) : []),
      ...warningsIn(analysis, module),
    ];
  }

  private show(shown: Set<string>, id: string, findings: readonly Finding[]): void {
    if (this.closed) return;
    if (findings.length > 0) shown.add(id);
    else if (!shown.delete(id)) return;
    const diagnostics = findings.map((finding) => diagnosticOf(this.folder, finding));
    this.publisher.set(shown, this.folder.uriOf(id), diagnostics);
  }
}

export function diagnosticOf(folder: Folder, finding: Finding | ChainFinding): Diagnostic {
  const { at, severity, code, message } = finding;
  const diagnostic = { range: rangeOf(at), severity: SEVERITIES[severity], code, message };
  const related = "chain" in finding ? { relatedInformation: otherHops(folder, finding) } : {};
  return { ...diagnostic, source: "monotone", ...related };
}

function otherHops(
  folder: Folder,
  { graph, chain, index }: ChainFinding,
): DiagnosticRelatedInformation[] {
  const hops = chain.toSpliced(index, 1);
  const shown =
    hops.length > MAX_RELATED ? [...hops.slice(0, MAX_RELATED - 1), hops.at(-1)!] : hops;
  return shown.map((arc) => ({
    location: { uri: folder.uriOf(arc.from.node!.file), range: rangeOf(arc.edge.at) },
    message: describeHop(graph, arc),
  }));
}
