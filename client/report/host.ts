/** The page's only contact with what is around it: the editor's panel, or the file it is saved in. */
import type { FromPage, ToPage } from "../../shared/page-messages";
import type { Report } from "../../shared/report";

interface Editor {
  postMessage(message: FromPage): void;
  getState(): Record<string, unknown> | undefined;
  setState(state: Record<string, unknown>): void;
}

declare const acquireVsCodeApi: (() => Editor) | undefined;

/** Absent in a saved file. */
export const editor = typeof acquireVsCodeApi === "function" ? acquireVsCodeApi() : undefined;

export function listen(receive: (message: ToPage) => void): void {
  if (editor) {
    addEventListener("message", (event: MessageEvent<ToPage>) => receive(event.data));
    editor.postMessage({ type: "ready" });
  } else {
    receive(embedded());
  }
}

function embedded(): ToPage {
  try {
    const text = document.getElementById("report")?.textContent ?? "";
    return { type: "report", report: JSON.parse(text) as Report };
  } catch {
    const message = "The data in this file is damaged. Write it again with “monotone report”.";
    return { type: "failure", message };
  }
}
