import {
  Disposable,
  MarkdownString,
  StatusBarAlignment,
  ThemeColor,
  Uri,
  window,
  workspace,
} from "vscode";
import type { Server } from "./server";
import { appearanceOf, hasRules } from "./status";

export function createStatusBar(server: Server): Disposable {
  const item = window.createStatusBarItem("distance", StatusBarAlignment.Left);
  item.name = "Monotone distance";
  const update = () => {
    const { state } = server;
    const pathOf = (uri: string): string => workspace.asRelativePath(Uri.parse(uri));
    const { icon, text, details, command, alarm } = appearanceOf(state, pathOf);
    item.text = `$(${icon}) ${text}`;
    item.accessibilityInformation = { label: text, role: "button" };
    item.tooltip = details.reduce(
      (tooltip, line) => tooltip.appendMarkdown(`${asText(line)}\n\n`),
      new MarkdownString(),
    );
    item.command = command ?? "monotone.showReport";
    item.backgroundColor = alarm && new ThemeColor(`statusBarItem.${alarm}Background`);
    const status = typeof state === "object" ? state : undefined;
    const isWanted = (status && hasRules(status)) || workspace.workspaceFolders?.length;
    if (isWanted && status?.off !== "everything") item.show();
    else item.hide();
  };
  update();
  return Disposable.from(
    item,
    server.onDidChangeState(update),
    workspace.onDidChangeWorkspaceFolders(update),
  );
}

/** VS Code makes every space in a text unbreakable, and then wraps in the middle of words. */
function asText(line: string): string {
  return new MarkdownString().appendText(line).value.replaceAll("&nbsp;", " ");
}
