// The tools that Monotone is compared with. They stay out of its own dependencies.
import { execFileSync } from "node:child_process";
import { existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { CACHE } from "./workspace.mjs";

const HOME = join(CACHE, "peers");
const MANIFEST = JSON.stringify({
  private: true,
  dependencies: {
    "rev-dep": "2.19.1",
    "dependency-cruiser": "17.4.3",
    // dependency-cruiser reads TypeScript and components only if their compilers are beside it.
    typescript: "6.0.3",
    svelte: "5.61.1",
    "@vue/compiler-sfc": "3.5.48",
  },
});

/** Installs them the first time. `revDep` is the native program, without its Node launcher. */
export function peers() {
  const done = join(HOME, "installed");
  if (!existsSync(done) || readFileSync(done, "utf8") !== MANIFEST) {
    mkdirSync(HOME, { recursive: true });
    writeFileSync(join(HOME, "package.json"), MANIFEST);
    const flags = ["--ignore-scripts", "--no-audit", "--no-fund", "--silent"];
    execFileSync("npm", ["install", ...flags], { cwd: HOME, stdio: "inherit" });
    writeFileSync(done, MANIFEST);
  }
  const modules = join(HOME, "node_modules");
  return {
    revDep: join(modules, `@rev-dep/${process.platform}-${process.arch}/bin/rev-dep`),
    dependencyCruiser: join(modules, "dependency-cruiser/bin/dependency-cruise.mjs"),
  };
}
