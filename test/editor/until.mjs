import { setTimeout as delay } from "node:timers/promises";

/** Only there to end a hang: no test asserts on time. */
export const PATIENCE = Number(process.env.PATIENCE_SECONDS ?? 120) * 1000;

/** Repeats a check until it stops throwing. An editor has no event for most of what it shows. */
export async function until(check) {
  const deadline = Date.now() + PATIENCE;
  for (;;) {
    try {
      return await check();
    } catch (error) {
      if (Date.now() > deadline) throw error;
      await delay(100);
    }
  }
}

/** Fails instead of waiting for ever. */
export function within(milliseconds, promise, what) {
  let timer;
  const expired = new Promise((_, reject) => {
    timer = setTimeout(() => reject(new Error(`Gave up waiting for ${what}.`)), milliseconds);
  });
  return Promise.race([promise, expired]).finally(() => clearTimeout(timer));
}
