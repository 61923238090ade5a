import { setTimeout as sleep } from "node:timers/promises";
import type { Logger } from "pino";
import { outageOf } from "../../store/postgres/outage.ts";

const FIRST_PAUSE_MS = 500;
const LONGEST_PAUSE_MS = 4000;
// A job that itself brings the database down must use up its attempts in the end.
const PATIENCE_MS = 600_000;

/** Repeats `work` while the database is away, full or read-only, so that an outage costs a job none of its attempts. */
export async function outlastOutage<T>(work: () => Promise<T>, signal: AbortSignal, log: Logger): Promise<T> {
  let waitedMs = 0;
  for (let pauseMs = FIRST_PAUSE_MS; ; pauseMs = Math.min(2 * pauseMs, LONGEST_PAUSE_MS)) {
    try {
      return await work();
    } catch (error) {
      const outage = outageOf(error);
      if (outage === undefined || waitedMs >= PATIENCE_MS) throw error;
      if (waitedMs === 0) log.warn(`the database is ${outage}; a job waits for it`);
    }
    await sleep(pauseMs, undefined, { signal });
    waitedMs += pauseMs;
  }
}
