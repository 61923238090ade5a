import type { Logger } from "pino";
import type { Limits } from "../../inputs/checks/limits.ts";
import type { Store } from "../../store/connection/store.ts";
import { openStore, type StoreLocation } from "../../store/openStore.ts";
import { reconcileRuns } from "../../store/work/runStates.ts";
import { createMetrics, type Metrics } from "../metrics/metrics.ts";
import { createLookups, type Lookups } from "../surrogates/lookups.ts";
import type { RequestTasks } from "../threads/requestThread.ts";
import { createSolverPool, type SolverPool } from "../threads/solverPool.ts";
import { createThreadPool, type ThreadPool } from "../threads/threadPool.ts";

export interface RuntimeSettings {
  store: StoreLocation;
  limits: Limits;
  solverThreads: number;
  solveTimeoutSeconds: number;
}

/** What every server and worker process holds. */
export interface Runtime {
  store: Store;
  limits: Limits;
  log: Logger;
  metrics: Metrics;
  solvers: SolverPool;
  /** For the numerics that a request waits on: reading files, fits, plans and large lookups. */
  requestThreads: ThreadPool<RequestTasks>;
  lookups: Lookups;
  close(): Promise<void>;
}

const RECONCILE_INTERVAL_MS = 3000;
// Enough that a long import or fit leaves room for the short tasks of other requests.
const REQUEST_THREADS = 4;

export async function openRuntime(settings: RuntimeSettings, log: Logger): Promise<Runtime> {
  const store = await openStore(settings.store, log);
  const metrics = createMetrics(store);
  const solvers = createSolverPool(settings.solverThreads, settings.solveTimeoutSeconds, log);
  const requestThreads = createThreadPool<RequestTasks>("threads/requestThread", REQUEST_THREADS, log);
  const lookups = createLookups({ store, metrics, requestThreads });
  const reconciler = setInterval(() => {
    reconcileRuns(store).catch((error: Error) =>
      log.warn(`could not check on running studies: ${error.message}`),
    );
  }, RECONCILE_INTERVAL_MS);
  return {
    store,
    limits: settings.limits,
    log,
    metrics,
    solvers,
    requestThreads,
    lookups,
    async close(): Promise<void> {
      clearInterval(reconciler);
      lookups.close();
      await Promise.all([solvers.close(), requestThreads.close()]);
      await store.close();
    },
  };
}
