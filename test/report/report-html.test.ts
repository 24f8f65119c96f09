import { createHash } from "node:crypto";
import { runInNewContext } from "node:vm";
import { expect, it } from "vitest";
import { reportHtml } from "../../server/src/cli/report-html";
import { reportOf, resultOf } from "./sample.mjs";

const AWKWARD = "</ScRiPt><!--<script>'\"&amp;\n\u2028\ud800$&";
const report = reportOf([resultOf([[AWKWARD, "node:fs"]], { property: AWKWARD })]);
const html = reportHtml(report, {
  script: '"</SCRIPT><!--";\r\n//# sourceMappingURL=report.js.map\n',
  style: 'a::after{content:"</style>"}\n/*# sourceMappingURL=report.css.map */\n',
});

/** An element's text ends at the first closing tag, as it does for a browser. */
const textOf = (open, name) => new RegExp(`${open}(.*?)</${name}`, "is").exec(html)[1];

it("carries any report unchanged through a UTF-8 file", () => {
  const saved = Buffer.from(textOf('id="report">', "script")).toString();
  expect(JSON.parse(saved)).toEqual(report);
  expect(html).not.toContain("<!--");
});

it("keeps the meaning of bundles that hold closing tags", () => {
  expect(runInNewContext(textOf("<script>", "script"))).toBe("</SCRIPT><!--");
  expect(textOf("<style>", "style")).toBe('a::after{content:"<\\/style>"}\n');
  expect(html).not.toMatch(/sourceMappingURL|\r/);
});

it("allows its own script and style, and nothing else", () => {
  const hash = (name) =>
    createHash("sha256")
      .update(textOf(`<${name}>`, name))
      .digest("base64");
  expect(/Content-Security-Policy" content="(.*?)"/.exec(html)[1].split("; ")).toEqual([
    "default-src 'none'",
    `script-src 'sha256-${hash("script")}'`,
    `style-src 'sha256-${hash("style")}'`,
    "base-uri 'none'",
    "form-action 'none'",
  ]);
});
