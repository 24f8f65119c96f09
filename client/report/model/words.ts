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

export function headline({ graph, violations, repair }: Result): string {
  const { edge } = NOUNS[graph];
  const total = violations.length;
  const causes = repair.cut.length;
  if (total === 0) return "Every promise holds";
  if (causes === 0 || causes >= total) {
    return total === 1 ? `One ${edge} breaks a promise` : `${count(total, edge)} break a promise`;
  }
  const all = total === 2 ? "both violations" : `all ${count(total, "violation")}`;
  if (causes === 1) return `One ${edge} causes ${all}`;
  return `${causes <= 5 ? "These " : ""}${count(causes, edge)} cause ${all}`;
}

/** Where to start, if a few cuts do much more than their share. */
export function headStart({ graph, violations, repair }: Result): string | undefined {
  const steps = repair.cut.slice(0, repair.cut.length > 20 ? 10 : 1);
  const cleared = steps.reduce((sum, step) => sum + step.clears, 0);
  if (steps.length === repair.cut.length || cleared < 2 * steps.length) return undefined;
  const { edge } = NOUNS[graph];
  const top = steps.length === 1 ? `${edge} accounts` : `${count(steps.length, edge)} account`;
  return `The top ${top} for ${percent(cleared, violations.length)} of the violations.`;
}
