import type { FromPage } from "../../shared/page-messages";
import type { FolderReport, Report } from "../../shared/report";

/**
 * The page shows text from the workspace, so what it sends is not taken on trust: a message must
 * be well formed, and about something in the report that the page was given.
 */
export function checkMessage(data: unknown, report: Report | undefined): FromPage | undefined {
  if (typeof data !== "object" || data === null) return undefined;
  const message = data as Record<string, unknown>;
  const { type } = message;
  if (type === "ready") return { type };

  const shown = report?.folders.find(({ uri }) => uri === message.folder);
  if (!shown) return undefined;
  const folder = shown.uri;
  switch (type) {
    case "init":
      return { type, folder };
    case "open": {
      const { file, line, column } = message;
      const valid = isFileOf(shown, file) && isOrdinal(line) && isOrdinal(column);
      return valid ? { type, folder, file, line, column } : undefined;
    }
    case "estimate":
    case "repair": {
      const result = shown.results.find(
        ({ property, graph }) => property === message.property && graph === message.graph,
      );
      return result && { type, folder, property: result.property, graph: result.graph };
    }
    default:
      return undefined;
  }
}

function isOrdinal(value: unknown): value is number {
  return Number.isSafeInteger(value) && (value as number) >= 1;
}

function isFileOf({ warnings, errors }: FolderReport, file: unknown): file is string {
  if (typeof file !== "string" || file === "") return false;
  const inside = !/^[/\\]/.test(file) && !file.split(/[/\\]/).includes("..");
  // A warning can be about a tsconfig.json above the folder.
  return inside || [...warnings, ...errors].some((warning) => warning.file === file);
}
