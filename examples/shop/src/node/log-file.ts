// @impure
import { appendFileSync } from "node:fs";

export function appendToLog(line: string): void {
  appendFileSync("shop.log", `${line}\n`);
}
