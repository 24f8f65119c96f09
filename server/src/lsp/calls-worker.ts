/** The thread that follows calls. Import diagnostics run on the main one and never wait for it. */
import { parentPort, workerData } from "node:worker_threads";
import { CallExtractor } from "../calls/extractor";
import type { CallRequest } from "../calls/types";

/** Results go to disk only in a pause, so that no answer waits for them. */
const PAUSE_MS = 3000;

const isAbandoned = (): boolean => Atomics.load(workerData as Int32Array, 0) !== 0;
const extractor = new CallExtractor(false);
const saving = setTimeout(() => extractor.save(), PAUSE_MS);
parentPort!.on("message", (request: CallRequest) => {
  parentPort!.postMessage(extractor.extractUnless(isAbandoned, request));
  saving.refresh();
});
