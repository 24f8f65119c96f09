/** While someone types, one file is parsed again and again, and nearly all of it is as it was. */
import type ts from "typescript";
import { parse, resetParser, withoutFlowImports } from "./parser";
import type { ScriptKind } from "./scan";
import { loadTypeScript } from "./typescript";

let last: { path: string; kind: ScriptKind; file: ts.SourceFile } | undefined;

/** Gives what `parse` does. The tree holds only until the next call, which may take it apart. */
export function reparse(path: string, text: string, kind: ScriptKind): ts.SourceFile | undefined {
  const before = last?.path === path && last.kind === kind ? last.file : undefined;
  last = undefined;
  const file = (before && updated(before, withoutFlowImports(text))) ?? parse(text, kind);
  if (file && isWellFormed(file)) last = { path, kind, file };
  return file;
}

function updated(before: ts.SourceFile, text: string): ts.SourceFile | undefined {
  const old = before.text;
  const shorter = Math.min(old.length, text.length);
  let start = 0;
  while (start < shorter && old.charCodeAt(start) === text.charCodeAt(start)) start++;
  let [oldEnd, end] = [old.length, text.length];
  while (Math.min(oldEnd, end) > start && old.charCodeAt(oldEnd - 1) === text.charCodeAt(end - 1)) {
    oldEnd--;
    end--;
  }
  const change = { span: { start, length: oldEnd - start }, newLength: end - start };
  try {
    const file = loadTypeScript().updateSourceFile(before, text, change);
    return isWellFormed(file) ? file : undefined;
  } catch {
    resetParser();
    return undefined;
  }
}

/** After an error, what the parser makes of the rest depends on where it started. */
function isWellFormed(file: ts.SourceFile): boolean {
  return (file as { parseDiagnostics?: unknown[] }).parseDiagnostics?.length === 0;
}
