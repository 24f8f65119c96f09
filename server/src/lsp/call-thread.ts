import { once } from "node:events";
import { join } from "node:path";
import { Worker } from "node:worker_threads";
import type { CallSource } from "../analysis/call-analysis";
import type { CallGraph, CallRequest, ModuleSource } from "../calls/types";

/** The analysis makes much garbage that dies young, and a large nursery nearly halves its cost. */
const LIMITS = { maxYoungGenerationSizeMb: 192 };

/** Starts its thread on first use, and again after a crash. It takes one request at a time. */
export class CallThread implements CallSource {
  private worker?: Worker;
  /** A request names only what has changed, and a new thread must be told the rest. */
  private readonly modules = new Map<string, ModuleSource>();
  private readonly stopped = new AbortController();
  /** Shared with the thread, which reads no message while it works. */
  private readonly abandoned = new Int32Array(new SharedArrayBuffer(4));

  async extract(request: CallRequest, outdated: AbortSignal): Promise<CallGraph | undefined> {
    const { signal } = this.stopped;
    signal.throwIfAborted();
    for (const id of request.removed) this.modules.delete(id);
    for (const module of request.changed) this.modules.set(module.id, module);
    const changed = this.worker ? request.changed : [...this.modules.values()];
    const worker = (this.worker ??= this.start());
    const answered = new AbortController();
    const options = { signal: AbortSignal.any([signal, answered.signal]) };
    Atomics.store(this.abandoned, 0, 0);
    outdated.addEventListener("abort", () => Atomics.store(this.abandoned, 0, 1), options);
    worker.postMessage({ ...request, changed });
    try {
      const death = once(worker, "exit", options).then(([code]) => {
        throw new Error(`the thread that reads calls stopped with exit code ${code}`);
      });
      const [graph] = (await Promise.race([once(worker, "message", options), death])) as [
        CallGraph | undefined,
      ];
      return graph;
    } catch (error) {
      // After a failure the caller sends every module again.
      this.modules.clear();
      this.worker = undefined;
      throw error;
    } finally {
      answered.abort();
    }
  }

  private start(): Worker {
    const options = { resourceLimits: LIMITS, workerData: this.abandoned };
    const worker = new Worker(join(__dirname, "calls-worker.js"), options);
    // If it dies between two requests, the next finds it gone and must not wait for it.
    const forget = (): void => {
      if (this.worker === worker) this.worker = undefined;
    };
    return worker.on("error", forget).on("exit", forget);
  }

  stop(): void {
    void this.worker?.terminate();
    this.stopped.abort();
  }
}
