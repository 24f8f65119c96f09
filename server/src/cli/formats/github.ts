/** GitHub Actions workflow commands, which become annotations on a pull request. */
import type { Location } from "../../../../shared/report";
import { describeHop, describeViolation, locationOf } from "../../analysis/wording";
import type { Check } from "../check-outcome";

const COMMANDS = { error: "error", warning: "warning", information: "notice" };

export function checkAsGitHub({ results, warnings, path }: Check): string[] {
  const annotation = (command: string, at: Location, title: string, message: string): string => {
    const where = `file=${escapeProperty(path(at.file))},line=${at.line},col=${at.column}`;
    return `::${command} ${where},title=${escapeProperty(title)}::${escapeData(message)}`;
  };
  const violations = results.flatMap(({ graph, chains }) =>
    chains.map((chain) => {
      const { name, severity } = graph.property;
      const hops = chain
        .slice(1)
        .map((arc) => `${describeHop(graph, arc)} (line ${arc.edge.at.line})`);
      const message = [describeViolation(graph, chain), ...hops].join("\n");
      return annotation(COMMANDS[severity], locationOf(chain[0]), `Monotone: ${name}`, message);
    }),
  );
  return violations.concat(warnings.map((w) => annotation("warning", w, "Monotone", w.message)));
}

function escapeData(text: string): string {
  return text.replace(/[%\r\n]/g, encodeURIComponent);
}

function escapeProperty(text: string): string {
  return text.replace(/[%\r\n:,]/g, encodeURIComponent);
}
