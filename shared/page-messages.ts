/** Between the report page and the panel that hosts it. */
import type { Subject } from "./messages";
import type { Location, Report } from "./report";

export type ToPage = { type: "report"; report: Report } | { type: "failure"; message: string };

export type FromPage =
  | { type: "ready" }
  | ({ type: "open"; folder: string } & Location)
  | ({ type: "estimate" } & Subject)
  | ({ type: "repair" } & Subject)
  | { type: "init"; folder: string };
