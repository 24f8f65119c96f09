/** Monotone's additions to the Language Server Protocol. A `folder` is a workspace folder's URI. */
import {
  NotificationType,
  RequestType,
  RequestType0,
  type TextEdit,
} from "vscode-languageserver-protocol";
import type { Bounds, Estimate, GraphKind, Method, Report } from "./report";

/** Names one result. */
export interface Subject {
  folder: string;
  property: string;
  graph: GraphKind;
}

export interface Status {
  /** One for each property and graph with a true label. `violations` leaves out baselined ones. */
  results: (Subject & { folderName: string; distance: number; violations: number })[];
  /** Files, as URIs, with a mistake that stops a folder's analysis. */
  errors: { uri: string; message: string }[];
  callsPending: boolean;
}

/** Sent whenever the report may have changed. */
export const StatusNotification = new NotificationType<Status>("monotone/status");

/** Answers once every change sent so far is analysed, call graph included. */
export const StatusRequest = new RequestType0<Status, void>("monotone/settledStatus");

/** Answers without waiting for the call graph. */
export const ReportRequest = new RequestType0<Report, void>("monotone/report");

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
  /** The text the edits were made for, without a byte-order mark. */
  before: string;
  edits: (TextEdit & { description: string })[];
}

/** The smallest relabelling as edits. The server changes no file itself. */
export const RepairRequest = new RequestType<Subject, FileEdit[], void>("monotone/repair");

/** Proposes a `monotone.json` from what the folder looks like. The server does not write it. */
export const InitRequest = new RequestType<{ folder: string }, { uri: string; text: string }, void>(
  "monotone/init",
);
