/**
 * V8 aborts when its heap is full, and only another process can say so. Starting one costs as much
 * as a repeated check, so a command moves into one only when memory may run short.
 */
import { getHeapStatistics, setFlagsFromString } from "node:v8";
import { writeFully } from "../files/overwrite";

const SUPERVISED = "MONOTONE_SUPERVISED";
const ROOMY_HEAP_BYTES = 2 ** 30;
/** V8 lets a heap grow fourfold between collections. Beyond this size, a quarter more must do. */
const LARGE_HEAP_BYTES = 96 * 2 ** 20;
const POLL_MS = 100;
const INTERRUPTED = 130;

export function outOfMemory(): string {
  const mebibytes = Math.round(getHeapStatistics().heap_size_limit / 2 ** 20);
  return `Ran out of memory at ${mebibytes} MiB. Allow more with NODE_OPTIONS=--max-old-space-size=${2 * mebibytes}, or narrow "include" in monotone.json.`;
}

/** For a command that has printed and written nothing yet. It does not return if room is short. */
export async function makeRoomFor(bytes = ROOMY_HEAP_BYTES): Promise<void> {
  if (getHeapStatistics().heap_size_limit < bytes) await restartSupervised();
}

/** For work that prints and writes nothing, and so can be done again. It must yield now and then. */
export async function guardMemory<T>(work: () => Promise<T>): Promise<T> {
  const poll = (): void => {
    const { used_heap_size: used, heap_size_limit: limit } = getHeapStatistics();
    if (used > LARGE_HEAP_BYTES) setFlagsFromString("--heap-growing-percent=25");
    if (used > limit / 3) void restartSupervised();
  };
  const timer = setInterval(poll, POLL_MS);
  try {
    return await work();
  } finally {
    clearInterval(timer);
  }
}

async function restartSupervised(): Promise<void> {
  // Unbuilt, this is a test's process and no command.
  if (process.env[SUPERVISED] || !process.env.MONOTONE_BUILD) return;
  const { spawnSync } = await import("node:child_process");
  // Ctrl-C reaches the child too, which decides what it means.
  process.on("SIGINT", () => {});
  const { status, signal, stderr, error } = spawnSync(
    process.execPath,
    [...process.execArgv, ...process.argv.slice(1)],
    {
      stdio: ["inherit", "inherit", "pipe"],
      env: { ...process.env, [SUPERVISED]: "1" },
      maxBuffer: Infinity,
    },
  );
  if (error) return;
  const crashed = status === null || status > INTERRUPTED;
  const exhausted = crashed && /out of memory|allocation failed/i.test(stderr.toString());
  writeFully(2, exhausted ? Buffer.from(`monotone: ${outOfMemory()}\n`) : stderr);
  process.exit(exhausted ? 2 : (status ?? (signal === "SIGINT" ? INTERRUPTED : 2)));
}
