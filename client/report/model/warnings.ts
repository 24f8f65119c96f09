import type { FolderReport, Location, Warning } from "../../../shared/report";

/** A gap that true code reaches is also a warning. The page lists it once, as a gap. */
export function otherWarnings({ warnings, unresolved }: FolderReport): Warning[] {
  const keyOf = ({ file, line, column, message }: Location & { message: string }) =>
    JSON.stringify([file, line, column, message]);
  const gaps = new Set(unresolved.filter(({ reached }) => reached).map(keyOf));
  return warnings.filter((warning) => !gaps.has(keyOf(warning)));
}
