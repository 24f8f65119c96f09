import { ProgressLocation, Uri, window, workspace } from "vscode";
import { EstimateRequest, type EstimateParams, type Subject } from "../../shared/messages";
import type { Estimate } from "../../shared/report";
import { inform } from "./notify";
import type { Server } from "./server";
import { pickSubject, type SubjectFilter } from "./subject";
import { describeEstimate, describeProgress, nameOf, withoutLinks } from "./wording";

export async function estimate(
  server: Server,
  filter?: SubjectFilter,
): Promise<Estimate | undefined> {
  const choice = await pickSubject(server, filter, "Estimate monotonicity distance");
  if (!choice) return undefined;
  const { subject, structure } = choice;
  const result = await runWithProgress(server, { ...subject, ...settingsFor(subject) });
  if (!result) return undefined;
  inform(describeEstimate(result, structure), {
    title: "Show report",
    command: "monotone.showReport",
    argument: subject,
  });
  return result;
}

function settingsFor({ folder }: Subject): Omit<EstimateParams, keyof Subject> {
  const settings = workspace.getConfiguration("monotone.estimate", Uri.parse(folder));
  return {
    method: settings.get("method"),
    epsilon: settings.get("epsilon"),
    seed: settings.get("seed"),
  };
}

/** A cancelled run gives the bounds so far, or nothing if it had not begun. */
async function runWithProgress(
  server: Server,
  params: EstimateParams,
): Promise<Estimate | undefined> {
  const client = await server.connection();
  const title = withoutLinks(`Estimating ${nameOf(params)}`);
  const options = { title, location: ProgressLocation.Notification, cancellable: true };
  return window.withProgress(options, async (progress, token) => {
    const listener = server.onEstimateProgress(({ folder, property, graph, ...bounds }) => {
      if (folder === params.folder && property === params.property && graph === params.graph) {
        progress.report({ message: describeProgress(bounds) });
      }
    });
    try {
      return await client.sendRequest(EstimateRequest, params, token);
    } catch (error) {
      if (token.isCancellationRequested) return undefined;
      throw error;
    } finally {
      listener.dispose();
    }
  });
}
