/** What there is to say about a folder as a whole: its settings, its baseline and its blind spots. */
import type { FindingCode } from "../../../shared/codes";
import type { Gap, Warning } from "../../../shared/report";
import { BASELINE_FILE } from "../config/baseline";
import { CONFIG_FILE } from "../config/config";
import { JsonFile } from "../config/json-file";
import { compareIds, pathOf } from "../files/paths";
import { FILE_START, type Span } from "../files/text";
import type { Analysis } from "./analysis";
import { remarksOn } from "./baseline/audit";
import { type ChainFinding, type Finding, isReached, placesIn, warningsIn } from "./findings";
import { idlePatterns } from "./idle-patterns";
import { idleGlobs } from "./structure/outline";
import { describeNotInstalled } from "./not-installed";

export interface FileFinding extends Finding {
  readonly file: string;
}

export function errorsOf({ workspace }: Analysis): FileFinding[] {
  return workspace.errors.map((error) => ({ ...error, code: "config", severity: "error" }));
}

/** The warnings that belong to no source file. */
export function folderWarnings(analysis: Analysis): FileFinding[] {
  const { workspace, callFailure } = analysis;
  const warnings: FileFinding[] = [];
  if (workspace.errors.length > 0) return warnings;
  const warn = (code: FindingCode, file: string, at: Span, message: string): void => {
    warnings.push({ code, severity: "warning", file, at, message });
  };
  for (const { file, line, column, message } of workspace.resolver?.warnings() ?? []) {
    warn("project-config", file, { line, column, endLine: line, endColumn: column + 1 }, message);
  }
  for (const { file, message } of unreadableFolders(analysis)) {
    warn("unreadable-file", file, FILE_START, message);
  }
  for (const graph of analysis.imports) {
    const message = describeNotInstalled(workspace, graph);
    if (message) warn("not-installed", CONFIG_FILE, FILE_START, message);
  }
  if (callFailure !== undefined) {
    warn("calls-failed", CONFIG_FILE, FILE_START, `Calls were not checked: ${callFailure}`);
  }
  const { openFilesOnly, within } = workspace.options;
  if (openFilesOnly) return warnings;
  const empty = whyNothingIsChecked(analysis);
  if (empty !== undefined) warn("nothing-checked", CONFIG_FILE, FILE_START, empty);
  for (const { code, at, message } of idlePatterns(analysis)) warn(code, CONFIG_FILE, at, message);
  for (const { at, message } of within ? [] : analysis.imports.flatMap(idleGlobs)) {
    warn("unmatched-rule", CONFIG_FILE, at, message);
  }
  if (within && workspace.disk.has(pathOf(workspace.root, within + BASELINE_FILE))) {
    const message = `This baseline is not read, as ${CONFIG_FILE} lies above it. Run \`monotone baseline\` to accept its violations there.`;
    warn("stale-baseline", within + BASELINE_FILE, FILE_START, message);
  }
  const { baseline } = workspace;
  for (const { path, message } of baseline ? remarksOn(analysis, baseline) : []) {
    warn("stale-baseline", BASELINE_FILE, baseline!.file.spanOf(path), message);
  }
  return warnings;
}

function whyNothingIsChecked({ workspace }: Analysis): string | undefined {
  const { config, discovery, disk, modules, options, root } = workspace;
  if (modules.size === 0 && discovery.inner.length === 0) {
    const unstarted = discovery.others.some((id) => id.startsWith(options.within ?? ""));
    return unstarted
      ? `"include" and "exclude" leave no source file${options.within ? ` in ${options.within}` : ""}.`
      : "No source file was found that is neither excluded nor ignored by git.";
  }
  const { value } = new JsonFile(config.text);
  // Beside tags, `{}` has a use: it marks the root.
  const isEmpty =
    value === undefined ||
    (saysNothing(value ?? {}) && discovery.inner.length === 0 && workspace.annotated.length === 0);
  return isEmpty && disk.has(pathOf(root, CONFIG_FILE)) ? `${CONFIG_FILE} is empty.` : undefined;
}

function saysNothing(settings: unknown): boolean {
  return Object.entries(settings as Record<string, object | null>).every(
    ([key, value]) => key === "$schema" || Object.keys(value ?? {}).length === 0,
  );
}

/** Unverified promises are left out, as they are listed with the results. */
export function allWarnings(analysis: Analysis): Warning[] {
  const findings = folderWarnings(analysis);
  for (const module of analysis.workspace.modules.values()) {
    for (const finding of warningsIn(analysis, module)) {
      if (finding.code !== "unverified") findings.push({ ...finding, file: module.id });
    }
  }
  return findings.map(warningOf).sort(byLocation);
}

export function warningOf(finding: FileFinding): Warning {
  const { file, at, code, message } = finding;
  const warning = { file, line: at.line, column: at.column, code, message };
  if (code !== "shared-state") return warning;
  const { chain } = finding as FileFinding & ChainFinding;
  const { id } = chain[0].from;
  return { ...warning, id, chain: [id, ...chain.map(({ to }) => to.id)] };
}

/** Every place where an edge may be missing, whether or not it matters yet. */
export function allGaps(analysis: Analysis): Gap[] {
  const gaps = unreadableFolders(analysis);
  for (const module of analysis.workspace.modules.values()) {
    const functions = analysis.calls?.in(module)?.vertices ?? [];
    if (module.holes.length === 0 && functions.length === 0) continue;
    const places = placesIn(analysis, module);
    for (const vertex of [analysis.topology.vertices.get(module.id)!, ...functions]) {
      for (const hole of vertex.node!.holes) {
        const { kind, message, at } = hole;
        const reached = isReached(places, vertex, hole);
        gaps.push({ file: module.id, line: at.line, column: at.column, kind, message, reached });
      }
    }
  }
  return gaps.sort(byLocation);
}

function unreadableFolders({ workspace }: Analysis): Gap[] {
  return workspace.discovery.unreadable.map(({ id, message }) => ({
    file: id,
    line: 1,
    column: 1,
    kind: "unreadable-file",
    message,
    reached: false,
  }));
}

function byLocation(a: Warning | Gap, b: Warning | Gap): number {
  return compareIds(a.file, b.file) || a.line - b.line || a.column - b.column;
}
