import type { Grid } from "../../dispatch/problem/grid.ts";
import { parseDay } from "../../inputs/day/storedProblem.ts";
import { findSeriesSpans } from "../../store/catalogue/gridSeries.ts";
import { findGridDocuments, findGrids } from "../../store/catalogue/grids.ts";
import { findKlModelDays, findKlModels } from "../../store/catalogue/klModels.ts";
import { findSites } from "../../store/catalogue/sites.ts";
import { findSourceModels } from "../../store/catalogue/sourceModels.ts";
import { findSources } from "../../store/catalogue/sources.ts";
import { findWindSeries } from "../../store/catalogue/windSeries.ts";
import { findAliasesOf } from "../../store/work/aliases.ts";
import { findRunInputs, findRunResults, findRuns, type RunRow } from "../../store/work/runs.ts";
import { countScenarios, pageScenarios } from "../../store/work/scenarios.ts";
import { findSurrogates, findSurrogatesOfStudies } from "../../store/work/surrogates.ts";
import { compileField } from "../../uncertainty/field/compileField.ts";
import type { Context } from "./context.ts";
import { defineLoader, defineRowLoader, required } from "./defineLoader.ts";

const immutable = { immutable: true };

export const loadGrid = defineRowLoader(findGrids);
export const loadSeriesSpan = defineRowLoader(findSeriesSpans, immutable);
export const loadSite = defineRowLoader(findSites);
export const loadSource = defineRowLoader(findSources);
export const loadSourceModel = defineRowLoader(findSourceModels);
export const loadKlModel = defineRowLoader(findKlModels);
export const loadKlModelDays = defineRowLoader(findKlModelDays, immutable);
export const loadWindSeries = defineRowLoader(findWindSeries);
export const loadRun = defineRowLoader(findRuns);
export const loadSurrogate = defineRowLoader(findSurrogates);
export const loadScenarioPage = defineLoader(pageScenarios);
export const loadScenarioCount = defineLoader(countScenarios);

export const loadGridContent = defineRowLoader(async (store, ids) => {
  const rows = await findGridDocuments(store, ids);
  return rows.map(({ id, document }) => ({ id, ...(JSON.parse(document) as Grid) }));
}, immutable);

export const loadDay = defineRowLoader(async (store, ids) => {
  return (await findRunInputs(store, ids)).map((inputs) => ({ id: inputs.id, ...parseDay(inputs) }));
}, immutable);

export const loadSourceMap = defineRowLoader(async (store, ids) => {
  return (await findRunInputs(store, ids)).map((inputs) => ({
    id: inputs.id,
    wind: compileField(parseDay(inputs).windField),
  }));
}, immutable);

export const loadSurrogateOfStudy = defineLoader(async (store, ids) => {
  const byStudy = new Map((await findSurrogatesOfStudies(store, ids)).map((row) => [row.studyId, row]));
  return ids.map((id) => byStudy.get(id));
});

export const loadAliasNames = defineLoader(async (store, ids) => {
  const aliases = await findAliasesOf(store, ids);
  return ids.map((id) => aliases.filter((alias) => alias.surrogateId === id).map((alias) => alias.name));
});

const loadStoredResult = defineRowLoader(async (store, ids) => {
  return (await findRunResults(store, ids)).map(({ id, result }) => ({
    id,
    result: JSON.parse(result ?? "null"),
  }));
}, immutable);

/** Undefined unless the run has succeeded. The caller knows the result's type from the run's kind. */
export async function loadResult<Result>(context: Context, run: RunRow): Promise<Result | undefined> {
  return run.status === "SUCCEEDED" ? (await required(loadStoredResult(context, run.id))).result : undefined;
}

export async function loadRunOfKind(
  context: Context,
  id: string,
  kind: RunRow["kind"],
): Promise<RunRow | undefined> {
  const run = await loadRun(context, id);
  return run?.kind === kind ? run : undefined;
}
