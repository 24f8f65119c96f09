// Makes `npm start` and `npm test` work on a fresh clone: installs if needed, then builds.
import { execSync } from "node:child_process";
import { statSync } from "node:fs";

const changed = (path) => statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0;
const installed = changed("node_modules/.package-lock.json") >= changed("package-lock.json");
// `npm ci` builds too, through the `prepare` script.
execSync(installed ? "node scripts/build.mjs" : "npm ci --include=dev", { stdio: "inherit" });
