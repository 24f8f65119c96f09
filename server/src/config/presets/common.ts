/** What several presets say alike. */
import type { RuleSettings } from "../rule-settings";

export const SCRIPT = "{js,jsx,ts,tsx,mjs,mts}";

/** Ends a list of globs for client code: these lie among it, and no bundler takes them. */
export const NOT_SHIPPED = [
  "!**/*.{test,spec,stories,story,cy}.*",
  "!**/{__tests__,__mocks__}/**",
  "!**/*.d.ts",
];

/** They work only with a secret key. Some bundle for a browser all the same, so their code tells nothing. */
const SECRET_SERVICES = [
  ...["stripe", "resend", "postmark", "@sendgrid/mail", "twilio", "@vercel/kv", "@vercel/postgres"],
  ...["@clerk/backend", "@clerk/nextjs/server", "@upstash/redis"],
  ...["@neondatabase/serverless", "@planetscale/database"],
];

const DRIZZLE_DRIVERS = [
  ...["node-postgres", "postgres-js", "mysql2", "better-sqlite3", "bun-sqlite", "neon-http"],
  ...["neon-serverless", "planetscale-serverless", "vercel-postgres", "libsql", "d1", "bun-sql"],
];

export const SERVER_LIBRARIES: readonly RuleSettings[] = [
  { packages: ["bun"], value: false },
  { packages: SECRET_SERVICES, value: false },
  { packages: DRIZZLE_DRIVERS.map((driver) => `drizzle-orm/${driver}`), value: false },
  { packages: ["drizzle-orm/libsql/wasm"], value: "boundary" },
  // Their clients are other exports of the same packages.
  { packages: ["next-auth"], names: ["default", "getServerSession"], value: false },
  { packages: ["better-auth"], names: ["betterAuth"], value: false },
  // Its build for browsers only validates documents.
  { packages: ["mongoose"], names: ["connect", "createConnection", "models"], value: false },
  // Prisma has a build for browsers, which holds the enums and a client that throws.
  { packages: ["@prisma/client"], names: ["PrismaClient"], value: false },
  // What a client that is generated into the project loads.
  {
    packages: [
      "@prisma/adapter-*",
      "@prisma/client/runtime/client",
      "@prisma/client/runtime/library",
    ],
    value: false,
  },
];

export const SERVER_RUNTIMES = ["node:*", "bun:*", "cloudflare:*"];

/** React's marker. The package is false too, for a client module that imports it itself. */
export const SERVER_ONLY: RuleSettings = {
  importing: ["server-only"],
  packages: ["server-only"],
  value: false,
};

/** The client gets a stub that calls the server. */
export const SERVER_ACTIONS: RuleSettings = { directives: ["use server"], value: "boundary" };

export const VITE_CONSTANTS = { "import.meta.env.SSR": false };

/** A framework's compiler rewrites its own packages for the client, so their text says little. */
export function trusted(...packages: string[]): RuleSettings {
  return { packages, value: "boundary" };
}
