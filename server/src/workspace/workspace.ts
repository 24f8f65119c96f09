import type { Baseline } from "../config/baseline";
import { Config, CONFIG_FILE } from "../config/config";
import type { Project } from "../config/presets/applications";
import { Disk } from "../files/disk";
import { InputError } from "../files/errors";
import { idOf, isSource, pathOf } from "../files/paths";
import { FILE_START } from "../files/text";
import { createResolver } from "../resolve/resolver";
import type { Resolver } from "../resolve/types";
import { readProjects } from "./declarations";
import { discover, type Discovery, type DiscoveryOptions, noDiscovery } from "./discover";
import { Links } from "./links";
import { type ImportEdge, isReadable, linkModule, type Module, sameModule } from "./module";
import { Pacer } from "./pacer";
import { readSettings, type SettingsError } from "./settings";
import { outdated, Sources, type Versioned } from "./sources";
import type { HeadStart, Trace } from "./trace";

export interface WorkspaceOptions extends DiscoveryOptions {
  readonly cache: boolean;
  /** Start from the open files instead of searching the root, which the user never opened. */
  readonly openFilesOnly?: boolean;
  /** Blind spots fail the check, so each must be shown to lie behind imports that ship. */
  readonly strict?: boolean;
  /** While the settings have a mistake, go on with the last that had none. */
  readonly keepLastGood?: boolean;
  /** The process has nothing else to do, so a first scan may take a second core. */
  readonly readsAhead?: boolean;
  /** What an earlier run found and the disk has just confirmed. It serves the first scan. */
  readonly headStart?: HeadStart;
  /** Try this configuration in place of `monotone.json`, on what another workspace has read. */
  readonly trial?: { readonly configText: string; readonly sources: Sources };
}

export interface Change {
  readonly changed: readonly Module[];
  readonly removed: readonly string[];
}

const SCAN_SLICE_MS = 20;

/** The modules under one root, kept in step with the disk and the editor. */
export class Workspace {
  readonly sources: Sources;
  config = new Config("");
  baseline?: Baseline;
  modules: ReadonlyMap<string, Module> = new Map();
  /** What stops the analysis. While there is any, there are no modules but the last good ones. */
  errors: readonly SettingsError[] = [];
  discovery = noDiscovery();
  resolver?: Resolver;
  disk = this.newDisk();

  /** The modules that discovery found. The others are there only while something imports them. */
  private discovered: ReadonlySet<string> = new Set();
  private annotatedIds?: Set<string>;
  private known?: { disk: Disk; discovery: Discovery; projects: readonly Project[] };

  /** `root` is a normalised real path. */
  constructor(
    readonly root: string,
    readonly options: WorkspaceOptions,
  ) {
    this.sources =
      options.trial?.sources ??
      new Sources(root, options.cache ? [root, options.within ?? ""] : undefined);
  }

  /** The packages and applications, and what each declares. */
  get projects(): readonly Project[] {
    const { disk, discovery } = this;
    if (this.known?.disk !== disk || this.known.discovery !== discovery) {
      this.known = { disk, discovery, projects: readProjects(disk, this.root, discovery) };
    }
    return this.known.projects;
  }

  /** The modules with a tag or an ignore comment, which in a large workspace are few. */
  get annotated(): Module[] {
    this.annotatedIds ??= new Set(
      [...this.modules.values()].filter(isAnnotated).map(({ id }) => id),
    );
    return Array.from(this.annotatedIds, (id) => this.modules.get(id)!);
  }

  /** The ids of those with an ignore comment. */
  get commented(): string[] {
    return this.annotated.flatMap(({ id, reading }) =>
      reading.facts.ignores.length > 0 ? id : [],
    );
  }

  get openFiles(): Iterable<string> {
    return this.sources.openFiles;
  }

  /**
   * Takes in the editor's text for a file, or the disk's if `text` is undefined. Returns undefined
   * if more than that file's own module may have changed, and then `scan` must follow.
   */
  edit(id: string, text: string | undefined): Change | undefined {
    const openedOrClosed = (this.openText(id) === undefined) !== (text === undefined);
    const { unsaved } = this.sources.setText(id, text);
    if (openedOrClosed && (unsaved || this.options.openFilesOnly)) return undefined;
    // A source can be a setting too, as a bundler's configuration is.
    if (this.disk.hasRead(pathOf(this.root, id))) return undefined;
    const old = this.modules.get(id);
    // A source that was just opened may be newer than the last scan.
    if (!old) return openedOrClosed && isSource(id) ? undefined : { changed: [], removed: [] };
    const module = this.link(id);
    if (!module || this.undiscoveredImports(module) !== this.undiscoveredImports(old)) {
      return undefined;
    }
    (this.modules as Map<string, Module>).set(id, module);
    this.annotatedIds?.[isAnnotated(module) ? "add" : "delete"](id);
    return { changed: module === old ? [] : [module], removed: [] };
  }

