/** Which session each folder, document and file event belongs to. */
import { existsSync } from "node:fs";
import type { FileEvent, WorkspaceFolder } from "vscode-languageserver";
import type { TextDocument } from "vscode-languageserver-textdocument";
import { CONFIG_FILE } from "../config/config";
import type { Property } from "../config/property";
import { childOf, idOf, isSource, nameOf, parentOf } from "../files/paths";
import type { Module } from "../workspace/module";
import { innerScopes, type Scope, scopeOf } from "../workspace/projects";
import { type Project, Session, type SessionHost } from "./session";
import type { Settings } from "./settings";
import { Mount, pathOfUri, uriOfPath } from "./uris";

export interface SessionsHost extends SessionHost {
  /** For one folder, or else for the window. */
  settingsFor(uri?: string): Promise<Settings>;
  /** Asks for the events of a project's settings, which lie above the folder that is open. */
  watchSettingsIn(root: string): void;
}

/** A session that has a document as a module. */
export interface Owner {
  readonly session: Session;
  readonly module: Module;
  /** False for a property that a project further in has too, and so checks in its place. */
  readonly checks: (property: Property) => boolean;
}

export class Sessions {
  /** By scope. */
  private readonly sessions = new Map<string, Session>();
  /** By path. */
  private readonly folders = new Map<string, WorkspaceFolder>();
  /** By the folder's path, and for a window without folders by the empty string. */
  private settings = new Map<string, Settings>();
  private readonly open = new Map<TextDocument, string>();
  private configured: Promise<void> = Promise.resolve();
  private closed = false;

  constructor(private readonly host: SessionsHost) {}

  get all(): Session[] {
    return [...this.sessions.values()];
  }

  get switchedOff(): boolean {
    const all = [...this.settings.values()];
    return all.length > 0 && all.every(({ enable }) => !enable);
  }

  ofFolder(uri: string): Session | undefined {
    const path = pathOfUri(uri);
    return this.all.find(({ project }) => pathOfUri(project.uri) === path);
  }

  /** Resolves when every import graph reflects every event so far. */
  async current(): Promise<void> {
    await this.configured;
    while (this.all.some((session) => !session.isCurrent)) {
      await Promise.all(this.all.map((session) => session.current()));
    }
  }

  /** Resolves when their distances do too. */
  async measured(): Promise<void> {
    await this.current();
    await Promise.all(this.all.map((session) => session.measured()));
    await this.current();
  }

  /** Resolves when the call graphs do too. */
  async settled(): Promise<void> {
    do {
      await this.current();
      await Promise.all(this.all.map((session) => session.settled()));
    } while (this.all.some((session) => !session.isCurrent || session.callsPending));
  }

  /** Innermost first. The sessions must be current. */
  ownersOf(uri: string): Owner[] {
    const path = pathOfUri(uri);
    const found = this.all.flatMap((session) => {
      const id = path && session.documents.idOf(uri, path);
      const module = id && session.analysis.workspace.modules.get(id);
      return module ? [{ session, module }] : [];
    });
    // A project that only imports the file comes after those that it lies in.
    const depth = ({ session, module }: (typeof found)[number]): number =>
      module.id.startsWith("../") ? -1 : session.project.root.length;
    found.sort((a, b) => depth(b) - depth(a));
    const has = ({ analysis }: Session, name: string): boolean =>
      analysis.workspace.config.properties.some((property) => property.name === name);
    return found.map((owner, index) => ({
      ...owner,
      checks: ({ name }) => !found.slice(0, index).some(({ session }) => has(session, name)),
    }));
  }

  changeFolders(added: readonly WorkspaceFolder[], removed: readonly WorkspaceFolder[]): void {
    for (const { uri } of removed) this.folders.delete(pathOfUri(uri) ?? "");
    for (const folder of added) {
      const path = pathOfUri(folder.uri);
      if (path !== undefined) this.folders.set(path, folder);
    }
    this.configure();
  }

