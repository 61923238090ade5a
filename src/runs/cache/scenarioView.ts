import { energyMwh } from "../../dispatch/solution/solution.ts";
import { bytesToFloat64 } from "../../formats/bytes/float64.ts";
import type { ScenarioRow } from "../../store/work/scenarios.ts";
import { unpackSolution } from "./packedSolutions.ts";

export interface ScenarioView extends Pick<ScenarioRow, "runId" | "relaxed" | "cached"> {
  index: number;
  purpose: "DESIGN" | "VALIDATION";
  fairSample: boolean;
  xi: Float64Array;
  cost: number;
  shedMwh: number;
  curtailedMwh: number;
}

/** A stored scenario as the API and the CSV export show it. */
export function viewScenario(row: ScenarioRow, hours: number): ScenarioView {
  const { runId, position, validation, relaxed, cached } = row;
  const { cost, shedMw, curtailedMw } = unpackSolution(bytesToFloat64(row.solution), hours);
  return {
    runId,
    index: position,
    purpose: validation ? "VALIDATION" : "DESIGN",
    fairSample: validation || row.sampled,
    relaxed,
    cached,
    xi: bytesToFloat64(row.xi),
    cost,
    shedMwh: energyMwh(shedMw),
    curtailedMwh: energyMwh(curtailedMw),
  };
}
