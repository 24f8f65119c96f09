// What a newcomer does, from the walkthrough to a fix and an estimate.
import assert from "node:assert/strict";
import { folderWith } from "./scratch.mjs";
import { until } from "./until.mjs";

const user = `import { logger } from "./logger";\n/** @pure */\nexport const total = () => logger.info();\n`;
const FILES = {
  "monotone.json": "{}",
  "logger.ts": "export const logger = {\n  info: () => console.info(),\n};\n",
  "disk.ts": '// @pure\nimport "./store";\n',
  "store.ts": 'import "node:fs";\n',
  ...Object.fromEntries(["cart", "order", "tax"].map((name) => [`${name}.ts`, user])),
};

const STRUCTURE = {
  "monotone.json": JSON.stringify({
    cycles: "error",
    properties: { layered: { layers: [["util"], ["f"]] }, features: { isolate: ["f/*"] } },
  }),
  "util/money.ts": 'import "../f/cart/rates";\n',
  "f/cart/rates.ts": "",
  "f/help/page.ts": 'import "../user/name";\n',
  "f/user/name.ts": 'import "./store";\n',
  "f/user/store.ts": 'import "./name";\n',
};

export function firstHour(editor, workbench) {
  const { page, report } = workbench;
  const rows = page.locator(".part.panel .monaco-list-row");
  const inPreview = (text) => workbench.report.getByText(text).first().waitFor();

  return {
    async "with no labels, the status bar opens the walkthrough"() {
      await editor.open({ folder: folderWith({ "a.ts": "" }) });
      await workbench.openFile("a.ts");
      await workbench.status.getByText("no labels").click();
      await page.getByText("Keep it in CI").first().waitFor();
      await inPreview("Could this be pure?");
    },

    async "with no labels, the estimate says how to add the first"() {
      await workbench.command("Monotone: Estimate monotonicity distance");
      await workbench.expectNotification(/Write "\/\/ @pure"/);
    },

    async "with no labels, the Monotone panel offers to create monotone.json"() {
      await workbench.command("Monotone: Show findings by cause");
      await page
        .locator(".part.panel")
        .getByRole("button", { name: "Create monotone.json" })
        .waitFor();
    },

    async "the manual opens as a page, and its links lead on"() {
      await workbench.command("View: Close All Editors");
      await workbench.command("Monotone: Open the manual");
      await workbench.report.getByRole("link", { name: "Labels", exact: true }).first().click();
      await inPreview("The model");
    },

    async "why leads from the open file to the step that imports a built-in"() {
      await editor.open({ folder: folderWith(FILES) });
      await workbench.openFile("disk.ts");
      await workbench.command("Monotone: Why does this depend on");
      await workbench.quickInput.getByText("Why does…").waitFor();
      await workbench.choose("disk.ts");
      await workbench.choose("node:fs");
      await workbench.choose("store.ts:1");
      await workbench.expectCursor("store.ts", 1);
    },

    async "after an estimate, Show report opens that result's tab"() {
      await workbench.command("Monotone: Estimate monotonicity distance");
      await workbench.choose("pure (calls)");
      await workbench.command("Notifications: Show Notifications");
      await page
        .locator(".notifications-center")
        .getByRole("button", { name: "Show report" })
        .click();
      await report.getByRole("tab", { name: /pure.*calls/, selected: true }).waitFor();
      await workbench.command("View: Close All Editors");
    },

    async "the code of a diagnostic opens its explanation"() {
      await workbench.problems("node:fs");
      await page.locator(".markers-panel .monaco-link", { hasText: "violation" }).first().click();
      await inPreview("How to read it");
    },

    async "three violations through one logger are one row, whose fix clears them"() {
      await workbench.command("Monotone: Show findings by cause");
      const cause = rows.filter({ hasText: "logger.ts → the console" });
      await until(async () => assert.match(await cause.innerText(), /3 violations of pure/));
      await cause.click();
      await rows.filter({ hasText: "Trust logger.info as a boundary" }).click();
      await page.locator(".bulk-edit-panel").getByRole("button", { name: "Apply" }).click();
      await workbench.expectDistance(1);
      await workbench.command("File: Save All Files");
    },

    async "promises that one unknown call leaves unverified are one row"() {
      const logger = "export const logger = { info: () => telemetry.send() };\n";
      await editor.open({ folder: folderWith({ ...FILES, "logger.ts": logger }) });
      await workbench.command("Monotone: Show findings by cause");
      await rows.filter({ hasText: /global telemetry\.send.*3 warnings/ }).click();
      await rows.filter({ hasText: /^Label it with/ }).waitFor();
    },

    async "layers, groups and cycles are listed by cause, and a finding leads to its line"() {
      await editor.open({ folder: folderWith(STRUCTURE) });
      await workbench.status.getByText("1 tangle").waitFor();
      await workbench.command("Monotone: Show findings by cause");
      await rows.filter({ hasText: "util → f" }).waitFor();
      await rows.filter({ hasText: "Import cycle through f/user/name.ts" }).waitFor();
      await rows.filter({ hasText: "f/help → f/user" }).click();
      await rows.filter({ hasText: "help/page.ts:1" }).dblclick();
      await workbench.expectCursor("page.ts", 1);
    },

    async "a repair moves a module to another layer, and sends groups to the report"() {
      await workbench.command("Monotone: Repair by changing the fewest labels");
      await workbench.choose("features");
      await workbench.expectNotification(/Only a cut can repair features/);
      await workbench.command("Monotone: Repair by changing the fewest labels");
      await workbench.choose("layered");
      await page.locator(".bulk-edit-panel").getByRole("button", { name: "Apply" }).click();
      await workbench.command("Monotone: Estimate monotonicity distance");
      await workbench.choose("layered (imports)distance 0");
      await workbench.expectNotification(/no module needs to change layer/);
    },
  };
}
