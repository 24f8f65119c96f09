import type { Diagnostic, PublishDiagnosticsParams } from "vscode-languageserver";

/**
 * Sends a file's diagnostics only when they differ from what the editor has. A file can have
 * several owners: nested folders each report on it, and a publication replaces all that came before.
 */
export class Publisher {
  /** By URI and then by owner, each diagnostic as JSON. */
  private readonly shown = new Map<string, Map<object, string[]>>();

  constructor(private readonly send: (params: PublishDiagnosticsParams) => void) {}

  set(owner: object, uri: string, diagnostics: readonly Diagnostic[]): void {
    const owners = this.shown.get(uri) ?? new Map<object, string[]>();
    const before = owners.get(owner) ?? [];
    const after = diagnostics.map((diagnostic) => JSON.stringify(diagnostic));
    if (before.length === after.length && before.every((text, i) => text === after[i])) return;

    if (after.length > 0) owners.set(owner, after);
    else owners.delete(owner);
    if (owners.size > 0) this.shown.set(uri, owners);
    else this.shown.delete(uri);
    const all = new Set([...owners.values()].flat());
    this.send({ uri, diagnostics: [...all].map((text) => JSON.parse(text) as Diagnostic) });
  }
}
