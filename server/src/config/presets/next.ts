import { NOT_SHIPPED, SERVER_LIBRARIES, SERVER_ACTIONS, SERVER_ONLY, trusted } from "./common";
import type { Preset } from "./preset";

/** Next.js gives the client a polyfill for each of the other built-ins. */
const WITHOUT_POLYFILL = [
  ...["async_hooks", "child_process", "cluster", "dgram", "diagnostics_channel", "dns", "fs"],
  ...["http2", "inspector", "module", "net", "perf_hooks", "readline", "repl", "sea", "sqlite"],
  ...["test", "tls", "trace_events", "v8", "wasi", "worker_threads"],
].map((name) => `node:${name}`);

const PAGES = "{,src/}pages";

export const NEXT: Preset = {
  title: "Next.js",
  config: "next.config",
  dependencies: ["next"],
  conditions: ["browser"],
  rules: [
    trusted("next", "react", "react-dom"),
    { packages: [...WITHOUT_POLYFILL, "bun:*", "next/headers", "next/root-params"], value: false },
    {
      packages: ["next/cache", "next/server"],
      names: ["revalidatePath", "revalidateTag", "updateTag", "cacheLife", "cacheTag", "after"],
      value: false,
    },
    ...SERVER_LIBRARIES,
    SERVER_ONLY,
    {
      directives: ["use client"],
      importing: ["client-only"],
      files: [
        `${PAGES}/**`,
        "{,src/}instrumentation-client.*",
        `!${PAGES}/{api/**,_document.*,_middleware.*}`,
        ...NOT_SHIPPED,
      ],
      value: true,
    },
    {
      files: [`${PAGES}/**`],
      names: ["getServerSideProps", "getStaticProps", "getStaticPaths"],
      value: "boundary",
    },
    { ...SERVER_ACTIONS, directives: ["use server", "use cache"] },
  ],
  // Turbopack has the polyfills under both spellings. Webpack fails on `node:crypto`.
  olderBundler: {
    lastMajor: 15,
    on: "--webpack",
    off: "--turbo",
    rules: [{ packages: ["node:*"], unlessBare: true, value: false }],
  },
  allowsOnDemand: ["npm:next/headers"],
  constants: { "typeof window": "object", "process.browser": true, "process.env.NEXT_RUNTIME": "" },
};
