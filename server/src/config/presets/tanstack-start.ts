import {
  NOT_SHIPPED,
  SERVER_LIBRARIES,
  SCRIPT,
  SERVER_RUNTIMES,
  trusted,
  VITE_CONSTANTS,
} from "./common";
import type { Preset } from "./preset";

const START = ["@tanstack/react-start", "@tanstack/solid-start", "@tanstack/start"];
const APP = "{src,app}";

function entries(subpath: string): string[] {
  return START.map((name) => `${name}/${subpath}`);
}

export const TANSTACK_START: Preset = {
  title: "TanStack Start",
  dependencies: START,
  sources: { key: "srcDirectory", files: ["vite.config"], usual: "src/" },
  conditions: ["browser"],
  hasServerFunctions: true,
  rules: [
    trusted(...START, "@tanstack/react-router", "@tanstack/solid-router", "react", "react-dom"),
    {
      importing: entries("server-only"),
      packages: [...SERVER_RUNTIMES, ...entries("server"), ...entries("server-only")],
      value: false,
    },
    ...SERVER_LIBRARIES,
    {
      importing: entries("client-only"),
      files: [
        `${APP}/{routes,components}/**`,
        `${APP}/{router,client,start}.${SCRIPT}`,
        `${APP}/**/*.client.*`,
        // A leading dash keeps a file or folder out of the route tree.
        `!${APP}/routes/**/{-*,-*/**}`,
        ...NOT_SHIPPED,
      ],
      value: true,
    },
    { files: ["**/*.server.*"], value: false },
  ],
  serverCalls: [
    ...["handler", "validator", "inputValidator"].map((method) => `createServerFn.${method}`),
    ...["server", "validator", "inputValidator"].map((method) => `createMiddleware.${method}`),
    "createIsomorphicFn.server",
    "createServerOnlyFn",
    "serverOnly",
    "createServerFileRoute.methods",
  ],
  serverOptions: Object.fromEntries(
    ["createFileRoute", "createRootRoute", "createRootRouteWithContext"].map((factory) => [
      factory,
      ["server", "ssr", "headers"],
    ]),
  ),
  serverRoute: "createFileRoute:server",
  constants: VITE_CONSTANTS,
};
