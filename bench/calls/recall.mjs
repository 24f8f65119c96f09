// Runs small JavaScript programs with a probe in every function, and looks for what ran in the call graph.
// node bench/calls/recall.mjs [--list] ENTRY...
import { spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, readFileSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { tmpdir } from "node:os";
import { dirname, join, relative, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";
import { build } from "esbuild";
import ts from "typescript";

const here = (name) => fileURLToPath(new URL(name, import.meta.url));
const require = createRequire(import.meta.url);
const scratch = realpathSync(mkdtempSync(join(tmpdir(), "monotone-recall-")));
process.on("exit", () => rmSync(scratch, { recursive: true, force: true }));

const outfile = join(scratch, "subjects.cjs");
await build({
  entryPoints: [here("subjects.ts")],
  outfile,
  bundle: true,
  platform: "node",
  mainFields: ["module", "main"],
  alias: { typescript: require.resolve("typescript") },
  external: [require.resolve("typescript")],
});
const { Analysis, CallExtractor, compare, doubtOf, effectsByKind, locator } = require(outfile);

/** The entry and what it loads by a relative path, by their paths from the entry's folder. */
function filesOf(entry) {
  const paths = new Set([resolve(entry)]);
  const files = {};
  for (const path of paths) {
    const text = (files[relative(dirname(entry), path)] = readFileSync(path, "utf8"));
    for (const { fileName } of ts.preProcessFile(text, true, true).importedFiles) {
      try {
        if (fileName.startsWith(".")) paths.add(createRequire(path).resolve(fileName));
      } catch {
        // The program fails there too.
      }
    }
  }
  return files;
}

/** Notes in `probes` where each is. No line moves. */
function withProbes(file, text, probes) {
  const source = ts.createSourceFile(file, text, ts.ScriptTarget.ESNext, true);
  const insertions = [];
  const visit = (node) => {
    const body = ts.isFunctionLike(node) && node.body;
    const probe = `probe${probes.size}`;
    if (body) {
      const { line, character } = source.getLineAndCharacterOfPosition(node.getStart());
      probes.set(probe, `${file}:${line + 1}:${character + 1}`);
      const directive = body.statements?.filter(ts.isPrologueDirective).at(-1);
      if (!ts.isBlock(body)) insertions.push([body.getStart(), `(${probe}(), `]);
      else insertions.push([directive?.end ?? body.getStart() + 1, `;${probe}();`]);
    }
    ts.forEachChild(node, visit);
    if (body && !ts.isBlock(body)) insertions.push([body.end, ")"]);
  };
  visit(source);
  return insertions.reduceRight((all, [at, add]) => all.slice(0, at) + add + all.slice(at), text);
}

/** The program may read its own folder, and may neither write nor start a process. */
function run(root, entry, probes) {
  const preload = here("probes.cjs");
  const permission = process.allowedNodeEnvironmentFlags.has("--permission")
    ? ["--permission"]
    : ["--experimental-permission", "--experimental-detect-module"];
  const readable = [`${root}/`, preload].map((path) => `--allow-fs-read=${path}`);
  const { output } = spawnSync(
    process.execPath,
    [...permission, ...readable, "-r", preload, entry],
    {
      cwd: root,
      env: { PROBES: [...probes.keys()].join(" ") },
      stdio: ["ignore", "ignore", "ignore", "pipe"],
      encoding: "utf8",
      timeout: 10_000,
      maxBuffer: 2 ** 28,
    },
  );
  return output[3].split("\n").flatMap((line) => (line ? JSON.parse(line) : []));
}

async function judge(name, written) {
  const root = mkdtempSync(join(scratch, "program-"));
  const probes = new Map();
  const files = {};
  for (const [file, text] of Object.entries(written)) {
    mkdirSync(dirname(join(root, file)), { recursive: true });
    writeFileSync(join(root, file), (files[file] = withProbes(file, text, probes)));
  }
  if (probes.size === 0) return [];
  const labels = [{ globals: [...probes.keys()], value: false }];
  writeFileSync(join(root, "monotone.json"), JSON.stringify({ properties: { pure: { labels } } }));
  const analysis = new Analysis(root, { cache: false }, new CallExtractor());
  await analysis.scan();
  await analysis.analyseCalls("everything");
  if (analysis.callFailure) throw new Error(`${name}: ${analysis.callFailure}`);

  const events = run(root, Object.keys(files)[0], probes);
  const locate = locator(files);
  const stackOf = ({ frames }) =>
    frames.reverse().flatMap(([path, line, column]) => {
      const file = path && relative(root, path.startsWith("file:") ? fileURLToPath(path) : path);
      return file in files ? locate({ file, line: line - 1, column: column - 1 }) : [];
    });
  // A probe is an unknown global, and must not pass for a warning about the function that it is in.
  const functions = [...analysis.calls.functions.values()].map((node) => ({
    ...node,
    calls: node.calls.filter(({ to }) => !probes.has(to.slice("global:".length))),
  }));
  const { calls } = compare(events.map(stackOf), functions);

  const graph = analysis.graph("pure", "calls");
  const tops = Object.keys(files).flatMap(
    (id) => graph.topology.vertices.get(`${id}#<module>`) ?? [],
  );
  const chains = tops.flatMap((top) => [...effectsByKind(graph, top).values()].flat());
  const found = new Set(chains.map((chain) => chain.at(-1).to.id));
  const otherwise = tops.some((top) => doubtOf(graph, top)) ? "unverified" : "silent";
  const outcomes = { unresolved: "unverified", silent: "silent" };
  return [
    ...[...calls].map(([call, kind]) => ["Calls", outcomes[kind] ?? "found", `${name}: ${call}`]),
    ...[...new Set(events.map(({ probe }) => probe))].map((probe) => [
      "Effects",
      found.has(`global:${probe}`) ? "found" : otherwise,
      `${name}: ${probes.get(probe)}`,
    ]),
  ];
}

const { values, positionals } = parseArgs({
  options: { list: { type: "boolean" } },
  allowPositionals: true,
});
const results = [];
for (const entry of positionals) {
  const files = filesOf(entry);
  results.push(...(await judge(entry, files)));
  // Inside a function the same objects are local, which the analysis treats in another way.
  const [[file, text], ...others] = Object.entries(files);
  if (others.length > 0 || ts.isExternalModule(ts.createSourceFile(file, text, 99))) continue;
  const wrapped = await judge(entry, { [file]: `function all() {${text}\n}\nall.call(this);` });
  for (const [measure, ...rest] of wrapped)
    if (measure === "Effects") results.push(["Effects, inside one function", ...rest]);
}

console.log(`| ${positionals.length} programs | Ran | Found | Unverified | Missed in silence |`);
console.log("| --- | --: | --: | --: | --: |");
for (const measure of new Set(results.map(([name]) => name))) {
  const outcomes = results.flatMap(([name, outcome]) => (name === measure ? outcome : []));
  const [found, unverified, silent] = ["found", "unverified", "silent"].map(
    (kind) => outcomes.filter((outcome) => outcome === kind).length,
  );
  const share = ((100 * found) / outcomes.length).toFixed(1);
  console.log(`| ${measure} | ${outcomes.length} | ${share}% | ${unverified} | ${silent} |`);
  if (silent > 0) process.exitCode = 1;
}
if (values.list) for (const row of results) if (row[1] !== "found") console.log(row.join("\t"));
