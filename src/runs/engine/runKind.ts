import type { PriceScenarios } from "../../commitment/search/candidates.ts";
import type { DayReading } from "../../dispatch/solution/dayReading.ts";
import type { DaySums, WeightedDay } from "../../dispatch/solution/daySums.ts";
import type { Simulator } from "../../estimators/design/simulator.ts";
import type { Limits } from "../../inputs/checks/limits.ts";
import type { LpSource } from "../../inputs/day/lpSource.ts";
import type { Standing } from "../../store/work/choices.ts";
import type { PackedStatistics } from "../../store/work/dispatchStatistics.ts";
import type { Outcome } from "../../store/work/runStates.ts";
import type { RunRow } from "../../store/work/runs.ts";
import type { SourceField } from "../../uncertainty/field/sourceField.ts";

/** A reading of each day and their sums, or why one of them has no dispatch. */
export type DaysRead = { readings: DayReading[]; sums: DaySums } | { refusal: string };

/** What a run's thread has to work with. */
export interface Workbench {
  /** The day, evaluated through the cache. */
  simulator: Simulator;
  windField: SourceField;
  startingPlanes: string | null;
  solveLimit: number;
  /** Revises the count of solves that progress is measured against. */
  replan(solves: number): void;
  /** Those that the simulator has been asked for, cached or not. */
  countSolves(): number;
  lp: LpSource;
  busHours: number;
  /** Solves for a choice, on this process's solver threads and past the cache. */
  priceScenarios: PriceScenarios;
  /** Solves for statistics of the dispatch, in the same way. */
  readDays(days: WeightedDay[]): Promise<DaysRead>;
  /** Those that any study has stored under this key. */
  findStatistics(key: string): Promise<PackedStatistics | undefined>;
  /** What an earlier attempt last saved. */
  checkpoint: string | null;
  /** Returns at once, so that it can be called from within a MIP. */
  saveStanding(standing: Standing): void;
}

/** All that the engine knows of one kind of run. `runKinds.ts` lists them. */
export interface RunKind<Task, Findings> {
  storedAs: RunRow["kind"];
  /** Refuses a task that is invalid or beyond the limits, and returns the solves that it is likely to take. */
  plan(task: Task, dimension: number, limits: Limits): number;
  /** Runs on a thread, and must give the same answer on every attempt. */
  compute(task: Task, workbench: Workbench): Promise<Findings>;
  /** What to store. */
  result(findings: Findings, workbench: Workbench, task: Task): Outcome;
}

/** JSON would turn NaN into null without a word. */
export function toJson(value: object): string {
  return JSON.stringify(value, (key, item) => {
    if (typeof item === "number" && !Number.isFinite(item)) throw new Error(`the result's ${key} is ${item}`);
    return item;
  });
}
