import { readFileSync } from "node:fs";
import type { DispatchProblem } from "../../src/dispatch/problem/problem.ts";
import { compileField } from "../../src/uncertainty/field/compileField.ts";
import { drawMw } from "../../src/uncertainty/field/drawMw.ts";
import { withSources } from "../../src/uncertainty/field/sourceField.ts";
import { fitSourceModel } from "../../src/uncertainty/sources/model/sourceModel.ts";
import { pglibProblem, problemFrom, rtsFolder } from "./publicSystems.ts";
import { publicPath } from "./referenceFiles.ts";

export const equallyLikely = (scenariosMw: Float64Array[]) =>
  scenariosMw.map((mw) => ({ mw, weight: 1 / scenariosMw.length }));

/** A pglib-uc file, whose one scenario has no source. */
export const pglibChoice = (path: string) => ({
  problem: pglibProblem(path),
  scenarios: equallyLikely([new Float64Array(0)]),
});

function readScenarios(path: string, hours: number) {
  const [header, ...rows] = readFileSync(publicPath(path), "utf8").trim().split(/\r?\n/);
  const names = header.split(",").slice(2);
  const byName = new Map<string, Float64Array>();
  for (const [scenario, hour, ...values] of rows.map((row) => row.split(","))) {
    const mw = byName.get(scenario) ?? new Float64Array(names.length * hours);
    for (const [s, value] of values.entries()) mw[s * hours + Number(hour)] = Number(value);
    byName.set(scenario, mw);
  }
  return { names, scenarios: equallyLikely([...byName.values()]) };
}

export function weccChoice(count: 3 | 10 | 25 | 100) {
  const problem: DispatchProblem = {
    ...pglibProblem("commitment/wecc240.json"),
    sources: [{ kind: "load" }],
  };
  return { problem, scenarios: readScenarios(`commitment/wecc240_demand_${count}.csv`, 48).scenarios };
}

function rtsWithSources(date: string, generators: number[]): DispatchProblem {
  const sources = generators.map((generator) => ({ kind: "supply" as const, generator }));
  return { ...problemFrom(rtsFolder(), date), sources };
}

/** 15 July with the table of 100 winds. */
export function rtsTableChoice() {
  const { names, scenarios } = readScenarios("rts-gmlc/wind_scenarios_2020-07-15.csv", 24);
  const generators = names.map(
    (name) => rtsFolder().grid.generators.findIndex((each) => each.name === name) + 1,
  );
  return { problem: rtsWithSources("2020-07-15", generators), scenarios };
}

/** With winds from the model of the errors before that date. */
export function rtsModelChoice(date: string, count: number) {
  const { grid, series } = rtsFolder();
  const actuals = series.filter(({ kind, quantity }) => kind === "ACTUAL" && quantity === "MAX_MW");
  const sources = actuals.map(({ name, subject, mw }) => ({
    name,
    kind: "WIND" as const,
    capacityMw: grid.generators[subject - 1].maxMw,
    actualMw: mw,
    forecastMw: series.find((each) => each.name === name && each.kind === "FORECAST")?.mw as Float64Array,
  }));
  const day = (Date.parse(date) - actuals[0].startMs) / 86_400_000;
  const model = fitSourceModel({ sources, day, hours: 24, varianceFraction: 0.95, mostModes: 100 });
  const next = drawMw(
    compileField(withSources({ hours: 24, dimension: 0, farms: [] }, model)),
    1,
    "commitment",
  );
  const generators = actuals.map(({ subject }) => subject);
  return {
    problem: rtsWithSources(date, generators),
    scenarios: equallyLikely(Array.from({ length: count }, next)),
  };
}
