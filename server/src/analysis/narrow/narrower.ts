import type { Property } from "../../config/property";
import { FILE_START } from "../../files/text";
import { Derived } from "../../workspace/derived";
import type { Module } from "../../workspace/module";
import type { CodeNode } from "../../workspace/nodes";
import type { Change, Workspace } from "../../workspace/workspace";
import { type Built, NodeBuilder } from "./nodes";
import { PackageFollower } from "./packages";
import { importersKey, Surroundings } from "./surroundings";
import { keyOf, type Need } from "./targets";

export interface NodeChange {
  readonly changed: readonly CodeNode[];
  readonly removed: readonly string[];
}

const NO_CHANGE: NodeChange = { changed: [], removed: [] };

/**
 * Stands between the workspace and the graph. A module goes through as the scanner saw it, with
 * every import counted, until it is asked for here. From then on it is narrowed: its bindings say
 * which imports ship, and what each takes.
 */
export class Narrower {
  private readonly asked = new Set<string>();
  /** Those whose imports of packages are followed, which needs no bindings. */
  private readonly followed = new Set<string>();
  private packages?: PackageFollower;
  private readonly built = new Derived<Built>();
  private keys = new Set<string>();
  /** The nodes that the graph has from here. */
  private shown = new Map<string, CodeNode>();
  private promised: readonly Property[] = [];

  constructor(private readonly workspace: Workspace) {}

  get size(): number {
    return this.asked.size;
  }

  has(id: string): boolean {
    return this.asked.has(id);
  }

  /** `rescanned`: anything may have changed, such as a tsconfig. */
  takeIn({ changed, removed }: Change, rescanned: boolean): NodeChange {
    for (const id of removed) for (const ids of [this.asked, this.followed]) ids.delete(id);
    const imported = rescanned
      ? []
      : changed.flatMap(({ edges }) => edges.map(({ to }) => importersKey(to)));
    const stale = this.built.invalidate([...removed, ...changed.map(({ id }) => id), ...imported]);
    if (rescanned) {
      this.built.clear();
      this.packages = undefined;
    }
    const own = rescanned || stale.size > 0 ? this.rebuild() : NO_CHANGE;
    return {
      changed: [...changed.filter(({ id }) => !this.shown.has(id)), ...own.changed],
      removed: [...new Set([...removed, ...own.removed])],
    };
  }

  /** Does the parsing that narrowing this module will take, and changes no node. */
  prepare(id: string): void {
    new Surroundings(this.workspace, () => {}).bindings(id);
  }

  narrow(ids: Iterable<string>): NodeChange {
    return this.addTo(this.asked, ids);
  }

  follows(id: string): boolean {
    return this.followed.has(id);
  }

  follow(ids: Iterable<string>): NodeChange {
    return this.addTo(this.followed, ids);
  }

  /** Only a property with a promise is worth the parsing that its own view of a module takes. */
  setPromised(properties: readonly Property[]): NodeChange {
    const { promised } = this;
    const same =
      properties.length === promised.length && properties.every((p, i) => p === promised[i]);
    if (same) return NO_CHANGE;
    this.promised = properties;
    this.built.clear();
    return this.rebuild();
  }

  /** Gives the graph every module back as the scanner saw it. */
  release(): NodeChange {
    for (const id of this.asked) this.built.forget(id);
    this.asked.clear();
    return this.rebuild();
  }

  /** For new settings, under which other modules will be asked for. */
  reset(): void {
    this.asked.clear();
    this.followed.clear();
    this.promised = [];
  }

  private addTo(set: Set<string>, ids: Iterable<string>): NodeChange {
    for (const id of ids) {
      set.add(id);
      this.built.forget(id);
    }
    return this.rebuild();
  }

  private rebuild(): NodeChange {
    const wanted = new Map<string, Need>();
    for (const id of [...this.asked, ...this.followed]) wanted.set(id, { kind: "module", id });
    const before = this.shown;
    this.shown = new Map();
    for (const [key, need] of wanted) {
      const { nodes, needs } = this.built.get(key, (read) => this.build(need, read));
      for (const node of nodes) this.shown.set(node.id, node);
      for (const each of needs) {
        // An edge to one export needs the node that only narrowing gives it.
        if (each.kind === "module" && !this.asked.has(each.id)) {
          this.asked.add(each.id);
          this.built.forget(each.id);
          wanted.delete(each.id);
        }
        wanted.set(keyOf(each), each);
      }
    }
    for (const key of this.keys) if (!wanted.has(key)) this.built.forget(key);
    this.keys = new Set(wanted.keys());

    const { modules } = this.workspace;
    const gone = [...before.keys()].filter((id) => !this.shown.has(id));
    const changed = [...this.shown.values()].filter((node) => node !== before.get(node.id));
    return {
      changed: [...changed, ...gone.flatMap((id) => modules.get(id) ?? [])],
      removed: gone.filter((id) => !modules.has(id)),
    };
  }

  private build(need: Need, read: (id: string) => void): Built {
    const built = this.narrowed(need, new Surroundings(this.workspace, read));
    const following = this.promised.filter(({ followsPackages }) => followsPackages);
    if (following.length === 0 || (need.kind === "module" && !this.followed.has(need.id)))
      return built;
    const packages = (this.packages ??= new PackageFollower(this.workspace));
    return { ...built, nodes: built.nodes.flatMap((node) => packages.follow(node, following)) };
  }

  private narrowed(need: Need, around: Surroundings): Built {
    const parsed = (need.kind === "view" || this.asked.has(need.id)) && around.bindings(need.id);
    if (parsed === false) return { nodes: [around.module(need.id)!], needs: [] };
    if (!parsed) return { nodes: [unparsed(around.module(need.id)!, this.promised)], needs: [] };
    const builder = new NodeBuilder(around, need.id, this.workspace.config);
    return need.kind === "view" ? builder.view(need) : builder.whole(this.promised);
  }
}

/** Its imports are all known, but not the names and globals that some rules are about. */
function unparsed(module: Module, promised: readonly Property[]): CodeNode {
  const properties = promised.filter((each) => each.needsBindings).map(({ name }) => name);
  if (properties.length === 0 || module.reading.facts.unreadable !== undefined) return module;
  const message = "This file is too long or too deeply nested to tell which names it uses.";
  const site = { at: FILE_START, typeOnly: false, ignores: [], properties };
  return { ...module, holes: [...module.holes, { kind: "unreadable-file", message, ...site }] };
}
