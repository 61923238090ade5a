import { buildDayModel, type DayModel } from "../../dispatch/model/dayModel.ts";
import { fingerprintProblem } from "../../dispatch/problem/fingerprint.ts";
import type { Grid } from "../../dispatch/problem/grid.ts";
import type { DispatchProblem } from "../../dispatch/problem/problem.ts";
import type { StoredProblem } from "./storedProblem.ts";
import { withOwnInputs } from "./withOwnInputs.ts";

/** A day's LP in the form that is cheap to hand to a thread, which parses the grid only if the LP is new to it. */
export interface LpSource {
  fingerprint: string;
  gridDocument: string;
  problem: StoredProblem;
}

export function toDispatchProblem(grid: Grid, stored: StoredProblem): DispatchProblem {
  const farms = stored.farms.map(({ bus, replacesGenerators }) => ({ bus, replacesGenerators }));
  const sources = stored.sources?.map(
    ({ kind, bus, area, generator }) =>
      ({ kind: kind === "LOAD" ? "load" : "supply", bus, area, generator }) as const,
  );
  return { ...withOwnInputs(stored, stored.own), grid, farms, sources };
}

/** Refuses a problem that cannot be modelled. */
export function openLp(source: Omit<LpSource, "fingerprint">): { model: DayModel; fingerprint: string } {
  const problem = toDispatchProblem(JSON.parse(source.gridDocument), source.problem);
  const model = buildDayModel(problem);
  return { model, fingerprint: Buffer.from(fingerprintProblem(problem, model.corrections)).toString("hex") };
}
