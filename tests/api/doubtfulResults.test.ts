import { parse } from "csv-parse/sync";
import { describe, expect, it } from "vitest";
import { createSmallProblem, createWindModel, SMALL_PROBLEM_TRUTH } from "../support/smallProblem.ts";
import { useSharedServer } from "../support/testServer.ts";

const api = useSharedServer();

describe("a wind that does not occur", () => {
  async function warningsOf(forecast: object) {
    const { gridId } = await createSmallProblem(api);
    const { klModelId } = await createWindModel(api, forecast);
    const { klModel } = await api.data(`{ klModel(id: "${klModelId}") { warnings } }`);
    const problem = { gridId, farms: [{ klModelId, bus: 2, capacityMw: 100 }] };
    const study = await api.runStudy({ problem, method: { sparseGrid: { level: 1 } } }, "warnings");
    const ofFarm = study.warnings.filter((warning: string) => warning.startsWith("farms"));
    expect(ofFarm).toEqual(klModel.warnings.map((warning: string) => `farms[0]: ${warning}`));
    return klModel.warnings;
  }

  it.each([
    [{ forecastSpeed: [42, 53, 47] }, /42 to 53 m\/s.* not in MW/],
    [{ forecastSpeed: [3, 20, 120] }, /3 to 120 m\/s/],
    [{ forecastSpeed: [27, 30, 28] }, /27 to 30 m\/s/],
    // 12 · exp(0.8 · 3.09) is 142.
    [{ forecastSpeed: [10, 12, 10], sigmaLogSpeed: 0.8 }, /hour 1.* 0\.8.* above 142 m\/s.*sigmaLogSpeed/],
  ])("as in %j, is warned of by the model and by its study", async (forecast, cause) => {
    expect(await warningsOf(forecast)).toEqual([expect.stringMatching(cause)]);
  });

  it("is not a storm that passes cut-out", async () => {
    expect(await warningsOf({ forecastSpeed: [18, 28, 22], sigmaLogSpeed: 0.25 })).toEqual([]);
  });
});

describe("the fair sample", () => {
  const SCENARIOS =
    "scenarios(first: 2000) { nodes { purpose fairSample xi cost } } solves { design validation }";

  it.each([
    [{ sparseGrid: { level: 4 } }, 0],
    [{ adaptiveSparseGrid: { maxSolves: 800 } }, 0],
    [{ monteCarlo: { samples: 400 } }, 400],
    [{ quasiMonteCarlo: { samples: 400 } }, 400],
    [{ regression: { maxSolves: 400 } }, 350],
    [{ cuts: { maxSolves: 400 } }, 100],
  ])("of %j has the day's own distribution", async (method, leastOfDesign) => {
    const { problem } = await createSmallProblem(api);
    const study = await api.runStudy({ problem, method }, SCENARIOS);
    const rows: Record<string, string>[] = parse(
      await (await fetch(`${api.url}/exports/studies/${study.id}/scenarios.csv`)).text(),
      { columns: true },
    );
    expect(rows.map((row) => row.fairSample === "true")).toEqual(
      study.scenarios.nodes.map((node: { fairSample: boolean }) => node.fairSample),
    );

    const fair = rows.filter((row) => row.fairSample === "true");
    const ofDesign = fair.length - study.solves.validation;
    if (leastOfDesign === 0) expect(ofDesign).toBe(0);
    else expect(ofDesign).toBeGreaterThanOrEqual(leastOfDesign);
    const { expectedCost, standardDeviation } = SMALL_PROBLEM_TRUTH;
    const spread = Math.sqrt(
      fair.reduce((sum, row) => sum + (Number(row.cost) - expectedCost) ** 2, 0) / fair.length,
    );
    expect(Math.abs(spread / standardDeviation - 1)).toBeLessThan(3 / Math.sqrt(2 * fair.length));
  });

  it("leaves out a design that screening has held at 0", async () => {
    const { problem } = await createSmallProblem(api);
    const input = { problem, method: { monteCarlo: { samples: 100 } }, screening: { threshold: 0.1 } };
    const { scenarios } = await api.runStudy(input, SCENARIOS);
    expect(scenarios.nodes.some(({ xi }: { xi: number[] }) => xi.includes(0))).toBe(true);
    for (const { purpose, fairSample } of scenarios.nodes) expect(fairSample).toBe(purpose === "VALIDATION");
  });
});

it("finds a surrogate by its study's id, until the study is deleted", async () => {
  const { problem } = await createSmallProblem(api);
  const { id, surrogate } = await api.runStudy(
    { problem, method: { sparseGrid: { level: 2 } } },
    "surrogate { id }",
  );
  const find = () => api.data(`{ surrogate(id: "${id}") { id } }`);
  expect([await find(), await find()]).toEqual([{ surrogate }, { surrogate }]);
  await api.data(`mutation { deleteStudy(id: "${id}") }`);
  expect(await find()).toEqual({ surrogate: null });
});

it("plans a huge study by arithmetic, and says that its count of cached solves is a least one", async () => {
  const { gridId } = await createSmallProblem(api);
  const { klModelId } = await createWindModel(api, { forecastSpeed: new Array(24).fill(10), modes: 21 });
  const problem = { gridId, farms: new Array(20).fill({ klModelId, bus: 2, capacityMw: 1 }) };
  const study = await api.runStudy({ problem, method: { sparseGrid: { level: 1 } } }, "solves { solved }");
  const { planStudy } = await api.data(
    "query ($input: StudyInput!) { planStudy(input: $input) { dimension design cached exact } }",
    {
      input: { name: "huge", problem, method: { sparseGrid: { level: 3 } } },
    },
  );
  // The origin, two points on each axis, and four for each pair of axes.
  expect(planStudy).toEqual({
    dimension: 420,
    design: 1 + 2 * 420 + 2 * 420 * 419,
    cached: study.solves.solved,
    exact: false,
  });
});
