import type { GraphKind, Result } from "../../../shared/report";

export const NOUNS: Record<GraphKind, { node: string; edge: string }> = {
  imports: { node: "module", edge: "import" },
  calls: { node: "function", edge: "call" },
};

const digits = new Intl.NumberFormat("en", { maximumFractionDigits: 1 });

export function number(value: number): string {
  return digits.format(value);
}

export function count(amount: number, noun: string): string {
  return `${number(amount)} ${noun}${amount === 1 ? "" : "s"}`;
}

/** Never rounds something to nothing, or nearly all to all. */
export function percent(part: number, whole: number): string {
  if (part === 0 || whole === 0) return "0%";
  const share = (100 * part) / whole;
  if (share < 0.1) return "<0.1%";
  if (share > 99 && part < whole) return ">99%";
  return `${number(share < 10 ? share : Math.round(share))}%`;
}

/** The repair to lead with. One with nearly a step for each violation explains nothing. */
function explanation({ graph, violations, repair }: Result) {
  return [
    { steps: repair.cut, noun: NOUNS[graph].edge },
    { steps: repair.relabel, noun: "label" },
  ].find(({ steps }) => steps.length > 0 && steps.length < 0.9 * violations.length);
}

export function headline(result: Result): string {
  const total = result.violations.length;
  const { edge } = NOUNS[result.graph];
  if (total === 0) return `No ${edge} breaks this promise`;
  const cause = explanation(result);
  if (!cause) {
    return total === 1
      ? `One ${edge} breaks this promise`
      : `${count(total, edge)} break this promise`;
  }
  const { steps, noun } = cause;
  const all = total === 2 ? "both violations" : `all ${count(total, "violation")}`;
  if (steps === result.repair.relabel) return `Flipping ${count(steps.length, noun)} clears ${all}`;
  if (steps.length === 1) return `One ${noun} causes ${all}`;
  return `${steps.length <= 5 ? "These " : ""}${count(steps.length, noun)} cause ${all}`;
}

/** Where to start, if a few steps do much more than their share. */
export function headStart(result: Result): string | undefined {
  const { steps = [], noun = "" } = explanation(result) ?? {};
  const top = steps.slice(0, steps.length > 20 ? 10 : 1);
  const cleared = top.reduce((sum, step) => sum + step.clears, 0);
  if (top.length === steps.length || cleared < 2 * top.length) return undefined;
  const subject = top.length === 1 ? `${noun} accounts` : `${count(top.length, noun)} account`;
  return `The top ${subject} for ${percent(cleared, result.violations.length)} of the violations.`;
}
