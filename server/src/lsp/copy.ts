import type { CancellationToken } from "vscode-languageserver";
import { Analysis } from "../analysis/analysis";
import { CallThread } from "./call-thread";
import type { Session } from "./session";

/** Lends a second analysis of a session's texts, in which edits can be tried out unseen. */
export async function withCopy<T>(
  { analysis, documents }: Session,
  token: CancellationToken,
  work: (copy: Analysis) => T | Promise<T>,
): Promise<T> {
  const thread = new CallThread();
  const cancellation = token.onCancellationRequested(() => thread.stop());
  const { root, options } = analysis.workspace;
  const copy = new Analysis(root, { ...options, keepLastGood: false }, thread);
  for (const id of documents.openFiles) copy.edit(id, documents.analysed(id)!.getText());
  try {
    await copy.scan();
    return await work(copy);
  } finally {
    cancellation.dispose();
    thread.stop();
  }
}
