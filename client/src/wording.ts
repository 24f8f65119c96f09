/** The sentences the extension shows. Nothing here knows VS Code. */
import type { Proposal, ResultStatus, Subject } from "../../shared/messages";
import type { Bounds, Estimate } from "../../shared/report";

type Structure = ResultStatus["structure"];

const MOVES = { layers: "change layer", isolate: "join or leave a group" };

export const FIRST_LABEL =
  'Nothing is labelled yet. Write "// @pure" on the first line of a file, or hover over a ' +
  "function to see whether it could be pure. For rules on folders, create monotone.json.";

export function count(amount: number, one: string, many = `${one}s`): string {
  return `${number(amount)} ${amount === 1 ? one : many}`;
}

export function number(amount: number): string {
  return amount.toLocaleString("en-US");
}

export function nameOf({ property, graph }: Pick<Subject, "property" | "graph">): string {
  return `${property} (${graph})`;
}

export function describeResult({ distance, violations, accepted }: ResultStatus): string {
  return `distance ${number(distance)}, ${countAccepted(violations, accepted, "violation")}`;
}

export function countAccepted(fresh: number, accepted: number, noun: string): string {
  if (accepted === 0) return count(fresh, noun);
  return `${count(fresh, `new ${noun}`)} and ${number(accepted)} accepted`;
}

export function describeProposal({ found, leftOut }: Pick<Proposal, "found" | "leftOut">): string {
  const listed = (heading: string, lines: readonly string[]): string =>
    lines.length > 0 ? ` ${heading} ${lines.map((l) => l.replace(/\.$/, "")).join("; ")}.` : "";
  return `Created monotone.json.${listed("Found", found)}${listed("Left out", leftOut)}`;
}

export function describeProgress({ lower, upper, passes }: Bounds): string {
  return `between ${number(lower)} and ${number(upper)} after ${count(passes, "pass", "passes")}`;
}

export function describeEstimate(estimate: Estimate, structure?: Structure): string {
  const { method, epsilon, passes, edges, complete } = estimate;
  const tolerance = method === "exact" ? "" : `, epsilon ${epsilon}`;
  const work = `${passes > 0 ? `, ${count(passes, "pass", "passes")}` : ""} over ${count(edges, "edge")}`;
  const early = complete ? "" : " Stopped early: the bounds hold, but may be wider than asked.";
  const said = verdict(estimate, structure);
  return `${nameOf(estimate)}: ${said}${early} Method ${method}${tolerance}${work}.`;
}

function verdict({ lower, upper }: Bounds, structure: Structure): string {
  const [unit, change] = structure ? ["module", MOVES[structure]] : ["label", "change"];
  if (upper === 0) return `the distance is 0, so no ${unit} needs to ${change}.`;
  if (structure === "isolate") {
    return `the distance is ${number(upper)}: the fewest modules that must ${change}, summed over the groups.`;
  }
  const goal = `must ${change} for no violation to be left`;
  if (lower === upper) {
    return `the distance is exactly ${number(lower)}, so ${count(lower, unit)} ${goal}.`;
  }
  return `the distance is between ${number(lower)} and ${number(upper)}: that many ${unit}s ${goal}.`;
}

/** Notifications turn `[text](command:...)` into a link, and have no escape for it. */
export function withoutLinks(text: string): string {
  return text.replaceAll("](", "]\u200b(");
}

/** Lists and the status bar turn `$(name)` into an icon. */
export function withoutIcons(text: string): string {
  return text.replace(/\$\([\w~-]+\)/g, "\\$&");
}
