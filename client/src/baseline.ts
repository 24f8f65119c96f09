import { existsSync } from "node:fs";
import { ProgressLocation, Range, Uri, window, workspace, WorkspaceEdit } from "vscode";
import { BaselineRequest } from "../../shared/messages";
import { inform } from "./notify";
import type { Server } from "./server";
import { pickFolder } from "./subject";
import { count } from "./wording";

/** Writes the baselines of a folder's projects, as edits that can be undone. Returns the count. */
export async function acceptViolations(
  server: Server,
  given?: string,
): Promise<number | undefined> {
  const folder = given ?? (await pickFolder("Choose the folder whose violations to accept"));
  if (!folder) return undefined;
  const client = await server.connection();
  const baselines = await window.withProgress(
    { title: "Collecting today's violations", location: ProgressLocation.Notification },
    () => client.sendRequest(BaselineRequest, { folder }),
  );
  for (const { uri, text } of baselines) await write(Uri.parse(uri), text);

  const total = baselines.reduce((sum, { accepted }) => sum + accepted, 0);
  if (baselines.length === 0) inform("There is no violation to accept.");
  else {
    const names = baselines.map(({ uri }) => workspace.asRelativePath(Uri.parse(uri))).join(", ");
    inform(
      `Accepted today's violations, as ${count(total, "entry", "entries")} in ${names}. Commit it, and only new ones will fail.`,
      {
        title: "Open file",
        command: "vscode.open",
        argument: Uri.parse(baselines[0].uri),
      },
    );
  }
  return total;
}

async function write(uri: Uri, text: string): Promise<void> {
  const edit = new WorkspaceEdit();
  const document = existsSync(uri.fsPath) ? await workspace.openTextDocument(uri) : undefined;
  if (document?.getText() === text && !document.isDirty) return;
  if (document) edit.replace(uri, new Range(0, 0, document.lineCount, 0), text);
  else edit.createFile(uri, { contents: Buffer.from(text) });
  const written = (await workspace.applyEdit(edit)) && ((await document?.save()) ?? true);
  if (!written) throw new Error(`Cannot write ${workspace.asRelativePath(uri)}.`);
}
