import assert from "node:assert/strict";
import { commands, Position, workspace } from "vscode";
import { until } from "../until.mjs";
import { expectViolations, open, uriOf } from "./editor.mjs";

const provide = (feature, ...args) => commands.executeCommand(`vscode.execute${feature}`, ...args);

function expectCompletion(uri, position, pattern) {
  return until(async () => {
    const { items } = await provide("CompletionItemProvider", uri, position);
    assert.match(items.map(({ label }) => label.label ?? label).join("\n"), pattern);
  });
}

/** Applies the quick fix with such a title to the violation on line 2, and returns the new text. */
async function applyQuickFix(path, title) {
  const document = await open(path);
  const [{ range }] = await expectViolations(path, [2]);
  const fix = await until(async () => {
    const fixes = await provide("CodeActionProvider", document.uri, range, "quickfix", 20);
    const found = fixes.find((action) => title.test(action.title));
    assert.ok(found, `${title} is not among: ${fixes.map((action) => action.title).join("; ")}`);
    return found;
  });
  assert.ok(await workspace.applyEdit(fix.edit));
  await expectViolations(path, []);
  return document.getText();
}

export const languageTests = {
  async "hover on an import gives its chain"() {
    const { uri } = await open("shop/src/common/price-tag.ts");
    await until(async () => {
      const hovers = await provide("HoverProvider", uri, new Position(1, 35));
      const text = hovers.flatMap(({ contents }) => contents.map(({ value }) => value)).join("\n");
      assert.match(text.replaceAll("\\", ""), /util\/log\.ts.*node\/log-file\.ts/s);
    });
  },

  async "tags are completed"() {
    const { uri } = await open("main/completion.ts");
    await expectCompletion(uri, new Position(0, 4), /^@?impure$/m);
  },

  async "monotone.json allows comments, and is completed from the schema"() {
    const { languageId } = await open("shop/monotone.json");
    assert.equal(languageId, "jsonc");
    await expectCompletion(uriOf("shop/monotone.json"), new Position(3, 6), /^typeImports$/m);
  },

  async "a quick fix ignores a dependency"() {
    const text = await applyQuickFix("main/ignore.ts", /^Ignore/);
    assert.match(text, /^\/\/ @pure\n\/\/ monotone-ignore pure.*\nimport "\.\/io";\n$/);
  },

  async "a quick fix relabels a module"() {
    const text = await applyQuickFix("main/relabel.ts", /^Label relabel\.ts impure/);
    assert.equal(text, '// @impure\nimport "./io";\n');
  },
};
