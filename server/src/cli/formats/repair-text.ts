import type { CutStep, Cycle, Location, RelabelStep } from "../../../../shared/report";
import type { NamedRepair } from "../../analysis/repair-all";
import { adjective, displayName } from "../../analysis/wording";
import type { Config } from "../../config/config";
import { printable } from "../../files/printable";
import type { Project } from "../project";
import { count, paint } from "../terminal";

/** `config` is the one from before the repair, which may add to the names of layers. */
export function describeRepair(project: Project, config: Config, repair: NamedRepair): string[] {
  const { property, graph: kind, relabel, cut, noCut } = repair;
  const subject = paint("bold", project.heading(`${property} (${kind})`));
  if (relabel.length + cut.length === 0 && noCut === undefined) {
    return [`${subject}: ${paint("good", "nothing to repair")}`, ""];
  }
  const rule = config.properties.find(({ name }) => name === property)!;
  const credit = (clears: number): string => (clears > 0 ? `clears ${clears}` : "also needed");
  const width = [...cut, ...relabel].reduce(
    (w, { clears }) => Math.max(w, credit(clears).length),
    0,
  );
  const line = (step: Location & { clears: number }, text: string): string =>
    stepLine(project, step, `${credit(step.clears).padEnd(width)}  ${text}`);
  const change = ({ id, value, layer }: RelabelStep): string =>
    layer !== undefined && rule.structure?.kind === "layers"
      ? `${id} moves to ${rule.structure.names[layer]}`
      : `${id} becomes ${adjective(rule, value)}`;

  const cuts = count(cut.length, kind === "imports" ? "import" : "call");
  const labels = count(
    relabel.length,
    rule.structure ? "module's layer" : "label",
    rule.structure ? "modules' layers" : "labels",
  );
  const total = (cut.length > 0 ? cut : relabel).reduce((sum, step) => sum + step.clears, 0);
  const advice =
    cut.length > 0 && cut.length < relabel.length
      ? `. Cutting ${cuts} does what changing ${labels} would.`
      : "";
  return [
    total > 0 ? `${subject}: ${count(total, "violation")}${advice}` : subject,
    printable(`  ${noCut ?? `Cut ${cuts} and keep every label:`}`),
    ...cut.map((step) => line(step, describeCut(step))),
    ...(relabel.length > 0 ? [`  ${noCut ? "Change" : "Or change"} ${labels}:`] : []),
    ...relabel.map((step) => line(step, change(step))),
    "",
  ];
}

export function describeTangles(
  project: Project,
  tangles: readonly Pick<Cycle, "members" | "cut">[],
): string[] {
  const subject = paint("bold", project.heading("cycles"));
  if (tangles.length === 0) return [`${subject}: ${paint("good", "nothing to repair")}`, ""];
  return [
    `${subject}: ${count(tangles.length, "tangle")}`,
    ...tangles.flatMap(({ members, cut }) => [
      `  Cut ${count(cut.length, "import")} to untangle ${count(members.length, "module")}:`,
      ...cut.map((step) => stepLine(project, step, describeCut(step))),
    ]),
    "",
  ];
}

function describeCut({ from, to, wantsType }: Omit<CutStep, "clears">): string {
  return `${from} → ${displayName(to)}${wantsType ? " (mark it `import type`)" : ""}`;
}

function stepLine(project: Project, { file, line }: Location, text: string): string {
  return printable(`    ${text}  `) + paint("dim", `${project.shownPath(file)}:${line}`);
}
