import { type Job, RUN_QUEUES, stopTakingJobs, takeJobs } from "../../store/work/jobs.ts";
import { advanceBacktests } from "../backtest/advanceBacktests.ts";
import type { Runtime } from "../engine/runtime.ts";
import { createThreadPool } from "../threads/threadPool.ts";
import { createBatchExecutor } from "./executeBatch.ts";
import { executeRun } from "./executeRun.ts";
import { outlastOutage } from "./outlastOutage.ts";
import type { RunTasks } from "./runThread.ts";

const RUNS_PER_QUEUE = 2;
const BATCH_GRACE_MS = 5000;

/** Makes this process take runs, batches and the steps of backtests. The function that it resolves to stops that, and hands back what it holds. */
export async function startWorking(runtime: Runtime): Promise<() => Promise<void>> {
  const { store, solvers, requestThreads, log } = runtime;
  const runThreads = createThreadPool<RunTasks>("jobs/runThread", RUN_QUEUES.length * RUNS_PER_QUEUE, log);
  runThreads.keepWarm(1);
  requestThreads.keepWarm(1);
  solvers.keepWarm();

  const runs = interruptible((job) =>
    outlastOutage(() => executeRun(runtime, runThreads, job), job.signal, log),
  );
  const batches = interruptible(createBatchExecutor(runtime));
  for (const queue of RUN_QUEUES) await takeJobs(store, queue, RUNS_PER_QUEUE, runs.handle);
  // One more batch than threads, so that no thread idles while a batch is read or stored.
  await takeJobs(store, "solve-batches", solvers.threads + 1, batches.handle);
  const stopAdvancing = advanceBacktests(runtime);

  return async () => {
    const stopped = Promise.all([stopTakingJobs(store), stopAdvancing()]);
    runs.interrupt();
    const grace = setTimeout(batches.interrupt, BATCH_GRACE_MS);
    await stopped;
    clearTimeout(grace);
    await runThreads.close();
  };
}

/** Not `AbortSignal.any`, which would keep every job's signal alive for as long as the process's own. */
function interruptible(handler: (job: Job) => Promise<void>): {
  handle(job: Job): Promise<void>;
  interrupt(): void;
} {
  const inHand = new Set<AbortController>();
  let interrupted = false;
  return {
    async handle(job: Job): Promise<void> {
      if (interrupted) throw new Error("the worker is stopping");
      const controller = new AbortController();
      job.signal.addEventListener("abort", () => controller.abort(job.signal.reason));
      inHand.add(controller);
      await handler({ ...job, signal: controller.signal }).finally(() => inHand.delete(controller));
    },
    interrupt(): void {
      interrupted = true;
      for (const controller of inHand) controller.abort(new Error("the worker is stopping"));
    },
  };
}
