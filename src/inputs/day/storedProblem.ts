import type { Commitment, DispatchProblem, UnitSettings } from "../../dispatch/problem/problem.ts";
import type { OwnInputs } from "../../formats/system/gridFile.ts";
import type { RunInputs } from "../../store/work/runs.ts";
import type { SourceField } from "../../uncertainty/field/sourceField.ts";
import type { SourceKind } from "../../uncertainty/sources/source.ts";
import type { ModeDependence } from "../../uncertainty/wind/dependence/modeDependence.ts";
import type { PowerCurve } from "../../uncertainty/wind/power/powerCurve.ts";
import { UserError } from "../../userError.ts";
import type { HourlyTableInput } from "../tables/readColumns.ts";
import type { GeneratorChoice } from "./generatorNames.ts";

export interface StoredFarm {
  name: string;
  klModelId: string;
  bus: number;
  capacityMw: number;
  replacesGenerators: boolean;
  powerCurve: PowerCurve;
}

/** A source in MW, and where it enters. A column of a table that is not a load may have no kind. */
export interface StoredSource {
  name: string;
  kind?: SourceKind;
  bus?: number;
  area?: number;
  generator?: number;
}

/** A problem as a run keeps it: the input with every default filled in, so that it is valid input again. */
export interface StoredProblem extends Omit<DispatchProblem, "grid" | "farms" | "sources">, ModeDependence {
  gridId: string;
  farms: StoredFarm[];
  sourceModelId?: string;
  /** Their MW follow the farms'. */
  sources?: StoredSource[];
  /** The day that is taken from dated series and tables. */
  operatingDate?: string;
  /** What the grid's files give for that day. The other fields are laid over it, by `withOwnInputs`. */
  own?: OwnInputs;
  /** Its `commitment` is empty until a choice has succeeded. */
  awaitsCommitment?: true;
  /** Of the reading of its tables, and of the choice of its commitment. */
  warnings?: string[];
}

export type ProblemInput = Partial<
  Omit<StoredProblem, "farms" | "commitment" | "units" | "own" | "warnings" | "awaitsCommitment">
> & {
  gridId: string;
  hours?: number;
  commitment?: (Omit<Commitment, "generator"> & GeneratorChoice)[];
  commitmentFile?: HourlyTableInput;
  units?: (Omit<UnitSettings, "generator"> & GeneratorChoice)[];
  farms?: (Partial<StoredFarm> & Pick<StoredFarm, "klModelId" | "bus" | "capacityMw">)[];
};

export interface Day {
  problem: StoredProblem;
  windField: SourceField;
}

export function parseDay({ problem, windField }: RunInputs): Day {
  return { problem: JSON.parse(problem), windField: JSON.parse(windField) };
}

export function requireCommitment({ awaitsCommitment }: StoredProblem, field: string): void {
  if (awaitsCommitment) throw UserError.about(field, "names a run whose commitment has not been chosen");
}
