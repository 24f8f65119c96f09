/** Enough of a path to recognise it by. In a monorepo, `src/index.ts` could be any package's. */
export function shortPath(path: string): string {
  const names = path.split("/");
  return names.slice(names.at(-2) === "src" ? -3 : -2).join("/");
}
