/** Finds out which folder, property and graph a command is about. */
import { Disposable, type QuickPickItem, Uri, window, workspace } from "vscode";
import {
  CurrentStatusRequest,
  type ResultStatus,
  type Status,
  type Subject,
} from "../../shared/messages";
import { inform, warn } from "./notify";
import type { Server } from "./server";
import { describeResult, FIRST_LABEL, nameOf, number, withoutIcons } from "./wording";

export type SubjectFilter = Partial<Subject>;

export interface Choice {
  subject: Subject;
  structure: ResultStatus["structure"];
}

/** Which results a command can use, and what to say if there is none. */
interface Need {
  test(result: ResultStatus): boolean;
  otherwise: string;
}

/** Whether a folder is open. If not, tells the user that one must be. */
export function requireFolder(): boolean {
  if (workspace.workspaceFolders?.length) return true;
  inform("Monotone works on a whole folder. Open one first.", {
    title: "Open folder",
    command: "vscode.openFolder",
  });
  return false;
}

export async function pickFolder(placeHolder: string): Promise<string | undefined> {
  if (!requireFolder()) return undefined;
  const [only, ...others] = workspace.workspaceFolders!;
  const folder = others.length === 0 ? only : await window.showWorkspaceFolderPick({ placeHolder });
  return folder?.uri.toString();
}

/**
 * Asks only if there is a choice, or may yet be one: calls can take a while, so the list opens with
 * what is known and grows. If there is nothing to choose, tells the user why.
 */
export async function pickSubject(
  server: Server,
  filter: SubjectFilter = {},
  title: string,
  need?: Need,
): Promise<Choice | undefined> {
  const client = await server.connection();
  const picker = window.createQuickPick<QuickPickItem & Choice>();
  Object.assign(picker, { title, matchOnDetail: true, keepScrollPosition: true });
  const listeners: Disposable[] = [picker];
  let asked = false;

  const choice = new Promise<Choice | undefined>((resolve, reject) => {
    const update = (status: Status): void => {
      if (status.outdated) return;
      const found = matching(status, filter);
      const items = found.filter((result) => need?.test(result) ?? true).map(itemOf);
      const mayGrow = status.callsPending && filter.graph !== "imports";
      if (!mayGrow && items.length === 0) {
        if (found.length > 0) inform(need!.otherwise);
        else explainAbsence(status, filter);
        return resolve(undefined);
      }
      if (!mayGrow && !asked && items.length === 1) return resolve(items[0]);
      const active = picker.activeItems.map(({ subject }) => JSON.stringify(subject));
      picker.items = items;
      const same = items.filter(({ subject }) => active.includes(JSON.stringify(subject)));
      if (same.length > 0) picker.activeItems = same;
      picker.busy = mayGrow;
      picker.placeholder = `Choose a property${mayGrow ? ". Calls are still being followed." : ""}`;
      // One that the caller named needs no confirming when it arrives.
      asked ||= items.length > 0 && !(filter.property && filter.graph);
      picker.show();
    };
    listeners.push(
      picker.onDidAccept(() => picker.selectedItems[0] && resolve(picker.selectedItems[0])),
      picker.onDidHide(() => resolve(undefined)),
      server.onDidChangeState(() => {
        if (typeof server.state === "object") update(server.state);
        else resolve(undefined);
      }),
    );
    if (server.state === "starting") {
      Object.assign(picker, { busy: true, placeholder: "Reading the workspace." });
      picker.show();
    }
    client
      .sendRequest(CurrentStatusRequest)
      .then((status) => listeners.length > 0 && update(status), reject);
  });
  try {
    return await choice;
  } finally {
    Disposable.from(...listeners.splice(0)).dispose();
  }
}

function itemOf(result: ResultStatus): QuickPickItem & Choice {
  const { folder, property, graph, folderName, structure, unverified } = result;
  const isOnlyFolder =
    workspace.workspaceFolders?.length === 1 &&
    workspace.workspaceFolders[0].uri.toString() === folder;
  return {
    label: withoutIcons(nameOf(result)),
    description:
      describeResult(result) + (unverified > 0 ? `, ${number(unverified)} unverified` : ""),
    detail: isOnlyFolder ? undefined : withoutIcons(folderName),
    subject: { folder, property, graph },
    structure,
  };
}

function matching({ results }: Status, filter: SubjectFilter): ResultStatus[] {
  const keys = ["folder", "property", "graph"] as const;
  return results.filter((result) =>
    keys.every((key) => filter[key] === undefined || filter[key] === result[key]),
  );
}

function explainAbsence(
  { results, cycles, errors: [error], off }: Status,
  filter: SubjectFilter,
): void {
  if (off === "everything") {
    const command = "workbench.action.openSettings";
    inform("Monotone is switched off.", {
      title: "Settings",
      command,
      argument: "monotone.enable",
    });
  } else if (error?.code === "config") {
    const uri = Uri.parse(error.uri);
    warn(`Fix ${workspace.asRelativePath(uri)} first: ${error.message}`, {
      title: "Open file",
      command: "vscode.open",
      argument: uri,
    });
  } else if (error) warn(error.message);
  else if (results.length > 0) {
    inform(`Nothing is labelled ${filter.property ?? "true"} in that folder and graph.`);
  } else if (cycles.length > 0) {
    inform("Cycles have no distance and no labels to change. The report lists what to cut.", {
      title: "Show report",
      command: "monotone.showReport",
    });
  } else if (requireFolder()) {
    // Without a folder, only the open files were looked at.
    inform(FIRST_LABEL, { title: "Create monotone.json", command: "monotone.init" });
  }
}
