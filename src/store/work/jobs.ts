import { type DatabaseOptions, PgBoss } from "pg-boss";
import type { Logger } from "pino";
import type { Store } from "../connection/store.ts";
import type { Connections } from "../postgres/connections.ts";
import type { Database } from "../postgres/prepareDatabase.ts";

/** Small runs have a queue of their own, so that they never wait for a large one to end; and no study waits for another's MIP. */
export const RUN_QUEUES = ["small-runs", "large-runs", "choices"] as const;
export type RunQueue = (typeof RUN_QUEUES)[number];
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

const QUEUES: Queue[] = [...RUN_QUEUES, "solve-batches"];

// A connection that alone goes silent must not hold a worker for ever. None of the queue's statements is long.
const STATEMENT_TIMEOUT_MS = 30_000;

export function createQueue(database: Database, { poolConfig }: Connections, log: Logger): PgBoss {
  const boss = new PgBoss({
    ...({ ...poolConfig, query_timeout: STATEMENT_TIMEOUT_MS } as DatabaseOptions),
    schema: quoted(database.queueSchema),
    createSchema: false,
    max: 4,
    schedule: false,
    registerInstance: false,
    useListenNotify: database.deliversNotifications,
    superviseIntervalSeconds: 2,
    monitorIntervalSeconds: 2,
    maintenanceIntervalSeconds: 300,
  });
  boss.on("error", (error) => log.warn(`job queue: ${error.message}`));
  return boss;
}

export async function startQueue(boss: PgBoss): Promise<void> {
  await boss.start();
  for (const queue of QUEUES) {
    // Heartbeats, not expiry, bring back a dead worker's job.
    const options = {
      notify: true,
      retryLimit: (queue === "solve-batches" ? BATCH_ATTEMPTS : RUN_ATTEMPTS) - 1,
      retryDelay: 1,
      retryBackoff: true,
      retryDelayMax: 4,
      heartbeatSeconds: 10,
      expireInSeconds: 7 * 24 * 3600,
      deleteAfterSeconds: 600,
    };
    await boss.createQueue(queue, options);
    // An earlier release may have created it with other options.
    await boss.updateQueue(queue, options);
  }
}

/** The queue's table of jobs, as SQL. */
export function jobTable({ queueSchema }: Store): string {
  return `${quoted(queueSchema)}.job`;
}

/** pg-boss derives its locks and its channel from the text, so the usual name stays bare. */
function quoted(schema: string): string {
  return schema === "pgboss" ? schema : `"${schema}"`;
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

export async function countWaitingJobs(store: Store): Promise<{ queue: Queue; waiting: number }[]> {
  const { rows } = await store.pool.query(
    `SELECT queue, (SELECT count(*)::int FROM ${jobTable(store)} WHERE name = queue AND state < 'active') AS waiting
     FROM unnest($1::text[]) AS queue`,
    [QUEUES],
  );
  return rows;
}
