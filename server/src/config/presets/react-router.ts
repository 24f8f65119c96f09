import type { RuleSettings } from "../rule-settings";
import {
  NOT_SHIPPED,
  SERVER_LIBRARIES,
  SCRIPT,
  SERVER_RUNTIMES,
  trusted,
  VITE_CONSTANTS,
} from "./common";
import type { Preset } from "./preset";

const APP = "{app,src}";
/** Of vite-env-only. */
const MACROS = ["serverOnly$"];

/**
 * `routes.ts` can make a route of any file, so every component counts as one. What may be a loader's
 * helper stays unlabelled, and counts once a component imports it.
 */
function routeRules(serverExports: readonly string[]): RuleSettings[] {
  return [
    ...SERVER_LIBRARIES,
    {
      files: [
        `${APP}/**/*.{jsx,tsx}`,
        `!${APP}/{email,emails,jobs,lib,models,server,services,utils}/**`,
        `app/{root,routes/*,routes/*/route}.${SCRIPT}`,
        "app/routes/**/*.mdx",
        `${APP}/**/{*.client.*,.client/**}`,
        ...NOT_SHIPPED,
      ],
      value: true,
    },
    { files: [`**/*.server.${SCRIPT}`, "**/.server/**"], value: false },
    {
      files: [`${APP}/**`, `!**/*.server.${SCRIPT}`, "!**/.server/**"],
      names: serverExports,
      value: "boundary",
    },
  ];
}

export const REACT_ROUTER: Preset = {
  title: "React Router",
  config: "react-router.config",
  dependencies: ["@react-router/dev"],
  sources: { key: "appDirectory", files: ["react-router.config"], usual: "app/" },
  conditions: ["browser"],
  rules: [
    trusted("react-router", "react", "react-dom"),
    { packages: [...SERVER_RUNTIMES, "@react-router/node"], value: false },
    ...routeRules(["loader", "action", "headers", "middleware", "unstable_middleware"]),
  ],
  serverCalls: MACROS,
  constants: VITE_CONSTANTS,
};

export const REMIX: Preset = {
  title: "Remix",
  config: "remix.config",
  dependencies: ["@remix-run/dev", "@remix-run/react"],
  sources: { key: "appDirectory", files: ["remix.config", "vite.config"], usual: "app/" },
  conditions: ["browser"],
  rules: [
    trusted("@remix-run/react", "react", "react-dom"),
    { packages: [...SERVER_RUNTIMES, "@remix-run/node"], value: false },
    ...routeRules(["loader", "action", "headers"]),
  ],
  serverCalls: MACROS,
  constants: VITE_CONSTANTS,
};
