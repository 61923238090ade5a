import { readFileSync } from "node:fs";
import { expect } from "vitest";
import type { GraphqlClient } from "./graphqlClient.ts";

export const HOUR = 3_600_000;
export const JANUARY = Date.UTC(2024, 0, 1);
export const IMPORT = "mutation ($input: ImportWindSeriesInput!) { importWindSeries(input: $input) { id } }";
export const FIT = "mutation ($input: FitKlModelInput!) { fitKlModel(input: $input) { id } }";
export const FORECAST =
  "mutation ($input: ForecastKlModelInput!) { createForecastKlModel(input: $input) { id } }";
export const PROFILE = `query ($input: HourlyTableInput!, $normalise: Normalisation) {
  profile: readHourlyProfile(input: $input, normalise: $normalise) { values divisor unit start report { warnings } } }`;
export const SIGMA = `query ($input: ForecastErrorInput!) {
  forecastError(input: $input) { sigmaPower sigmaPowerByHour relativeBias hours warnings } }`;

export const upload = (path: string | URL) => ({ base64: readFileSync(path).toString("base64") });
export const example = (name: string) => upload(new URL(`../../examples/${name}`, import.meta.url));
export const near = (values: number[], digits = 9) => values.map((value) => expect.closeTo(value, digits));

export function table(
  rows: (number | string)[],
  { from = JANUARY, step = HOUR, header = "speed (m/s)" } = {},
) {
  const lines = rows.map((row, i) => `${new Date(from + i * step).toISOString()},${row}`);
  return { text: [`time,${header}`, ...lines].join("\n") };
}

/** The operations on wind that tests repeat. */
export function windClient(api: GraphqlClient) {
  const newSite = async (input = {}) =>
    (await api.mutate("createSite", "CreateSiteInput", { name: "site", ...input })).id;
  const add = (siteId: string, file: object, options = {}, fields = "id") =>
    api.mutate("importWindSeries", "ImportWindSeriesInput", { siteId, file, ...options }, fields);
  const fitModel = (siteId: string, options = {}, fields = "id") =>
    api.mutate("fitKlModel", "FitKlModelInput", { siteId, ...options }, fields);
  const forecast = (input: object, fields: string) =>
    api.mutate("createForecastKlModel", "ForecastKlModelInput", input, fields);
  const ask = async (root: string, id: string, fields: string) =>
    (await api.data(`query ($id: ID!) { it: ${root}(id: $id) { ${fields} } }`, { id })).it;
  const remove = (mutation: string, id: string) =>
    api.data(`mutation ($id: ID!) { ${mutation}(id: $id) }`, { id });

  return { newSite, add, fitModel, forecast, ask, remove };
}
