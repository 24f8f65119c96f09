import { Range, Uri, workspace, WorkspaceEdit } from "vscode";
import { RepairRequest, type FileEdit } from "../../shared/messages";
import { inform, warn } from "./notify";
import { sameText } from "./same-text";
import type { Server } from "./server";
import { findResults, pickSubject, type SubjectFilter } from "./subject";
import { nameOf } from "./wording";

/** Previews the smallest relabelling. Returns whether the user applied it. */
export async function repair(server: Server, filter?: SubjectFilter): Promise<boolean> {
  const results = await findResults(server, filter);
  const broken = results.filter(({ distance }) => distance > 0);
  if (results.length > 0 && broken.length === 0) inform("Nothing to repair: the distance is 0.");
  const subject = await pickSubject(broken, "Repair by changing the fewest labels");
  if (!subject) return false;

  const client = await server.connection();
  const files = await client.sendRequest(RepairRequest, subject);
  if (files.length === 0) {
    inform(`Nothing to repair in ${nameOf(subject)}.`);
    return false;
  }

  // Opening the documents ties the edit to their versions, so VS Code refuses it if one changes
  // during the preview. The comparison covers the time before that.
  const documents = await Promise.all(
    files.map(({ uri }) => workspace.openTextDocument(Uri.parse(uri))),
  );
  const changed = documents.find((document, i) => !sameText(document.getText(), files[i].before));
  if (changed) {
    const name = workspace.asRelativePath(changed.uri);
    warn(`${name} has changed since the repair was worked out. No file was touched.`, {
      title: "Try again",
      command: "monotone.repair",
      argument: subject,
    });
    return false;
  }
  return workspace.applyEdit(previewedEdit(files), { isRefactoring: true });
}

function previewedEdit(files: FileEdit[]): WorkspaceEdit {
  const edit = new WorkspaceEdit();
  for (const { uri, edits } of files) {
    for (const { range, newText, description } of edits) {
      const { start, end } = range;
      const target = new Range(start.line, start.character, end.line, end.character);
      const metadata = { label: description, needsConfirmation: false };
      edit.replace(Uri.parse(uri), target, newText, metadata);
    }
  }
  // VS Code previews an edit only if some part needs confirmation, and leaves such parts unticked.
  // This part does nothing and is not listed, so the preview opens with the whole repair ticked.
  const confirmation = { label: "Repair", needsConfirmation: true };
  edit.createFile(Uri.parse(files[0].uri), { ignoreIfExists: true }, confirmation);
  return edit;
}
