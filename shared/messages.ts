/**
 * Monotone's additions to the Language Server Protocol. A `folder` is the URI of a workspace folder,
 * or of a folder inside one that has its own `monotone.json`.
 */
import {
  type Location,
  NotificationType,
  RequestType,
  RequestType0,
  type TextEdit,
} from "vscode-languageserver-protocol";
import type { FindingCode } from "./codes";
import type { Bounds, Estimate, GraphKind, Method, Report, Severity, Verdicts } from "./report";

export interface InitializationOptions {
  /** The editor shows a place's diagnostics in its hover, which so need not repeat their chains. */
  diagnosticsInHover?: boolean;
}

/** Names one result. */
export interface Subject {
  folder: string;
  property: string;
  graph: GraphKind;
}

/** The baseline changes no verdict. */
export interface ResultStatus extends Subject, Verdicts {
  folderName: string;
  distance: number;
  /** Those that the baseline does not accept. */
  violations: number;
  /** Those that it does. */
  accepted: number;
  structure?: "layers" | "isolate";
}

export interface CyclesStatus {
  folderName: string;
  tangles: number;
  /** Those of them that the baseline accepts. */
  accepted: number;
}

export interface Status {
  /** One for each property and graph with a true label. */
  results: ResultStatus[];
  /** One for each project that rules out cycles. */
  cycles: CyclesStatus[];
  /** Why the results are old or incomplete: a mistake in the settings, or calls that went unread. */
  errors: { uri: string; code: FindingCode; message: string }[];
  callsPending: boolean;
  /** This is the last status again, while a large change is read. Another follows. */
  outdated?: true;
  /** What the editor's settings have switched off, if anything. */
  off?: "everything" | "calls";
}

/** Sent whenever the report may have changed. */
export const StatusNotification = new NotificationType<Status>("monotone/status");

/** Answers once every change sent so far is analysed, call graph included. */
export const StatusRequest = new RequestType0<Status, void>("monotone/settledStatus");

/** Answers without waiting for the call graph. */
export const CurrentStatusRequest = new RequestType0<Status, void>("monotone/currentStatus");

/** Answers without waiting for the call graph. */
export const ReportRequest = new RequestType0<Report, void>("monotone/report");

/** The URI of a file that a report names. */
export const LocateRequest = new RequestType<{ folder: string; file: string }, string, void>(
  "monotone/locate",
);

export interface EstimateParams extends Subject {
  method?: Method;
  epsilon?: number;
  seed?: number;
}

/** A cancelled request is answered with the bounds so far, and `complete: false`. */
export const EstimateRequest = new RequestType<EstimateParams, Estimate, void>("monotone/estimate");

export const EstimateProgressNotification = new NotificationType<Subject & Bounds>(
  "monotone/estimateProgress",
);

export interface FileEdit {
  uri: string;
  /** Null for a file that is not open. */
  version: number | null;
  /** The text the edits were made for, without a byte-order mark. */
  before: string;
  edits: (TextEdit & { description: string })[];
}

/** The smallest relabelling as edits, tried out on both graphs. The server changes no file itself. */
export const RepairRequest = new RequestType<Subject, FileEdit[], void>("monotone/repair");

/** Proposes a `monotone.json` from what the folder looks like. The server does not write it. */
export const InitRequest = new RequestType<{ folder: string }, Proposal, void>("monotone/init");

export interface Proposal {
  uri: string;
  text: string;
  /** A sentence for each property. */
  found: readonly string[];
  /** A sentence for each guess that was tried and dropped. */
  leftOut: readonly string[];
}

/** The baselines that accept today's violations, one for each project. The server writes none. */
export const BaselineRequest = new RequestType<
  { folder: string },
  { uri: string; text: string; accepted: number }[],
  void
>("monotone/baseline");

export interface Entry {
  text: string;
  /** Absent while the file's calls are being read again. */
  location?: Location;
}

/** Names a fix that is an edit: `type` for the import of `ids[1]` in `ids[0]`, or boundaries. */
export interface FixParams extends Subject {
  kind: "type" | "boundary";
  ids: string[];
}

/** Findings that have one cause. */
export interface Cause {
  text: string;
  /** The same for as long as the cause is there. */
  key: string;
  folderName: string;
  code: FindingCode;
  severity: Severity;
  subject?: Subject;
  fixes: (Entry & { edit?: FixParams })[];
  findings: Entry[];
}

/** The gravest first, and then the largest. Answers without waiting for the call graph. */
export const CausesRequest = new RequestType0<Cause[], void>("monotone/causes");

export const FixRequest = new RequestType<FixParams, FileEdit[], void>("monotone/fix");

/** With `imports` it is about the document's project, and with `calls` about its functions. */
export interface WhyParams {
  /** Without a source here, it is about the first project. */
  uri?: string;
  graph: GraphKind;
}

/** The ids to ask about: without `from` those to start at, and with it all that it depends on. */
export const NodesRequest = new RequestType<WhyParams & { from?: string }, string[], void>(
  "monotone/nodes",
);

export interface Hop {
  from: string;
  to: string;
  location?: Location;
}

/** The chains, shortest first. */
export const WhyRequest = new RequestType<WhyParams & { from: string; to: string }, Hop[][], void>(
  "monotone/why",
);
