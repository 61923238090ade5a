import type { DispatchProblem } from "../../dispatch/problem.ts";
import type { RunInputs } from "../../store/runs.ts";
import type { ModeDependence } from "../../wind/modeDependence.ts";
import type { PowerCurve } from "../../wind/powerCurve.ts";
import type { WindField } from "../../wind/windField.ts";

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
