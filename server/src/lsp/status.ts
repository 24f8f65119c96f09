import type { CyclesStatus, ResultStatus, Status } from "../../../shared/messages";
import { acceptsTangle } from "../analysis/baseline/accepts";
import { labelledGraphs } from "../analysis/report";
import { distanceOf } from "../analysis/snapshot";
import { countVerdicts } from "../analysis/verdicts";
import { CONFIG_FILE } from "../config/config";
import type { Session } from "./session";
import type { Sessions } from "./sessions";

export function statusOf({ all, switchedOff }: Sessions): Status {
  const callsOff = all.some(({ project }) => !project.settings.followCalls);
  return {
    results: all.flatMap(resultsOf),
    cycles: all.flatMap(cyclesOf),
    errors: all.flatMap(errorsOf),
    callsPending: all.some((session) => session.callsPending),
    off: switchedOff ? "everything" : callsOff ? "calls" : undefined,
  };
}

function resultsOf(session: Session): ResultStatus[] {
  const { analysis } = session;
  return labelledGraphs(analysis).map((graph) => {
    const accepted = analysis.workspace.baseline
      ? graph.violations().filter((chain) => analysis.isBaselined(graph, chain)).length
      : 0;
    return {
      ...session.subjectOf(graph),
      folderName: session.project.name,
      structure: graph.structure?.kind,
      distance: distanceOf(graph),
      violations: graph.violatingArcs().length - accepted,
      accepted,
      ...countVerdicts(graph),
    };
  });
}

function cyclesOf({ analysis, project }: Session): CyclesStatus[] {
  const tangles = analysis.cycles?.tangles();
  if (!tangles) return [];
  const accepted = tangles.filter((tangle) => acceptsTangle(analysis, tangle)).length;
  return [{ folderName: project.name, tangles: tangles.length, accepted }];
}

function errorsOf({ analysis, documents }: Session): Status["errors"] {
  const { workspace, calls, callFailure } = analysis;
  const errors: Status["errors"] = workspace.errors.map(({ file, message }) => ({
    uri: documents.uriOf(file),
    code: "config",
    message,
  }));
  if (callFailure !== undefined) {
    const message = `Calls were not checked: ${callFailure}`;
    errors.push({ uri: documents.uriOf(CONFIG_FILE), code: "calls-failed", message });
  }
  for (const file of calls?.files ?? []) {
    const module = workspace.modules.get(file);
    for (const { code, message } of (module && calls!.in(module)?.problems) ?? []) {
      if (code === "unreadable") errors.push({ uri: documents.uriOf(file), code, message });
    }
  }
  return errors;
}
