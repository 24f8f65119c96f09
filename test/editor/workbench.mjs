import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { checkout } from "./scratch.mjs";
import { until } from "./until.mjs";

/** Packages what is in dist/ now, so that no older VSIX is tested by mistake. */
export function packageExtension() {
  execFileSync(process.execPath, [join(checkout, "scripts/package.mjs")], { stdio: "pipe" });
  const { name, version } = JSON.parse(readFileSync(join(checkout, "package.json"), "utf8"));
  return join(checkout, `${name}-${version}.vsix`);
}

/** The parts of VS Code's window, and what a user does with them. */
export class Workbench {
  constructor(page) {
    this.page = page;
    this.status = page.locator('[id="monotone.monotone.distance"]');
    this.report = page.frameLocator("iframe.webview.ready").frameLocator("#active-frame");
    this.quickInput = page.locator(".quick-input-widget");
  }

  /** Types into the quick input, and takes the row with this text. */
  async quickOpen(typed, row) {
    // Starts again if it fails: the input closes whenever something else takes the focus.
    await until(async () => {
      const briefly = { timeout: 10_000 };
      if (!(await this.quickInput.isVisible())) {
        await this.page.locator(".command-center-quick-pick").click(briefly);
      }
      await this.quickInput.locator("input[type=text]").fill(typed, briefly);
      await this.choose(row, briefly);
    });
  }

  choose(text, options) {
    const rows = this.quickInput.locator(".monaco-list-row");
    return rows.filter({ hasText: text }).first().click(options);
  }

  command(title) {
    return this.quickOpen(`>${title}`, title);
  }

  async openFile(name) {
    await this.quickOpen(name, name);
    await this.expectCursor(name);
  }

  /** Waits until this file has the keyboard, with the cursor on this line if one is given. */
  async expectCursor(name, line) {
    await this.page.locator(`.monaco-editor.focused[data-uri$="/${name}"]`).waitFor();
    if (line) await this.page.getByRole("button", { name: `Ln ${line}, Col` }).waitFor();
  }

  expectDistance(distance) {
    return until(async () => {
      assert.equal((await this.status.innerText()).trim(), `Monotone: distance ${distance}`);
    });
  }

  /** Reads the list of notifications, since a toast goes away by itself. */
  async expectNotification(pattern) {
    const list = this.page.locator(".notifications-center");
    // The list closes again while a window is still starting.
    await until(async () => {
      if (!(await list.isVisible())) await this.command("Notifications: Show Notifications");
      await list.getByText(pattern).first().waitFor({ timeout: 5000 });
    });
    await this.command("Notifications: Clear All Notifications");
  }

  /** The rows of the Problems view that match. The view draws only those that fit. */
  async problems(filter) {
    const input = this.page.getByPlaceholder(/^Filter \(e\.g\. text/);
    if (!(await input.isVisible())) await this.command("Problems: Focus on Problems View");
    await input.fill(filter);
    return this.page.locator(".markers-panel .monaco-list-row").filter({ hasText: filter });
  }
}
