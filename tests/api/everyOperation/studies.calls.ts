import { expect } from "vitest";
import type { GraphqlClient } from "../../support/graphqlClient.ts";
import { createSmallProblem, SMALL_PROBLEM_TRUTH } from "../../support/smallProblem.ts";
import type { Reading } from "./reading.ts";

export default async function (api: GraphqlClient, reading: Reading) {
  expect(await api.data("{ version access }")).toEqual({ version: expect.any(String), access: "WRITE" });
  const { gridId, problem } = await createSmallProblem(api);
  expect(await api.data(`{ grid(id: "${gridId}") { id } grids(first: 1) { nodes { id } } }`)).toEqual({
    grid: { id: gridId },
    grids: { nodes: [{ id: gridId }] },
  });

  // At the forecast's 10 MW of wind, each of three hours costs 1500. No study refers to this solve yet.
  const solve = "mutation ($problem: ProblemInput!) { solveDispatch(problem: $problem) { cost } }";
  expect((await api.data(solve, { problem })).solveDispatch.cost).toBeCloseTo(4500, 6);
  const { unusedCount } = (await api.data("{ solveCache { unusedCount } }")).solveCache;
  expect(unusedCount).toBeGreaterThan(0);
  expect(await api.data("mutation { pruneSolves }")).toEqual({ pruneSolves: unusedCount });

  const input = { name: "first", problem, method: { sparseGrid: { level: 4 } } };
  const { planStudy } = await api.data(
    "query ($input: StudyInput!) { planStudy(input: $input) { toSolve } }",
    { input },
  );
  const study = await api.runStudy(input, "expectedCost solves { solved } surrogate { id }");
  expect(study.expectedCost).toBeCloseTo(SMALL_PROBLEM_TRUTH.expectedCost, 3);
  expect(study.solves.solved).toBe(planStudy.toSolve);
  const { solveStudyDispatch } = await api.data(
    `mutation { solveStudyDispatch(studyId: "${study.id}") { cached } }`,
  );
  expect(solveStudyDispatch.cached).toBe(true);

  await api.mutate("updateStudy", "UpdateStudyInput", { id: study.id, tags: ["called"] });
  const rerun = await api.mutate("rerunStudy", "RerunStudyInput", { studyId: study.id, tags: [] });
  await api.finished(rerun.id);
  expect(
    await api.data(`{
      tags
      studies(filter: { tags: ["called"] }) { nodes { id } }
      compareStudies(ids: ["${study.id}", "${rerun.id}"]) { __typename }
    }`),
  ).toMatchObject({ tags: expect.arrayContaining(["called"]), studies: { nodes: [{ id: study.id }] } });

  await api.mutate(
    "setSurrogateAlias",
    "SetSurrogateAliasInput",
    { name: "called", surrogateId: study.surrogate.id },
    "name",
  );
  expect(
    await api.data(
      '{ surrogate(id: "called") { id } surrogates { nodes { id } } surrogateAliases { nodes { name } } }',
    ),
  ).toEqual({
    surrogate: study.surrogate,
    surrogates: { nodes: expect.arrayContaining([study.surrogate]) },
    surrogateAliases: { nodes: expect.arrayContaining([{ name: "called" }]) },
  });

  const task = { slice: { xCoordinate: 0, yCoordinate: 1, resolution: 3 } };
  const analysis = await api.mutate("startAnalysis", "AnalysisInput", { studyId: study.id, task });
  expect((await api.finished(analysis.id, "", "analysis")).status).toBe("SUCCEEDED");
  expect((await api.data("{ analyses(first: 1) { nodes { id } } }")).analyses.nodes).toEqual([analysis]);

  for (const [field, { id }] of Object.entries({ studyProgress: study, analysisProgress: analysis }))
    expect(await reading.subscribe(field, id)).toEqual({ status: "SUCCEEDED" });
  for (const path of [
    `/exports/analyses/${analysis.id}/scenarios.csv`,
    `/exports/comparison.csv?ids=${study.id},${rerun.id}`,
    "/exports/surrogates/called.json",
    "/umbridge/Info",
  ])
    await reading.fetch(path);
  const point = { name: "called", input: [[0, 0, 0]], outWrt: 0, inWrt: 0, sens: [1], vec: [1, 0, 0] };
  for (const route of ["ModelInfo", "InputSizes", "OutputSizes", "Evaluate", "Gradient", "ApplyJacobian"])
    await reading.fetch(`/umbridge/${route}`, point);

  const long = await api.mutate("startStudy", "StudyInput", {
    ...input,
    method: { monteCarlo: { samples: 900_000 } },
  });
  expect(
    await api.data(`mutation {
      cancelStudy(id: "${long.id}") { status }
      cancelAnalysis(id: "${analysis.id}") { status }
      deleteAnalysis(id: "${analysis.id}")
      deleteSurrogateAlias(name: "called")
      long: deleteStudy(id: "${long.id}")
      rerun: deleteStudy(id: "${rerun.id}")
      deleteStudy(id: "${study.id}")
      deleteGrid(id: "${gridId}")
    }`),
  ).toMatchObject({ cancelStudy: { status: "CANCELLED" }, cancelAnalysis: { status: "SUCCEEDED" } });
  expect(await api.data(`{ study(id: "${study.id}") { id } grid(id: "${gridId}") { id } }`)).toEqual({
    study: null,
    grid: null,
  });
}
