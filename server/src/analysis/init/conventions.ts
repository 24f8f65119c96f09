/** What names and imports commonly say about where code runs, where no framework says it. */

export type Side = "client" | "server" | "shared";

export interface Convention {
  readonly side: Side;
  /** The name has other uses: a `client` may be a database's. It needs other evidence. */
  readonly ambiguous?: true;
}

const CLIENT: Convention = { side: "client" };
const SERVER: Convention = { side: "server" };
const MAYBE_CLIENT: Convention = { side: "client", ambiguous: true };
const MAYBE_SERVER: Convention = { side: "server", ambiguous: true };
const MAYBE_SHARED: Convention = { side: "shared", ambiguous: true };

export const FOLDERS: ReadonlyMap<string, Convention> = new Map([
  ["browser", MAYBE_CLIENT],
  ["client", MAYBE_CLIENT],
  ["frontend", MAYBE_CLIENT],
  ["renderer", MAYBE_CLIENT],
  ["browser-only", CLIENT],
  ["client-only", CLIENT],
  ["electron-browser", CLIENT],
  ["electron-sandbox", CLIENT],
  ["node", MAYBE_SERVER],
  ["server", MAYBE_SERVER],
  ["backend", MAYBE_SERVER],
  ["server-only", SERVER],
  ["electron-main", SERVER],
  ["electron-node", SERVER],
  ["electron-utility", SERVER],
  ["common", MAYBE_SHARED],
  ["shared", MAYBE_SHARED],
  ["isomorphic", MAYBE_SHARED],
  ["universal", MAYBE_SHARED],
]);

/** As in `disk.node.ts`. One with other uses, as in `tree.node.ts`, counts only `beside` its twin. */
export const SUFFIXES: readonly { suffix: string; side: Side; beside?: readonly string[] }[] = [
  { suffix: "web", side: "client" },
  { suffix: "browser", side: "client", beside: ["node", "server"] },
  { suffix: "client", side: "client", beside: ["server"] },
  { suffix: "node", side: "server", beside: ["web", "browser"] },
  { suffix: "server", side: "server" },
];

/** Names for a server's files that hold under any framework, most of them for its secrets. */
export const SERVER_FILES = [
  ...["**/env/server.*", "**/server.env.*", "**/server-env.*", "**/serverEnv.*"],
  "**/*.server.{js,ts}",
];

export const UI_LIBRARIES = [
  ...["react", "react-dom", "preact", "solid-js", "vue", "svelte", "lit"],
  ...["@angular/core", "@ember/component", "@stencil/core"],
];

/** Only an application, and no library, imports one of these specifiers or declares one. */
export const SIGNS_OF_AN_APPLICATION = [
  ...["react-dom/client", "@angular/platform-browser", "@angular/platform-browser-dynamic"],
  ...["react-scripts", "@vue/cli-service", "vue-router", "ember-cli"],
];

/** A browser extension needs no library to be a client. */
export const SIGNS_OF_AN_EXTENSION = [
  ...["webextension-polyfill", "@types/webextension-polyfill", "@types/chrome", "chrome-types"],
  ...["@types/firefox-webext-browser", "@crxjs/vite-plugin", "plasmo", "web-ext"],
];

export const DRAWS_ON_A_PAGE = [
  "react-dom",
  "react-dom/client",
  "solid-js/web",
  "@angular/platform-browser",
];

export const SERVER_FRAMEWORKS = [
  ...["express", "fastify", "koa", "@hapi/hapi", "@hono/node-server", "@apollo/server"],
  ...["@nestjs/core", "@nestjs/common", "@adonisjs/core"],
];

/** They run components outside a browser, by conventions that no preset knows. */
export const OTHER_RENDERERS = [
  ...["gatsby", "@docusaurus/core", "vitepress", "@solidjs/start", "@redwoodjs/core", "waku"],
  ...[
    "vike",
    "@analogjs/router",
    "ink",
    "@react-email/components",
    "@react-email/render",
    "@raycast/api",
    "react-native",
  ],
];

const COMMON_BUILTINS = [
  ...["assert", "buffer", "crypto", "events", "http", "https", "os", "path", "process"],
  ...["querystring", "stream", "url", "util", "zlib"],
];

/** Bundlers are told to put these in the place of a built-in of another name. */
export const POLYFILLS: ReadonlyMap<string, readonly string[]> = new Map([
  ["path-browserify", ["path"]],
  ["stream-browserify", ["stream"]],
  ["crypto-browserify", ["crypto"]],
  ["react-native-quick-crypto", ["crypto"]],
  ["os-browserify", ["os"]],
  ["vm-browserify", ["vm"]],
  ["browserify-zlib", ["zlib"]],
  ["stream-http", ["http"]],
  ["https-browserify", ["https"]],
  ["querystring-es3", ["querystring"]],
  ["node-stdlib-browser", COMMON_BUILTINS],
  ["node-libs-react-native", COMMON_BUILTINS],
  ["node-polyfill-webpack-plugin", COMMON_BUILTINS],
  ["vite-plugin-node-polyfills", COMMON_BUILTINS],
  ["rollup-plugin-polyfill-node", COMMON_BUILTINS],
  ["esbuild-plugins-node-modules-polyfill", COMMON_BUILTINS],
  ["@rsbuild/plugin-node-polyfill", COMMON_BUILTINS],
]);

export const TESTS = ["**/*.test.*", "**/*.spec.*", "**/__tests__/**"];

const TOOL_FOLDERS = [
  ...["test", "tests", "testing", "test-utils", "e2e", "cypress", "mocks", "__mocks__"],
  ...["fixtures", "__fixtures__", "scripts", "bin", ".storybook"],
];
const TOOL_FILES = [
  ...["*.config", "*.conf", "*.stories", "*.bench", "*-spec", ".*rc", "esbuild", "gulpfile"],
  ...["setupTests", "setupProxy", "test-setup", "test-utils", "entry-server", "preload"],
];

/** These lie among a client's code, and run with Node at hand or not at all. */
export const TOOLING = [
  ...TOOL_FOLDERS.map((folder) => `**/${folder}/**`),
  ...TOOL_FILES.map((file) => `**/${file}.*`),
  "**/*.d.ts",
  "**/*.cjs",
];
