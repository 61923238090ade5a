import { LRUCache } from "lru-cache";
import type { LpSource } from "../../inputs/day/lpSource.ts";
import { loadDay, loadGrid } from "../../inputs/problem/prepareLp.ts";
import { completeBatch, findBatch, findOpenBatches } from "../../store/work/batches.ts";
import { BATCH_ATTEMPTS, type Job } from "../../store/work/jobs.ts";
import { stopRun } from "../../store/work/runStates.ts";
import type { Runtime } from "../engine/runtime.ts";
import { ThreadError } from "../threads/threadPool.ts";
import { outlastOutage } from "./outlastOutage.ts";

const CACHED_GRID_CHARACTERS = 64 * 2 ** 20;
const POLL_INTERVAL_MS = 1000;

/** The handler of batch jobs: solves a batch on a solver thread and stores it, whole or not at all. */
export function createBatchExecutor({ store, solvers, metrics, log }: Runtime): (job: Job) => Promise<void> {
  const sources = new LRUCache<string, Omit<LpSource, "fingerprint">>({
    max: 16,
    maxSize: CACHED_GRID_CHARACTERS,
    sizeCalculation: ({ gridDocument }) => Math.min(gridDocument.length, CACHED_GRID_CHARACTERS),
    ignoreFetchAbort: true,
    async fetchMethod(runId: string): Promise<Omit<LpSource, "fingerprint">> {
      const { problem } = await loadDay(store, runId, "id");
      return { problem, gridDocument: (await loadGrid(store, problem.gridId)).gridDocument };
    },
  });

  async function execute({ id, attempt }: Job, signal: AbortSignal): Promise<void> {
    const patiently = <T>(work: () => Promise<T>): Promise<T> => outlastOutage(work, signal, log);
    const batch = await patiently(() => findBatch(store, id));
    if (!batch) return;
    const { runId, fingerprint, count, availableMw } = batch;
    try {
      const lp = { ...(await patiently(() => sources.forceFetch(runId))), fingerprint };
      const kind = batch.relaxed ? "relaxed" : "exact";
      const solves = await solvers.solveBatch({ lp, kind, count, availableMw }, signal);
      await patiently(() => completeBatch(store, id, solves));
      metrics.solves.inc(count);
    } catch (error) {
      if (signal.aborted) throw error;
      metrics.batchFailures.inc();
      log.warn({ err: error, runId, attempt }, "a batch of solves failed");
      if (attempt < BATCH_ATTEMPTS) throw error;
      const cause =
        error instanceof ThreadError ? error.message : "it could not be stored; the worker's log says why";
      await stopRun(store, runId, {
        status: "FAILED",
        error: `A batch of solves failed ${attempt} times: ${cause}`,
      });
    }
  }

  return async (job) => {
    const ending = new AbortController();
    const onLost = (): void => ending.abort(job.signal.reason);
    // A batch's row goes when its run stops or starts again. The poll is for a notification that is lost.
    const endIfDropped = async (): Promise<void> => {
      const open = await findOpenBatches(store, [job.id]).catch(() => undefined);
      if (open?.length === 0) ending.abort();
    };
    const poll = setInterval(endIfDropped, POLL_INTERVAL_MS);
    store.events.on("stopped", endIfDropped);
    job.signal.addEventListener("abort", onLost);
    try {
      job.signal.throwIfAborted();
      await execute(job, ending.signal);
    } catch (error) {
      if (job.signal.aborted || !ending.signal.aborted) throw error;
    } finally {
      clearInterval(poll);
      store.events.off("stopped", endIfDropped);
      job.signal.removeEventListener("abort", onLost);
    }
  };
}
