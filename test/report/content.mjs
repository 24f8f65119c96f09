// What the page shows.
import assert from "node:assert/strict";
import { painted, send, shows } from "./pages.mjs";
import {
  ESTIMATE,
  folderOf,
  lineOf,
  longChain,
  randomChains,
  reportOf,
  resultOf,
  SHOP,
  unverifiedResult,
} from "./sample.mjs";

const problem = (message, more) => ({ file: "src/a.ts", line: 2, column: 1, message, ...more });
const gap = (kind, reached) => problem(`Gap of kind ${kind}, ${reached}`, { kind, reached });

function everything() {
  const result = resultOf(SHOP, { estimate: { ...ESTIMATE, stale: true } });
  result.violations[0].baselined = true;
  result.unverified = unverifiedResult([["src/plugin.ts"]]).unverified;
  return reportOf([result, resultOf([], { property: "portable" })], {
    warnings: [problem("This rule matches nothing."), gap("computed-import", true)],
    unresolved: [
      gap("unresolved-call", false),
      gap("unresolved-call", true),
      gap("computed-import", true),
    ],
  });
}

/** Runs in the page: the texts whose WCAG contrast with what is behind them is under `least`. */
function faintTexts(least) {
  const canvas = new OffscreenCanvas(1, 1).getContext("2d", { willReadFrequently: true });
  const luminance = (layers) => {
    for (const colour of layers) {
      canvas.fillStyle = colour;
      canvas.fillRect(0, 0, 1, 1);
    }
    const linear = (c) => (c <= 0.04045 ? c / 12.92 : ((c + 0.055) / 1.055) ** 2.4);
    const [r, g, b] = [...canvas.getImageData(0, 0, 1, 1).data].map((c) => linear(c / 255));
    return 0.2126 * r + 0.7152 * g + 0.0722 * b + 0.05;
  };
  const behind = (e) =>
    e ? [...behind(e.parentElement), getComputedStyle(e).backgroundColor] : [];
  return [...document.querySelectorAll("#app *")]
    .filter((e) => [...e.childNodes].some((node) => node.data?.trim()))
    .filter((e) => {
      const ratio = luminance([...behind(e), getComputedStyle(e).color]) / luminance(behind(e));
      return Math.max(ratio, 1 / ratio) < least;
    })
    .map((e) => e.textContent);
}

