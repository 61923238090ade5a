import type { DispatchProblem } from "../../dispatch/problem/problem.ts";
import type { RunInputs } from "../../store/work/runs.ts";
import type { ModeDependence } from "../../uncertainty/wind/dependence/modeDependence.ts";
import type { PowerCurve } from "../../uncertainty/wind/power/powerCurve.ts";
import type { WindField } from "../../uncertainty/wind/windField.ts";

export interface StoredFarm {
  name: string;
  klModelId: string;
  bus: number;
  capacityMw: number;
  replacesGenerators: boolean;
  powerCurve: PowerCurve;
}

/** A problem as a run keeps it: the input with every default filled in, so that it is valid input again. */
export interface StoredProblem extends Omit<DispatchProblem, "grid" | "farms">, ModeDependence {
  gridId: string;
  farms: StoredFarm[];
}

export type ProblemInput = Partial<Omit<StoredProblem, "farms">> & {
  gridId: string;
  farms?: (Partial<StoredFarm> & Pick<StoredFarm, "klModelId" | "bus" | "capacityMw">)[];
};

export interface Day {
  problem: StoredProblem;
  windField: WindField;
}

export function parseDay({ problem, windField }: RunInputs): Day {
  return { problem: JSON.parse(problem), windField: JSON.parse(windField) };
}
