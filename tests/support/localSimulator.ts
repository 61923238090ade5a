import { createFastSolver } from "../../src/dispatch/fastSolver.ts";
import { buildDayModel } from "../../src/dispatch/model/dayModel.ts";
import type { DispatchProblem } from "../../src/dispatch/problem/problem.ts";
import type { DispatchSolver } from "../../src/dispatch/solution/solution.ts";
import { countPoints, pointAt } from "../../src/estimators/design/pointStream.ts";
import type { Purpose, Simulator, Solves } from "../../src/estimators/design/simulator.ts";
import type { SourceMap } from "../../src/numerics/sourceMap.ts";

export interface RecordingSimulator extends Simulator {
  /** Every call so far, in order. */
  calls: { points: Float64Array; purpose: Purpose; kind: "exact" | "relaxed" }[];
  count(purpose?: Purpose): number;
}

/** A simulator on this thread, with no cache. */
export function simulatorOver(wind: SourceMap, solver: Pick<DispatchSolver, "solve">): RecordingSimulator {
  const { dimension, sources: farms, hours } = wind;
  const calls: RecordingSimulator["calls"] = [];
  const solve: Simulator["solve"] = async (points, purpose, kind) => {
    calls.push({ points, purpose, kind });
    const count = countPoints(points, dimension);
    const solves: Solves = {
      cost: new Float64Array(count),
      costByHour: new Float64Array(count * hours),
      windGradient: new Float64Array(count * farms * hours),
      shedMw: new Float64Array(count * hours),
      curtailedMw: new Float64Array(count * hours),
      rampsBind: new Uint8Array(count),
    };
    const availableMw = new Float64Array(farms * hours);
    for (let i = 0; i < count; i++) {
      wind.availableMw(pointAt(points, dimension, i), availableMw);
      const solution = solver.solve(availableMw, kind);
      solves.cost[i] = solution.cost;
      solves.costByHour.set(solution.costByHour, i * hours);
      solves.windGradient.set(solution.windGradient, i * farms * hours);
      solves.shedMw.set(solution.shedMw, i * hours);
      solves.curtailedMw.set(solution.curtailedMw, i * hours);
      solves.rampsBind[i] = Number(solution.rampsBind);
    }
    return solves;
  };
  return {
    wind,
    calls,
    solve,
    costs: async (points, purpose) => (await solve(points, purpose, "exact")).cost,
    count: (purpose) =>
      calls
        .filter((call) => purpose === undefined || call.purpose === purpose)
        .reduce((sum, { points }) => sum + countPoints(points, dimension), 0),
  };
}

/** The real dispatch LP as a simulator. */
export async function localSimulator({ problem, wind }: { problem: DispatchProblem; wind: SourceMap }) {
  const solver = await createFastSolver(buildDayModel(problem));
  return { ...simulatorOver(wind, solver), dispose: () => solver.dispose() };
}
