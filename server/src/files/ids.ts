/** Ids of nodes. A module has the id of its file. */

/** Packages, built-ins, globals and shared state. No repair can change their labels. */
export function isExternal(id: string): boolean {
  return (
    id.includes(":") &&
    /^(?:npm|node|global|state|bun|jsr|https?|data|virtual|astro|cloudflare):/.test(id)
  );
}

/**
 * Takes the export or function off an id: `npm:lodash#random`, `src/cart.ts#total`. A file's name
 * can hold a `#` too, so the id of one is split only after the `file` that it is known to be in.
 */
export function splitId(id: string, file?: string): [owner: string, name?: string] {
  // A module's own name can start with one, as `npm:#imports` does.
  const mark = isExternal(id) ? id.search(/(?<![:/])#/) : (file?.length ?? -1);
  return id[mark] === "#" ? [id.slice(0, mark), id.slice(mark + 1)] : [id];
}

/**
 * The key of a node that stands in for `id` in one respect, as a barrel does for the names that one
 * import takes. Users see only the id.
 */
export function variantOf(id: string, ...respect: readonly string[]): string {
  return [id, ...respect].join("\0");
}

export function shownId(key: string): string {
  const end = key.indexOf("\0");
  return end < 0 ? key : key.slice(0, end);
}
