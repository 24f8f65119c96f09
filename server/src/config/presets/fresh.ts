import { NOT_SHIPPED, SERVER_LIBRARIES, SERVER_RUNTIMES, trusted } from "./common";
import type { Preset } from "./preset";

/** `Deno.env` is not among them, as Fresh puts the public variables in its place. */
const DENO = [
  "open*",
  "read*",
  "write*",
  "remove*",
  "mkdir*",
  "connect*",
  "listen*",
  "serve",
  "cron",
  "Command",
];

export const FRESH: Preset = {
  title: "Fresh",
  dependencies: ["jsr:@fresh/core", "https://deno.land/x/fresh"],
  conditions: ["browser"],
  hasIslands: true,
  rules: [
    trusted("preact"),
    {
      packages: [...SERVER_RUNTIMES, "jsr:@std/fs", "jsr:@std/dotenv", "jsr:@db/*"],
      globals: DENO.map((member) => `Deno.${member}`),
      value: false,
    },
    ...SERVER_LIBRARIES,
    {
      files: ["{,src/}islands/**", "**/(_islands)/**", "client.ts", ...NOT_SHIPPED, "!**/*_test.*"],
      value: true,
    },
  ],
  constants: { IS_BROWSER: true },
};
