/**
 * npx tsx bench/solver.ts [a day of solverDays.ts …]
 *
 * The fast path against the warm textbook LP, on one thread, over the solves of a default study. Both include their
 * start-up, and each day has a process of its own, so the fast path starts uncompiled. The textbook LP is slow, so it
 * repeats an even sample of the solves, which is scaled up. Times are CPU time, with the compiler's and the collector's.
 */

import { spawnSync } from "node:child_process";
import { setTimeout } from "node:timers/promises";
import { createFastSolver } from "../src/dispatch/fastSolver.ts";
import { buildDayModel, type DayModel } from "../src/dispatch/model/dayModel.ts";
import type { SolveKind } from "../src/dispatch/solution/solution.ts";
import { createTextbookSolver } from "../src/dispatch/textbook/textbookSolver.ts";
import { randomPoints } from "../src/estimators/design/pointStream.ts";
import { estimateCost } from "../src/estimators/estimateCost.ts";
import { DEFAULT_TOLERANCE } from "../src/estimators/methods/budgetOf.ts";
import { simulatorOver } from "../tests/support/localSimulator.ts";
import { chosenCases, cpuSeconds, exitWithoutPublicData, report, show, target } from "./harness.ts";
import { SOLVER_DAYS, type SolverDay } from "./solverDays.ts";

const MAX_COST_DIFFERENCE = 1e-7;
const ONE_DAY = "--in-this-process";

interface Solve {
  availableMw: Float64Array;
  kind: SolveKind;
  cost: number;
}

const cpuMs = () => 1000 * cpuSeconds();

/** The first solve, which builds the LP and is cold, counts once. */
async function timeTextbook(model: DayModel, solves: Solve[], sample: number) {
  const solver = await createTextbookSolver(model, { warmStart: true });
  const count = Math.min(sample, solves.length);
  let difference = 0;
  const [firstMs = 0, ...laterMs] = Array.from({ length: count }, (_, i) => {
    const { availableMw, kind, cost } = solves[Math.floor((i * solves.length) / count)];
    const startMs = cpuMs();
    difference = Math.max(difference, Math.abs(cost / solver.solve(availableMw, kind).cost - 1));
    return cpuMs() - startMs;
  });
  solver.dispose();
  const scale = count > 1 ? (solves.length - 1) / (count - 1) : 0;
  return { ms: firstMs + scale * laterMs.reduce((sum, ms) => sum + ms, 0), difference };
}

/** Whichever solver called HiGHS first would otherwise pay for compiling it. It stays loaded while this solver lives. */
async function warmUpHighs() {
  const { problem, wind } = SOLVER_DAYS.congested.load();
  const solver = await createTextbookSolver(buildDayModel(problem), { warmStart: true });
  for (let i = 0; i < 20; i++)
    solver.solve(new Float64Array(wind.sources * wind.hours).fill(20 * i), "exact");
  await setTimeout(1000);
  return solver;
}

async function measure(name: string, { load, leastRatio, sample, maxSolves, draws }: SolverDay) {
  const { problem, wind } = load();
  const model = buildDayModel(problem);
  const spare = await warmUpHighs();
  const solves: Solve[] = [];
  let fastMs = -cpuMs();
  const fast = await createFastSolver(model);
  fastMs += cpuMs();
  const solve = (availableMw: Float64Array, kind: SolveKind) => {
    const startMs = cpuMs();
    const solution = fast.solve(availableMw, kind);
    fastMs += cpuMs() - startMs;
    solves.push({ availableMw: availableMw.slice(), kind, cost: solution.cost });
    return solution;
  };
  const method = { kind: "cuts", seed: 1, tolerance: DEFAULT_TOLERANCE, maxSolves } as const;
  const simulator = simulatorOver(wind, { solve }, problem.shedPenalty);
  if (draws) await simulator.costs(randomPoints(wind.dimension, 1, "bench")(draws), "design");
  else await estimateCost(simulator, method, { solveLimit: Infinity });
  fast.dispose();

  const [exact, relaxed] = ["exact", "relaxed"].map((kind) => solves.filter((one) => one.kind === kind));
  const baselines = [await timeTextbook(model, exact, sample), await timeTextbook(model, relaxed, sample)];
  spare.dispose();
  const baselineMs = baselines[0].ms + baselines[1].ms;
  const difference = Math.max(baselines[0].difference, baselines[1].difference);
  report(
    `${name}: ${exact.length} exact and ${relaxed.length} relaxed solves`,
    `baseline ${show(baselineMs / solves.length)} ms, fast path ${show(fastMs / solves.length)} ms: ${show(baselineMs / fastMs)}×; costs differ by ${difference.toExponential(1)}`,
  );
  target(
    `${leastRatio}×, with costs within ${MAX_COST_DIFFERENCE}`,
    baselineMs / fastMs >= leastRatio && difference <= MAX_COST_DIFFERENCE,
  );
}

exitWithoutPublicData();
if (process.argv[2] === ONE_DAY) await measure(process.argv[3], SOLVER_DAYS[process.argv[3]]);
else {
  for (const [name] of chosenCases(SOLVER_DAYS)) {
    const args = [...process.execArgv, process.argv[1], ONE_DAY, name];
    if (spawnSync(process.execPath, args, { stdio: "inherit" }).status !== 0) process.exitCode = 1;
  }
}
