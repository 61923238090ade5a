import { buildDayModel, type DayModel } from "../../dispatch/model/dayModel.ts";
import { fingerprintProblem } from "../../dispatch/problem/fingerprint.ts";
import type { DispatchProblem } from "../../dispatch/problem/problem.ts";
import type { StoredProblem } from "./storedProblem.ts";

/** A day's LP in the form that is cheap to hand to a thread, which parses the grid only if the LP is new to it. */
export interface LpSource {
  fingerprint: string;
  gridDocument: string;
  problem: StoredProblem;
}

export function toDispatchProblem({ gridDocument, problem }: Omit<LpSource, "fingerprint">): DispatchProblem {
  const { loadFactors, loads, commitment, units, rampFractionPerHour, costSegments, shedPenalty } = problem;
  return {
    grid: JSON.parse(gridDocument),
    farms: problem.farms.map(({ bus, replacesGenerators }) => ({ bus, replacesGenerators })),
    loadFactors,
    loads,
    commitment,
    units,
    rampFractionPerHour,
    costSegments,
    shedPenalty,
  };
}

/** Refuses a problem that cannot be modelled. */
export function openLp(source: Omit<LpSource, "fingerprint">): { model: DayModel; fingerprint: string } {
  const problem = toDispatchProblem(source);
  const model = buildDayModel(problem);
  return { model, fingerprint: Buffer.from(fingerprintProblem(problem, model.corrections)).toString("hex") };
}
