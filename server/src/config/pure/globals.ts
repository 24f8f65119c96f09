/** What is known of globals. A pattern covers its members, so `console` covers `console.log`. */
import type { ByKind } from "./words";

/** A later kind overrides an earlier one. */
export const IMPURE_GLOBALS: ByKind = {
  page: `
    window document location history screen alert confirm prompt postMessage addEventListener
    removeEventListener dispatchEvent matchMedia getComputedStyle Notification innerWidth innerHeight
    outerWidth outerHeight scrollX scrollY pageXOffset pageYOffset devicePixelRatio scrollTo scrollBy
    getSelection customElements visualViewport speechSynthesis Image Audio AudioContext
    MutationObserver ResizeObserver IntersectionObserver Clipboard.prototype Node.prototype
    ParentNode.prototype ChildNode.prototype NonDocumentTypeChildNode.prototype *Element.prototype
    Element*.prototype HTML*.prototype SVG*.prototype Document*.prototype ShadowRoot.prototype
    CharacterData.prototype Text.prototype Attr.prototype NodeList*.prototype NamedNodeMap.prototype
    DOMTokenList.prototype DOMStringMap.prototype CSSStyle*.prototype Range.prototype
    AbstractRange.prototype Selection.prototype EventTarget.prototype *EventHandlers.prototype
    ARIAMixin.prototype Animatable.prototype Animation.prototype MediaQueryList.prototype
    Event.prototype.preventDefault Event.prototype.stop*Propagation DataTransfer*.prototype
    Canvas*.prototype OffscreenCanvas*.prototype WebGL*.prototype GPU*.prototype *Audio*.prototype
    MediaStream*.prototype *.prototype.addEventListener *.prototype.removeEventListener`,
  environment: `
    process navigator Deno Bun Worker SharedWorker import.meta.env Geolocation.prototype
    Intl.defaultLocale *.prototype.toLocale* WeakRef.prototype.deref`,
  network: `
    fetch XMLHttpRequest XMLHttpRequest*.prototype WebSocket EventSource BroadcastChannel
    MessagePort.prototype RTC* WebTransport navigator.sendBeacon Body.prototype.arrayBuffer
    Body.prototype.blob Body.prototype.bytes Body.prototype.formData Body.prototype.json
    Body.prototype.text`,
  disk: `
    localStorage sessionStorage indexedDB caches cookieStore Storage.prototype IDB*.prototype
    Cache.prototype FileReader FileSystem*.prototype`,
  console: "console process.stdout process.stderr process.stdin reportError",
  clock: `
    Date Temporal.Now performance setTimeout setInterval setImmediate clearTimeout clearInterval
    clearImmediate requestAnimationFrame cancelAnimationFrame requestIdleCallback cancelIdleCallback
    AbortSignal.timeout process.hrtime process.uptime Intl.DateTimeFormat.prototype.format*`,
  chance: "Math.random crypto.getRandomValues crypto.randomUUID crypto.subtle.generateKey",
  state: "RegExp.$* RegExp.last* RegExp.input RegExp.*Context",
};

/** Exceptions to `IMPURE_GLOBALS`. Bundlers replace `NODE_ENV` and its like with a constant. */
export const EXCEPTED_GLOBALS = `
  Date.UTC Date.parse Date.prototype process.env.NODE_ENV import.meta.env.DEV import.meta.env.PROD
  WebSocket.CONNECTING WebSocket.OPEN WebSocket.CLOSING WebSocket.CLOSED XMLHttpRequest.DONE`;

/** Exceptions to the exceptions. */
export const LOCALE_GLOBALS = "Date.prototype.toLocale*";

/** `__DEV__` is a bundler's constant. Whatever is in none of these lists is unverified. */
export const HARMLESS_GLOBALS = `
  Object Function Array String Number Boolean Symbol BigInt Math JSON RegExp Map Set WeakMap WeakSet
  Promise Proxy Reflect Iterator Intl Temporal *Error DOMException *Array ArrayBuffer
  SharedArrayBuffer DataView Buffer DisposableStack AsyncDisposableStack parseInt parseFloat isNaN
  isFinite encodeURI* decodeURI* escape unescape atob btoa structuredClone queueMicrotask globalThis
  URL.canParse URL.parse URL.prototype URLSearchParams URLPattern TextEncoder* TextDecoder* Headers
  FormData Blob File Request Response Body.prototype AbortController AbortSignal DOMRect* DOMPoint*
  DOMMatrix* DOMQuad ImageData *Event CSS.escape HeadersIterator FormDataIterator
  URLSearchParamsIterator Node.*_NODE Node.DOCUMENT_POSITION_* crypto.subtle.digest
  crypto.subtle.importKey crypto.subtle.verify crypto.subtle.decrypt crypto.subtle.derive* __*__
  import.meta.url import.meta.dirname import.meta.filename`;

/** Exceptions to `HARMLESS_GLOBALS`: whether the old memory that these give is read cannot be told. */
export const DOUBTFUL_GLOBALS = "Buffer.allocUnsafe*";

/** They hold the time at which their object was made, unless that was given one. */
export const CREATION_TIMES = "File.prototype.lastModified Event.prototype.timeStamp";

/** Harmless themselves, though not all their members are. */
export const HARMLESS_ALONE = "URL crypto crypto.subtle import.meta";
