import { expect } from "vitest";
import { allWarnings } from "../../server/src/analysis/folder-findings";
import { proposeConfig } from "../../server/src/analysis/init/propose-config";
import { violationOf } from "../../server/src/analysis/wording";
import { folderWith, writeFiles } from "../support/files";
import { analyse } from "../support/monotone";

export function manifest(...names) {
  return JSON.stringify({ dependencies: Object.fromEntries(names.map((name) => [name, "*"])) });
}

/** Runs `init` on some files. `check` then adds more, and gives the violations as short lines. */
export async function initOn(files) {
  const root = folderWith(files);
  const proposal = await proposeConfig(await analyse(root, { graph: "imports" }));
  writeFiles(root, { "monotone.json": proposal.text });
  const check = async (added = {}) => {
    writeFiles(root, added);
    const analysis = await analyse(root, { graph: "imports" });
    expect(allWarnings(analysis).map(({ file, message }) => `${file}: ${message}`)).toEqual([]);
    return analysis.graphs.flatMap((graph) =>
      graph
        .violations()
        .map((chain) => `${graph.property.name}: ${violationOf(graph, chain).chain.join(" > ")}`),
    );
  };
  return { ...proposal, check };
}

export async function expectLeaks(preset, application, added, leaks) {
  const { text, check } = await initOn(application);
  expect(text).toContain(`"preset": "${preset}"`);
  expect(await check()).toEqual([]);
  const found = await check(added);
  const platform = found.filter((line) => /^(browser|native)-safe/.test(line));
  expect(platform.map((line) => line.replace(/^.*?: /, ""))).toEqual(leaks);
}
