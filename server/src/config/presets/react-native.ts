import type { RuleSettings } from "../rule-settings";
import {
  NOT_SHIPPED,
  SERVER_LIBRARIES,
  SCRIPT,
  SERVER_ACTIONS,
  SERVER_ONLY,
  trusted,
} from "./common";
import type { Preset } from "./preset";

const CONDITIONS = ["react-native", "browser"];

/** Metro has none of Node's built-ins. */
const PACKAGES: RuleSettings[] = [
  trusted("react", "react-dom", "react-native", "expo", "expo-router"),
  { packages: ["node:*", "bun:*"], value: false },
  ...SERVER_LIBRARIES,
];

const ENTRY = `{index,App}.${SCRIPT}`;
const SCREENS = [
  ENTRY,
  "{src,app,components,screens}/**/*.{jsx,tsx}",
  `**/*.{native,ios,android}.${SCRIPT}`,
];

export const REACT_NATIVE: Preset = {
  title: "React Native",
  dependencies: ["react-native"],
  conditions: CONDITIONS,
  rules: [...PACKAGES, { files: [...SCREENS, ...NOT_SHIPPED], value: true }],
};

const ROUTES = "{,src/}app/**";

export const EXPO: Preset = {
  title: "Expo",
  dependencies: ["expo"],
  sources: { key: "root", files: ["app.config", "app"], usual: "app/" },
  includes: "react-native",
  conditions: CONDITIONS,
  rules: [
    ...PACKAGES,
    { files: [...SCREENS, `!${ROUTES}`, ...NOT_SHIPPED], value: true },
    // A component with the marker is a server function's, and a leak only once a client imports it.
    SERVER_ONLY,
    {
      directives: ["use dom"],
      files: [ENTRY, ROUTES, `!${ROUTES}/+html.*`, ...NOT_SHIPPED],
      value: true,
    },
    { files: [`${ROUTES}/{*+api,+middleware}.${SCRIPT}`], value: false },
    { files: [ROUTES], names: ["loader"], value: "boundary" },
    SERVER_ACTIONS,
  ],
  constants: { "typeof window": "object" },
};
