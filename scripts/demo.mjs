// `npm start`: the example's violations and its estimate.
import { spawnSync } from "node:child_process";

// The example breaks its promises on purpose, so `check` must exit with 1.
for (const [command, expected] of [
  ["check", 1],
  ["estimate", 0],
]) {
  console.log(`\n$ monotone ${command} examples/shop\n`);
  const args = ["dist/cli.js", command, "examples/shop"];
  const { status } = spawnSync(process.execPath, args, { stdio: "inherit" });
  if (status !== expected) process.exit(2);
}
