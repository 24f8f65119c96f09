import { NOT_SHIPPED, SERVER_LIBRARIES, SERVER_RUNTIMES, trusted } from "./common";
import type { Preset } from "./preset";

/** All of a browser extension is sent to its users, the background script too. */
export const WXT: Preset = {
  title: "WXT",
  config: "wxt.config",
  dependencies: ["wxt"],
  sources: { key: "srcDir", files: ["wxt.config"], usual: "src/" },
  conditions: ["browser"],
  rules: [
    trusted("wxt", "react", "react-dom", "vue", "svelte"),
    { packages: SERVER_RUNTIMES, value: false },
    ...SERVER_LIBRARIES,
    // Beside the entry points, these are the folders whose names need no import.
    {
      files: ["{,src/}{entrypoints,components,composables,hooks,utils}/**", ...NOT_SHIPPED],
      value: true,
    },
  ],
};
