import { LRUCache } from "lru-cache";
import {
  type PricedScenario,
  type PricingTask,
  priceScenarios,
} from "../../commitment/cuts/priceScenarios.ts";
import { checkFeasible } from "../../dispatch/checkFeasible.ts";
import { createFastSolver } from "../../dispatch/fastSolver.ts";
import type { DayModel } from "../../dispatch/model/dayModel.ts";
import { type DayReading, readDay } from "../../dispatch/solution/dayReading.ts";
import { addDay, type DaySums, emptySums, type WeightedDay } from "../../dispatch/solution/daySums.ts";
import type { DispatchSolver, SolveKind } from "../../dispatch/solution/solution.ts";
import { bytesToFloat64 } from "../../formats/bytes/float64.ts";
import { type LpSource, openLp } from "../../inputs/day/lpSource.ts";
import type { PackedSolves } from "../../store/work/solves.ts";
import { packDetails, packSolutions } from "../cache/packedSolutions.ts";
import { solveKeys } from "../cache/solveKeys.ts";
import { serveTasks } from "./serveTasks.ts";

interface SolverTask {
  lp: LpSource;
  /** Bumped as the work goes on, for the watchdog. */
  pulse: Int32Array;
  /** Set when the thread is wanted for something else. */
  giveWay: Int32Array;
}

interface OpenProblem {
  model: DayModel;
  busHours: number;
  solver?: DispatchSolver;
  feasible?: true;
}

/** A thread keeps a few problems warm, and only one if it is large. */
const MAX_OPEN_BUS_HOURS = 60_000;
const problems = new LRUCache<string, OpenProblem>({
  max: 4,
  maxSize: MAX_OPEN_BUS_HOURS,
  sizeCalculation: ({ busHours }) => Math.min(Math.max(busHours, 1), MAX_OPEN_BUS_HOURS),
  dispose: ({ solver }) => solver?.dispose(),
});

function open({ lp, pulse }: SolverTask): OpenProblem {
  Atomics.add(pulse, 0, 1);
  let problem = problems.get(lp.fingerprint);
  if (!problem) {
    const { model, fingerprint } = openLp(lp);
    if (fingerprint !== lp.fingerprint) {
      throw new Error(
        "this worker formulates the LP differently; run one release of Windfall on every machine",
      );
    }
    problem = { model, busHours: model.fileRows.buses * model.hours };
    problems.set(lp.fingerprint, problem);
  }
  return problem;
}

async function withSolver<T>(
  task: SolverTask,
  work: (solver: DispatchSolver, model: DayModel) => T,
): Promise<T> {
  const problem = open(task);
  try {
    problem.solver ??= await createFastSolver(problem.model);
    return work(problem.solver, problem.model);
  } catch (error) {
    // The next attempt starts cold, with none of the state that may have led here.
    problems.delete(task.lp.fingerprint);
    throw error;
  }
}

async function assertFeasible(task: SolverTask): Promise<void> {
  const problem = open(task);
  if (!problem.feasible) await checkFeasible(problem.model);
  problem.feasible = true;
}

/** Solves the scenarios in order, and at least one. Asked to give way, it returns those that it has done. */
function solveBatch(
  task: SolverTask & { kind: SolveKind; count: number; availableMw: Uint8Array },
): Promise<PackedSolves> {
  const { lp, kind, count, pulse, giveWay } = task;
  const wind = bytesToFloat64(task.availableMw);
  const width = wind.length / count;
  return withSolver(task, (solver) => {
    const solved = packSolutions(count, (i) => {
      if (i > 0 && Atomics.load(giveWay, 0) === 1) return undefined;
      Atomics.add(pulse, 0, 1);
      return solver.solve(wind.subarray(i * width, (i + 1) * width), kind);
    });
    const done = solved.costs.length;
    return { keys: solveKeys(lp.fingerprint, kind, wind.subarray(0, done * width), done), ...solved };
  });
}

async function solveInDetail(
  task: SolverTask & { availableMw: Float64Array; cold?: boolean },
): Promise<{ solve: PackedSolves; details: Uint8Array }> {
  if (task.cold) problems.delete(task.lp.fingerprint);
  await assertFeasible(task);
  const solution = await withSolver(task, (solver) => solver.solveInDetail(task.availableMw));
  const keys = solveKeys(task.lp.fingerprint, "exact", task.availableMw, 1);
  return { solve: { keys, ...packSolutions(1, () => solution) }, details: packDetails(solution) };
}

/** It gives way as `solveBatch` does. The rest of the days then go on from its `sums`, so that no rounding depends on it. */
function readDays(
  task: SolverTask & { days: WeightedDay[]; sums?: DaySums },
): Promise<{ readings: DayReading[]; sums: DaySums }> {
  return withSolver(task, (solver, model) => {
    const readings: DayReading[] = [];
    const sums = task.sums ?? emptySums(model);
    for (const day of task.days) {
      Atomics.add(task.pulse, 0, 1);
      const solution = solver.solveInDetail(day.mw);
      readings.push(readDay(model, day.mw, solution));
      addDay(sums, model, day, solution);
      if (Atomics.load(task.giveWay, 0) === 1) break;
    }
    return { readings, sums };
  });
}

/** It cannot give way, as a new solver could find other prices; its caller keeps it short. */
function price({ pricing, pulse }: { pricing: PricingTask; pulse: Int32Array }): Promise<PricedScenario[]> {
  Atomics.add(pulse, 0, 1);
  return priceScenarios(pricing, () => Atomics.add(pulse, 0, 1));
}

const tasks = { assertFeasible, solveBatch, solveInDetail, readDays, priceScenarios: price };
export type SolverTasks = typeof tasks;
export default serveTasks(tasks);
