import { createFastSolver } from "../../src/dispatch/fastSolver.ts";
import { buildDayModel } from "../../src/dispatch/model/dayModel.ts";
import type { DispatchProblem } from "../../src/dispatch/problem/problem.ts";
import type { DispatchSolver } from "../../src/dispatch/solution/solution.ts";
import { countPoints, pointAt } from "../../src/estimators/design/pointStream.ts";
import type { Purpose, Simulator } from "../../src/estimators/design/simulator.ts";
import type { SourceMap } from "../../src/numerics/sourceMap.ts";
import { collectSolves } from "../../src/runs/cache/collectSolves.ts";

export interface RecordingSimulator extends Simulator {
  /** Every call so far, in order. */
  calls: { points: Float64Array; purpose: Purpose; kind: "exact" | "relaxed" }[];
  count(purpose?: Purpose): number;
}

/** A simulator on this thread, with no cache. */
export function simulatorOver(
  wind: SourceMap,
  solver: Pick<DispatchSolver, "solve">,
  shedPenalty = 0,
): RecordingSimulator {
  const { dimension, sources: farms, hours } = wind;
  const calls: RecordingSimulator["calls"] = [];
  const solve: Simulator["solve"] = async (points, purpose, kind) => {
    calls.push({ points, purpose, kind });
    const count = countPoints(points, dimension);
    const { solves, take } = collectSolves(count, { shed: shedPenalty, surplus: 0, reserve: 0 });
    const availableMw = new Float64Array(farms * hours);
    for (let i = 0; i < count; i++) {
      wind.availableMw(pointAt(points, dimension, i), availableMw);
      take(i, solver.solve(availableMw, kind));
    }
    return solves;
  };
  return {
    map: wind,
    calls,
    solve,
    costs: async (points, purpose) => (await solve(points, purpose, "exact")).cost,
    count: (purpose) =>
      calls
        .filter(
          (call) =>
            purpose === undefined || (call.purpose === "sample" ? "design" : call.purpose) === purpose,
        )
        .reduce((sum, { points }) => sum + countPoints(points, dimension), 0),
  };
}

/** The real dispatch LP as a simulator. */
export async function localSimulator({ problem, wind }: { problem: DispatchProblem; wind: SourceMap }) {
  const solver = await createFastSolver(buildDayModel(problem));
  return { ...simulatorOver(wind, solver, problem.shedPenalty), dispose: () => solver.dispose() };
}
