import { parse } from "csv-parse/sync";
import { expect, it } from "vitest";
import { queryOnce } from "../support/database.ts";
import { asUpload } from "../support/smallFolder.ts";
import { createSmallProblem, createWindModel, TWO_BUS_CASE } from "../support/smallProblem.ts";
import { useTestServer } from "../support/testServer.ts";
import { readMetric } from "../support/windfallProcess.ts";

const api = useTestServer({ WINDFALL_SOLVER_THREADS: "2" });
const about = (value: number) => expect.closeTo(value, 6);
const download = (id: string, table: string) => fetch(`${api.url}/exports/studies/${id}/${table}.csv`);
const rowsOf = async (id: string, table: string): Promise<Record<string, number>[]> =>
  parse(await (await download(id, table)).text(), { columns: true, cast: true });
const daysSolved = () => readMetric(api.url, "windfall_dispatch_days_total");
const SAMPLE = "mutation ($id: ID!, $days: Int) { sampleDispatch(studyId: $id, days: $days) { id } }";
const sample = async (id: string, days?: number) =>
  api.finished(
    (await api.data(SAMPLE, { id, days })).sampleDispatch.id,
    "kind solves { solved cached }",
    "analysis",
  );

async function runFile(study: object, files: Record<string, string>, fields: string) {
  const input = {
    study: { path: "a.study.json", file: { text: JSON.stringify(study) } },
    files: asUpload(files),
  };
  return api.finished(
    (await api.mutate("startStudyFile", "StudyFileInput", input, "study { id }")).study.id,
    fields,
  );
}

async function windyProblem(forecastSpeed: number) {
  const { gridId } = await createSmallProblem(api);
  const { klModelId } = await createWindModel(api, { forecastSpeed: Array(3).fill(forecastSpeed) });
  return { gridId, farms: [{ klModelId, bus: 2, capacityMw: 100 }] };
}

it("gives the closed forms of two buses under lognormal wind", async () => {
  // w = 36·exp(0.2 z). Below 40 MW, which has the chance Φ(0.5268) = 0.7008, the line is full and bus 2 pays 30, not 10.
  // The flow is 60 − (w − 40)⁺, and Black's formula gives E(w − 40)⁺ = 1.6927 MW.
  const study = await api.runStudy({ problem: await windyProblem(36) }, "expectedCost");
  expect(await sample(study.id, 2048)).toMatchObject({ kind: "DISPATCH", solves: { solved: 2048 } });
  const prices = await rowsOf(study.id, "prices");
  expect(Object.keys(prices[0])).toEqual(["bus", "hour", "mean", "error", "p05", "p50", "p95", "name"]);
  expect(prices.map(({ bus, hour }) => `${bus}@${hour}`)).toEqual(["1@0", "1@1", "1@2", "2@0", "2@1", "2@2"]);
  for (const row of prices.slice(0, 3)) expect(row).toMatchObject({ mean: 10, error: 0, p05: 10, p95: 10 });
  for (const row of prices.slice(3)) {
    expect(row).toMatchObject({ p05: 10, p50: 30, p95: 30 });
    expect(row.error).toBeCloseTo(1.961 * 20 * Math.sqrt((0.7008 * 0.2992) / 2048), 1);
    expect(Math.abs(row.mean - (10 + 20 * 0.7008))).toBeLessThan(row.error);
  }
  const branches = await rowsOf(study.id, "branches");
  expect(branches).toHaveLength(3);
  for (const row of branches) {
    expect(row).toMatchObject({ branch: 1, fromBus: 1, toBus: 2, limitMw: 60 });
    expect(Math.abs(row.congestionProbability - 0.7008)).toBeLessThan(0.015);
    expect(row.meanFlowMw).toBeCloseTo(60 - 1.6927, 1);
  }

  const days = await rowsOf(study.id, "days");
  expect(days).toHaveLength(3 * 1024);
  const wind = Object.keys(days[0]).at(-1) as string;
  const costAt = (mw: number) => (mw < 40 ? 1800 - 30 * mw : 10 * (100 - mw));
  expect(Math.max(...days.map((row) => Math.abs(row.hourCost - costAt(row[wind]))))).toBeLessThan(1e-6);
  const meanCost = days.reduce((sum, row) => sum + (row.hour === 0 ? row.weight * row.cost : 0), 0);
  expect(meanCost / study.expectedCost).toBeCloseTo(1, 2);
});

