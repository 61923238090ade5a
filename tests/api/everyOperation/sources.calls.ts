import { expect } from "vitest";
import { generatedSources } from "../../support/generatedSources.ts";
import type { GraphqlClient } from "../../support/graphqlClient.ts";
import { asUpload, smallFolder } from "../../support/smallFolder.ts";
import { TWO_BUS_CASE } from "../../support/smallProblem.ts";
import { historyCsv, studyFileInput } from "../../support/sourceFiles.ts";

export default async function (api: GraphqlClient) {
  const file = { text: historyCsv(generatedSources(["LOAD"], 17)) };
  const forecast = { file, column: "load 0 ahead" };
  const { source } = await api.mutate(
    "createSource",
    "CreateSourceInput",
    { name: "town", kind: "LOAD", forecast },
    "source { id }",
  );
  const more = { sourceId: source.id, actual: { file, column: "load 0 real" } };
  await api.mutate("importSourceHistory", "SourceHistoryInput", more, "warnings");
  const sources = [{ sourceId: source.id }];
  const model = await api.mutate("fitSourceModel", "FitSourceModelInput", {
    operatingDate: "2021-01-17",
    sources,
  });
  const table = "scenario,hour,demand\n1,0,70\n";
  const imported = await api.mutate("importScenarios", "ImportScenariosInput", { file: { text: table } });
  const read = await api.data(`{
    source(id: "${source.id}") { actual { hours } } sources { totalCount }
    sourceModel(id: "${model.id}") { hours } sourceModels { totalCount }
  }`);
  expect(read).toMatchObject({ source: { actual: { hours: 17 * 24 } }, sourceModel: { hours: 24 } });

  const folder = await api.mutate("importGrid", "ImportGridInput", {
    name: "small",
    files: asUpload(smallFolder()),
  });
  const done = await api.data(
    `mutation ($input: StudyFileInput!) {
      scoreSourceModel(id: "${model.id}", from: "2021-01-01", to: "2021-01-31") { days }
      importGridSources(gridId: "${folder.id}") { name }
      deleteSourceModel(id: "${imported.id}")
      deleteSource(id: "${source.id}")
      drawScenarios(input: $input, count: 1) { csv }
    }`,
    {
      input: studyFileInput(
        { grid: "two.m", scenarios: { file: "s.csv" } },
        { "two.m": TWO_BUS_CASE, "s.csv": table },
      ),
    },
  );
  expect(done).toMatchObject({
    scoreSourceModel: { days: 3 },
    importGridSources: [{ name: "WIND" }],
    drawScenarios: { csv: table.replaceAll("\n", "\r\n") },
  });
}
