import { NOT_SHIPPED, SERVER_LIBRARIES, trusted } from "./common";
import type { Preset } from "./preset";

/** For a renderer as Electron makes it by default: isolated, and without Node. */
export const ELECTRON: Preset = {
  title: "Electron",
  dependencies: ["electron"],
  conditions: ["browser"],
  rules: [
    trusted("react", "react-dom", "vue", "svelte"),
    { packages: ["node:*", "electron", "@electron/remote"], value: false },
    ...SERVER_LIBRARIES,
    {
      files: [
        "{,src/,app/,packages/}renderer{.*,/**}",
        "!**/{*.config.*,preload.*,preload/**}",
        ...NOT_SHIPPED,
      ],
      value: true,
    },
    { files: ["{src,app,electron,packages}/{main,preload}/**"], value: false },
  ],
};