it("weighs a table's scenarios exactly, with calls on a quick-start unit and curtailment", async () => {
  // Unit 2 is off in hour 0. With 10 MW of sun it is called for 30 MW; 70 MW leave the line room; of 130 MW, 30 are lost.
  const scenarios = [
    ["dull", 0.2, 10],
    ["fair", 0.77, 70],
    ["bright", 0.03, 130],
  ].flatMap(([name, weight, mw]) => [`${name},0,${weight},${mw}`, `${name},1,${weight},0`]);
  const study = await runFile(
    {
      grid: "two.m",
      loadFactors: [1, 1],
      profiles: [{ name: "=soleil é", bus: 2, maxMw: [50, 0] }],
      units: [{ generator: 2, quickStart: true }],
      commitment: [{ generator: 2, on: [false, true] }],
      scenarios: { file: "days.csv" },
    },
    { "two.m": TWO_BUS_CASE, "days.csv": ["scenario,hour,weight,=soleil é", ...scenarios].join("\n") },
    `dispatchStatistics { days exact quantilesMerged lowestMeanPrice highestMeanPrice systemPrice { mean }
      bus(number: 2) { price { mean error p05 p50 p95 } } missing: bus(number: 3) { bus }
      congestedBranches { meanFlowMw congestionProbability congestedHours anyHourProbability { value lower } }
      calledUnits { generator meanOutputMw callProbability anyHourCallProbability { value upper } }
      units { generator energyMwh } curtailment { name availableMwh curtailedMwh curtailmentProbability }
      network(hour: 0) { meanPrice meanFlowMw congestionProbability } }`,
  );
  const mean = [about(0.2 * 30 + 0.77 * 10), about(30)];
  expect(study.dispatchStatistics).toEqual({
    ...{ days: 3, exact: true, quantilesMerged: false, missing: null },
    lowestMeanPrice: [about(9.7), about(10)],
    highestMeanPrice: mean,
    systemPrice: { mean },
    bus: { price: { mean, error: [0, 0], p05: [10, 30], p50: [10, 30], p95: [30, 30] } },
    congestedBranches: [
      {
        meanFlowMw: [about(0.2 * 60 + 0.77 * 30), about(60)],
        congestionProbability: [about(0.2), 1],
        congestedHours: about(1.2),
        anyHourProbability: { value: 1, lower: 1 },
      },
    ],
    calledUnits: [
      {
        generator: 2,
        meanOutputMw: [about(6), about(40)],
        callProbability: [about(0.2), 0],
        anyHourCallProbability: { value: about(0.2), upper: about(0.2) },
      },
    ],
    units: [
      { generator: 1, energyMwh: about(95.1) },
      { generator: 3, energyMwh: about(58.9) },
      { generator: 2, energyMwh: about(46) },
    ],
    curtailment: [
      {
        name: "=soleil é",
        availableMwh: about(59.8),
        curtailedMwh: about(0.9),
        curtailmentProbability: [about(0.03), 0],
      },
    ],
    network: {
      meanPrice: [about(9.7), mean[0]],
      meanFlowMw: [about(35.1)],
      congestionProbability: [about(0.2)],
    },
  });
  expect((await rowsOf(study.id, "units")).map((row) => row.callProbability)).toEqual([
    "",
    "",
    about(0.2),
    0,
    "",
    "",
  ]);
  expect((await rowsOf(study.id, "days"))[0]).toMatchObject({
    scenario: 1,
    weight: about(0.2),
    cost: about(3300),
  });
  const text = Buffer.from(await (await download(study.id, "curtailment")).arrayBuffer()).toString();
  expect(text).toMatch(
    /^\uFEFFsource,hour,meanAvailableMw,meanCurtailedMw,curtailmentProbability\r\n'=soleil é,0,/,
  );
});

it("solves a certain day once, counts a profile's curtailment, and gives an isolated bus no price", async () => {
  const grid = TWO_BUS_CASE.replace("mpc.bus = [", "mpc.bus = [\n  7 4 0 0 0 0 1 1 0 230 1 1.1 0.9;");
  const study = await runFile(
    { grid: "two.m", loadFactors: [1, 1], profiles: [{ name: "sun", bus: 2, maxMw: [0, 125] }] },
    { "two.m": grid },
    "dispatchStatistics { days exact curtailment { name meanCurtailedMw } network { meanPrice congestionProbability } }",
  );
  expect(study.dispatchStatistics).toEqual({
    days: 1,
    exact: true,
    curtailment: [{ name: "sun", meanCurtailedMw: [0, about(25)] }],
    network: { meanPrice: [null, about(5), about(15)], congestionProbability: [1] },
  });
  expect((await rowsOf(study.id, "prices")).map(({ bus }) => bus)).toEqual([1, 1, 2, 2]);
});

it("solves nothing for a repeated study, and the same again for one that has lost its statistics", async () => {
  const input = { problem: await windyProblem(41), method: { monteCarlo: { samples: 20 } } };
  const first = await api.runStudy(input, "dispatchStatistics { days }");
  const { days } = first.dispatchStatistics;
  const [prices, solved] = [await rowsOf(first.id, "prices"), await daysSolved()];
  const again = await api.runStudy(input);
  expect(await rowsOf(again.id, "prices")).toEqual(prices);

  await queryOnce(api.databaseUrl, "DELETE FROM dispatch_statistics");
  expect((await api.finished(first.id, "dispatchStatistics { days }")).dispatchStatistics).toBeNull();
  const refusal = await download(first.id, "prices");
  expect([refusal.status, await refusal.text()]).toEqual([404, expect.stringContaining("sampleDispatch")]);
  expect(await daysSolved()).toBe(solved);

  const analysis = await sample(first.id, days);
  expect(await daysSolved()).toBe(solved + days);
  await sample(first.id, 16);
  await api.data(`mutation { deleteAnalysis(id: "${analysis.id}") }`);
  expect(await rowsOf(first.id, "prices")).toEqual(prices);
  await api.data(`mutation { deleteStudy(id: "${first.id}") }`);
  expect(await queryOnce(api.databaseUrl, "SELECT FROM dispatch_statistics")).toEqual([]);
});

it("refuses days, hours and lists that are out of range", async () => {
  const { id } = await api.runStudy({
    problem: await windyProblem(20),
    method: { sparseGrid: { level: 1 } },
  });
  for (const days of [0, 15, 65_537])
    expect(await api.error(SAMPLE, { id, days })).toMatchObject({ field: "days" });
  const fieldOf = async (selection: string) =>
    (await api.error(`{ study(id: "${id}") { dispatchStatistics { ${selection} } } }`)).field;
  expect(await fieldOf("network(hour: 3) { meanPrice }")).toBe("hour");
  expect(await fieldOf("units(first: -1) { bus }")).toBe("first");
});
