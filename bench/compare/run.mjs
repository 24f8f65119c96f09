// Compares Monotone's import graph with TypeScript's and with dependency-cruiser's.
// Usage: node bench/compare/run.mjs [--list] [DIR...]
// Exits with 1 if a difference fits none of the explanations. --list prints every difference.
import { execFileSync } from "node:child_process";
import { cpSync, realpathSync, rmSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";
import { scratch } from "../measure.mjs";
import { benchmarkWorkspace } from "../workspace.mjs";
import { importsByDependencyCruiser } from "./dependency-cruiser.mjs";
import { differences, edgesOf, withTargets } from "./differences.mjs";
import { erasableIn, EXPLANATIONS } from "./explanations.mjs";
import { stage } from "./stage.mjs";
import { importsByTypeScript } from "./typescript.mjs";

const CLI = fileURLToPath(new URL("../../dist/cli.js", import.meta.url));
const { values, positionals } = parseArgs({
  options: { list: { type: "boolean" } },
  allowPositionals: true,
});

function graphByMonotone(folder) {
  const args = [CLI, "graph", folder, "--format", "json", "--no-cache"];
  return JSON.parse(execFileSync(process.execPath, args, { maxBuffer: 2 ** 30 }));
}

function compare(folder, staged) {
  const graph = graphByMonotone(folder);
  const ours = edgesOf(graph.edges);
  const unresolved = graph.unresolved.filter(({ kind }) => kind === "unresolved-import");
  console.log(`${folder}: ${staged.sources.length} source files`);
  console.log(
    `  Monotone: ${ours.size} edges, ${unresolved.length} unresolved imports, ${graph.warnings.length} warnings`,
  );

  const sources = new Set(staged.sources);
  const peers = {
    TypeScript: withTargets(importsByTypeScript(staged), staged.linked),
    "dependency-cruiser": withTargets(importsByDependencyCruiser(staged), staged.linked),
    "Monotone once installed and built": graphByMonotone(staged.root).edges.filter(({ from }) =>
      sources.has(from),
    ),
  };
  const byTypeScript = importsOfFile(peers.TypeScript);
  const known = { root: staged.root, ours, byTypeScript, isErasable: erasableIn(staged) };
  for (const [peer, imports] of Object.entries(peers)) {
    const theirs = edgesOf(imports);
    const found = differences(ours, theirs);
    console.log(`  ${peer}: ${theirs.size} edges, ${found.length} differences`);
    report(found, EXPLANATIONS[peer], { ...known, byPeer: importsOfFile(imports) });
  }
}

function importsOfFile(imports) {
  const byFile = new Map();
  for (const entry of imports) byFile.set(entry.from, [...(byFile.get(entry.from) ?? []), entry]);
  return (file) => byFile.get(file) ?? [];
}

function report(found, explanations, evidence) {
  const kindOf = (difference) => explanations.find(({ fits }) => fits(difference, evidence));
  const kinds = found.map(kindOf);
  for (const kind of [...explanations, undefined]) {
    const members = found.filter((_, index) => kinds[index] === kind);
    if (members.length === 0) continue;
    console.log(`${String(members.length).padStart(9)}  ${kind?.name ?? "UNEXPLAINED"}`);
    if (!kind) process.exitCode = 1;
    for (const { side, from, to } of kind && !values.list ? [] : members) {
      console.log(`             ${side}: ${from} -> ${to}`);
    }
  }
}

/** In the checkout, this project's own `monotone.json` would apply to it. */
function copyOfWorkspace() {
  const copy = join(scratch, "workspace");
  cpSync(benchmarkWorkspace(), copy, { recursive: true });
  return copy;
}

for (const folder of positionals.length > 0 ? positionals : [copyOfWorkspace()]) {
  const staged = stage(realpathSync(folder));
  try {
    compare(folder, staged);
  } finally {
    rmSync(staged.root, { recursive: true });
  }
}
