// Takes the pictures of the report in docs/images. With a folder as its argument, it instead
// writes there the whole page of both workspaces in all three themes.
import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { chromium } from "playwright-core";
import { randomlyLabelledCopy } from "../../bench/workspace.mjs";
import { requireProgram } from "../editor/programs.mjs";
import { checkout, folderWith } from "../editor/scratch.mjs";
import { CLI } from "../support/lsp-client.mjs";

const THEMES = {
  light: { colorScheme: "light" },
  dark: { colorScheme: "dark" },
  contrast: { colorScheme: "dark", contrast: "more" },
};

function reportOf(root) {
  const file = join(folderWith({}), "report.html");
  execFileSync(process.execPath, [CLI, "report", root, "--out", file]);
  return pathToFileURL(file).href;
}

const reports = {
  shop: reportOf(join(checkout, "examples/shop")),
  random: reportOf(randomlyLabelledCopy(1)),
};
const browser = await chromium.launch({
  executablePath: requireProgram("chromium"),
  args: ["--disable-background-networking", "--host-resolver-rules=MAP * ~NOTFOUND"],
});

async function shoot(report, theme, path, height) {
  const viewport = { width: 1200, height: height ?? 800 };
  const page = await browser.newPage({ viewport, deviceScaleFactor: 1.25, ...THEMES[theme] });
  await page.goto(reports[report]);
  await page.locator("[data-from]").first().waitFor({ state: "attached" });
  await page.screenshot({ path, fullPage: height === undefined });
}

const [folder] = process.argv.slice(2);
if (folder) {
  for (const report of Object.keys(reports)) {
    for (const theme of Object.keys(THEMES)) {
      await shoot(report, theme, join(folder, `${report}-${theme}.png`));
    }
  }
} else {
  await shoot("shop", "light", join(checkout, "docs/images/report.png"), 1062);
  await shoot("random", "dark", join(checkout, "docs/images/report-folded.png"), 1500);
}
await browser.close();