  /** Asks for the settings again. */
  configure(): void {
    const ask = async (): Promise<void> => {
      const paths = this.folders.size > 0 ? [...this.folders.keys()] : [""];
      const answers = paths.map(
        async (path) => [path, await this.host.settingsFor(this.folders.get(path)?.uri)] as const,
      );
      this.settings = new Map(await Promise.all(answers));
      this.reconcile();
      if (this.all.every((session) => session.isCurrent)) this.host.statusChanged();
    };
    this.configured = this.configured.then(ask).catch((error) => this.host.fault(error));
  }

  documentChanged(document: TextDocument): void {
    const path = pathOfUri(document.uri);
    if (path === undefined) return;
    const isNew = !this.open.has(document);
    this.open.set(document, path);
    for (const session of this.all) session.documentChanged(document, path);
    if (isNew) this.reconcile();
  }

  documentClosed(document: TextDocument): void {
    this.open.delete(document);
    for (const session of this.all) session.documentClosed(document.uri);
    if (this.folders.size === 0) this.reconcile();
  }

  filesChanged(events: readonly FileEvent[]): void {
    for (const { uri, type } of events) {
      const path = pathOfUri(uri);
      if (path === undefined) continue;
      for (const session of this.all) session.fileChanged(path, type);
      if (nameOf(path) === CONFIG_FILE) this.reconcile();
    }
  }

  closeAll(): void {
    this.closed = true;
    for (const session of this.all) session.close();
    this.sessions.clear();
  }

  private reconcile(): void {
    if (this.closed) return;
    const wanted = this.projects();
    const stale = [...this.sessions].filter(
      ([key, { project }]) => !alike(project, wanted.get(key)),
    );
    for (const [key, session] of stale) {
      session.close();
      this.sessions.delete(key);
    }
    for (const [key, project] of wanted) {
      const running = this.sessions.get(key);
      if (running) {
        running.project = project;
        continue;
      }
      const session = new Session(project, this.host, () => this.reconcile());
      this.sessions.set(key, session);
      for (const [document, path] of this.open) session.documentChanged(document, path);
      if (project.within !== "") this.host.watchSettingsIn(project.root);
    }
    // A session that has only begun has nothing to tell, and sends the status when it has.
    if (stale.length > 0 && this.all.every((each) => each.isCurrent)) this.host.statusChanged();
  }

  /** A window without folders has a project around each open source. */
  private projects(): Map<string, Project> {
    const projects = new Map<string, Project>();
    const openFilesOnly = this.folders.size === 0;
    const loose = openFilesOnly ? [...this.open.values()].filter(isSource).map(projectAround) : [];
    for (const path of [...this.folders.keys(), ...loose]) {
      const settings = this.settings.get(openFilesOnly ? "" : path);
      if (!settings?.enable) continue;
      const { uri = uriOfPath(path), name } = this.folders.get(path) ?? {};
      const mount = new Mount(path);
      const scope = scopeOf(mount.real);
      const project = { ...scope, uri, name: name || nameOf(path), mount, settings, openFilesOnly };
      projects.set(keyOf(scope), project);
    }
    for (const [key, outer] of projects) {
      const inner = this.sessions.get(key)?.analysis.workspace.discovery.inner ?? [];
      for (const scope of innerScopes(outer.root, inner)) {
        if (projects.has(keyOf(scope))) continue;
        const name = idOf(parentOf(outer.mount.real), scope.root);
        projects.set(keyOf(scope), {
          ...outer,
          ...scope,
          name,
          uri: outer.mount.uriOf(scope.root),
        });
      }
    }
    return projects;
  }
}

function keyOf({ root, within }: Scope): string {
  return `${root}\0${within}`;
}

/** Whether one session can serve both. */
function alike(a: Project, b: Project | undefined): boolean {
  const essence = ({ uri, openFilesOnly, settings }: Project): string =>
    JSON.stringify([uri, openFilesOnly, settings.followCalls, settings.showProblems]);
  return b !== undefined && essence(a) === essence(b);
}

function projectAround(file: string): string {
  for (const marker of [CONFIG_FILE, "package.json"]) {
    for (let folder = parentOf(file); parentOf(folder) !== folder; folder = parentOf(folder)) {
      if (existsSync(childOf(folder, marker))) return folder;
    }
  }
  return parentOf(file);
}
