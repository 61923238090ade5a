import { readFileSync } from "node:fs";
import { expect } from "vitest";
import type { GraphqlClient } from "../../support/graphqlClient.ts";

const example = (name: string) => ({ text: readFileSync(`examples/${name}`, "utf8") });

export default async function (api: GraphqlClient) {
  const ask = async (name: string, inputType: string, input: object, fields: string) =>
    (await api.data(`query ($input: ${inputType}!) { ${name}(input: $input) { ${fields} } }`, { input }))[
      name
    ];

  const load = { file: example("area-load.csv"), column: "area 1" };
  expect(
    (await ask("readHourlyTable", "HourlyTableInput", load, "columns { values }")).columns[0].values[0],
  ).toBe(928.8);
  expect((await ask("readHourlyProfile", "HourlyTableInput", load, "values")).values).toHaveLength(24);
  const [forecast, actual] = ["forecast", "actual"].map((column) => ({
    file: example("forecast-and-actual.csv"),
    column,
  }));
  expect((await ask("forecastError", "ForecastErrorInput", { forecast, actual }, "hours")).hours).toBe(2232);
  const curve = { file: example("power-curve.csv") };
  const { powerCurve } = await ask("readPowerCurve", "PowerCurveFileInput", curve, "powerCurve { speed }");
  expect(powerCurve.speed).toContain(4);
  const preview = await ask("readWindSeries", "ReadWindSeriesInput", { file: example("ridge.csv") }, "hours");

  const made = [];
  for (const name of ["ridge", "valley"]) {
    const { id: siteId } = await api.mutate("createSite", "CreateSiteInput", { name });
    const series = await api.mutate(
      "importWindSeries",
      "ImportWindSeriesInput",
      { siteId, file: example(`${name}.csv`) },
      "id hours",
    );
    const model = await api.mutate("fitKlModel", "FitKlModelInput", { siteId, modes: 2 });
    made.push({ siteId, series, model });
  }
  const [{ siteId, series, model }, other] = made;
  expect(series.hours).toBe(preview.hours);
  await api.mutate("fitPowerCurve", "FitPowerCurveInput", { siteId }, "pairs");
  await api.data(
    `mutation ($input: PowerCurveFileInput!) { importPowerCurve(siteId: "${siteId}", input: $input) { __typename } }`,
    { input: curve },
  );
  const firstDay = (await api.data(`{ klModel(id: "${model.id}") { fit { from } } }`)).klModel.fit.from;
  await api.mutate("updateSite", "UpdateSiteInput", { id: siteId, name: "crest" });
  // One at a time, as fields that are asked for together would each start a thread.
  for (const field of ["powerCurveFit { pairs }", "powerScatter(points: 5) { speed }"])
    await api.data(`{ site(id: "${siteId}") { ${field} } }`);
  for (const field of [
    "windScenarios { xi }",
    "windBands(probabilities: [0.5]) { p }",
    "fit { days { date } }",
    "fit { xiDistributions { mode } }",
    `fit { rebuildDay(date: "${firstDay}") { modes } }`,
  ])
    await api.data(`{ klModel(id: "${model.id}") { ${field} } }`);
  expect(
    await api.data(`{
      site(id: "${siteId}") { powerCurve { speed } }
      sites(filter: { name: "crest" }) { nodes { id } }
      windSeries(id: "${series.id}") { id hours }
      windSeriesList(filter: { siteId: "${siteId}" }) { totalCount }
      klModel(id: "${model.id}") { hours }
      klModels(filter: { siteId: "${siteId}" }) { nodes { id } }
      windDependence(klModelIds: ["${model.id}", "${other.model.id}"]) { modeCorrelations { farms } }
    }`),
  ).toMatchObject({
    site: { powerCurve },
    sites: { nodes: [{ id: siteId }] },
    windSeries: series,
    windSeriesList: { totalCount: 1 },
    klModel: { hours: 24 },
    klModels: { nodes: [model] },
  });

  await api.data(
    `mutation { deleteKlModel(id: "${model.id}") deleteWindSeries(id: "${series.id}") deleteSite(id: "${siteId}") }`,
  );
  expect(await api.data(`{ site(id: "${siteId}") { id } }`)).toEqual({ site: null });
}
