import {
  Disposable,
  MarkdownString,
  StatusBarAlignment,
  ThemeColor,
  Uri,
  window,
  workspace,
} from "vscode";
import type { Status } from "../../shared/messages";
import type { Server, ServerState } from "./server";
import { describeResult, FIRST_LABEL, nameOf } from "./wording";

interface Appearance {
  icon: string;
  text: string;
  /** The lines of the tooltip, as plain text. */
  details: string[];
  command?: string;
  failed?: boolean;
}

export function createStatusBar(server: Server): Disposable {
  const item = window.createStatusBarItem("distance", StatusBarAlignment.Left);
  item.name = "Monotone distance";
  const update = () => {
    const { icon, text, details, command, failed } = appearanceOf(server.state);
    item.text = `$(${icon}) ${text}`;
    item.accessibilityInformation = { label: text, role: "button" };
    item.tooltip = details.reduce(
      (tooltip, line) => tooltip.appendText(line).appendMarkdown("\n\n"),
      new MarkdownString(),
    );
    item.command = command ?? "monotone.showReport";
    item.backgroundColor = failed ? new ThemeColor("statusBarItem.errorBackground") : undefined;
    const hasResults = typeof server.state === "object" && server.state.results.length > 0;
    if (hasResults || workspace.workspaceFolders?.length) item.show();
    else item.hide();
  };
  update();
  return Disposable.from(
    item,
    server.onDidChangeState(update),
    workspace.onDidChangeWorkspaceFolders(update),
  );
}

function appearanceOf(state: ServerState): Appearance {
  if (state === "starting") {
    return { icon: "loading~spin", text: "Monotone", details: ["Reading the workspace."] };
  }
  if (state === "stopped") {
    const details = ["The server has stopped. Click to restart it."];
    const command = "monotone.restart";
    return { icon: "error", text: "Monotone: stopped", details, command, failed: true };
  }
  if (state.errors.length > 0) {
    const details = state.errors.map(
      ({ uri, message }) => `${workspace.asRelativePath(Uri.parse(uri))}: ${message}`,
    );
    return { icon: "error", text: "Monotone: config error", details, failed: true };
  }
  if (state.results.length > 0) return distanceAppearance(state);
  return state.callsPending
    ? appearanceOf("starting")
    : { icon: "circle-large-outline", text: "Monotone: no labels", details: [FIRST_LABEL] };
}

function distanceAppearance({ results, callsPending }: Status): Appearance {
  const distance = results.reduce((sum, result) => sum + result.distance, 0);
  const severalFolders = workspace.workspaceFolders?.length !== 1;
  const details = [
    "The distance is the fewest labels that must change for every promise to hold.",
    ...results.map((result) => {
      const folder = severalFolders ? `${result.folderName}: ` : "";
      return `${folder}${nameOf(result)}: ${describeResult(result)}`;
    }),
    callsPending ? "Still following calls. Click for the report." : "Click for the report.",
  ];
  const settledIcon = distance === 0 ? "pass" : "type-hierarchy-sub";
  return {
    icon: callsPending ? "loading~spin" : settledIcon,
    text: `Monotone: distance ${distance}`,
    details,
  };
}
