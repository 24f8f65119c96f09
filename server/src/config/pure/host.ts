/** How the host's globals are named, and which of them are plain data. */

/** They look like globals, but are constants. */
export const CONSTANTS = new Set("NaN Infinity __dirname __filename".split(" "));

const GLOBAL_OBJECTS = new Set(["globalThis", "global", "self", "window"]);

/** The members of `window` that are better known without it. The rest belong to the window. */
const STANDALONE = new Set([
  ...`console process fetch XMLHttpRequest WebSocket EventSource BroadcastChannel Worker SharedWorker
    Date Temporal performance Math crypto setTimeout setInterval setImmediate clearTimeout
    clearInterval clearImmediate requestAnimationFrame cancelAnimationFrame requestIdleCallback
    cancelIdleCallback window document navigator location history screen localStorage sessionStorage
    indexedDB caches cookieStore alert confirm prompt postMessage addEventListener removeEventListener
    dispatchEvent matchMedia getComputedStyle Notification Deno Bun`.split(/\s+/),
  ...`AbortController Array ArrayBuffer BigInt Boolean Buffer Error Function Intl JSON Map Number Object
    Promise Proxy Reflect RegExp Set String Symbol TextDecoder TextEncoder URL URLSearchParams
    Uint8Array WeakMap WeakSet atob btoa decodeURI decodeURIComponent encodeURI encodeURIComponent
    isFinite isNaN parseFloat parseInt queueMicrotask structuredClone`.split(/\s+/),
]);

/** The types of which there is one value, and that value. */
const SINGLETONS = new Map(
  Object.entries({
    Console: "console",
    Crypto: "crypto",
    SubtleCrypto: "crypto.subtle",
    Document: "document",
    History: "history",
    Location: "location",
    Navigator: "navigator",
    Performance: "performance",
    Window: "window",
  }),
);

/** Whatever is below these is text. */
export const SETTINGS = /^(?:process\.(?:env|argv|versions)|import\.meta\.env)$/;
/** These are text or numbers. */
export const PLAIN_VALUES =
  /^process\.(?:platform|arch|pid|version|execPath)$|^import\.meta\.(?:url|dirname|filename)$|^(?:Number|Math)\.[A-Z]/;

/** Of the host's harmless classes, such as `Headers` and `AbortController`. */
export const HOST_MUTATORS = /^(?:set|append|delete|sort|abort|\w+Self)$/;

/** They put what chance gives into their first argument. */
export const RANDOM_FILLS = /^(?:getRandomValues|randomFill(?:Sync)?)$/;

export function isGlobalObject(name: string): boolean {
  return GLOBAL_OBJECTS.has(name);
}

/** `globalThis.fetch` is `fetch`. */
export function normalise(path: readonly string[]): readonly string[] {
  let start = 0;
  while (start + 1 < path.length && GLOBAL_OBJECTS.has(path[start])) {
    const next = path[start + 1];
    if (path[start] === "window" && !STANDALONE.has(next) && !GLOBAL_OBJECTS.has(next)) break;
    start++;
  }
  return path.slice(start);
}

export function globalId(path: readonly string[]): string {
  return `global:${normalise(path).join(".")}`;
}

/** The global behind a member of a value that is known only by its type in the DOM. */
export function pathOfMember(type: string, name?: string): string[] {
  const owner = SINGLETONS.get(type)?.split(".") ?? [type, "prototype"];
  return name === undefined ? owner : [...owner, name];
}
