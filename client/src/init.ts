import { existsSync } from "node:fs";
import { writeFile } from "node:fs/promises";
import { Uri, window, workspace } from "vscode";
import { InitRequest } from "../../shared/messages";
import { inform } from "./notify";
import type { Server } from "./server";
import { requireFolder } from "./subject";

/** Creates and opens `monotone.json`. One that is already there is only opened. */
export async function init(server: Server, folderUri?: string): Promise<void> {
  const folder = folderUri === undefined ? await pickFolder() : Uri.parse(folderUri);
  if (!folder) return;
  const config = Uri.joinPath(folder, "monotone.json");
  if (existsSync(config.fsPath)) {
    inform(`${workspace.asRelativePath(config)} already exists, and was left as it is.`);
  } else {
    const client = await server.connection();
    const { text } = await client.sendRequest(InitRequest, {
      folder: folderUri ?? folder.toString(),
    });
    // "wx" fails rather than overwrite a file that has appeared meanwhile.
    await writeFile(config.fsPath, text, { flag: "wx" });
  }
  await window.showTextDocument(config, { preview: false });
}

async function pickFolder(): Promise<Uri | undefined> {
  if (!requireFolder()) return undefined;
  if (workspace.workspaceFolders?.length === 1) return workspace.workspaceFolders[0].uri;
  const placeHolder = "Choose the folder for monotone.json";
  return (await window.showWorkspaceFolderPick({ placeHolder }))?.uri;
}