export const checks = {
  async "a saved file shows every part of a result"({ openFile }) {
    const page = await openFile(everything());
    await shows(page, "h1", "These 2 imports cause all 4 violations");
    await shows(page, ".figures", "3 of 9 labels (33%)", "3 new, 1 baselined", "47% of 19 modules");
    await shows(page, ".summary", "3 break their promise", "1 warning");
    await shows(page, "#cut li:first-child", "rates.ts node:fs clears 3");
    await shows(page, "#relabel li:first-child", "price.ts becomes not pure clears 2");
    await shows(page, "#hotspots", "src/ 3 src/ui/ 1");
    await shows(page, ".violations > li:last-child", "src/cart.ts", "baselined");
    await shows(page, "#estimate", "Exactly 3, after 19 passes", "Stale");
    assert.equal(await page.locator("#estimate circle").count(), 2 * ESTIMATE.rounds.length);
    assert.equal(await page.locator("[data-node]").count(), 7);
    assert.equal(await page.locator("[data-from]").count(), 6);
    assert.equal(await page.locator("[data-from]:has(.icon-cut)").count(), 2);
    await page.getByRole("button", { name: "2 unresolved calls" }).click();
    await shows(page, "#unresolved li:first-child", "unresolved-call, true");
    await shows(page, "#warnings", "src/a.ts:2 This rule matches nothing.");
  },

  async "a saved file has links and commands in place of buttons"({ openFile }) {
    const page = await openFile(reportOf([resultOf(SHOP)]));
    assert.equal(
      await page.locator('[data-from="src/cart.ts"]').getAttribute("href"),
      `vscode://file/home/me/shop/src/cart.ts:${lineOf("src/cart.ts", "src/tax.ts")}:8`,
    );
    assert.equal(await page.locator('a:not([href^="vscode://file/"]), .action').count(), 0);
    assert.deepEqual(await page.locator(".command").allInnerTexts(), [
      "monotone repair --property pure --graph imports --write",
      "monotone estimate --property pure --graph imports",
    ]);
  },

  async "each empty, clear and failed state says what is going on"({ openPanel }) {
    const page = await openPanel();
    await shows(page, "main", "Reading the workspace");
    await send(page, { type: "failure", message: "The server stopped." });
    await shows(page, "[role=alert]", "There is no report", "The server stopped.");
    const unfinished = { ...ESTIMATE, lower: 2, upper: 4, complete: false, rounds: [] };
    for (const [report, ...texts] of [
      [{ folders: [] }, "No folder is open"],
      [reportOf([], { modules: 0 }), "No source files found"],
      [reportOf([]), "Make your first promise", "// @pure"],
      [reportOf([], { callsPending: true }), "Following calls"],
      [reportOf([], { errors: [problem("Unknown key.")] }), "needs a fix", "Unknown key."],
      [reportOf([resultOf([])]), "No import breaks this promise", "0 of 6 labels (0%)"],
      [reportOf([resultOf(SHOP, { estimate: unfinished })]), "Between 2 and 4", "Incomplete"],
      [
        reportOf([resultOf(SHOP, { graph: "calls" })], { callsPending: true }),
        "before the last edit",
      ],
    ]) {
      await send(page, { type: "report", report });
      await shows(page, "main", ...texts);
      assert.equal(await page.locator("[role=alert]").count(), 0);
    }
    await send(page, { type: "failure", message: "The server stopped." });
    await shows(page, "main", "may be out of date", "cause all 4 violations");
  },

  async "a report that cannot be drawn gives a message, and the next one is shown"({ openPanel }) {
    const page = await openPanel(reportOf([resultOf(SHOP, { coverage: null })]));
    await shows(page, "[role=alert]", "The page failed");
    await send(page, { type: "report", report: reportOf([resultOf(SHOP)]) });
    await page.getByRole("heading", { name: "cause all 4 violations" }).waitFor();
  },

  async "names with markup, quotes and newlines stay text"({ openFile, openPanel }) {
    const name = `</script><!--<img src=x><blink>"'&amp;\n__proto__`;
    const result = resultOf([[`${name}/a.ts`, name, `npm:${name}`]], { property: name });
    const folder = folderOf([result], { name, warnings: [problem(name, { file: name })] });
    for (const open of [openFile, openPanel]) {
      const page = await open({ folders: [folder, folderOf([], { uri: "file:///other" })] });
      await page.locator(".violation .disclosure").click();
      assert.equal(await page.locator("img, blink, #app script").count(), 0);
      assert.equal(await page.locator("[role=tab] strong").textContent(), name);
      assert.equal(await page.locator("#warnings li > span").textContent(), `${name} `);
      const drawn = await page.$$eval("[data-node]", (all) => all.map((e) => e.dataset.node));
      assert.deepEqual(drawn, result.violations[0].chain);
    }
  },

  async "10,000 violations make a small page that can be searched"({ openFile }) {
    const chains = [...randomChains(9_999), ["src/needle.ts", "node:fs"]];
    const page = await openFile(reportOf([resultOf(chains)]));
    assert.ok((await page.locator("#app *").count()) < 2_000);
    await page.locator(".violations + .more").click();
    assert.equal(await page.locator(".violation").count(), 48);
    await page.getByRole("searchbox").fill("needle");
    await shows(page, "#explorer", "1 of 10,000 violations");
    assert.equal(await page.locator("[data-node]").count(), 2);
  },

  async "a chain of 100,000 hops is drawn and listed in outline"({ openFile }) {
    const page = await openFile(reportOf([resultOf([longChain(100_000)])]));
    await shows(page, ".drawing", "m0.ts", "m100000.ts");
    await shows(page, ".violation", "99,998 hops");
    await page.locator(".violation .disclosure").click();
    await shows(page, ".details", "src/m25.ts", "of the other 99,975");
    assert.ok((await page.locator("#app *").count()) < 2_000);
  },

  async "text has enough contrast in every theme"({ openFile }) {
    const backgrounds = new Set();
    for (const colorScheme of ["light", "dark"]) {
      for (const more of [{}, { contrast: "more" }, { forcedColors: "active" }]) {
        const page = await openFile(everything(), { colorScheme, ...more });
        assert.deepEqual(await page.evaluate(faintTexts, 4.5), []);
        backgrounds.add(await page.evaluate(() => getComputedStyle(document.body).backgroundColor));
      }
    }
    assert.equal(backgrounds.size, 4);
  },

  async "a narrow panel does not scroll sideways"({ openPanel }) {
    const page = await openPanel(everything());
    await page.setViewportSize({ width: 340, height: 700 });
    await painted(page);
    assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), 340);
  },

  async "at the docked width a drawing is all in view, with its marks explained"({ openPanel }) {
    const page = await openPanel(undefined, { viewport: { width: 550, height: 700 } });
    for (const chains of [SHOP, [longChain(5)], randomChains(2_000)]) {
      const result = resultOf(chains);
      result.repair.cut = result.repair.cut.slice(0, 500);
      await send(page, { type: "report", report: reportOf([result]) });
      const clipped = await page.$$eval(".frame, .box .name, .handle", (all) =>
        all.filter((e) => e.scrollWidth > e.clientWidth).map((e) => e.textContent),
      );
      assert.deepEqual(clipped, []);
      assert.ok((await page.locator(".box.is-false").count()) > 0);
    }
    await shows(page, "figcaption", "imports on one arrow", "imports, some of them to cut");
  },
};
