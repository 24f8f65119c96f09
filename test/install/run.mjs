// Installs Monotone outside the checkout, as a user would, and runs what was installed.
import assert from "node:assert/strict";
import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import * as fs from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import * as lsp from "vscode-languageserver-protocol/node";
import { conclude, runTests } from "../editor/tally.mjs";

const checkout = fileURLToPath(new URL("../..", import.meta.url));
const scratch = fs.realpathSync(fs.mkdtempSync(join(tmpdir(), "monotone-install-")));
process.env.MONOTONE_CACHE_DIR = join(scratch, "cache");

function run(cwd, [program, ...args], expected = 0) {
  const result = spawnSync(program, args, { cwd, encoding: "utf8", maxBuffer: Infinity });
  const output = result.error ?? result.stdout + result.stderr;
  assert.equal(result.status, expected, `${program} ${args.join(" ")}\n${output}`);
  return result.stdout;
}

/** A repository of the working tree, so that changes not yet committed are tested too. */
function repositoryUrl() {
  const repository = join(scratch, "repository");
  const listed = run(checkout, ["git", "ls-files", "-z", "-co", "--exclude-standard"]);
  for (const file of listed.split("\0")) {
    const source = join(checkout, file);
    if (file && fs.existsSync(source)) fs.cpSync(source, join(repository, file));
  }
  const git = ["git", "-c", "user.name=test", "-c", "user.email=test@example.invalid"];
  run(repository, [...git, "init"]);
  run(repository, [...git, "add", "."]);
  run(repository, [...git, "commit", "--no-gpg-sign", "-m", "The working tree"]);
  return `git+${pathToFileURL(repository)}`;
}

function tarball() {
  run(checkout, ["npm", "pack", "--pack-destination", scratch]);
  const name = fs.readdirSync(scratch).find((file) => file.endsWith(".tgz"));
  return join(scratch, name);
}

function testsFor(source, specifier) {
  const project = join(scratch, `from-${source}`);
  const installed = join(project, "node_modules/monotone");
  const bin = join(project, "node_modules/.bin/monotone");
  const tests = {
    "installs one package, with notices and without source maps"() {
      fs.cpSync(join(checkout, "examples/shop"), project, { recursive: true });
      fs.writeFileSync(join(project, "package.json"), '{ "private": true }\n');
      run(project, ["npm", "install", "--save-dev", "--no-audit", "--no-fund", specifier()]);
      const packages = fs.readdirSync(join(project, "node_modules"));
      assert.deepEqual(packages.sort(), [".bin", ".package-lock.json", "monotone"]);
      const files = fs.readdirSync(installed, { recursive: true });
      assert.ok(files.includes("LICENSE") && files.includes("shared/monotone.schema.json"));
      assert.ok(!files.some((file) => file.endsWith(".map")));
      const notices = fs.readFileSync(join(installed, "dist/THIRD-PARTY-NOTICES.txt"), "utf8");
      assert.match(notices, /^commander \d/m);
    },

    "`monotone check` finds the example's import and call violations"() {
      const { results } = JSON.parse(run(project, [bin, "check", "--format", "json"], 1));
      const chains = results.flatMap(({ violations }) => violations.map(({ chain }) => chain));
      const ends = chains.map((chain) => `${chain[0]} -> ${chain.at(-1)}`);
      assert.ok(ends.includes("src/common/tax.ts -> src/browser/countries.ts"), ends.join("\n"));
      assert.ok(ends.includes("src/common/receipt.ts#receiptFor -> global:Math.random"));
    },

    "`monotone report` writes the page"() {
      run(project, [bin, "report", "--out", "report.html"]);
      assert.match(fs.readFileSync(join(project, "report.html"), "utf8"), /countries\.ts/);
    },

    async "`monotone lsp --stdio` follows imports and calls"() {
      const server = spawn(bin, ["lsp", "--stdio"], { stdio: ["pipe", "pipe", "inherit"] });
      const connection = lsp.createProtocolConnection(server.stdout, server.stdin);
      // Fails the pending request if the server dies or hangs.
      const exited = once(server, "exit").then(() => connection.dispose());
      setTimeout(() => server.kill(), 180_000).unref();
      try {
        connection.listen();
        const workspaceFolders = [{ uri: pathToFileURL(project).href, name: "shop" }];
        const params = { processId: process.pid, rootUri: null, capabilities: {} };
        await connection.sendRequest("initialize", { ...params, workspaceFolders });
        await connection.sendNotification("initialized", {});
        const { results } = await connection.sendRequest("monotone/settledStatus");
        const broken = results.filter(({ violations }) => violations > 0);
        assert.deepEqual(new Set(broken.map(({ graph }) => graph)), new Set(["imports", "calls"]));
      } finally {
        server.kill();
        await exited;
      }
    },

    "the library loads, and its types name what it exports"() {
      const list = 'console.log(Object.keys(require("monotone")).join(", "))';
      const names = run(project, [process.execPath, "-e", list]).trim();
      assert.notEqual(names, "");
      const use = `import { ${names} } from "monotone";\nexport const used = [${names}];\n`;
      fs.writeFileSync(join(project, "use.mjs"), use);
      run(project, [process.execPath, "use.mjs"]);

      const misuse = '// @ts-expect-error\nimport { missing } from "monotone";\n';
      const files = ["use.cts", "use.mts"];
      for (const file of files) fs.writeFileSync(join(project, file), misuse + use);
      const compilerOptions = { module: "nodenext", strict: true, noEmit: true, types: [] };
      fs.writeFileSync(join(project, "use.json"), JSON.stringify({ compilerOptions, files }));
      const tsc = join(checkout, "node_modules/typescript/bin/tsc");
      run(project, [process.execPath, tsc, "--project", "use.json"]);
    },
  };
  console.log(`From ${source}`);
  return tests;
}

try {
  conclude([
    ...(await runTests(testsFor("tarball", tarball))),
    ...(await runTests(testsFor("git", repositoryUrl))),
  ]);
} finally {
  fs.rmSync(scratch, { recursive: true, force: true });
}
