/** What the status bar says. Nothing here knows VS Code. */
import type { CyclesStatus, ResultStatus, Status } from "../../shared/messages";
import { count, countAccepted, describeResult, FIRST_LABEL, nameOf, number } from "./wording";

export type ServerState = Status | "starting" | "stopped";

export interface Appearance {
  icon: string;
  text: string;
  /** The lines of the tooltip, as plain text. */
  details: string[];
  command?: string;
  alarm?: "error" | "warning";
}

const CALLS_OFF = "Calls are not checked, by the setting monotone.followCalls.";

export function hasRules({ results, cycles }: Status): boolean {
  return results.length + cycles.length > 0;
}

export function isWorking({ callsPending, outdated }: Status): boolean {
  return outdated ?? callsPending;
}

export function appearanceOf(state: ServerState, pathOf: (uri: string) => string): Appearance {
  if (state === "starting") {
    return { icon: "loading~spin", text: "Monotone", details: ["Reading the workspace."] };
  }
  if (state === "stopped") {
    const details = ["The server has stopped. Click to restart it."];
    const command = "monotone.restart";
    return { icon: "error", text: "Monotone: stopped", details, command, alarm: "error" };
  }
  const { errors } = state;
  if (errors.length > 0) {
    const details = errors.map(({ uri, code, message }) =>
      code === "calls-failed" ? message : `${pathOf(uri)}: ${message}`,
    );
    const command = "workbench.actions.view.problems";
    if (errors.every(({ code }) => code !== "config")) {
      const text = "Monotone: calls not checked";
      return { icon: "warning", text, details, command, alarm: "warning" };
    }
    if (hasRules(state)) details.push("The findings on show follow the last good settings.");
    return { icon: "error", text: "Monotone: config error", details, command, alarm: "error" };
  }
  if (hasRules(state)) return distanceAppearance(state);
  if (isWorking(state)) return appearanceOf("starting", pathOf);
  if (state.off === "calls") {
    const details = ["No module is labelled.", CALLS_OFF];
    return { icon: "question", text: "Monotone: imports only", details };
  }
  const details = [FIRST_LABEL, "Click to get started."];
  const command = "monotone.welcome";
  return { icon: "circle-large-outline", text: "Monotone: no labels", details, command };
}

function distanceAppearance(status: Status): Appearance {
  const { results, cycles, callsPending, outdated, off } = status;
  const total = (key: "distance" | "broken" | "unverified"): number =>
    results.reduce((sum, result) => sum + result[key], 0);
  const [distance, broken, unverified] = [total("distance"), total("broken"), total("unverified")];
  const tangles = cycles.reduce((sum, each) => sum + each.tangles, 0);
  const folders = new Set([...results, ...cycles].map(({ folderName }) => folderName));
  const inFolder = ({ folderName }: { folderName: string }): string =>
    folders.size > 1 ? `${folderName}: ` : "";
  const work = outdated
    ? "Reading what has changed. "
    : callsPending
      ? "Still following calls. "
      : "";
  const details = [
    "The distance is the fewest labels that must change for no violation to be left.",
    ...results.map((result) => inFolder(result) + lineOf(result)),
    ...cycles.map((each) => inFolder(each) + lineOfCycles(each)),
    ...(off === "calls" ? [CALLS_OFF] : []),
    `${work}Click for the report.`,
  ];
  // Shared state and cycles break a promise without adding to the distance.
  const caveats = [
    ...(distance === 0 && broken > 0 ? [`${number(broken)} broken`] : []),
    ...(tangles > 0 ? [count(tangles, "tangle")] : []),
    ...(unverified > 0 ? [`${number(unverified)} unverified`] : []),
    ...(off === "calls" ? ["imports only"] : []),
  ];
  const isBroken = distance + broken + tangles > 0;
  const icon = isBroken ? "type-hierarchy-sub" : caveats.length > 0 ? "question" : "pass";
  return {
    icon: isWorking(status) ? "loading~spin" : icon,
    text: [`Monotone: distance ${number(distance)}`, ...caveats].join(", "),
    details,
  };
}

function lineOf(result: ResultStatus): string {
  const { kept, broken, undermined, unverified } = result;
  const amounts = { kept, broken, "depending on a violation": undermined, unverified };
  const verdicts = Object.entries(amounts).flatMap(([name, n]) =>
    n > 0 ? `${number(n)} ${name}` : [],
  );
  const promises = verdicts.length > 0 ? ` Promises: ${verdicts.join(", ")}.` : "";
  return `${nameOf(result)}: ${describeResult(result)}.${promises}`;
}

function lineOfCycles({ tangles, accepted }: CyclesStatus): string {
  return `import cycles: ${countAccepted(tangles - accepted, accepted, "tangle")}.`;
}