  /** Whether the creation or deletion of this file or folder calls for a scan. Tell it of each. */
  dependsOnExistenceOf(id: string): boolean {
    return this.disk.notice(pathOf(this.root, id));
  }

  dependsOnContentOf(id: string): boolean {
    return this.modules.has(id) || this.disk.hasRead(pathOf(this.root, id));
  }

  /** Looks at everything again. Only files whose stamps changed are read. */
  async scan(): Promise<Change> {
    const { root, options } = this;
    const head = this.resolver || options.trial ? undefined : options.headStart;
    this.disk = head?.disk ?? this.newDisk();
    this.sources.store ??= head?.store;
    for (const id of head?.readInFull ?? []) this.sources.readInFull.add(id);
    for (const id of this.sources.unsavedFiles()) this.disk.addUnsaved(pathOf(root, id));
    const settings = readSettings(this.disk, root, this, options.trial?.configText);
    const keeps = settings.errors.length > 0 && options.keepLastGood && this.modules.size > 0;
    if (!keeps) ({ config: this.config, baseline: this.baseline } = settings);
    this.errors = settings.errors;
    let modules = new Map<string, Module>();
    try {
      if (keeps || this.errors.length === 0) modules = await this.linkAll(head);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      this.errors = [{ file: CONFIG_FILE, at: FILE_START, message: error.message }];
    }
    const before = this.modules;
    this.modules = modules;
    this.annotatedIds = undefined;
    return {
      changed: [...modules.values()].filter((module) => module !== before.get(module.id)),
      removed: [...before.keys()].filter((id) => !modules.has(id)),
    };
  }

  saveCache(): void {
    if (!this.options.openFilesOnly) this.sources.saveCache();
  }

  /** What the last scan rests on, if no file is open. */
  trace(): Trace | undefined {
    const sources = this.sources.store?.trace();
    const tagNames = [...this.config.tagNames];
    const { cacheKey, readInFull } = this.sources;
    const links = this.options.headStart?.links ?? new Links();
    return (
      sources && {
        answers: this.disk.answers(),
        sources,
        tagNames,
        cacheKey,
        readInFull: [...readInFull],
        discovery: JSON.stringify(this.discovery),
        // A resolver's warnings are met only by resolving.
        links: this.resolver?.warnings().length ? undefined : links.textFor(this.modules.values()),
      }
    );
  }

  openText(id: string): string | undefined {
    return this.sources.openText(id);
  }

  /** The text that a node's positions were taken from. Throws if the file has changed since. */
  textOf(node: Versioned): string {
    return this.sources.textOf(node);
  }

  /** The text that the settings were read from. Throws if the file has changed since. */
  configText(): string {
    if (this.sources.currentText(CONFIG_FILE) !== this.config.text) throw outdated(CONFIG_FILE);
    return this.config.text;
  }

  private newDisk(): Disk {
    return new Disk((path) => this.openText(idOf(this.root, path)));
  }

  private async linkAll(head?: HeadStart): Promise<Map<string, Module>> {
    const { root, disk } = this;
    const pacer = new Pacer(SCAN_SLICE_MS);
    this.discovery = this.options.openFilesOnly
      ? noDiscovery([...this.openFiles].filter(isSource))
      : (head?.discovery ?? (await discover(disk, root, this.config, pacer, this.options)));
    const { sources, manifests, inner } = this.discovery;
    this.discovered = new Set(sources);
    const config = (this.config = this.config.placedIn(() => this.projects, inner));
    this.resolver = createResolver({ root, host: disk, manifests, conditions: config.conditions });
    if (!this.options.trial) this.sources.useTags(config.tagNames);

    const modules = new Map<string, Module>();
    const linkEach = async (): Promise<void> => {
      const wanted = new Set(sources);
      const want = ({ to }: ImportEdge): void => {
        if (!wanted.has(to) && isReadable(to, config)) wanted.add(to);
      };
      for (const id of wanted) {
        const module = head?.moduleOf(id) ?? this.link(id);
        if (!module) continue;
        modules.set(id, module);
        module.edges.forEach(want);
        if (pacer.due()) await pacer.rest();
      }
    };
    const store = this.sources.store!;
    await (this.options.readsAhead ? store.readingAhead(sources, linkEach) : linkEach());
    if (!this.options.trial) store.keepOnly(modules);
    return modules;
  }

  /** Returns the module it already has if nothing about it changed. */
  private link(id: string): Module | undefined {
    const reading = this.sources.read(id);
    if (!reading) return undefined;
    const module = linkModule(id, reading, this.resolver!, this.config, this.sources);
    const old = this.modules.get(id);
    return old && sameModule(old, module) ? old : module;
  }

  private undiscoveredImports({ edges }: Module): string {
    const targets = edges.map((edge) => edge.to);
    return targets.filter((to) => !this.discovered.has(to) && isReadable(to, this.config)).join();
  }
}

function isAnnotated({ reading: { facts } }: Module): boolean {
  return facts.tags.length + facts.innerTags.length + facts.ignores.length > 0;
}
