import { commands, window, type ExtensionContext } from "vscode";
import { estimate } from "./estimate";
import { init } from "./init";
import { reportingFailure } from "./notify";
import { ReportPanel } from "./panel";
import { repair } from "./repair";
import { Server } from "./server";
import { createStatusBar } from "./status-bar";
import type { SubjectFilter } from "./subject";

let running: Server | undefined;

export function activate(context: ExtensionContext): void {
  const log = window.createOutputChannel("Monotone", { log: true });
  const server = new Server(context.asAbsolutePath("dist/server.js"), log);
  const panel = new ReportPanel(context.extensionUri, server);
  running = server;

  const command = (name: string, run: (filter?: SubjectFilter) => Promise<unknown> | void) =>
    commands.registerCommand(`monotone.${name}`, (filter?: SubjectFilter) =>
      reportingFailure(() => run(filter)),
    );

  context.subscriptions.push(
    log,
    panel,
    createStatusBar(server),
    window.registerWebviewPanelSerializer(ReportPanel.viewType, panel),
    command("estimate", (filter) => estimate(server, filter)),
    command("repair", (filter) => repair(server, filter)),
    command("init", (filter) => init(server, filter?.folder)),
    command("showReport", () => panel.show()),
    command("restart", () => server.restart()),
  );
}

export function deactivate(): Promise<void> | undefined {
  return running?.stop();
}
