import { PAGE_SCRIPTS } from "../../syntax/bindings/types";
import { NOT_SHIPPED, SERVER_LIBRARIES, SERVER_RUNTIMES, trusted, VITE_CONSTANTS } from "./common";
import type { Preset } from "./preset";

export const ASTRO: Preset = {
  title: "Astro",
  config: "astro.config",
  dependencies: ["astro"],
  sources: { key: "srcDir", files: ["astro.config"], usual: "src/" },
  conditions: ["browser"],
  hasIslands: true,
  rules: [
    trusted("astro", "react", "react-dom", "vue", "svelte"),
    {
      packages: [
        ...SERVER_RUNTIMES,
        "astro:env/server",
        "astro:config/server",
        "astro:content",
        "astro:middleware",
        "astro:db",
      ],
      value: false,
    },
    ...SERVER_LIBRARIES,
    // Any page can make an island of one of these, with a `client:` directive.
    {
      files: ["src/{components,islands}/**/*.{jsx,tsx,vue,svelte}", ...NOT_SHIPPED],
      value: true,
    },
    { files: ["**/*.astro", "src/{actions,middleware}{.*,/**}"], value: false },
    { files: ["**/*.astro"], names: [PAGE_SCRIPTS], value: true },
  ],
  constants: VITE_CONSTANTS,
};
