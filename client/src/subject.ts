/** Finds out which folder, property and graph a command is about. */
import { ProgressLocation, Uri, window, workspace } from "vscode";
import { StatusRequest, type Status, type Subject } from "../../shared/messages";
import { inform, warn } from "./notify";
import type { Server } from "./server";
import { describeResult, FIRST_LABEL, nameOf, withoutIcons } from "./wording";

export type SubjectFilter = Partial<Subject>;
type Result = Status["results"][number];

/** Whether a folder is open. If not, tells the user that one must be. */
export function requireFolder(): boolean {
  if (workspace.workspaceFolders?.length) return true;
  inform("Monotone works on a whole folder. Open one first.", {
    title: "Open folder",
    command: "vscode.openFolder",
  });
  return false;
}

/** The results that match. If there is none, tells the user why. */
export async function findResults(server: Server, filter?: SubjectFilter): Promise<Result[]> {
  const status = await currentStatus(server, filter);
  const found = matching(status, filter);
  if (found.length > 0) return found;

  const [error] = status.errors;
  if (error) {
    const uri = Uri.parse(error.uri);
    warn(`Fix ${workspace.asRelativePath(uri)} first: ${error.message}`, {
      title: "Open file",
      command: "vscode.open",
      argument: uri,
    });
  } else if (status.results.length === 0) {
    // Without a folder, only the open files were looked at.
    if (!requireFolder()) return [];
    inform(FIRST_LABEL, { title: "Create monotone.json", command: "monotone.init" });
  } else {
    inform(`Nothing is labelled ${filter?.property ?? "true"} in that folder and graph.`);
  }
  return [];
}

/** Asks only if there is a choice. */
export async function pickSubject(results: Result[], title: string): Promise<Subject | undefined> {
  const severalFolders = workspace.workspaceFolders?.length !== 1;
  const items = results.map((result) => ({
    label: withoutIcons(nameOf(result)),
    description: describeResult(result),
    detail: severalFolders ? withoutIcons(result.folderName) : undefined,
    subject: { folder: result.folder, property: result.property, graph: result.graph },
  }));
  if (items.length < 2) return items.at(0)?.subject;
  const options = { title, placeHolder: "Choose a property", matchOnDetail: true };
  return (await window.showQuickPick(items, options))?.subject;
}

async function currentStatus(server: Server, filter?: SubjectFilter): Promise<Status> {
  const client = await server.connection();
  // A call graph can take a while, and a question about imports need not wait for it.
  const { state } = server;
  if (filter?.graph === "imports" && typeof state === "object" && state.callsPending) {
    if (matching(state, filter).length > 0) return state;
  }
  return window.withProgress(
    { location: ProgressLocation.Window, title: "Monotone: analysing" },
    () => client.sendRequest(StatusRequest),
  );
}

function matching({ results }: Status, filter?: SubjectFilter): Result[] {
  const keys = ["folder", "property", "graph"] as const;
  return results.filter((result) =>
    keys.every((key) => filter?.[key] === undefined || filter[key] === result[key]),
  );
}
