import { TextDocument } from "vscode-languageserver-textdocument";
import { CancellationTokenSource } from "vscode-languageserver-protocol";
import { describe, expect, test } from "vitest";
import { folderWith, writeFiles } from "../support/files";
import { monotoneJson, serverOn, shownBy } from "../support/monotone";

const FILES = {
  "monotone.json": `{ "properties": { "pure": { "labels": [{ "files": ["db.ts"], "value": false }] } } }`,
  "a.ts": `// @pure\nimport "./b";\n`,
  "b.ts": `import "./db";\n`,
  "db.ts": `export {};\n`,
  "f.ts": `import { g } from "./g";\n/** @pure */\nexport function f() {\n  return g();\n}\n`,
  "g.ts": `/** @impure */\nexport function g() {}\n`,
};

const at = (client, file, line, character) => ({
  textDocument: { uri: client.uri(file) },
  position: { line, character },
});

function apply(client, uri, edits) {
  const file = uri.slice(client.uri().length + 1);
  client.type(file, TextDocument.applyEdits(TextDocument.create(uri, "", 0, FILES[file]), edits));
}

describe("quick fixes", () => {
  test.each([
    ["a.ts", 1, 8, ["Label a.ts impure", "Label db.ts pure", "Ignore this import for pure"]],
    ["f.ts", 3, 9, ["Label f.ts#f impure", "Label g.ts#g pure", "Ignore this call for pure"]],
  ])("each one offered in %s clears the violation", async (file, line, character, titles) => {
    const client = await serverOn(folderWith(FILES));
    const { textDocument, position } = at(client, file, line, character);
    const params = {
      textDocument,
      range: { start: position, end: position },
      context: { diagnostics: [] },
    };
    const actions = await client.request("textDocument/codeAction", params);
    expect(actions.map(({ title }) => title)).toEqual(titles);
    const before = await shownBy(client);
    for (const { edit } of actions) {
      const [[uri, edits]] = Object.entries(edit.changes);
      apply(client, uri, edits);
      expect(await shownBy(client)).toEqual(before.filter((shown) => !shown.startsWith(file)));
      apply(client, uri, []);
    }
  });
});

describe("hover", () => {
  const hover = async (client, ...place) =>
    (await client.request("textDocument/hover", at(client, ...place)))?.contents.value;

  test("gives the label, its origin and the chain", async () => {
    const client = await serverOn(folderWith(FILES));
    const onImport = await hover(client, "a.ts", 1, 9);
    expect(onImport).toContain("1. `b.ts` imports `db.ts`");
    expect(onImport).toContain(`[a rule in monotone.json](${client.uri("monotone.json")}#L1,`);
    expect(await hover(client, "a.ts", 0, 5)).toMatch(
      /`a.ts` is \*\*`pure`\*\*, by \[its tag\][^]*One import breaks this/,
    );
    expect(await hover(client, "f.ts", 3, 9)).toMatch(/^`g.ts#g` is \*\*`impure`\*\*/);
    expect(await hover(client, "f.ts", 1, 6)).toContain("1. `f.ts#f` calls `g.ts#g`");
    expect(await hover(client, "db.ts", 0, 2)).toBeUndefined();
  });

  test("says that a global is used, as the diagnostic does", async () => {
    const source = "/** @pure */\nexport const home = () => process.env.HOME;";
    const client = await serverOn(folderWith({ "a.ts": source }));
    expect(await hover(client, "a.ts", 0, 6)).toContain("1. `a.ts#home` uses `process");
  });

  test("keeps markup in names and descriptions as text", async () => {
    const name = "`[x](y) <img src=z>\n# h.ts";
    const client = await serverOn(
      folderWith({
        "monotone.json": JSON.stringify({ properties: { pure: { description: "![a](b) <i>" } } }),
        "a.ts": `// @pure\nimport ${JSON.stringify(`./${name}`)};`,
        [name]: `import "fs";`,
      }),
    );
    const text = await hover(client, "a.ts", 0, 5);
    expect(text).toContain("`` `[x](y) <img src=z>\\n# h.ts ``");
    expect(text).toContain("\\!\\[a\\]\\(b\\) \\<i\\>");
    expect(text).toContain("/%60%5Bx%5D%28y%29%20%3Cimg%20src%3Dz%3E%0A%23%20h.ts#L1,8)");
  });
});

