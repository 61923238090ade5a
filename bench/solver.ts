/**
 * npx tsx bench/solver.ts [case …]
 *
 * The fast path against the textbook LP, on one thread and the same stream of random scenarios. The textbook LP is slow,
 * so it solves only the first of them. Times are CPU time, which includes the compiler's and the collector's threads.
 */

import { createFastSolver } from "../src/dispatch/fastSolver.ts";
import { buildDayModel } from "../src/dispatch/model/dayModel.ts";
import type { DispatchSolver } from "../src/dispatch/solution/solution.ts";
import { createTextbookSolver } from "../src/dispatch/textbook/textbookSolver.ts";
import { createRandom } from "../src/numerics/sampling/random.ts";
import { loadReferenceStudy, loadStudy } from "../tests/support/referenceStudy.ts";
import { hasShared, sharedPath } from "../tests/support/shared.ts";
import { pegase1354 } from "./largeCases.ts";

const SMALL = { cold: 10, warm: 200, fast: 5000 };
const CASES = [
  { name: "paper", target: 50, solves: SMALL },
  { name: "congested", target: 10, solves: SMALL },
  { name: "storm", target: 10, solves: SMALL },
  { name: "commitment", solves: SMALL },
  { name: "pegase1354", target: 10, solves: { cold: 1, warm: 20, fast: 200 }, study: pegase1354 },
];
const MAX_COST_DIFFERENCE = 1e-7;

function cpuMs() {
  const { user, system } = process.cpuUsage();
  return (user + system) / 1000;
}

function time(solver: DispatchSolver, winds: Float64Array[], startMs = cpuMs()) {
  const costs = winds.map((wind) => solver.solve(wind, "exact").cost);
  return { costs, ms: (cpuMs() - startMs) / winds.length };
}

async function measure({ name, target, solves, study }: (typeof CASES)[number]) {
  const { problem, wind } = study ? loadStudy(study, sharedPath("reference")) : loadReferenceStudy(name);
  const model = buildDayModel(problem);
  const random = createRandom(1, name);
  const [spare, ...winds] = Array.from({ length: solves.fast + solves.warm + 1 }, () => {
    const availableMw = new Float64Array(wind.sources * wind.hours);
    wind.availableMw(
      Float64Array.from({ length: wind.dimension }, () => random.normal()),
      availableMw,
    );
    return availableMw;
  });

  const [cold, warm] = await Promise.all(
    [false, true].map((warmStart) => createTextbookSolver(model, { warmStart })),
  );
  // The baselines are spared building their model and their first solve.
  for (const solver of [cold, warm]) solver.solve(spare, "exact");
  const coldRun = time(cold, winds.slice(0, solves.cold));
  const warmRun = time(warm, winds.slice(0, solves.warm));

  const startMs = cpuMs();
  const fast = await createFastSolver(model);
  const fastRun = time(fast, winds.slice(0, solves.fast), startMs);
  // Scenarios that it has not seen, once the caches have filled, are checked as well as the first ones.
  const late = winds.slice(solves.fast, solves.fast + Math.ceil(solves.warm / 10));
  const fastCosts = [...fastRun.costs.slice(0, solves.warm), ...time(fast, late).costs];
  const differences = [...warmRun.costs, ...time(warm, late).costs].map((cost, i) =>
    Math.abs(fastCosts[i] / cost - 1),
  );
  for (const solver of [cold, warm, fast]) solver.dispose();

  const [ratio, difference] = [warmRun.ms / fastRun.ms, Math.max(...differences)];
  const isMet = ratio >= (target ?? 0) && difference <= MAX_COST_DIFFERENCE;
  if (!isMet) process.exitCode = 1;
  const rounded = (value: number) => Number(value.toPrecision(3));
  return {
    "cold ms": rounded(coldRun.ms),
    "warm ms": rounded(warmRun.ms),
    "fast ms": rounded(fastRun.ms),
    "solves cold/warm/fast": Object.values(solves).join("/"),
    "× warm": rounded(ratio),
    "× cold": rounded(coldRun.ms / fastRun.ms),
    "largest cost difference": rounded(difference),
    target: `${target ? `${target} × ` : ""}${isMet ? "met" : "MISSED"}`,
  };
}

if (hasShared) {
  const chosen = process.argv.slice(2);
  const rows: Record<string, object> = {};
  for (const entry of CASES) {
    if (chosen.length === 0 || chosen.includes(entry.name)) rows[entry.name] = await measure(entry);
  }
  console.log(
    "Exact solves, ms each. The fast path's time includes its start-up and warm-up; the baselines' does not.",
  );
  console.table(rows);
} else {
  console.log("SKIPPED solver benchmark: the public grids are not in ../shared");
}
