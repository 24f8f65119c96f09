/**
 * A second thread that reads sources from the first on, while the main one links what it has read.
 * The main thread never waits: when its next file is not ready, it reads one from the far end. So
 * if the thread is slow or dies, that costs only time.
 */
import { availableParallelism } from "node:os";
import { join } from "node:path";
import type { MessagePort } from "node:worker_threads";
import { holdOptimiser, releaseOptimiser } from "../files/optimiser";
import type { StoredReading } from "./fact-store";
import { type PackedReading, unpackReading } from "./packed-readings";

export interface Job {
  readonly root: string;
  readonly tagNames: ReadonlySet<string>;
  readonly ids: readonly string[];
  /** By index, and shared: whether a thread has taken the file on. */
  readonly claims: Uint8Array;
  /** Each message is a `Batch` as JSON, which is quicker than a structured clone. */
  readonly port: MessagePort;
}

export type Batch = PackedReading[];

/** Fewer files are read before a thread has earned its start. */
const MIN_FILES = 1000;

export function claim(claims: Uint8Array, index: number): boolean {
  return index >= 0 && index < claims.length && Atomics.exchange(claims, index, 1) === 0;
}

export class ReadAhead {
  private farEnd: number;

  private constructor(
    private readonly job: Job,
    private readonly receive: () => { message: string } | undefined,
    readonly stop: () => void,
  ) {
    this.farEnd = job.ids.length;
  }

  /** Undefined where a second thread would not pay. */
  static async start(task: Pick<Job, "root" | "tagNames" | "ids">): Promise<ReadAhead | undefined> {
    if (task.ids.length < MIN_FILES || availableParallelism() < 2) return undefined;
    const { MessageChannel, receiveMessageOnPort, Worker } = await import("node:worker_threads");
    const { port1: inbox, port2: port } = new MessageChannel();
    const job = { ...task, claims: new Uint8Array(new SharedArrayBuffer(task.ids.length)), port };
    let worker;
    try {
      const options = { workerData: job, transferList: [port], stdout: true, stderr: true };
      worker = new Worker(join(__dirname, "read-worker.js"), options);
    } catch {
      return undefined;
    }
    worker.on("error", () => {}).unref();
    holdOptimiser(task.ids.length);
    return new ReadAhead(
      job,
      () => receiveMessageOnPort(inbox),
      () => {
        releaseOptimiser();
        void worker.terminate();
      },
    );
  }

  /** The next files that the other thread has read, if there are any yet. */
  arrived(): [id: string, reading: StoredReading][] | undefined {
    const received = this.receive();
    return received && (JSON.parse(received.message) as Batch).map(unpackReading);
  }

  /** A file that the other thread will now leave alone, unless it has come to them all. */
  spare(): string | undefined {
    const { claims, ids } = this.job;
    return claim(claims, this.farEnd - 1) ? ids[--this.farEnd] : undefined;
  }
}
