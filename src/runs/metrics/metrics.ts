import { Counter, collectDefaultMetrics, Gauge, Histogram, Registry } from "prom-client";
import type { Store } from "../../store/connection/store.ts";
import { withinDeadline } from "../../store/connection/withinDeadline.ts";
import { countWaitingJobs } from "../../store/work/jobs.ts";

/** Counters are this process's own; the queue depth is the database's. */
export interface Metrics {
  registry: Registry;
  solves: Counter;
  dispatchDays: Counter;
  cacheHits: Counter;
  batchFailures: Counter;
  lookupSeconds: Histogram;
  lookupPoints: Counter;
}

export function createMetrics(store: Store): Metrics {
  const registry = new Registry();
  const registers = [registry];
  collectDefaultMetrics({ register: registry });
  const queueDepth: Gauge = new Gauge({
    name: "windfall_queue_depth",
    help: "Jobs that wait for a worker. Absent while the database is unreachable.",
    labelNames: ["queue"],
    registers,
    async collect(): Promise<void> {
      const queues = await withinDeadline(countWaitingJobs(store)).catch(() => []);
      queueDepth.reset();
      for (const { queue, waiting } of queues) queueDepth.set({ queue }, waiting);
    },
  });
  const counter = (name: string, help: string): Counter => new Counter({ name, help, registers });
  return {
    registry,
    solves: counter("windfall_solves_total", "Scenarios solved and stored."),
    dispatchDays: counter("windfall_dispatch_days_total", "Days solved for prices, flows and outputs."),
    cacheHits: counter("windfall_cache_hits_total", "Scenarios that were found in the cache."),
    batchFailures: counter("windfall_batch_failures_total", "Attempts at a batch of solves that failed."),
    lookupPoints: counter("windfall_lookup_points_total", "Points at which a surrogate was looked up."),
    lookupSeconds: new Histogram({
      name: "windfall_lookup_duration_seconds",
      help: "Time to look a surrogate up at one batch of points.",
      buckets: [1e-5, 1e-4, 1e-3, 0.01, 0.1, 1, 10],
      registers,
    }),
  };
}