test("completion offers tags where a tag would count, and properties after an ignore", async () => {
  const client = await serverOn(
    folderWith({ "monotone.json": `{ "properties": { "safe": {} } }`, "a.ts": "" }),
  );
  const complete = async (line) => {
    client.type("a.ts", line);
    const items = await client.request(
      "textDocument/completion",
      at(client, "a.ts", 0, line.length),
    );
    return items.map(({ label }) => label);
  };
  for (const line of ["// @", "/** @pu", " * @", "// @safe @"]) {
    expect(await complete(line)).toEqual(["@pure", "@impure", "@safe", "@safe false"]);
  }
  expect(await complete("  // monotone-ignore pure, ")).toEqual(["pure", "safe"]);
  for (const line of ["@", "// mail me @", `import "@`, "// monotone-ignore pure -- "]) {
    expect(await complete(line)).toEqual([]);
  }
});

describe("requests", () => {
  const subject = (client) => ({ folder: client.uri(), property: "pure", graph: "imports" });

  test("an estimate equals the command line's, and the report shows when it is stale", async () => {
    const client = await serverOn(folderWith(FILES));
    const estimate = await client.request("monotone/estimate", { ...subject(client), seed: 7 });
    expect(estimate).toEqual(monotoneJson(client.root, "estimate", "--seed", "7").results[0]);
    const reported = async () => (await client.request("monotone/report")).folders[0].results[0];
    expect(await reported()).toMatchObject({ distance: 1, estimate: { upper: 1, stale: false } });
    client.type("b.ts", "");
    expect(await reported()).toMatchObject({ distance: 0, estimate: { upper: 1, stale: true } });
  });

  test("diagnostics keep coming during an estimate, and cancelling returns true bounds", async () => {
    const size = 2000;
    const files = Array.from({ length: size }, (_, i) => {
      const imports = [1, 7].map((step) => `import "./m${Math.min(i + step, size - 1)}";`);
      return [`m${i}.ts`, `// @safe ${(i * i) % 11 < 4}\n${imports.join("\n")}`];
    });
    const config = `{ "properties": { "safe": { "calls": false } } }`;
    const client = await serverOn(
      folderWith({ ...Object.fromEntries(files), "monotone.json": config, "a.ts": "" }),
    );
    const [{ distance }] = (await client.settled()).results;
    const started = new Promise((resolve) =>
      client.connection.onNotification("monotone/estimateProgress", resolve),
    );
    const cancel = new CancellationTokenSource();
    const params = { ...subject(client), property: "safe", epsilon: 0.001 };
    const running = client.request("monotone/estimate", params, cancel.token);
    await started;
    client.type("a.ts", `// @pure\nimport "fs";`);
    await client.until(() => client.diagnosticsIn("a.ts").length > 0);
    cancel.cancel();
    const { complete, lower, upper } = await running;
    expect(complete).toBe(false);
    expect(lower).toBeLessThanOrEqual(distance);
    expect(upper).toBeGreaterThanOrEqual(distance);
  });

  test("a bad estimate request is refused in plain words", async () => {
    const client = await serverOn(folderWith(FILES));
    const ask = (extra) => client.request("monotone/estimate", { ...subject(client), ...extra });
    await expect(ask({ epsilon: -1 })).rejects.toThrow(/epsilon/i);
    await expect(ask({ method: "guess" })).rejects.toThrow("There is no method guess.");
    await expect(ask({ property: "other" })).rejects.toThrow("other has no labels");
  });

  test("a repair is refused for a file that changed behind the server's back", async () => {
    const client = await serverOn(folderWith(FILES));
    const [{ uri, before, edits }] = await client.request("monotone/repair", subject(client));
    expect([uri, before, edits[0].newText]).toEqual([client.uri("a.ts"), FILES["a.ts"], "@impure"]);
    writeFiles(client.root, { "a.ts": `\n${FILES["a.ts"]}` });
    await expect(client.request("monotone/repair", subject(client))).rejects.toThrow(
      "a.ts has changed",
    );
  });
});
