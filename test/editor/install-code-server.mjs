// code-server is VS Code's own workbench and extension host as an npm package, so it can be had
// where VS Code cannot be downloaded. At 320 MB it stays out of the project's dependencies.
import { execFileSync } from "node:child_process";
import { existsSync, mkdirSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { requireProgram } from "./programs.mjs";

/** Holds VS Code 1.100.3: the oldest release that `engines.vscode` allows. */
const VERSION = "4.100.3";
const home = fileURLToPath(new URL("../../.cache/code-server", import.meta.url));
const root = join(home, "node_modules/code-server");

/** Installs code-server unless it is there, and returns the script that starts it. */
export function installCodeServer() {
  // Written last, so that an interrupted install is begun again.
  const stamp = join(home, `installed-${VERSION}-abi${process.versions.modules}`);
  if (!existsSync(stamp)) {
    console.log(`Installing code-server ${VERSION} into ${home}`);
    install();
    writeFileSync(stamp, "");
  }
  return join(root, "out/node/entry.js");
}

function install() {
  const ripgrep = requireProgram("rg");
  rmSync(home, { recursive: true, force: true });
  mkdirSync(home, { recursive: true });
  writeFileSync(join(home, "package.json"), '{ "private": true }\n');

  // The packages' own install scripts download binaries, so their steps are done here, from source.
  const vscode = join(root, "lib/vscode");
  const add = ["install", "--omit=dev", "--ignore-scripts", "--no-audit", "--no-fund"];
  npm(home, [...add, "--save-exact", `code-server@${VERSION}`]);
  npm(home, ["rebuild", "argon2"]);
  npm(vscode, add);
  npm(join(vscode, "extensions"), add);
  symlinkSync("node_modules", join(vscode, "node_modules.asar"));
  for (const name of ["@vscode/spdlog", "native-watchdog", "node-pty"]) {
    npm(join(vscode, "node_modules", name), ["exec", "-c", "node-gyp rebuild"]);
  }
  const bin = join(vscode, "node_modules/@vscode/ripgrep/bin");
  mkdirSync(bin, { recursive: true });
  symlinkSync(ripgrep, join(bin, "rg"));
}

function npm(cwd, args) {
  const env = { ...process.env, npm_config_build_from_source: "true" };
  execFileSync("npm", args, { cwd, env, encoding: "utf8", stdio: "pipe", maxBuffer: Infinity });
}
