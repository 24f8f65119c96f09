import { spawnSync } from "node:child_process";
import { relative } from "node:path";
import { expect, onTestFinished } from "vitest";
import { allGaps, allWarnings } from "../../server/src/analysis/folder-findings";
import { violationOf } from "../../server/src/analysis/wording";
import { open } from "../../server/src/cli/open";
import { folderWith } from "./files";
import { CLI, LspClient } from "./lsp-client.mjs";

/** Runs the built command line in a folder. */
export function monotone(cwd, ...args) {
  const options = { cwd, encoding: "utf8", maxBuffer: 2 ** 30 };
  const { status, stdout, stderr } = spawnSync(process.execPath, [CLI, ...args], options);
  return { status, stdout, stderr };
}

export function monotoneJson(cwd, ...args) {
  const { status, stdout, stderr } = monotone(cwd, ...args, "--format", "json");
  expect(status, stderr).toBeLessThan(2);
  return { status, ...JSON.parse(stdout) };
}

/** What the commands start from, without the cost of a process. */
export function analyse(root, options = {}) {
  return open(root, { format: "json", cache: false, ...options });
}

/** Analyses some files, and gives each finding as a short line. */
export async function findingsOf(files) {
  const analysis = await analyse(folderWith(files));
  return {
    modules: [...analysis.workspace.modules.keys()].sort(),
    violations: analysis.graphs.flatMap((graph) =>
      graph.violations().map((chain) => {
        const ids = violationOf(graph, chain).chain;
        return `${graph.property.name}: ${ids.join(" > ")}`;
      }),
    ),
    warnings: allWarnings(analysis).map(({ file, line, code }) => `${file}:${line} ${code}`),
    gaps: allGaps(analysis).map(
      (g) => `${g.file}:${g.line} ${g.kind}${g.reached ? " reached" : ""}`,
    ),
  };
}

/** A settled server on a folder. The test fails if the server reports a fault of its own. */
export async function serverOn(root, options) {
  const client = await LspClient.start(root, options);
  onTestFinished(async () => {
    await client.stop();
    expect(client.faults).toEqual([]);
  });
  await client.settled();
  return client;
}

/** Every diagnostic as `file:line code`, once the server has settled. */
export async function shownBy(client) {
  await client.settled();
  return [...client.diagnostics]
    .flatMap(([path, diagnostics]) =>
      diagnostics.map((d) => `${relative(client.root, path)}:${d.range.start.line + 1} ${d.code}`),
    )
    .sort();
}
