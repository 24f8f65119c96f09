import type { EmitOptions } from "../../resolve/types";
import type { Bindings } from "../../syntax/bindings/types";
import type { Module } from "../../workspace/module";
import type { Workspace } from "../../workspace/workspace";

/** The input that changes when this module may have gained an importer. */
export function importersKey(id: string): string {
  return `\0${id}`;
}

/** All that narrowing may look at. Each look is recorded, so that a change there undoes the result. */
export class Surroundings {
  constructor(
    private readonly workspace: Workspace,
    private readonly read: (id: string) => void,
  ) {}

  module(id: string): Module | undefined {
    this.read(id);
    return this.workspace.modules.get(id);
  }

  /** Undefined for what is no module, or could not be read in full. */
  bindings(id: string): Bindings | undefined {
    const module = this.module(id);
    if (!module || module.reading.facts.unreadable !== undefined) return undefined;
    return this.workspace.sources.bindingsOf(module);
  }

  /** Where one of a module's import sites leads. Some lead to a file for each platform. */
  targets(id: string, site: number): string[] {
    const { line, column } = this.bindings(id)!.sites[site];
    const { edges } = this.module(id)!;
    return edges.filter(({ at }) => at.line === line && at.column === column).map(({ to }) => to);
  }

  /** It looks through every module, so it is for rare cases. */
  importers(id: string): Module[] {
    this.read(importersKey(id));
    return [...this.workspace.modules.values()]
      .filter(({ edges }) => edges.some(({ to, typeOnly }) => to === id && !typeOnly))
      .map((importer) => this.module(importer.id)!);
  }

  /** A change to a tsconfig starts a scan, which undoes everything. */
  emitOptions(id: string): EmitOptions {
    return this.workspace.resolver!.emitOptions(id);
  }
}
