/** The files that calls may lead into. Every question asked here is recorded as an input. */
import { statSync } from "node:fs";
import type ts from "typescript";
import { digestOf } from "../../files/cache";
import { pathOf } from "../../files/paths";
import { stampOf } from "../../files/stamp";
import { readTextFile } from "../../files/text-file";
import { Interruption } from "../results";
import type { CallRequest, ModuleSource } from "../types";
import { InstalledPackages } from "./installed";
import { isLibrary, librarySource } from "./library";
import { fileOf, type Ref, Source } from "./source";
import { type Relation, WordIndex, wordsOf } from "./word-index";

interface Module extends ModuleSource {
  /** Of the text. Unlike the version of an editor's text, it means the same in another process. */
  readonly state: string;
  readonly input: string;
  /** Of that, and of where its imports lead. */
  digest?: string;
}

/** Far beyond a bundle that is worth reading. */
const MAX_PACKAGE_FILE_BYTES = 2 ** 21;

export class Codebase {
  readonly index = new WordIndex();
  private readonly modules = new Map<string, Module>();
  private readonly sources = new Map<string, readonly [state: string, source: Source]>();
  private indexed = false;
  private installed?: InstalledPackages;

  constructor(
    private readonly root: string,
    private readonly tagNames: ReadonlySet<string>,
    private readonly followPackages: boolean,
    private readonly read: (input: string) => void,
  ) {}

  update({ changed, removed }: Pick<CallRequest, "changed" | "removed">): void {
    for (const id of removed) {
      this.modules.delete(id);
      this.sources.delete(id);
    }
    for (const module of changed) {
      const { id, version, text } = module;
      const isEdited = text !== undefined && !/^\d+:|^[\da-f]{40}$/.test(version);
      this.modules.set(id, {
        ...module,
        input: `?file\0${id}`,
        state: isEdited ? digestOf(text) : version,
      });
    }
    this.indexed = false;
    this.installed = undefined;
  }

  /** The state of an input, or undefined if the key names none. */
  stateOf(key: string): string | undefined {
    if (key[0] !== "?") return undefined;
    const id = key.slice(key.indexOf("\0") + 1);
    if (key.startsWith("?word")) return this.indexNow().stateOf(id);
    if (key.startsWith("?installed"))
      return this.packages().resolve(...(id.split("\0") as [string, string])) ?? "";
    const module = this.modules.get(id);
    if (!module) return id.includes("node_modules/") ? this.stampOf(id) : "";
    const { state, imports, ignored } = module;
    return (module.digest ??= digestOf(JSON.stringify([state, imports, ignored])).slice(0, 12));
  }

  /** Undefined for what is neither a module nor a file of a package. */
  source(id: string): Source | undefined {
    if (isLibrary(id)) return librarySource(id);
    const module = this.modules.get(id);
    this.read(module?.input ?? `?file\0${id}`);
    const state = module?.state ?? (id.includes("node_modules/") ? this.stampOf(id) : "");
    if (state === "") return undefined;
    const known = this.sources.get(id);
    if (known?.[0] === state) return known[1];
    const source = new Source(id, this.textOf(id), module && this.tagNames);
    this.sources.set(id, [state, source]);
    return source;
  }

  node(ref: Ref): ts.Node {
    return this.source(fileOf(ref))!.nodeAt(ref);
  }

  /** Where a specifier leads. If it leads to both code and types, `types` chooses. */
  resolve(from: Source, specifier: string, types: boolean): string | undefined {
    const matches = this.modules.get(from.id)?.imports.filter((i) => i.specifier === specifier);
    return (matches?.find(({ typeOnly }) => typeOnly === types) ?? matches?.[0])?.to;
  }

  /** The file of an installed package that a specifier leads to. */
  resolveInstalled(from: Source, specifier: string): string | undefined {
    if (!this.followPackages) return undefined;
    this.read(`?installed\0${from.id}\0${specifier}`);
    return this.packages().resolve(from.id, specifier);
  }

  installedImports(): [from: string, specifier: string][] {
    const keys = [...(this.installed?.resolved.keys() ?? [])].sort();
    return keys.map((key) => key.split("\0") as [string, string]);
  }

  isIgnored(source: Source, node: ts.Node): boolean {
    const ignored = this.modules.get(source.id)?.ignored;
    if (!ignored?.length) return false;
    const { line } = source.spanOf(node);
    return ignored.some(([first, last]) => first <= line && line <= last);
  }

  filesThat(relation: Relation, name: string): readonly string[] {
    this.read(`?word\0${relation} ${name}`);
    return this.indexNow().filesWith(`${relation} ${name}`);
  }

  private indexNow(): WordIndex {
    const { index, modules } = this;
    if (this.indexed) return index;
    for (const id of index.files.keys()) if (!modules.has(id)) index.delete(id);
    for (const { id, state } of modules.values()) {
      if (index.files.get(id)?.[0] === state) continue;
      const text = this.textOf(id);
      index.set(id, state, typeof text === "string" ? wordsOf(id, text) : []);
    }
    this.indexed = true;
    return index;
  }

  private packages(): InstalledPackages {
    return (this.installed ??= new InstalledPackages(this.root));
  }

  private stampOf(id: string): string {
    return this.packages().stampOf(id);
  }

  /** A text other than the one that the workspace saw would give positions that fit nothing. */
  private textOf(id: string): string | Error {
    const module = this.modules.get(id);
    if (module?.text !== undefined) return module.text;
    let text: string, stamp: string;
    try {
      const path = pathOf(this.root, id);
      const { size } = statSync(path);
      if (!module && size > MAX_PACKAGE_FILE_BYTES) return new Error("it is too large");
      text = readTextFile(path, size).text;
      stamp = stampOf(statSync(path));
    } catch (error) {
      return error as Error;
    }
    if (!module || module.version === stamp || module.version === digestOf(text)) return text;
    throw new Interruption(`${id} has changed since it was analysed`);
  }
}
