// A VS Code of its own for each suite: code-server, shown in a headless Chromium.
import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { cpSync, existsSync } from "node:fs";
import { join } from "node:path";
import { chromium } from "playwright-core";
import { installCodeServer } from "./install-code-server.mjs";
import { requireProgram } from "./programs.mjs";
import { folderWith } from "./scratch.mjs";
import { SETTINGS } from "./settings.mjs";
import { PATIENCE, until } from "./until.mjs";

/** Without `trusted`, every folder opens in Restricted Mode. */
export async function startEditor({ vsix, trusted = false, settings, view } = {}) {
  const executablePath = requireProgram("chromium", "chromium-browser", "google-chrome");
  const home = folderWith({
    "data/User/settings.json": JSON.stringify({ ...SETTINGS, ...settings }),
    "config.yaml": "auth: none\n",
  });
  const env = { ...process.env, EXTENSIONS_GALLERY: "{}", XDG_DATA_HOME: home };
  // These would make code-server open the folder in the editor that runs this test, or move port.
  for (const name of ["VSCODE_IPC_HOOK_CLI", "CODE_SERVER_PARENT_PID", "PORT"]) delete env[name];
  const command = [
    installCodeServer(),
    `--config=${join(home, "config.yaml")}`,
    `--user-data-dir=${join(home, "data")}`,
    `--extensions-dir=${join(home, "extensions")}`,
    "--disable-telemetry",
    "--disable-update-check",
  ];
  if (vsix) execFileSync(process.execPath, [...command, `--install-extension=${vsix}`], { env });

  command.push("--bind-addr=127.0.0.1:0", "--disable-proxy", "--ignore-last-opened");
  if (trusted) command.push("--disable-workspace-trust");
  const server = await serve(command, env);
  const browser = await chromium.launch({
    executablePath,
    timeout: PATIENCE,
    args: ["--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1"],
  });
  const page = await browser.newPage({ viewport: { width: 1440, height: 900 }, ...view });
  page.setDefaultTimeout(PATIENCE);

  return {
    page,
    authority: server.authority,
    /** `query` holds `folder`, `workspace`, or `ew` for an empty window. */
    open: (query) => page.goto(`http://${server.authority}/?${new URLSearchParams(query)}`),
    saveLogs(folder) {
      const logs = join(home, "data/logs");
      if (existsSync(logs)) cpSync(logs, folder, { recursive: true });
    },
    async stop() {
      await browser.close();
      await server.stop();
    },
  };
}

async function serve(command, env) {
  // In a process group of its own, so that extension hosts and language servers end with it.
  const child = spawn(process.execPath, command, { env, detached: true });
  const exited = once(child, "exit");
  const kill = () => {
    try {
      process.kill(-child.pid, "SIGKILL");
    } catch (error) {
      if (error.code !== "ESRCH") throw error;
    }
  };
  process.prependListener("exit", kill);

  let log = "";
  for (const stream of [child.stdout, child.stderr]) stream.on("data", (text) => (log += text));
  const authority = await until(() => {
    const address = /listening on http:\/\/(127\.0\.0\.1:\d+)/.exec(log);
    if (!address) throw new Error(`code-server did not start:\n${log}`);
    return address[1];
  });
  return {
    authority,
    async stop() {
      process.off("exit", kill);
      kill();
      await exited;
    },
  };
}
