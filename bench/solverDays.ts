/** The days that `solver.ts` times, each with the least ratio to the warm textbook LP that it must reach. */
import type { DispatchProblem } from "../src/dispatch/problem/problem.ts";
import type { SourceMap } from "../src/numerics/sourceMap.ts";
import { compileField } from "../src/uncertainty/field/compileField.ts";
import { withSources } from "../src/uncertainty/field/sourceField.ts";
import { fitSourceModel } from "../src/uncertainty/sources/model/sourceModel.ts";
import type { Source } from "../src/uncertainty/sources/source.ts";
import type { WindField } from "../src/uncertainty/wind/windField.ts";
import { plexosProblem, rtsFolder } from "../tests/support/publicSystems.ts";
import { readReference, referencePath } from "../tests/support/referenceFiles.ts";
import { loadReferenceStudy, loadStudy } from "../tests/support/referenceStudy.ts";
import { pegase1354 } from "./largeCases.ts";

export interface SolverDay {
  load(): { problem: DispatchProblem; wind: SourceMap };
  leastRatio: number;
  /** How many of the study's solves of each kind the textbook LP repeats. */
  sample: number;
  /** Cuts the study short, where the whole of it would take many minutes. */
  maxSolves?: number;
  /** In place of a study, this many exact solves at random: a run long enough for the warm-up to fade. */
  draws?: number;
}

const reference = (name: string) => () => loadStudy(readReference(`${name}.study.json`), referencePath());

export const SOLVER_DAYS: Record<string, SolverDay> = {
  paper: { load: reference("paper"), leastRatio: 10, sample: 200 },
  "paper-long": { load: reference("paper"), leastRatio: 50, sample: 200, draws: 5000 },
  congested: { load: reference("congested"), leastRatio: 10, sample: 200 },
  storm: { load: reference("storm"), leastRatio: 10, sample: 200 },
  rts: { load: rts, leastRatio: 10, sample: 200 },
  "uncertain-load": { load: congestedWithUncertainLoad, leastRatio: 20, sample: 200 },
  "tight-ramps": { load: reference("tight-ramps"), leastRatio: 15, sample: 100 },
  shedding: { load: reference("shedding"), leastRatio: 15, sample: 40 },
  pegase1354: { load: () => loadStudy(pegase1354, referencePath()), leastRatio: 10, sample: 20 },
  texas: { load: reference("texas"), leastRatio: 10, sample: 4, maxSolves: 576 },
  "flat-price-mesh": { load: flatPriceMesh, leastRatio: 0.8, sample: 64, maxSolves: 64 },
};

function withFitted(farms: WindField, sources: Source[], day: number) {
  return compileField(withSources(farms, fitSourceModel({ sources, day, hours: 24, mostModes: 512 })));
}

/** PLEXOS's commitment, with the battery, DC line, profiles and quick starts. The four farms' errors are learned. */
function rts() {
  const date = "2020-07-15";
  const { grid, series } = rtsFolder();
  const actuals = series.filter(({ kind }) => kind === "ACTUAL");
  const sources = actuals.map(({ name, quantity, subject, mw }): Source => {
    const forecast = series.find(
      (s) => s.kind === "FORECAST" && s.quantity === quantity && s.subject === subject,
    );
    const capacityMw = grid.generators[subject - 1].maxMw;
    return { name, kind: "WIND", capacityMw, forecastMw: forecast?.mw ?? new Float64Array(), actualMw: mw };
  });
  const day = (Date.parse(date) - actuals[0].startMs) / 86_400_000;
  return {
    problem: {
      ...plexosProblem(date),
      sources: actuals.map(({ subject }) => ({ kind: "supply" as const, generator: subject })),
    },
    wind: withFitted({ hours: 24, dimension: 0, farms: [] }, sources, day),
  };
}

/** The whole load lies within 5% of its forecast in nine hours out of ten. */
function congestedWithUncertainLoad() {
  const { problem, field } = loadReferenceStudy("congested");
  const peakMw = problem.grid.buses.reduce((sum, { demandMw }) => sum + demandMw, 0);
  const quantile = (p: number, share: number) => ({
    p,
    mw: problem.loadFactors.map((f) => share * f * peakMw),
  });
  const quantiles = [quantile(0.05, 0.95), quantile(0.5, 1), quantile(0.95, 1.05)];
  const load: Source = {
    name: "load",
    kind: "LOAD",
    capacityMw: null,
    quantiles,
    matern: { length: 8, nu: 1.5 },
  };
  return {
    problem: { ...problem, sources: [{ kind: "load" as const }] },
    wind: withFitted(field, [load], 0),
  };
}

/** The file is a grid alone. It gets two hours, and two of the large cases' farms at 100 MW. */
function flatPriceMesh() {
  const farms = [947, 1692].map((bus, f) => {
    const farm = pegase1354.farms[f];
    return { ...farm, bus, capacityMw: 100, forecastSpeed: farm.forecastSpeed.slice(0, 2), modes: 2 };
  });
  return loadStudy({ grid: "flat-price-mesh.m", loadFactors: [0.9, 1], farms }, referencePath());
}
