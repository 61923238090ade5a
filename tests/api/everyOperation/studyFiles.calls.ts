import { expect } from "vitest";
import type { GraphqlClient } from "../../support/graphqlClient.ts";
import { TWO_BUS_CASE } from "../../support/smallProblem.ts";

export default async function (api: GraphqlClient) {
  const input = {
    study: { path: "day.study.json", file: { text: '{ "grid": "two.m" }' } },
    files: [{ path: "two.m", file: { text: TWO_BUS_CASE } }],
  };
  const { study } = await api.mutate("startStudyFile", "StudyFileInput", input, "study { id }");
  expect(await api.finished(study.id, "name expectedCost")).toMatchObject({
    name: "day",
    expectedCost: 1800,
  });
}
