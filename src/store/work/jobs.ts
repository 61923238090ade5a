import { PgBoss } from "pg-boss";
import type { Logger } from "pino";
import type { Store } from "../connection/store.ts";

/** Small runs have a queue of their own, so that they never wait for a large one to end. */
export type RunQueue = "small-runs" | "large-runs";
export type Queue = RunQueue | "solve-batches";

/** A job carries nothing but its id, which is that of its run or batch. */
export interface Job {
  id: string;
  /** From 1. */
  attempt: number;
  /** Aborted when this process no longer holds the job. */
  signal: AbortSignal;
}

export const BATCH_ATTEMPTS = 5;
// A run starts again whenever its process stops or the database restarts, which need not be its own fault.
export const RUN_ATTEMPTS = 20;

const ATTEMPTS: Record<Queue, number> = {
  "small-runs": RUN_ATTEMPTS,
  "large-runs": RUN_ATTEMPTS,
  "solve-batches": BATCH_ATTEMPTS,
};
const QUEUES = Object.keys(ATTEMPTS) as Queue[];

export async function startJobs(url: string, log: Logger): Promise<PgBoss> {
  const boss = new PgBoss({
    connectionString: url,
    max: 4,
    schedule: false,
    registerInstance: false,
    useListenNotify: true,
    superviseIntervalSeconds: 2,
    monitorIntervalSeconds: 2,
    maintenanceIntervalSeconds: 300,
  });
  boss.on("error", (error) => log.warn(`job queue: ${error.message}`));
  await boss.start();
  for (const queue of QUEUES) {
    // Heartbeats, not expiry, bring back a dead worker's job.
    const options = {
      notify: true,
      retryLimit: ATTEMPTS[queue] - 1,
      heartbeatSeconds: 10,
      expireInSeconds: 7 * 24 * 3600,
      deleteAfterSeconds: 600,
    };
    await boss.createQueue(queue, options);
  }
  return boss;
}

/** Takes jobs from a queue, `slots` at a time. A handler that throws has its job tried again. */
export async function takeJobs(
  { boss }: Store,
  queue: Queue,
  slots: number,
  handle: (job: Job) => Promise<void>,
): Promise<void> {
  for (let slot = 0; slot < slots; slot++) {
    const options = {
      pollingIntervalSeconds: 1,
      notifyPollingIntervalSeconds: 1,
      heartbeatRefreshSeconds: 2,
    };
    const workerId: string = await boss.work(queue, options, async ([{ id, retryCount, signal }]) => {
      try {
        await handle({ id, signal, attempt: retryCount + 1 });
      } finally {
        // Look for the next job at once, not at the next poll.
        boss.notifyWorker(workerId);
      }
    });
  }
}

/** Takes no more jobs, and resolves when those in hand have ended. */
export async function stopTakingJobs({ boss }: Store): Promise<void> {
  await Promise.all(QUEUES.map((queue) => boss.offWork(queue, { wait: true })));
}

export async function countWaitingJobs({ pool }: Store): Promise<{ queue: Queue; waiting: number }[]> {
  const { rows } = await pool.query(
    `SELECT queue, (SELECT count(*)::int FROM pgboss.job WHERE name = queue AND state < 'active') AS waiting
     FROM unnest($1::text[]) AS queue`,
    [QUEUES],
  );
  return rows;
}
