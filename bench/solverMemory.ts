/**
 * npx tsx bench/solverMemory.ts
 *
 * The memory of one solver thread: its peak on a large grid, and what it retains over many solves and many problems.
 */
import { setTimeout } from "node:timers/promises";
import { setFlagsFromString } from "node:v8";
import { runInNewContext } from "node:vm";
import { checkFeasible } from "../src/dispatch/checkFeasible.ts";
import { createFastSolver } from "../src/dispatch/fastSolver.ts";
import { buildDayModel } from "../src/dispatch/model/dayModel.ts";
import type { DispatchSolver } from "../src/dispatch/solution/solution.ts";
import { createRandom } from "../src/numerics/sampling/random.ts";
import type { SourceMap } from "../src/numerics/sourceMap.ts";
import { hasPublicData, referencePath } from "../tests/support/referenceFiles.ts";
import { loadReferenceStudy, loadStudy } from "../tests/support/referenceStudy.ts";
import { polish2383 } from "./largeCases.ts";

const MAX_PEAK_MB = 700;
const MAX_GROWTH = 1.25;

setFlagsFromString("--expose-gc");
const collectGarbage = runInNewContext("gc");
const random = createRandom(1);

async function retainedMb() {
  collectGarbage();
  // Buffers are freed on another thread, a moment later.
  await setTimeout(100);
  collectGarbage();
  const { heapUsed, external } = process.memoryUsage();
  return Math.round((heapUsed + external) / 1e6);
}

function solveMany(solver: DispatchSolver, wind: SourceMap, count: number) {
  const availableMw = new Float64Array(wind.sources * wind.hours);
  for (let i = 0; i < count; i++) {
    wind.availableMw(
      Float64Array.from({ length: wind.dimension }, () => random.normal()),
      availableMw,
    );
    solver.solve(availableMw, "exact");
  }
}

function report(line: string, isMet: boolean) {
  console.log(`${line}: ${isMet ? "met" : "MISSED"}`);
  if (!isMet) process.exitCode = 1;
}

async function peakOnLargeGrid() {
  const { problem, wind } = loadStudy(polish2383, referencePath());
  const model = buildDayModel(problem);
  await checkFeasible(model);
  const solver = await createFastSolver(model);
  solveMany(solver, wind, 513);
  solver.dispose();
  const peakMb = Math.round(process.resourceUsage().maxRSS / 1000);
  report(
    `polish2383, 513 solves, peak of the whole process ${peakMb} MB (under ${MAX_PEAK_MB})`,
    peakMb < MAX_PEAK_MB,
  );
}

async function reportGrowth(what: string, fifth: () => void | Promise<void>) {
  const sizesMb: number[] = [];
  for (let i = 0; i < 5; i++) {
    await fifth();
    sizesMb.push(await retainedMb());
  }
  report(
    `${what}, retained after each fifth ${sizesMb.join(", ")} MB (flat)`,
    sizesMb[4] <= MAX_GROWTH * sizesMb[0],
  );
}

if (hasPublicData) {
  await peakOnLargeGrid();
  const { problem, wind } = loadReferenceStudy("storm");
  const solver = await createFastSolver(buildDayModel(problem));
  await reportGrowth("storm, 100,000 solves", () => solveMany(solver, wind, 20_000));
  solver.dispose();
  await reportGrowth("200 different problems", async () => {
    for (let i = 0; i < 40; i++) {
      const another = await createFastSolver(
        buildDayModel({ ...problem, shedPenalty: 4000 + 2000 * random.uniform() }),
      );
      solveMany(another, wind, 10);
      another.dispose();
    }
  });
} else {
  console.log("SKIPPED solver memory benchmark: the public grids are not in public-data");
}
