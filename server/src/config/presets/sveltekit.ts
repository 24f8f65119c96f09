import { NOT_SHIPPED, SERVER_LIBRARIES, SERVER_RUNTIMES, trusted, VITE_CONSTANTS } from "./common";
import type { Preset } from "./preset";

export const SVELTEKIT: Preset = {
  title: "SvelteKit",
  config: "svelte.config",
  sharesConfig: true,
  dependencies: ["@sveltejs/kit"],
  conditions: ["browser", "svelte"],
  rules: [
    trusted("@sveltejs/kit", "svelte"),
    {
      packages: [
        ...SERVER_RUNTIMES,
        "$env/static/private",
        "$env/dynamic/private",
        "$app/env/private",
        "$app/server",
        "@sveltejs/kit/node",
      ],
      value: false,
    },
    ...SERVER_LIBRARIES,
    {
      files: [
        "src/**/*.{svelte,svelte.js,svelte.ts}",
        "src/routes/**/+{page,layout}.{js,ts}",
        "src/{hooks,hooks.client,service-worker}.{js,ts}",
        "src/{params,service-worker}/**",
        "!**/{email,emails}/**",
        ...NOT_SHIPPED,
      ],
      value: true,
    },
    { files: ["**/*.remote.{js,ts}"], value: "boundary" },
    { files: ["src/lib/server/**", "**/*.server.*", "src/routes/**/+server.*"], value: false },
  ],
  constants: { ...VITE_CONSTANTS, browser: true, building: false },
};
