// Usage: node test/editor/run.mjs [suite...]. docs/editor.md describes the suites.
import { mkdirSync, rmSync } from "node:fs";
import { underCodeServer, underDesktop } from "./in-host.mjs";
import { inNeovim } from "./neovim.mjs";
import { artifacts } from "./scratch.mjs";
import { conclude } from "./tally.mjs";
import { fromVsix } from "./vsix.mjs";

const suites = { host: underCodeServer, vsix: fromVsix, neovim: inNeovim, desktop: underDesktop };
const usual = process.platform === "linux" ? ["host", "vsix", "neovim"] : ["desktop"];
const names = process.argv.length > 2 ? process.argv.slice(2) : usual;
if (!names.every((name) => Object.hasOwn(suites, name))) {
  console.error(`The suites are: ${Object.keys(suites).join(", ")}.`);
  process.exit(2);
}

// Through `exit`, which ends the editors and removes their folders.
for (const signal of ["SIGINT", "SIGTERM"]) process.on(signal, () => process.exit(1));
rmSync(artifacts, { recursive: true, force: true });
mkdirSync(artifacts, { recursive: true });

const outcomes = [];
for (const name of names) {
  console.log(name);
  try {
    outcomes.push(...(await suites[name]()));
  } catch (error) {
    console.log(`  FAIL  ${error.stack}`);
    outcomes.push({ name, error });
  }
}
conclude(outcomes);
if (process.exitCode !== 0) console.error(`Screenshots and logs are in ${artifacts}`);
// A suite that could not start may have left an editor running.
process.exit();
