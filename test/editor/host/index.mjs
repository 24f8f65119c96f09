import { appendFileSync, writeFileSync } from "node:fs";
import { commands, extensions } from "vscode";
import { runTests } from "../tally.mjs";
import { commandTests } from "./commands.mjs";
import { diagnosticTests } from "./diagnostics.mjs";
import { uriOf } from "./editor.mjs";
import { languageTests } from "./language.mjs";

export async function run() {
  await extensions.getExtension("monotone.monotone").activate();
  const outcomes = await runTests(
    { ...diagnosticTests, ...languageTests, ...commandTests },
    {
      log: (line) => appendFileSync(uriOf("log").fsPath, `${line}\n`),
      onFailure: () => commands.executeCommand("refactorPreview.discard"),
    },
  );
  writeFileSync(uriOf("outcomes.json").fsPath, JSON.stringify(outcomes));
}
