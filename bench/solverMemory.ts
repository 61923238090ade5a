// npx tsx bench/solverMemory.ts [polish2383] [solves] [problems]
// The memory of one solver thread: its peak on a large grid, and what it retains over many solves and many problems.
import { setTimeout } from "node:timers/promises";
import { setFlagsFromString } from "node:v8";
import { runInNewContext } from "node:vm";
import { checkFeasible } from "../src/dispatch/checkFeasible.ts";
import { createFastSolver } from "../src/dispatch/fastSolver.ts";
import { buildDayModel } from "../src/dispatch/model/dayModel.ts";
import type { DispatchSolver } from "../src/dispatch/solution/solution.ts";
import { referencePath } from "../tests/support/referenceFiles.ts";
import { loadReferenceStudy, loadStudy } from "../tests/support/referenceStudy.ts";
import { chosenCases, exitWithoutPublicData, peakMb, report, reportGrowth, show, target } from "./harness.ts";
import { polish2383 } from "./largeCases.ts";
import { randomMw } from "./randomMw.ts";

setFlagsFromString("--expose-gc");
const collectGarbage = runInNewContext("gc");

async function retainedMb() {
  collectGarbage();
  // Buffers are freed on another thread, a moment later.
  await setTimeout(100);
  collectGarbage();
  const { heapUsed, external } = process.memoryUsage();
  return (heapUsed + external) / 2 ** 20;
}

function solveMany(solver: DispatchSolver, nextMw: () => Float64Array, count: number) {
  for (let i = 0; i < count; i++) solver.solve(nextMw(), "exact");
}

const CASES = {
  // First, as a process's peak never falls.
  async polish2383() {
    const { problem, wind } = loadStudy(polish2383, referencePath());
    const model = buildDayModel(problem);
    await checkFeasible(model);
    const solver = await createFastSolver(model);
    solveMany(solver, randomMw(wind), 513);
    solver.dispose();
    report("The whole process's peak over 513 solves of the 2,383-bus grid", `${show(peakMb())} MB`);
    target("under 700 MB", peakMb() < 700);
  },
  async solves() {
    const { problem, wind } = loadReferenceStudy("storm");
    const [solver, nextMw] = [await createFastSolver(buildDayModel(problem)), randomMw(wind)];
    await reportGrowth("Retained over 100,000 solves of storm", () => {
      solveMany(solver, nextMw, 20_000);
      return retainedMb();
    });
    solver.dispose();
  },
  async problems() {
    const { problem, wind } = loadReferenceStudy("storm");
    const nextMw = randomMw(wind);
    await reportGrowth("Retained over 200 different problems", async (fifth) => {
      for (let i = 40 * fifth; i < 40 * (fifth + 1); i++) {
        const solver = await createFastSolver(buildDayModel({ ...problem, shedPenalty: 5000 + i }));
        solveMany(solver, nextMw, 10);
        solver.dispose();
      }
      return retainedMb();
    });
  },
};

exitWithoutPublicData();
for (const [, run] of chosenCases(CASES)) await run();
