/** Readings as they are stored and sent between threads, without what most files have alike. */
import type { FileFacts, Import } from "../syntax/facts";
import { NO_FACTS } from "../syntax/to-facts";
import type { StoredReading } from "./fact-store";

/** An import of the usual kind, which is static, on one line, and written without escapes. */
type PackedImport = [specifier: string, line: number, column: number, typeOnly?: 1];

export type PackedReading = [
  id: string,
  stamp: string,
  imports: (PackedImport | Import)[],
  /** Whatever is not as in most files. */
  rest?: { facts?: Partial<FileFacts>; version?: string; digest?: string },
];

const QUOTES = 2;

export function packReading([id, reading]: readonly [string, StoredReading]): PackedReading {
  const { stamp, version, digest } = reading;
  const { imports, ...others } = reading.facts;
  const unusual = Object.entries(others).filter(([, value]) => !isEmptyList(value));
  const packed: PackedReading = [id, stamp, imports.map(packImport)];
  if (unusual.length > 0 || version !== stamp || digest !== undefined) {
    packed.push({ facts: Object.fromEntries(unusual), version, digest });
  }
  return packed;
}

export function unpackReading(packed: PackedReading): [string, StoredReading] {
  const { 0: id, 1: stamp, 2: imports, 3: rest } = packed;
  const facts = { ...NO_FACTS, imports: imports.map(unpackImport), ...rest?.facts };
  return [id, { version: rest?.version ?? stamp, facts, stamp, digest: rest?.digest }];
}

function packImport(at: Import): PackedImport | Import {
  const { specifier, line, column, syntax, types } = at;
  const isUsual =
    syntax === "static" &&
    types !== "inline" &&
    at.endLine === line &&
    at.endColumn === column + specifier.length + QUOTES;
  if (!isUsual) return at;
  return types === "only" ? [specifier, line, column, 1] : [specifier, line, column];
}

function unpackImport(packed: PackedImport | Import): Import {
  if (!Array.isArray(packed)) return packed;
  const { 0: specifier, 1: line, 2: column } = packed;
  const endColumn = column + specifier.length + QUOTES;
  const types = packed.length > 3 ? "only" : "no";
  return { line, column, endLine: line, endColumn, specifier, syntax: "static", types };
}

function isEmptyList(value: unknown): boolean {
  return Array.isArray(value) && value.length === 0;
}
