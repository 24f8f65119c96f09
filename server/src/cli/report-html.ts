import { createHash } from "node:crypto";
import type { Report } from "../../../shared/report";

/** The report page as one file that loads nothing. `assets` are the page's two bundles. */
export function reportHtml(report: Report, assets: { script: string; style: string }): string {
  const script = inline(assets.script).replace(/<(?=\/script|!--)/gi, "\\x3C");
  const style = inline(assets.style).replace(/<\/(?=style)/gi, "<\\/");
  const data = JSON.stringify(report).replaceAll("<", "\\u003c");
  const policy = [
    "default-src 'none'",
    `script-src '${digest(script)}'`,
    `style-src '${digest(style)}'`,
    "base-uri 'none'",
    "form-action 'none'",
  ].join("; ");
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${policy}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>Monotone report</title>
<style>${style}</style>
</head>
<body>
<noscript>This report needs JavaScript. It loads nothing from the network.</noscript>
<div id="app"></div>
<script type="application/json" id="report">${data}</script>
<script>${script}</script>
</body>
</html>
`;
}

/** A browser hashes the text after turning every line end into LF. The source map is not shipped. */
function inline(bundle: string): string {
  return bundle.replace(/\r\n?/g, "\n").replace(/^\/[/*]# sourceMappingURL=.*\n?/m, "");
}

function digest(text: string): string {
  return `sha256-${createHash("sha256").update(text).digest("base64")}`;
}
