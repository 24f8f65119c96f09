import { barrelAdvice } from "../../analysis/causes";
import { grouped } from "../../analysis/baseline/reach-sets";
import { countStateful } from "../../analysis/verdicts";
import { printable } from "../../files/printable";
import type { Check, CycleResult, GraphResult } from "../check-results";
import { count, digits, NO_LABELS, paint } from "../terminal";
import { type Item, itemsOf, type Place } from "./items";

const MAX_HOPS_SHOWN = 20;
const MAX_PROMISES_FOR_A_CAUSE = 3;

export function checkAsText(check: Check): string[] {
  const { results, cycles, gaps, modules } = check;
  const lines = [...grouped(itemsOf(check), (item) => item.cause ?? item).values()].flatMap(
    (items) => {
      const more = items.length - MAX_PROMISES_FOR_A_CAUSE;
      const rest = `and ${count(more, "more promise")} for the same reason; --format json lists them.`;
      const shown = items.slice(0, MAX_PROMISES_FOR_A_CAUSE).flatMap(describe);
      return more > 0 ? [...shown, paint("dim", rest), ""] : shown;
    },
  );
  // `init` declares pure for its settings, whether or not anything has the label.
  const isUnused = ({ graph: { property, coverage } }: GraphResult): boolean =>
    property.name === "pure" && coverage.true + coverage.false === 0;
  const summaries = [
    ...results.filter((result) => !isUnused(result)).map(graphSummary),
    ...cycles.map(cycleSummary),
  ];
  lines.push(...(summaries.length === 0 ? NO_LABELS : summaries));

  const calls = gaps.filter((gap) => gap.kind === "unresolved-call").length;
  const unfollowed = [
    ...(gaps.length > calls
      ? [count(gaps.length - calls, "import or file", "imports or files")]
      : []),
    ...(calls > 0 ? [count(calls, "call")] : []),
  ];
  const caveat = ` Could not follow ${unfollowed.join(" and ")}; --format json lists them.`;
  lines.push(`Checked ${count(modules, "module")}.${gaps.length > 0 ? caveat : ""}`);
  if (results.some((r) => r.chains.length > 0) || cycles.some((r) => r.tangles.length > 0)) {
    lines.push(paint("dim", "`monotone repair` names what to cut or relabel."));
  }
  for (const { graph, chains } of results) {
    const advice = barrelAdvice(graph, chains);
    if (advice) lines.push(paint("dim", advice));
  }
  return lines;
}

function describe(item: Item): string[] {
  const { severity, graph, hops, message } = item;
  const place = ({ path, at }: Place): string => `${path}:${at.line}:${at.column}`;
  const subject = graph ? ` ${paint("dim", graph.property.name)}` : "";
  const more = hops.length - MAX_HOPS_SHOWN;
  return [
    `${paint("bold", place(item))} ${paint(severity, severity)}${subject}`,
    printable(`  ${message}`),
    ...hops.slice(1, MAX_HOPS_SHOWN).map((hop) => paint("dim", `    ${place(hop)} ${hop.text}`)),
    ...(more > 0 ? [paint("dim", `    and ${count(more, "more hop")}`)] : []),
    "",
  ];
}

function graphSummary({
  project,
  graph,
  chains,
  distance,
  baselined,
  doubts,
}: GraphResult): string {
  const subject = paint("bold", project.heading(`${graph.property.name} (${graph.kind})`));
  const noun = baselined > 0 ? "new violation" : "violation";
  const stateful = countStateful(graph);
  const isKept = doubts.length + stateful === 0 && graph.coverage.true > 0;
  const parts = [
    chains.length > 0
      ? paint(graph.property.severity, count(chains.length, noun))
      : isKept
        ? paint("good", `no ${noun}s`)
        : `no ${noun}s`,
    baselined > 0 && `${digits(baselined)} in the baseline`,
    stateful > 0 && paint("warning", `${digits(stateful)} touching shared state`),
    doubts.length > 0 && paint("warning", `${digits(doubts.length)} unverified`),
    graph.coverage.true === 0 && "nothing labelled true",
    `distance ${distance}`,
  ];
  return `${subject}: ${parts.filter(Boolean).join(", ")}`;
}

function cycleSummary({ project, severity, tangles, baselined }: CycleResult): string {
  const noun = baselined > 0 ? "new tangle" : "tangle";
  const found =
    tangles.length > 0
      ? paint(severity, count(tangles.length, noun))
      : paint("good", `no ${noun}s`);
  const accepted = baselined > 0 ? `, ${digits(baselined)} in the baseline` : "";
  return `${paint("bold", project.heading("cycles"))}: ${found}${accepted}`;
}
