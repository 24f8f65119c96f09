import { NOT_SHIPPED, SERVER_LIBRARIES, SERVER_RUNTIMES, trusted, VITE_CONSTANTS } from "./common";
import type { Preset } from "./preset";

const LAYER = "{,layers/*/}";
/** Nuxt 4 keeps the Vue application in `app/`, and Nuxt 3 at the top or in `src/`. */
const APP = `${LAYER}{,app/,src/}`;

export const NUXT: Preset = {
  title: "Nuxt",
  config: "nuxt.config",
  dependencies: ["nuxt"],
  sources: { key: "srcDir", files: ["nuxt.config"], usual: "src/" },
  conditions: ["browser"],
  rules: [
    trusted("nuxt", "vue", "vue-router"),
    { packages: [...SERVER_RUNTIMES, "nitropack", "@nuxt/kit", "nuxt/kit"], value: false },
    ...SERVER_LIBRARIES,
    {
      files: [
        `${APP}{app.vue,error.vue,app.config.*}`,
        `${APP}{components,composables,layouts,middleware,pages,plugins,stores}/**`,
        // Before there was `shared/`, `utils/` at the top served the server too.
        `${LAYER}{app/utils,shared}/**`,
        `${APP}service-worker/**`,
        "modules/**/runtime/**/*.client.*",
        ...NOT_SHIPPED,
      ],
      value: true,
    },
    { files: [`${LAYER}{,src/}server/**`, `${APP}plugins/**/*.server.*`], value: false },
    // The client gets the HTML of an island, and none of its code.
    {
      files: [`${APP}{components,pages}/**/*.server.*`, `${APP}components/islands/**`],
      value: "boundary",
    },
  ],
  constants: {
    ...VITE_CONSTANTS,
    "import.meta.server": false,
    "import.meta.client": true,
    "import.meta.browser": true,
    "import.meta.nitro": false,
    "import.meta.prerender": false,
    "process.server": false,
    "process.client": true,
  },
};
