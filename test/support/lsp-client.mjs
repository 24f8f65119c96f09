// An editor, as far as the server can tell: it runs `monotone lsp --stdio` and keeps the diagnostics.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import protocol from "vscode-languageserver-protocol/node";

export const CLI = fileURLToPath(new URL("../../dist/cli.js", import.meta.url));
const FILE_EVENTS = { created: 1, changed: 2, deleted: 3 };

export class LspClient {
  /** By absolute path. A file without diagnostics has no entry. */
  diagnostics = new Map();
  /** The path of every publication, in order. */
  publications = [];
  faults = [];
  #versions = new Map();
  #waiting = new Set();

  /** Paths given to the methods are relative to `root`. `folders` defaults to that one folder. */
  static async start(root, { folders = [root], watches = true, nodeFlags = [] } = {}) {
    const client = new LspClient(root, nodeFlags);
    await client.request("initialize", {
      processId: process.pid,
      rootUri: null,
      workspaceFolders: folders.map((path) => ({ uri: pathToFileURL(path).href, name: path })),
      capabilities: {
        workspace: {
          workspaceFolders: true,
          didChangeWatchedFiles: { dynamicRegistration: watches },
        },
      },
    });
    await client.notify("initialized", {});
    return client;
  }

  constructor(root, nodeFlags) {
    this.root = root;
    this.process = spawn(process.execPath, [...nodeFlags, CLI, "lsp", "--stdio"], {
      stdio: ["pipe", "pipe", "inherit"],
    });
    this.connection = protocol.createProtocolConnection(
      new protocol.StreamMessageReader(this.process.stdout),
      new protocol.StreamMessageWriter(this.process.stdin),
    );
    this.process.on("exit", () => this.connection.dispose());
    this.connection.onRequest("client/registerCapability", () => null);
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
    if (this.#versions.has(uri)) return this.change(file, { text });
    this.#versions.set(uri, 1);
    const textDocument = { uri, version: 1, languageId: "typescript", text };
    return this.notify("textDocument/didOpen", { textDocument });
  }

  change(file, contentChange) {
    const uri = this.uri(file);
    this.#versions.set(uri, this.#versions.get(uri) + 1);
    const textDocument = { uri, version: this.#versions.get(uri) };
    return this.notify("textDocument/didChange", { textDocument, contentChanges: [contentChange] });
  }

  close(file) {
    this.#versions.delete(this.uri(file));
    return this.notify("textDocument/didClose", { textDocument: { uri: this.uri(file) } });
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
