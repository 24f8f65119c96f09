/** Connects the editor's events to the sessions. */
import {
  type Connection,
  DidChangeConfigurationNotification,
  DidChangeWatchedFilesNotification,
  type GlobPattern,
  type InitializeParams,
  TextDocuments,
  TextDocumentSyncKind,
  type WorkspaceFolder,
} from "vscode-languageserver";
import { TextDocument } from "vscode-languageserver-textdocument";
import { version } from "../../../package.json";
import { type Status, StatusNotification } from "../../../shared/messages";
import { causeOf } from "../files/errors";
import { abilitiesOf } from "./abilities";
import { languageCapabilities, serveLanguage } from "./language";
import { Publisher } from "./publisher";
import { serveRequests } from "./requests";
import { Sessions } from "./sessions";
import { settingsOf } from "./settings";
import { statusOf } from "./status";
import { uriOfPath } from "./uris";

export function serve(connection: Connection): void {
  const documents = new TextDocuments(TextDocument);
  connection.onInitialize((params) => {
    attach(connection, documents, params);
    return {
      serverInfo: { name: "monotone", version },
      capabilities: {
        ...languageCapabilities(abilitiesOf(params)),
        textDocumentSync: { openClose: true, change: TextDocumentSyncKind.Incremental, save: true },
        workspace: { workspaceFolders: { supported: true, changeNotifications: true } },
      },
    };
  });
  documents.listen(connection);
  connection.listen();
}

function attach(
  connection: Connection,
  documents: TextDocuments<TextDocument>,
  params: InitializeParams,
): void {
  const abilities = abilitiesOf(params);
  const log = (error: unknown): void => connection.console.error(causeOf(error));
  const watched = new Set<string>();
  const watch = (globPattern: GlobPattern): void => {
    const key = JSON.stringify(globPattern);
    if (!abilities.watches || watched.has(key)) return;
    watched.add(key);
    const watchers = [{ globPattern }];
    connection.client.register(DidChangeWatchedFilesNotification.type, { watchers }).catch(log);
  };
  /** From an editor that cannot be asked. */
  let sentSettings: unknown;
  let hinting = false;
  let status: Status | undefined;

  const sessions: Sessions = new Sessions({
    abilities,
    publisher: new Publisher((params) => void connection.sendDiagnostics(params)),
    statusOutdated() {
      if (!status || status.outdated) return;
      status = { ...status, outdated: true };
      void connection.sendNotification(StatusNotification, status);
    },
    statusChanged() {
      status = statusOf(sessions);
      void connection.sendNotification(StatusNotification, status);
      // A hint can change with any file, and must go when the setting does.
      const hinted = hinting;
      hinting = sessions.all.some(({ project }) => project.settings.inlayHints);
      if (abilities.refreshesHints && (hinted || hinting)) {
        connection.languages.inlayHint.refresh().catch(log);
      }
    },
    async settingsFor(scopeUri) {
      if (!abilities.settings) return settingsOf(sentSettings);
      const asked = connection.workspace.getConfiguration({ scopeUri, section: "monotone" });
      return settingsOf(await asked.catch(log));
    },
    watchSettingsIn(root) {
      if (abilities.watchesAnywhere) watch({ baseUri: uriOfPath(root), pattern: "*.json" });
    },
    fault(error) {
      connection.console.error(error instanceof Error ? (error.stack ?? "") : String(error));
      connection.window.showErrorMessage(
        `Monotone's findings may be incomplete: ${causeOf(error)}`,
      );
    },
  });

  connection.onInitialized(() => {
    // Everything, because a deleted folder is announced under its own name alone.
    watch("**/*");
    if (abilities.settingsOnRequest) {
      const options = { section: "monotone" };
      connection.client.register(DidChangeConfigurationNotification.type, options).catch(log);
    }
    if (abilities.folders) {
      connection.workspace.onDidChangeWorkspaceFolders(({ added, removed }) =>
        sessions.changeFolders(added, removed),
      );
    }
    sessions.changeFolders(foldersOf(params), []);
  });
  connection.onShutdown(() => sessions.closeAll());
  connection.onDidChangeConfiguration(({ settings }) => {
    sentSettings = (settings as { monotone?: unknown } | null)?.monotone;
    sessions.configure();
  });
  connection.onDidChangeWatchedFiles(({ changes }) => sessions.filesChanged(changes));

  /** Without a watcher, opening and saving are the moments to catch up with the disk. */
  const catchUp = (): void => {
    for (const session of sessions.all) {
      if (!abilities.watches || session.project.openFilesOnly) session.rescan();
    }
  };
  documents.onDidOpen(catchUp);
  documents.onDidSave(catchUp);
  documents.onDidChangeContent(({ document }) => sessions.documentChanged(document));
  documents.onDidClose(({ document }) => sessions.documentClosed(document));

  serveLanguage(connection, documents, sessions, abilities);
  serveRequests(connection, sessions);
}

/** Older clients name a single root. */
function foldersOf({ workspaceFolders, rootUri }: InitializeParams): WorkspaceFolder[] {
  if (workspaceFolders?.length) return workspaceFolders;
  return rootUri ? [{ uri: rootUri, name: "" }] : [];
}
