/** What the built-in property `pure` knows to be false: I/O, the clock and chance. */

/** A pattern covers its subpaths, so `node:fs` covers `node:fs/promises`. */
export const IMPURE_PACKAGES = `
  child_process cluster console crypto dgram diagnostics_channel dns fs http http2 https inspector
  module net os perf_hooks process readline repl sqlite test timers tls trace_events tty v8 vm wasi
  worker_threads`
  .trim()
  .split(/\s+/)
  .map((name) => `node:${name}`);

/** A pattern covers its members, so `console` covers `console.log`. */
export const IMPURE_GLOBALS = `
  console process fetch XMLHttpRequest WebSocket EventSource BroadcastChannel Worker SharedWorker
  Date Temporal.Now performance Math.random crypto.getRandomValues crypto.randomUUID
  crypto.subtle.generateKey setTimeout setInterval setImmediate clearTimeout clearInterval
  clearImmediate requestAnimationFrame cancelAnimationFrame requestIdleCallback cancelIdleCallback
  window document navigator location history screen localStorage sessionStorage indexedDB caches
  cookieStore alert confirm prompt postMessage addEventListener removeEventListener dispatchEvent
  matchMedia getComputedStyle Notification Deno Bun`
  .trim()
  .split(/\s+/);

/** Exceptions to `IMPURE_GLOBALS`. */
export const HARMLESS_GLOBALS = ["Date.UTC", "Date.parse", "Date.prototype"];
