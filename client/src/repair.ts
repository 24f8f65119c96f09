import { ProgressLocation, window } from "vscode";
import { type FileEdit, RepairRequest, type Subject } from "../../shared/messages";
import { applyEdits } from "./edits";
import { inform } from "./notify";
import type { Server } from "./server";
import { pickSubject, type SubjectFilter } from "./subject";
import { nameOf, withoutLinks } from "./wording";

/** Previews the smallest relabelling. Returns whether the user applied it. */
export async function repair(server: Server, filter?: SubjectFilter): Promise<boolean> {
  const choice = await pickSubject(server, filter, "Repair by changing the fewest labels", {
    test: ({ distance }) => distance > 0,
    otherwise: "Nothing to repair: the distance is 0.",
  });
  if (!choice) return false;
  const { subject, structure } = choice;
  const files = structure === "isolate" ? [] : await tryOut(server, subject);
  if (files?.length === 0) {
    inform(`Only a cut can repair ${nameOf(subject)}. The report lists what to cut.`, {
      title: "Show report",
      command: "monotone.showReport",
      argument: subject,
    });
  }
  if (!files?.length) return false;
  return applyEdits(files, { title: "Try again", command: "monotone.repair", argument: subject });
}

/** Undefined if the user cancels. */
async function tryOut(server: Server, subject: Subject): Promise<FileEdit[] | undefined> {
  const client = await server.connection();
  const title = withoutLinks(`Trying out the repair of ${nameOf(subject)}`);
  return window.withProgress(
    { title, location: ProgressLocation.Notification, cancellable: true },
    (_, token) =>
      client.sendRequest(RepairRequest, subject, token).then(
        (files) => (token.isCancellationRequested ? undefined : files),
        (error: Error) => (token.isCancellationRequested ? undefined : Promise.reject(error)),
      ),
  );
}
