import { beforeAll, expect, it } from "vitest";
import { queryOnce } from "../support/database.ts";
import { graphqlClient } from "../support/graphqlClient.ts";
import { createWindModel, TWO_BUS_CASE } from "../support/smallProblem.ts";
import { startTestServer, useTestServer } from "../support/testServer.ts";

// In TWO_BUS_CASE, 60 MW reach the load at 10 a MWh, and up to 80 more are there at 30.
const api = useTestServer({ WINDFALL_API_KEYS: "read:0123456789abcdef0123456789abcdef" });
const NAMED = `${TWO_BUS_CASE}mpc.gen_name = {'far'; 'near'};\nmpc.gencost(2, 2) = 800;\n`;
let gridId: string;
beforeAll(async () => {
  gridId = (await api.mutate("importGrid", "ImportGridInput", { name: "two", file: { text: NAMED } })).id;
});

const SOLVE = `mutation ($problem: ProblemInput!, $mw: [GivenMwInput!]) { solveDispatch(problem: $problem, mw: $mw) {
  cost penaltyCost violations cached curtailedMwh surplusMwh reserveShortfallMwh outputMw storedMwh dcFlowMw
} }`;
const solve = async (problem: object, mw?: object[]) =>
  (await api.data(SOLVE, { problem: { gridId, ...problem }, mw })).solveDispatch;
const near = (value: number) => expect.closeTo(value, 6);

it.each<[string, object, object]>([
  [
    "a profile, curtailed",
    { profiles: [{ bus: 1, maxMw: [70] }] },
    { cost: near(1200), curtailedMwh: near(10) },
  ],
  [
    "a generator as a profile",
    { profiles: [{ name: "near", minMw: [50], maxMw: [55] }] },
    { cost: near(2000) },
  ],
  [
    "a quick start, at (2400 + 800) / 80",
    { commitment: [{ name: "near", on: [false] }], units: [{ name: "near", quickStart: true }] },
    { cost: near(600 + 40 * 40), outputMw: [[near(60)], [near(40)]] },
  ],
  [
    "surplus",
    { profiles: [{ bus: 2, minMw: [103], maxMw: [103] }], surplusPenalty: 7 },
    { cost: near(21), penaltyCost: near(21), surplusMwh: near(3) },
  ],
  [
    "storage, which gives 0.8 of 0.5 of what it draws",
    {
      loadFactors: [0.4, 1],
      storage: [
        {
          bus: 2,
          chargeMw: 15,
          dischargeMw: 50,
          capacityMwh: 99,
          initialMwh: 2,
          chargeEfficiency: 0.5,
          dischargeEfficiency: 0.8,
        },
      ],
    },
    { cost: near(550 + 600 + 34 * 30), storedMwh: [[near(9.5), near(2)]] },
  ],
  [
    "a DC line with losses",
    { dcLines: [{ fromBus: 1, toBus: 2, minMw: 0, maxMw: 20, lossMw: 1, lossFraction: 0.1 }] },
    { cost: near(800 + 23 * 30), dcFlowMw: [[near(20)]] },
  ],
  [
    "reserve beyond the 180 MW that are spare",
    { reserveMw: [190] },
    { cost: near(1800 + 10_000), reserveShortfallMwh: near(10) },
  ],
  [
    "reserve within the ramp",
    {
      reserveMw: [30],
      reservePenalty: 100,
      units: [1, 2].map((generator) => ({ generator, initialMw: 50, rampUpMwPerHour: 10 })),
    },
    { cost: near(1800 + 1000) },
  ],
  [
    "a commitment in a table",
    { commitmentFile: { file: { text: "hour,far,2\n0,1,1\n1,0,1" } } },
    { cost: near(1800 + 2400 + 100_000) },
  ],
])("dispatches %s, and again from the cache", async (_, problem, expected) => {
  expect(await solve(problem)).toMatchObject({ ...expected, violations: [], cached: false });
  expect(await solve(problem)).toMatchObject({ ...expected, violations: [], cached: true });
});

it("solves at a farm's given MW", async () => {
  const farms = [{ klModelId: (await createWindModel(api)).klModelId, bus: 2, capacityMw: 100 }];
  expect((await solve({ farms }, [{ name: "hill", mw: [0, 40, 100] }])).cost).toBeCloseTo(1800 + 600, 6);
});

it("reports surplus as it does shedding, and splits the expected cost", async () => {
  const farms = [{ klModelId: (await createWindModel(api)).klModelId, bus: 2, capacityMw: 100 }];
  // Hour 0 dumps 5 MW and curtails all wind. In the others, a MW of wind saves 30.
  const problem = {
    gridId,
    farms,
    surplusPenalty: 100,
    profiles: [{ bus: 2, minMw: [105, 0, 0], maxMw: [105, 0, 0] }],
  };
  const study = await api.runStudy(
    { problem, method: { sparseGrid: { level: 3 } } },
    "costSplit { production penalties } risk { day { surplusProbability { value } surplusMwh { value } reserveShortfallMwh { value } } }",
  );
  expect(study.costSplit).toEqual({
    penalties: near(500),
    production: expect.closeTo(3600 - 600 * Math.exp(0.02), 1),
  });
  expect(study.risk.day).toEqual({
    surplusProbability: { value: 1 },
    surplusMwh: { value: near(5) },
    reserveShortfallMwh: null,
  });
});

