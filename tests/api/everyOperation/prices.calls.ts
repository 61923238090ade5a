import { expect } from "vitest";
import { STATISTICS_TABLES } from "../../../src/runs/exports/statisticsCsv.ts";
import type { GraphqlClient } from "../../support/graphqlClient.ts";
import { createSmallProblem } from "../../support/smallProblem.ts";
import type { Reading } from "./reading.ts";

export default async function (api: GraphqlClient, reading: Reading) {
  const { problem } = await createSmallProblem(api);
  const { id } = await api.runStudy({ problem, method: { sparseGrid: { level: 1 } } });
  const { sampleDispatch } = await api.data(
    `mutation { sampleDispatch(studyId: "${id}", days: 600) { id } }`,
  );
  await api.finished(sampleDispatch.id, "", "analysis");
  const { dispatchStatistics } = await api.finished(id, "dispatchStatistics { days dearestBuses { bus } }");
  expect(dispatchStatistics).toEqual({ days: 600, dearestBuses: [{ bus: 2 }, { bus: 1 }] });
  for (const table of [...STATISTICS_TABLES, "scenarios", "sources", "commitment"])
    await reading.fetch(`/exports/studies/${id}/${table}.csv`);
}
