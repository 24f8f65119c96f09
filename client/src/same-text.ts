/**
 * Whether edits made for one text fit the other. An editor gives all lines of a file one ending,
 * which moves no line or column.
 */
export function sameText(a: string, b: string): boolean {
  const lineEnd = /\r\n?/g;
  return a.replace(lineEnd, "\n") === b.replace(lineEnd, "\n");
}
