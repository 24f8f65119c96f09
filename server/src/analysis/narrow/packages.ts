/** Takes a module's imports on into installed packages, for the properties that ask for that. */
import type { Property } from "../../config/property";
import { variantOf } from "../../files/ids";
import { memoize } from "../../resolve/memo";
import type { ImportEdge } from "../../workspace/module";
import { type CodeNode, type Edge, PLAIN } from "../../workspace/nodes";
import { InstalledPackages } from "../../workspace/packages/installed";
import { conditionsOf } from "../../workspace/platforms";
import type { Workspace } from "../../workspace/workspace";

/** A package's entry as one property sees it, and the entries that it leads to. */
interface Entered {
  readonly key: string;
  readonly nodes: readonly CodeNode[];
}

/** Remembers what the disk said, so make one for each scan. */
export class PackageFollower {
  private readonly installed: InstalledPackages;
  private readonly entered = new Map<string, Entered | undefined>();
  private readonly nodes = new Map<string, CodeNode>();
  private readonly conditionsOf = memoize((property: Property) =>
    conditionsOf(property, this.workspace.config),
  );

  constructor(private readonly workspace: Workspace) {
    this.installed = new InstalledPackages(workspace.root, workspace.disk, workspace.options.cache);
  }

  /** The node with its edges led into packages, and then the nodes of those. */
  follow(node: CodeNode, properties: readonly Property[]): CodeNode[] {
    const all = [PLAIN, ...this.workspace.config.properties.map(({ name }) => name)];
    const inside = new Set<CodeNode>();
    const edges = node.edges.flatMap((edge): Edge[] => {
      const seenBy = edge.properties ?? all;
      const led = properties.flatMap((property) => {
        const counts =
          seenBy.includes(property.name) && !edge.typeOnly && !property.labelOf(edge.to);
        const entered = counts && this.enter(node.file, edge as ImportEdge, property);
        if (!entered) return [];
        for (const each of entered.nodes) inside.add(each);
        return { ...edge, to: entered.key, properties: [property.name] };
      });
      if (led.length === 0) return [edge];
      const others = seenBy.filter((name) => !led.some(({ properties }) => properties[0] === name));
      return others.length > 0 ? [{ ...edge, properties: others }, ...led] : led;
    });
    return [inside.size > 0 ? { ...node, edges } : node, ...inside];
  }

  /** Undefined if nothing in there is false or unknown, and then the package can stay a leaf. */
  private enter(importer: string, edge: ImportEdge, property: Property): Entered | undefined {
    const followed = this.installed.follow(importer, edge, this.conditionsOf(property));
    if (!followed) return undefined;
    // Users see the package under the id that it has when it is not followed.
    const key = variantOf(edge.to, property.name, followed.id);
    if (!this.entered.has(key))
      this.entered.set(key, this.build(key, followed.id, followed.nodes, property));
    return this.entered.get(key);
  }

  private build(
    key: string,
    first: string,
    entries: readonly CodeNode[],
    property: Property,
  ): Entered | undefined {
    // A package that a rule labels is taken at its word.
    const open = new Map(
      entries.filter(({ id }) => !property.labelOf(id)).map((node) => [node.id, node]),
    );
    const reached = new Set([entries.find(({ id }) => id === first)!]);
    let matters = false;
    const edgesOf = (entry: CodeNode): Edge[] =>
      entry.edges.filter(({ to, bare }) => !(bare && property.supplies(to)));
    for (const entry of reached) {
      const edges = edgesOf(entry);
      matters ||=
        entry.holes.length > 0 || edges.some(({ to }) => property.labelOf(to)?.value === false);
      for (const { to } of edges) if (open.has(to)) reached.add(open.get(to)!);
    }
    if (!matters) return undefined;

    const keyOf = (id: string): string => (open.has(id) ? variantOf(id, property.name, id) : id);
    const properties = [property.name];
    const nodeFor = (id: string, entry: CodeNode): CodeNode => {
      if (!this.nodes.has(id)) {
        const edges = edgesOf(entry).map((edge) => ({ ...edge, to: keyOf(edge.to), properties }));
        const holes = entry.holes.map((hole) => ({ ...hole, properties }));
        this.nodes.set(id, { ...entry, id, edges, holes, labelledFor: [] });
      }
      return this.nodes.get(id)!;
    };
    const nodes = [...reached].map((entry) =>
      nodeFor(variantOf(entry.id, property.name, entry.id), entry),
    );
    return { key, nodes: [nodeFor(key, [...reached][0]), ...nodes] };
  }
}
