/** Answers Monotone's own requests. */
import type { Connection } from "vscode-languageserver";
import {
  BaselineRequest,
  CausesRequest,
  CurrentStatusRequest,
  EstimateProgressNotification,
  EstimateRequest,
  FixRequest,
  InitRequest,
  LocateRequest,
  NodesRequest,
  RepairRequest,
  ReportRequest,
  StatusRequest,
  type Subject,
  WhyRequest,
} from "../../../shared/messages";
import { type Bounds, type Estimate, ESTIMATE_DEFAULTS, METHODS } from "../../../shared/report";
import type { Analysis } from "../analysis/analysis";
import { type BaselineText, baselineText } from "../analysis/baseline/update";
import { estimateGraph } from "../analysis/estimate";
import type { LabelledGraph } from "../analysis/labelled-graph";
import { proposeConfig } from "../analysis/init/propose-config";
import { repairAll } from "../analysis/repair-all";
import { folderReport } from "../analysis/report";
import { BASELINE_FILE } from "../config/baseline";
import { CONFIG_FILE } from "../config/config";
import { InputError } from "../files/errors";
import { causesIn } from "./causes";
import { withCopy } from "./copy";
import { fileEditsOf } from "./edits";
import { changesFor } from "./fixes";
import { explained } from "./refusal";
import type { Session } from "./session";
import type { Sessions } from "./sessions";
import { statusOf } from "./status";
import { chainsFor, nodesFor } from "./why";

const PROGRESS_MS = 100;

export function serveRequests(connection: Connection, sessions: Sessions): void {
  const estimates = new Map<string, { estimate: Estimate; revision: object }>();
  const keyOf = (session: Session, graph: LabelledGraph): string =>
    JSON.stringify(session.subjectOf(graph));

  async function sessionOf(uri: string): Promise<Session> {
    await sessions.current();
    const session = sessions.ofFolder(uri);
    if (!session) throw new InputError(`${uri} is not an open folder.`);
    return session;
  }

  async function graphOf(subject: Subject): Promise<{ session: Session; graph: LabelledGraph }> {
    const session = await sessionOf(subject.folder);
    await (subject.graph === "calls" ? session.settled() : session.measured());
    return { session, graph: graphIn(session.analysis, subject) };
  }

  connection.onRequest(StatusRequest, async () => {
    await sessions.settled();
    return statusOf(sessions);
  });

  connection.onRequest(CurrentStatusRequest, async () => {
    await sessions.measured();
    return statusOf(sessions);
  });

  connection.onRequest(CausesRequest, async () => {
    await sessions.measured();
    return causesIn(sessions.all);
  });

  connection.onRequest(ReportRequest, async () => {
    await sessions.current();
    const folders = sessions.all.map((session) => ({
      ...folderReport(session.analysis, session.project, (graph) => {
        const last = estimates.get(keyOf(session, graph));
        return last && { ...last.estimate, stale: last.revision !== graph.revision };
      }),
      callsPending: session.callsPending,
    }));
    return { folders };
  });

  connection.onRequest(LocateRequest, ({ folder, file }) =>
    explained(async () => (await sessionOf(folder)).documents.uriOf(file)),
  );

  connection.onRequest(EstimateRequest, (params, token) =>
    explained(async () => {
      const { folder, property } = params;
      const method = params.method ?? ESTIMATE_DEFAULTS.method;
      if (!METHODS.includes(method)) throw new InputError(`There is no method ${method}.`);
      const stop = new AbortController();
      token.onCancellationRequested(() => stop.abort());
      const { session, graph } = await graphOf(params);
      if (token.isCancellationRequested) stop.abort();

      let reportedAt = 0;
      const onProgress = (bounds: Bounds): void => {
        if (Date.now() - reportedAt < PROGRESS_MS) return;
        reportedAt = Date.now();
        const progress = { folder, property, graph: graph.kind, ...bounds };
        void connection.sendNotification(EstimateProgressNotification, progress);
      };
      const { revision } = graph;
      const estimate = await estimateGraph(graph, {
        method,
        epsilon: params.epsilon ?? ESTIMATE_DEFAULTS.epsilon,
        seed: params.seed ?? ESTIMATE_DEFAULTS.seed,
        signal: stop.signal,
        onProgress,
      });
      estimates.set(keyOf(session, graph), { estimate, revision });
      await sessions.measured();
      session.host.statusChanged();
      return estimate;
    }),
  );

  connection.onRequest(RepairRequest, (params, token) =>
    explained(async () => {
      const session = await sessionOf(params.folder);
      const { rewrites } = await withCopy(session, token, async (copy) => {
        requireSoundSettings(copy);
        await copy.analyseCalls();
        graphIn(copy, params);
        return repairAll(copy, () => [copy.graph(params.property, params.graph) ?? []].flat());
      });
      // The user asked to repair what is on show, which the copy may have outrun.
      const { workspace } = session.analysis;
      for (const file of rewrites.keys()) {
        const module = workspace.modules.get(file);
        if (module) workspace.textOf(module);
      }
      return fileEditsOf(session, [...rewrites.values()]);
    }),
  );

  connection.onRequest(FixRequest, (params) =>
    explained(async () => {
      const { session, graph } = await graphOf(params);
      return fileEditsOf(session, changesFor(session, graph, params));
    }),
  );

  connection.onRequest(BaselineRequest, ({ folder }, token) =>
    explained(async () => {
      const { mount, root } = (await sessionOf(folder)).project;
      const baselines = [];
      for (const session of sessions.all) {
        const { project, analysis, documents } = session;
        if (project.mount.real !== mount.real || !`${project.root}/`.startsWith(`${root}/`))
          continue;
        await session.settled();
        // CI follows calls whether or not the editor does.
        const { text, accepted } = analysis.callsPending
          ? await withCopy(session, token, baselineOf)
          : await baselineOf(analysis);
        if (accepted === 0 && !analysis.workspace.baseline) continue;
        baselines.push({ uri: documents.uriOf(BASELINE_FILE), text, accepted });
      }
      return baselines;
    }),
  );

  connection.onRequest(InitRequest, ({ folder }, token) =>
    explained(async () => {
      const session = await sessionOf(folder);
      const { text, found, leftOut } = await withCopy(session, token, proposeConfig);
      return { uri: session.documents.uriOf(CONFIG_FILE), text, found, leftOut };
    }),
  );

  connection.onRequest(NodesRequest, (params, token) =>
    explained(() => nodesFor(sessions, params, token)),
  );
  connection.onRequest(WhyRequest, (params, token) =>
    explained(() => chainsFor(sessions, params, token)),
  );
}

function graphIn(analysis: Analysis, subject: Subject): LabelledGraph {
  const graph = analysis.graph(subject.property, subject.graph);
  if (graph) return graph;
  if (subject.graph === "calls" && analysis.callFailure !== undefined) {
    throw new InputError(`Calls were not checked: ${analysis.callFailure}`);
  }
  throw new InputError(`${subject.property} has no labels in ${subject.graph}.`);
}

async function baselineOf(analysis: Analysis): Promise<BaselineText> {
  requireSoundSettings(analysis);
  if (analysis.callsPending) await analysis.analyseCalls();
  if (analysis.callFailure === undefined) return baselineText(analysis);
  throw new InputError(`Calls were not checked: ${analysis.callFailure}`);
}

/** What is written to a file must not rest on the last good settings. */
function requireSoundSettings({ workspace }: Analysis): void {
  const [error] = workspace.errors;
  if (error) throw new InputError(`Fix ${error.file} first: ${error.message}`);
}
