import { existsSync } from "node:fs";
import { writeFile } from "node:fs/promises";
import { ProgressLocation, Uri, window, workspace } from "vscode";
import { InitRequest, LocateRequest } from "../../shared/messages";
import { inform } from "./notify";
import type { Server } from "./server";
import { pickFolder } from "./subject";
import { describeProposal } from "./wording";

/** Creates and opens `monotone.json`. One that already applies is only opened. */
export async function init(server: Server, given?: string): Promise<void> {
  const folder = given ?? (await pickFolder("Choose the folder for monotone.json"));
  if (!folder) return;
  const client = await server.connection();
  const config = Uri.parse(
    await client.sendRequest(LocateRequest, { folder, file: "monotone.json" }),
  );
  if (existsSync(config.fsPath)) {
    inform(`${workspace.asRelativePath(config)} already exists, and was left as it is.`);
  } else {
    const proposal = await window.withProgress(
      { title: "Trying rules on your code", location: ProgressLocation.Notification },
      () => client.sendRequest(InitRequest, { folder }),
    );
    // "wx" fails rather than overwrite a file that has appeared meanwhile.
    await writeFile(config.fsPath, proposal.text, { flag: "wx" });
    inform(describeProposal(proposal), {
      title: "Show findings",
      command: "monotone.showFindings",
    });
  }
  await window.showTextDocument(config, { preview: false });
}
