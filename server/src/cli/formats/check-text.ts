import type { Chain, LabelledGraph } from "../../analysis/labelled-graph";
import { describeHop, describeViolation, locationOf, printable } from "../../analysis/wording";
import type { Location } from "../../../../shared/report";
import type { Check, CheckResult } from "../check-outcome";
import { count, NO_LABELS, paint } from "../terminal";

const MAX_HOPS_SHOWN = 20;

export function checkAsText(check: Check): string[] {
  const { results, warnings, gaps, modules, path } = check;
  const place = ({ file, line, column }: Location): string => `${path(file)}:${line}:${column}`;
  const violation = (graph: LabelledGraph, chain: Chain): string[] => {
    const { severity } = graph.property;
    const head = `${paint("bold", place(locationOf(chain[0])))} ${paint(severity, severity)}`;
    const hops = chain
      .slice(1, MAX_HOPS_SHOWN)
      .map((arc) => paint("dim", `    ${place(locationOf(arc))} ${describeHop(graph, arc)}`));
    if (chain.length > MAX_HOPS_SHOWN) {
      hops.push(paint("dim", `    and ${count(chain.length - MAX_HOPS_SHOWN, "more hop")}`));
    }
    return [head, printable(`  ${describeViolation(graph, chain)}`), ...hops, ""];
  };

  const lines = results.flatMap(({ graph, chains }) => chains.flatMap((c) => violation(graph, c)));
  for (const warning of warnings) {
    lines.push(`${paint("bold", place(warning))} ${paint("warning", "warning")}`);
    lines.push(printable(`  ${warning.message}`), "");
  }
  lines.push(...(results.length === 0 ? NO_LABELS : results.map(summary)));

  const calls = gaps.filter((gap) => gap.kind === "unresolved-call").length;
  const unfollowed = [
    ...(gaps.length > calls
      ? [count(gaps.length - calls, "import or file", "imports or files")]
      : []),
    ...(calls > 0 ? [count(calls, "call")] : []),
  ];
  const caveat = ` Could not follow ${unfollowed.join(" and ")}; --format json lists them.`;
  lines.push(`Checked ${count(modules, "module")}.${gaps.length > 0 ? caveat : ""}`);
  if (results.some(({ chains }) => chains.length > 0)) {
    lines.push(paint("dim", "`monotone repair` names the smallest fixes."));
  }
  return lines;
}

function summary({ graph, chains, distance, baselined }: CheckResult): string {
  const subject = paint("bold", `${graph.property.name} (${graph.kind})`);
  const noun = baselined > 0 ? "new violation" : "violation";
  const found =
    chains.length === 0
      ? paint("good", `no ${noun}s`)
      : paint(graph.property.severity, count(chains.length, noun));
  const accepted = baselined > 0 ? `, ${baselined} in the baseline` : "";
  return `${subject}: ${found}${accepted}, distance ${distance}`;
}
