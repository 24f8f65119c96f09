import { appendToLog } from "../node/log-file";

export function warn(message: string): void {
  appendToLog(`warning: ${message}`);
}
