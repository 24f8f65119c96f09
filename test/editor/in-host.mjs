// The two runners of the suite in host/, which runs inside VS Code's extension host.
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { runTests as runInDesktop } from "@vscode/test-electron";
import { build } from "esbuild";
import { startEditor } from "./code-server.mjs";
import { FILES } from "./host/files.mjs";
import { artifacts, checkout, copyOfShop, folderWith } from "./scratch.mjs";
import { SETTINGS } from "./settings.mjs";
import { PATIENCE, within } from "./until.mjs";

export function underCodeServer() {
  return runHostSuite(async (workspace, suite) => {
    const editor = await startEditor({ trusted: true });
    try {
      const { page, authority } = editor;
      let finish;
      const finished = new Promise((resolve) => (finish = resolve));
      await page.exposeFunction("codeAutomationLog", () => {});
      await page.exposeFunction("codeAutomationExit", finish);
      const payload = JSON.stringify([
        ["extensionDevelopmentPath", `vscode-remote://${authority}${checkout}`],
        ["extensionTestsPath", `vscode-remote://${authority}${suite}`],
      ]);
      await editor.open({ workspace, payload });
      await within(10 * PATIENCE, finished, "the suite to end");
    } finally {
      editor.saveLogs(join(artifacts, "host-logs"));
      await editor.stop();
    }
  });
}

export function underDesktop() {
  return runHostSuite((workspace, suite) => {
    const data = folderWith({ "User/settings.json": JSON.stringify(SETTINGS) });
    return runInDesktop({
      cachePath: join(checkout, ".cache/vscode"),
      extensionDevelopmentPath: checkout,
      extensionTestsPath: suite,
      launchArgs: [workspace, "--disable-extensions", `--user-data-dir=${data}`],
    });
  });
}

/** The suite leaves its log and its outcomes beside the workspace file. */
async function runHostSuite(launch) {
  const root = folderWith({ ...FILES, log: "" });
  copyOfShop(root);
  const suite = join(artifacts, "host-suite.cjs");
  await build({
    entryPoints: [join(checkout, "test/editor/host/index.mjs")],
    outfile: suite,
    bundle: true,
    platform: "node",
    external: ["vscode"],
  });
  try {
    await launch(join(root, "test.code-workspace"), suite);
  } finally {
    process.stdout.write(readFileSync(join(root, "log")));
  }
  const outcomes = join(root, "outcomes.json");
  if (!existsSync(outcomes)) throw new Error("The editor closed before the suite had ended.");
  return JSON.parse(readFileSync(outcomes, "utf8"));
}
