/**
 * A second thread that reads sources from the first on, while the main one links what it has read.
 * The main thread never waits: when its next file is not ready, it reads one from the far end. So
 * if the thread is slow or dies, that costs only time.
 */
import { availableParallelism } from "node:os";
import { join } from "node:path";
import { setFlagsFromString } from "node:v8";
import type { MessagePort } from "node:worker_threads";
import type { StoredReading } from "./fact-store";

export interface Job {
  readonly root: string;
  readonly tagNames: ReadonlySet<string>;
  readonly ids: readonly string[];
  /** By index, and shared: whether a thread has taken the file on. */
  readonly claims: Uint8Array;
  /** Each message is a `Batch` as JSON, which is quicker than a structured clone. */
  readonly port: MessagePort;
}

export type Batch = [id: string, reading: StoredReading][];

/** Fewer files are read before a thread has earned its start. */
const MIN_FILES = 1000;
/** Up to this many, the scan is over before optimised code has earned its compilation. */
const MAX_FILES_UNOPTIMISED = 8000;
const USUAL_OPTIMISED_BYTES = 60 * 1024;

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
    const cores = availableParallelism();
    if (task.ids.length < MIN_FILES || cores < 2) return undefined;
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
    // V8 optimises on a thread of its own, which would take the second core from the reader.
    const isCrowded = cores === 2 && task.ids.length <= MAX_FILES_UNOPTIMISED;
    if (isCrowded) setFlagsFromString("--max-optimized-bytecode-size=0");
    return new ReadAhead(
      job,
      () => receiveMessageOnPort(inbox),
      () => {
        if (isCrowded) setFlagsFromString(`--max-optimized-bytecode-size=${USUAL_OPTIMISED_BYTES}`);
        void worker.terminate();
      },
    );
  }

  /** The next files that the other thread has read, if there are any yet. */
  arrived(): Batch | undefined {
    const received = this.receive();
    return received && (JSON.parse(received.message) as Batch);
  }

  /** A file that the other thread will now leave alone, unless it has come to them all. */
  spare(): string | undefined {
    const { claims, ids } = this.job;
    return claim(claims, this.farEnd - 1) ? ids[--this.farEnd] : undefined;
  }
}
