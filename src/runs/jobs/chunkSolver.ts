import { randomUUID } from "node:crypto";
import pLimit from "p-limit";
import { float64ToBytes } from "../../formats/bytes/float64.ts";
import type { PreparedLp } from "../../inputs/problem/prepareLp.ts";
import { enqueueBatches } from "../../store/work/batches.ts";
import { recordScenarios } from "../../store/work/scenarios.ts";
import { KEY_BYTES, readSolves } from "../../store/work/solves.ts";
import { distinctOffsets, pickRows } from "../cache/scenarioChunks.ts";
import type { Runtime } from "../engine/runtime.ts";
import type { BatchWatcher } from "./batchWatcher.ts";
import type { ChunkRequest, SolveChunk } from "./cachedSimulator.ts";
import type { ProgressWriter } from "./progressWriter.ts";

export interface Attempt {
  runId: string;
  lp: PreparedLp;
  progress: ProgressWriter;
  batches: BatchWatcher;
  signal: AbortSignal;
}

/** Evaluation through the cache: records a chunk's scenarios, sends the missing ones to workers, and reads all back. */
export function createChunkSolver({ store, solvers, metrics }: Runtime, attempt: Attempt): SolveChunk {
  const { runId, lp, progress, batches, signal } = attempt;
  let feasible: Promise<void> | undefined;
  let solvesSent = 0;

  // One statement at a time, so that a large study leaves connections for requests and for other studies.
  const oneAtATime = pLimit(1);
  const inTurn = <T>(work: () => Promise<T>): Promise<T> =>
    oneAtATime(() => {
      signal.throwIfAborted();
      return work();
    });

  async function solveMissing(request: ChunkRequest, missing: number[]): Promise<void> {
    feasible ??= solvers.run("assertFeasible", { lp }, signal);
    await feasible;
    const wind = float64ToBytes(request.availableMw);
    const sent = splitIntoBatches(missing, lp.busHours).map((offsets) => {
      // The less a run has sent, the sooner its turn: so a small study passes a large one.
      const priority = -Math.min(2 ** 30, Math.round((solvesSent * lp.busHours) / 1e4));
      solvesSent += offsets.length;
      return {
        id: randomUUID(),
        runId,
        priority,
        fingerprint: lp.fingerprint,
        relaxed: request.kind === "relaxed",
        count: offsets.length,
        availableMw: pickRows(wind, wind.length / request.count, offsets),
      };
    });
    await batches.watch(
      sent.map(({ id }) => id),
      () => inTurn(() => enqueueBatches(store, sent)),
      (index) => progress.add(request.purpose, sent[index].count, 0),
    );
  }

  return async (request) => {
    const { start, count, firsts, keys, purpose } = request;
    const { missing, cached } = await inTurn(() =>
      recordScenarios(store, runId, {
        firstPosition: request.position,
        validation: purpose === "validation",
        sampled: purpose === "sample",
        relaxed: request.kind === "relaxed",
        keys,
        xi: float64ToBytes(request.xi),
        repeats: Uint8Array.from(firsts, (first, i) => Number(first !== start + i)),
      }),
    );
    progress.add(purpose, count - missing.length, cached);
    metrics.cacheHits.inc(count - missing.length);
    if (missing.length > 0) await solveMissing(request, missing);
    // Reading back what is stored, whoever solved it, makes every attempt and every repeat give the same result.
    return inTurn(() => readSolves(store, pickRows(keys, KEY_BYTES, distinctOffsets(request)), request.part));
  };
}

const BUS_HOURS_PER_BATCH = 1_500_000;
const MAX_BATCH = 512;
const LEAST_WORTHWHILE_BATCH = 64;
const BATCHES_PER_CHUNK = 4;

/** Batches that are short on any grid, and several even for a small request, so that it spreads over the workers. */
function splitIntoBatches(offsets: number[], busHours: number): number[][] {
  const spread = Math.max(LEAST_WORTHWHILE_BATCH, Math.ceil(offsets.length / BATCHES_PER_CHUNK));
  const size = Math.min(MAX_BATCH, spread, Math.ceil(BUS_HOURS_PER_BATCH / busHours));
  return Array.from({ length: Math.ceil(offsets.length / size) }, (_, i) =>
    offsets.slice(i * size, (i + 1) * size),
  );
}
