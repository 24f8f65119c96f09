// An editor, as far as the server can tell: it runs `monotone lsp --stdio` and keeps the diagnostics.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { join, relative } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import protocol from "vscode-languageserver-protocol/node";
import { TextDocument } from "vscode-languageserver-textdocument";

export const CLI = fileURLToPath(new URL("../../dist/cli.js", import.meta.url));
const FILE_EVENTS = { created: 1, changed: 2, deleted: 3 };

function capabilitiesOf(watches) {
  const codeActionKind = { valueSet: ["quickfix", "refactor.rewrite"] };
  return {
    workspace: {
      workspaceFolders: true,
      configuration: true,
      workspaceEdit: { documentChanges: true },
      didChangeWatchedFiles: { dynamicRegistration: watches },
    },
    textDocument: {
      hover: { contentFormat: ["markdown", "plaintext"] },
      publishDiagnostics: { relatedInformation: true },
      codeAction: { codeActionLiteralSupport: { codeActionKind }, isPreferredSupport: true },
    },
  };
}

export class LspClient {
  /** By absolute path. A file without diagnostics has no entry. */
  diagnostics = new Map();
  /** The path of every publication, in order. */
  publications = [];
  faults = [];
  /** The open documents, by URI. */
  #documents = new Map();
  #waiting = new Set();

  /** Paths given to the methods are relative to `root`. `folders` defaults to that one folder. */
  static async start(root, options = {}) {
    const { folders = [root], watches = true, capabilities = capabilitiesOf(watches) } = options;
    const client = new LspClient(root, options);
    client.initialized = await client.request("initialize", {
      processId: process.pid,
      rootUri: null,
      workspaceFolders: folders.map((path) => ({ uri: pathToFileURL(path).href, name: path })),
      capabilities,
      initializationOptions: options.initializationOptions,
    });
    await client.notify("initialized", {});
    return client;
  }

  constructor(root, { nodeFlags = [], settings = {}, ipc = false } = {}) {
    this.root = root;
    this.settings = settings;
    this.process = spawn(process.execPath, [...nodeFlags, CLI, "lsp", "--stdio"], {
      stdio: ["pipe", "pipe", "inherit", ...(ipc ? ["ipc"] : [])],
    });
    this.connection = protocol.createProtocolConnection(
      new protocol.StreamMessageReader(this.process.stdout),
      new protocol.StreamMessageWriter(this.process.stdin),
    );
    this.process.on("exit", () => this.connection.dispose());
    this.connection.onRequest("client/registerCapability", () => null);
    this.connection.onRequest("workspace/configuration", ({ items }) =>
      items.map(() => this.settings),
    );
    this.connection.onRequest("workspace/applyEdit", ({ edit }) => ({ applied: this.apply(edit) }));
    this.connection.onRequest("window/showMessageRequest", ({ message }) => {
      this.faults.push(message);
      return null;
    });
    this.connection.onNotification("textDocument/publishDiagnostics", ({ uri, diagnostics }) => {
      const path = fileURLToPath(uri);
      if (diagnostics.length > 0) this.diagnostics.set(path, diagnostics);
      else this.diagnostics.delete(path);
      this.publications.push(path);
      for (const check of this.#waiting) check();
    });
    this.connection.listen();
  }

  uri(file = "") {
    return pathToFileURL(join(this.root, file)).href;
  }

  fileOf(uri) {
    return relative(this.root, fileURLToPath(uri));
  }

  /** The editor's text, or else the disk's. */
  textOf(file) {
    const open = this.#documents.get(this.uri(file));
    return open ? open.getText() : readFileSync(join(this.root, file), "utf8");
  }

  diagnosticsIn(file) {
    return this.diagnostics.get(join(this.root, file)) ?? [];
  }

  request(method, ...rest) {
    return this.connection.sendRequest(method, ...rest);
  }

  notify(method, params) {
    return this.connection.sendNotification(method, params);
  }

  /** Resolves, with the status, once everything sent so far has been analysed and published. */
  settled() {
    return this.request("monotone/settledStatus");
  }

  /** Resolves at the first publication after which `condition` holds. */
  until(condition) {
    return new Promise((resolve) => {
      const check = () => condition() && this.#waiting.delete(check) && resolve();
      this.#waiting.add(check);
      check();
    });
  }

  /** Opens the file if need be, and replaces its whole text. */
  type(file, text) {
    const uri = this.uri(file);
    if (this.#documents.has(uri)) return this.change(file, { text });
    this.#documents.set(uri, TextDocument.create(uri, "typescript", 1, text));
    const textDocument = { uri, version: 1, languageId: "typescript", text };
    return this.notify("textDocument/didOpen", { textDocument });
  }

  change(file, contentChange) {
    const uri = this.uri(file);
    const document = this.#documents.get(uri);
    const { version } = TextDocument.update(document, [contentChange], document.version + 1);
    const textDocument = { uri, version };
    return this.notify("textDocument/didChange", { textDocument, contentChanges: [contentChange] });
  }

  close(file) {
    this.#documents.delete(this.uri(file));
    return this.notify("textDocument/didClose", { textDocument: { uri: this.uri(file) } });
  }

  /** Types a workspace edit, or a repair's files. Like an editor, it refuses an outdated one. */
  apply(edit) {
    const changes = Array.isArray(edit)
      ? edit
      : (edit.documentChanges?.map(({ textDocument, edits }) => ({ ...textDocument, edits })) ??
        Object.entries(edit.changes).map(([uri, edits]) => ({ uri, edits })));
    const isOutdated = ({ uri, version }) =>
      typeof version === "number" &&
      version !== this.#documents.get(this.uri(this.fileOf(uri)))?.version;
    if (changes.some(isOutdated)) return false;
    for (const { uri, edits } of changes) {
      const file = this.fileOf(uri);
      const document = TextDocument.create(uri, "", 0, this.textOf(file));
      this.type(file, TextDocument.applyEdits(document, edits));
    }
    return true;
  }

  /** Where `needle` first stands in the file, as the parameters of a request. */
  at(file, needle) {
    const text = this.textOf(file);
    if (!text.includes(needle)) throw new Error(`${file} does not hold ${needle}`);
    const position = TextDocument.create("", "", 0, text).positionAt(text.indexOf(needle));
    return { textDocument: { uri: this.uri(file) }, position };
  }

  async hover(file, needle) {
    return (await this.request("textDocument/hover", this.at(file, needle)))?.contents.value;
  }

  actionsAt(file, needle, context = {}) {
    const { textDocument, position } = this.at(file, needle);
    return this.request("textDocument/codeAction", {
      textDocument,
      range: { start: position, end: position },
      context: { diagnostics: [], ...context },
    });
  }

  configure(settings) {
    this.settings = settings;
    return this.notify("workspace/didChangeConfiguration", { settings: { monotone: settings } });
  }

  /** Takes `{ created, changed, deleted }`, each a list of files. */
  watched(events) {
    const changes = Object.entries(events).flatMap(([kind, files]) =>
      files.map((file) => ({ uri: this.uri(file), type: FILE_EVENTS[kind] })),
    );
    return this.notify("workspace/didChangeWatchedFiles", { changes });
  }

  async stop() {
    if (this.process.exitCode !== null) return;
    const exited = once(this.process, "exit");
    await this.request("shutdown");
    await this.notify("exit");
    await exited;
  }
}
