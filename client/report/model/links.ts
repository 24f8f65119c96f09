/** What a saved report offers in place of the editor. */
import type { Location } from "../../../shared/report";

/** Undefined for a folder that is not on a disk. */
export function editorUrl(folder: string, { file, line, column }: Location): string | undefined {
  const [, host, root] = /^file:\/\/([^/]*)(.*?)\/?$/.exec(folder) ?? [];
  if (root === undefined) return undefined;
  const wellFormed = file.replace(/\p{Surrogate}/gu, "\uFFFD");
  const path = wellFormed.split("/").map(encodeURIComponent).join("/");
  return `vscode://file${host && `//${host}`}${root}/${path}:${line}:${column}`;
}

/** Quoted for a POSIX shell. */
export function commandLine(...words: string[]): string {
  const quote = (word: string) =>
    /^[\w./-]+$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`;
  return ["monotone", ...words].map(quote).join(" ");
}