it("refuses to plan an infeasible day, and solves nothing for a read key", async () => {
  const PLAN =
    'query ($problem: ProblemInput!) { planStudy(input: { name: "x", problem: $problem }) { design } }';
  const reader = graphqlClient(api.url, "0123456789abcdef0123456789abcdef");
  const overfull = { problem: { gridId, profiles: [{ bus: 2, minMw: [101], maxMw: [101] }] } };
  const congested = { problem: { gridId, profiles: [{ bus: 1, minMw: [61], maxMw: [61] }] } };
  expect(await reader.error(PLAN, overfull)).toMatchObject({
    code: "INFEASIBLE",
    message: expect.stringContaining("101 MW"),
  });
  expect(await api.error(PLAN, congested)).toMatchObject({ code: "INFEASIBLE" });
  expect((await reader.data(PLAN, congested)).planStudy.design).toBe(1);
});

it("gives a grid that an earlier release stored its names and start-up costs, and keeps its solves", async () => {
  const { id } = await api.mutate("importGrid", "ImportGridInput", { name: "old", file: { text: NAMED } });
  const bare = await api.mutate("importGrid", "ImportGridInput", {
    name: "bare",
    file: { text: TWO_BUS_CASE },
  });
  await queryOnce(
    api.databaseUrl,
    `UPDATE grids SET reader = 1, document = (SELECT document FROM grids WHERE id = '${bare.id}') WHERE id = '${id}'`,
  );
  const problem = { gridId: id, commitment: [{ generator: 2, on: [false, true] }] };
  const study = await api.runStudy({ problem }, "commitment { startUpCost }");
  expect(study.commitment.startUpCost).toBe(0);

  const upgraded = await startTestServer(api.databaseUrl, {}, { work: false });
  try {
    expect(
      (await upgraded.finished(study.id, "commitment { startUpCost units { name } }")).commitment,
    ).toEqual({
      startUpCost: 800,
      units: [{ name: "far" }, { name: "near" }],
    });
    expect((await upgraded.data(SOLVE, { problem })).solveDispatch.cached).toBe(true);
  } finally {
    await upgraded.close();
  }
});

it("flags the studies of an earlier release that a correction touches, and only those", async () => {
  const grid = (name: string, text: string) =>
    api.mutate("importGrid", "ImportGridInput", { name, file: { text } });
  const misread = await grid("misread", TWO_BUS_CASE.replace("0.1 0 60", "0.1 0 50"));
  const sound = await grid("sound", TWO_BUS_CASE);
  await queryOnce(
    api.databaseUrl,
    `UPDATE grids SET reader = 1, document = (SELECT document FROM grids WHERE id = '${sound.id}') WHERE id IN ('${misread.id}', '${sound.id}')`,
  );
  const [wrong, right] = await Promise.all(
    [misread, sound].map(({ id }) => api.runStudy({ problem: { gridId: id } }, "id")),
  );

  const upgraded = await startTestServer(api.databaseUrl, {}, { work: false });
  try {
    const warnings = async (id: string) => (await upgraded.finished(id, "warnings")).warnings.join();
    expect(await warnings(wrong.id)).toContain("rerun it");
    expect(await warnings(right.id)).not.toContain("rerun it");
    const { compareStudies } = await upgraded.data(
      "query ($ids: [ID!]!) { compareStudies(ids: $ids) { others { inputDifferences { description } } } }",
      { ids: [wrong.id, right.id] },
    );
    expect(JSON.stringify(compareStudies)).toContain(
      "The baseline was solved by a release that was at fault",
    );
  } finally {
    await upgraded.close();
  }
});

it("warns of given MW above a plant's size", async () => {
  const warnings = async (mw: number) =>
    (
      await api.data(
        "mutation ($problem: ProblemInput!, $mw: [GivenMwInput!]) { solveDispatch(problem: $problem, mw: $mw) { warnings } }",
        { problem: { gridId, profiles: [{ name: "near", maxMw: [5] }] }, mw: [{ name: "near", mw: [mw] }] },
      )
    ).solveDispatch.warnings;
  expect(await warnings(80)).toEqual([]);
  expect(await warnings(80_000)).toEqual([expect.stringMatching(/80000 MW.*near.* 80 MW/)]);
});

it("reads a commitment of True and False, and says what is wrong with other layouts", async () => {
  const table = (text: string, rest = {}) => ({ gridId, commitmentFile: { file: { text } }, ...rest });
  expect((await solve(table("hour,far,near\r\n0,True,TRUE\r\n1,false,True"))).cost).toBeCloseTo(104_200, 6);
  for (const text of ["unit,0,1,2\nfar,1,1,1\nnear,1,0,1", "1;2\n1;1\n1;0"])
    expect((await api.error(SOLVE, { problem: table(text) })).message).toContain("a row for each hour");
  expect(await api.error(SOLVE, { problem: table("hour,far\n0,1\n1,1", { hours: 1 }) })).toMatchObject({
    message: expect.stringContaining("gives 2 hours, but the horizon is 1"),
  });
});
