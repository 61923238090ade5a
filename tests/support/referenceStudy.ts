import { readFileSync } from "node:fs";
import { resolve } from "node:path";
import type { DispatchProblem } from "../../src/dispatch/problem/problem.ts";
import { parseMatpower } from "../../src/formats/matpower/parseMatpower.ts";
import { compileWindField } from "../../src/uncertainty/wind/compileWindField.ts";
import type { ModeDependence } from "../../src/uncertainty/wind/dependence/modeDependence.ts";
import type { PowerCurve } from "../../src/uncertainty/wind/power/powerCurve.ts";
import { type ForecastKlInput, forecastKlModel } from "../../src/uncertainty/wind/speed/forecastKlModel.ts";
import { buildWindField } from "../../src/uncertainty/wind/windField.ts";
import { readReference, referencePath } from "./referenceFiles.ts";

export const referenceStudyNames = ["paper", "congested", "storm", "commitment"];

/** A study file with its forecast models written in place. */
export interface InlineStudy
  extends Partial<Omit<DispatchProblem, "grid" | "farms">>,
    Partial<ModeDependence> {
  grid: string;
  loadFactors: number[];
  farms?: (ForecastKlInput & {
    bus: number;
    capacityMw: number;
    replacesGenerators?: boolean;
    powerCurve: PowerCurve;
  })[];
}

export function loadWind(study: InlineStudy) {
  const field = buildWindField({
    farms: (study.farms ?? []).map((farm) => ({ ...farm, model: forecastKlModel(farm) })),
    sharedModes: study.sharedModes ?? [],
    modeCorrelations: study.modeCorrelations ?? [],
    hours: study.loadFactors.length,
  });
  return { field, wind: compileWindField(field) };
}

/** Builds a study's problem and wind with no server. `study.grid` is a path from `directory`. */
export function loadStudy(study: InlineStudy, directory: string) {
  const farms = study.farms ?? [];
  const problem: DispatchProblem = {
    grid: parseMatpower(readFileSync(resolve(directory, study.grid))).grid,
    loadFactors: study.loadFactors,
    loads: study.loads ?? [],
    farms: farms.map(({ bus, replacesGenerators = false }) => ({ bus, replacesGenerators })),
    commitment: study.commitment ?? [],
    units: study.units ?? [],
    rampFractionPerHour: study.rampFractionPerHour,
    costSegments: study.costSegments ?? 10,
    shedPenalty: study.shedPenalty ?? 5000,
  };
  return { problem, ...loadWind(study) };
}

export function loadReferenceStudy(name: string) {
  return {
    ...loadStudy(readReference(`${name}.study.json`), referencePath()),
    expected: readReference(`${name}.expected.json`),
  };
}
