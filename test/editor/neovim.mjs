// A second real client: headless Neovim, set up exactly as docs/neovim.md says.
import { spawnSync } from "node:child_process";
import { chmodSync, existsSync, readFileSync } from "node:fs";
import { delimiter, join } from "node:path";
import { requireProgram } from "./programs.mjs";
import { checkout, copyOfShop, folderWith } from "./scratch.mjs";
import { runTests } from "./tally.mjs";
import { PATIENCE } from "./until.mjs";

export function inNeovim() {
  const manual = readFileSync(join(checkout, "docs/neovim.md"), "utf8");
  const home = folderWith({
    "init.lua": /```lua\n(.*?)```/s.exec(manual)[1],
    monotone: '#!/bin/sh\nexec "$NODE" "$CLI" "$@"\n',
  });
  chmodSync(join(home, "monotone"), 0o755);
  const outcomes = join(home, "outcomes.json");
  const env = {
    ...process.env,
    ...Object.fromEntries(["CONFIG", "DATA", "CACHE", "STATE"].map((x) => [`XDG_${x}_HOME`, home])),
    PATH: home + delimiter + process.env.PATH,
    NODE: process.execPath,
    CLI: join(checkout, "dist/cli.js"),
    SUITE: join(checkout, "test/editor/neovim.lua"),
    OUTCOMES: outcomes,
    PATIENCE: String(PATIENCE),
  };
  const commands = ["+lua dofile(vim.env.SUITE)", "+qall!"];
  const { error, stderr } = spawnSync(
    requireProgram("nvim"),
    ["--headless", "-n", "-u", join(home, "init.lua"), ...commands],
    { cwd: copyOfShop(), env, encoding: "utf8", timeout: 10 * PATIENCE },
  );
  if (!existsSync(outcomes)) throw new Error(`Neovim did not finish: ${error ?? stderr}`);

  const replay = ({ name, failure }) => [
    name,
    () => {
      if (failure) throw new Error(failure);
    },
  ];
  return runTests(Object.fromEntries(JSON.parse(readFileSync(outcomes, "utf8")).map(replay)));
}
