/** The thread of `ReadAhead`. What it cannot read it leaves out, for the main thread to report. */
import { workerData } from "node:worker_threads";
import { FactStore, type StoredReading } from "./fact-store";
import { packReading } from "./packed-readings";
import { type Batch, claim, type Job } from "./read-ahead";

const BATCH_FILES = 16;

const { root, tagNames, ids, claims, port } = workerData as Job;
for (let index = 0, isDone = false; !isDone;) {
  const store = new FactStore(root, tagNames, undefined);
  const batch: Batch = [];
  for (; batch.length < BATCH_FILES && !(isDone = !claim(claims, index)); index++) {
    const reading = store.read(ids[index]);
    if (reading && !reading.failed) batch.push(packReading([ids[index], reading as StoredReading]));
  }
  port.postMessage(JSON.stringify(batch));
}
