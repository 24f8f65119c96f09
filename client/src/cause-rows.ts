/** The rows of the findings by cause. Nothing here knows VS Code. */
import type { Cause, Entry } from "../../shared/messages";

export interface CauseRow {
  kind: "cause";
  id: string;
  cause: Cause;
  namesFolder: boolean;
}

export type Row =
  | CauseRow
  | { kind: "fix"; id: string; entry: Cause["fixes"][number] }
  | { kind: "finding"; id: string; entry: Entry };

/** A redraw drops the commands of its rows, and with them a click, so only what changed gets one. */
export class CauseRows {
  top: CauseRow[] = [];

  /** Returns the rows to redraw, or "all" if causes came, went or changed places. */
  update(causes: readonly Cause[]): CauseRow[] | "all" {
    const namesFolder = new Set(causes.map(({ folderName }) => folderName)).size > 1;
    const { top } = this;
    if (top.length !== causes.length || top.some(({ id }, i) => id !== causes[i].key)) {
      this.top = causes.map((cause) => ({ kind: "cause", id: cause.key, cause, namesFolder }));
      return "all";
    }
    return top.filter((row, i) => {
      const before = JSON.stringify(row.cause);
      row.cause = causes[i];
      return before !== JSON.stringify(row.cause);
    });
  }
}

/** An id holds no line number, so that a row keeps its selection while text is typed above it. */
export function rowsUnder({ key, fixes, findings }: Cause): Row[] {
  const seen = new Map<string, number>();
  const idOf = ({ text, location }: Entry): string => {
    const name = JSON.stringify([key, location?.uri, text]);
    seen.set(name, (seen.get(name) ?? 0) + 1);
    return name + seen.get(name);
  };
  return [
    ...fixes.map((entry): Row => ({ kind: "fix", id: idOf(entry), entry })),
    ...findings.map((entry): Row => ({ kind: "finding", id: idOf(entry), entry })),
  ];
}
