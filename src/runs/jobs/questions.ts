import pLimit from "p-limit";
import { findStatisticsByKey } from "../../store/work/dispatchStatistics.ts";
import { UserError } from "../../userError.ts";
import type { DaysRead, Workbench } from "../engine/runKind.ts";
import type { Runtime } from "../engine/runtime.ts";
import type { SolveChunk } from "./cachedSimulator.ts";
import { type Attempt, createChunkSolver } from "./chunkSolver.ts";

/** What a run's thread can ask of the main thread, which holds the database and the solver threads. */
export type Questions = Pick<Workbench, "priceScenarios" | "readDays" | "findStatistics"> & {
  solveChunk: SolveChunk;
};

/** A study's counts are those of its scenarios, so its days are counted only where they are a run of their own. */
export function createAnswers(runtime: Runtime, attempt: Attempt, countsDays: boolean): Questions {
  const { store, solvers, metrics } = runtime;
  const { lp, progress, signal } = attempt;
  // No more at once than there are threads, so that other runs' batches get turns in between.
  const inTurn = pLimit(solvers.threads);
  return {
    solveChunk: createChunkSolver(runtime, attempt),
    async priceScenarios(pricing) {
      const priced = await inTurn(() => solvers.run("priceScenarios", { pricing }, signal));
      progress.add("design", priced.length, 0);
      return priced;
    },
    async readDays(days): Promise<DaysRead> {
      try {
        const read = await inTurn(() => solvers.readDays({ lp, days }, signal));
        metrics.dispatchDays.inc(days.length);
        if (countsDays) progress.add("design", days.length, 0);
        return read;
      } catch (error) {
        const isInfeasible = error instanceof UserError && error.details.code !== "UNAVAILABLE";
        if (isInfeasible && !signal.aborted) return { refusal: error.message };
        throw error;
      }
    },
    async findStatistics(key) {
      const stored = await findStatisticsByKey(store, key);
      if (stored && countsDays) progress.add("design", stored.days, stored.days);
      return stored;
    },
  };
}
