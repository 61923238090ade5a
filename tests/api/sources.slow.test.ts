import { parse } from "csv-parse/sync";
import { beforeAll, describe, expect, test } from "vitest";
import { loadSurrogate } from "../../src/index.ts";
import { normalCdf } from "../../src/numerics/special/normalCdf.ts";
import { generatedSources } from "../support/generatedSources.ts";
import { smallFolder } from "../support/smallFolder.ts";
import { createSmallProblem, TWO_BUS_CASE } from "../support/smallProblem.ts";
import { historyCsv, studyFileInput } from "../support/sourceFiles.ts";
import { useTestServer } from "../support/testServer.ts";
import { autoregressiveDays, curve, noiseDays } from "../uncertainty/wind/generatedWind.ts";

const api = useTestServer();
const START =
  "mutation ($input: StudyFileInput!) { started: startStudyFile(input: $input) { study { id } inputs { warnings } } }";
const DRAW =
  "mutation ($input: StudyFileInput!, $count: Int!) { drawScenarios(input: $input, count: $count) { csv warnings } }";

const generated = generatedSources(["WIND", "SOLAR", "LOAD"], 32);
const FILES = { "two.m": TWO_BUS_CASE, "history.csv": historyCsv(generated) };
const tables = (name: string) => ({
  forecast: { file: "history.csv", column: `${name} ahead` },
  actual: { file: "history.csv", column: `${name} real` },
});
const STUDY = {
  grid: "two.m",
  operatingDate: "2021-01-31",
  hours: 12,
  method: { cuts: { maxSolves: 64, tolerance: 0.005 } },
  sources: [
    { name: "wind", kind: "WIND", bus: 2, capacityMw: 100, ...tables("wind 0") },
    { name: "=sun", kind: "SOLAR", bus: 1, capacityMw: 100, ...tables("solar 1") },
    { name: "town", kind: "LOAD", area: 2, ...tables("load 2") },
  ],
};
const FARM = {
  bus: 1,
  capacityMw: 10,
  powerCurve: { speed: [0, 100], fraction: [0, 1] },
  forecastSpeed: new Array(12).fill(10),
  matern: { length: 2, nu: 0.5 },
  sigmaLogSpeed: 0.2,
  modes: 2,
};

async function runFile(study: object, fields: string, files = {}) {
  const { started } = await api.data(START, { input: studyFileInput(study, { ...FILES, ...files }) });
  const finished = await api.finished(started.study.id, fields);
  expect(finished).toMatchObject({ status: "SUCCEEDED" });
  return finished;
}
const draw = async (study: object, count: number, files = {}) =>
  (await api.data(DRAW, { input: studyFileInput(study, { ...FILES, ...files }), count })).drawScenarios;
const refusal = async (study: object, files = {}) =>
  (await api.error(START, { input: studyFileInput(study, { ...FILES, ...files }) })).message;
const get = async (path: string) => (await fetch(api.url + path)).text();

/** An hour of the two buses, on paper: the line carries at most 60 MW, the sun's first; then 80 MW at 30, and 5,000 beyond. */
function costOnPaper([farm, wind, sun, load]: number[]) {
  const needed = Math.max(0, load - wind);
  const sent = Math.min(60, needed);
  return (
    10 * Math.max(0, sent - farm - sun) + 30 * Math.min(80, needed - sent) + 5000 * Math.max(0, needed - 140)
  );
}

describe("a study of a farm with wind, solar and load in MW", () => {
  const mixed = { ...STUDY, farms: [FARM] };
  let study: Awaited<ReturnType<typeof runFile>>;
  let days: number[][][];
  let csv: string;
  const costOf = (day: number[][]) =>
    day[0].reduce((sum, _, h) => sum + costOnPaper(day.map((mw) => mw[h])), 0);
  beforeAll(async () => {
    study = await runFile(
      mixed,
      `expectedCost expectedCostError operatingDate surrogate { id } sobol { byFarm { total } bySource { total } }
       problem { sourceNames demandMw coordinates { farms sources mode } sources { forecastMw }
         sourceModel { id scores { days } sources { source { id } } } }`,
    );
    csv = await get(`/exports/studies/${study.id}/sources.csv?count=256`);
    const rows = parse(csv, { from: 2 }).map((row) => row.map(Number));
    days = Array.from({ length: 256 }, (_, i) =>
      [2, 3, 4, 5].map((k) => rows.slice(12 * i, 12 * i + 12).map((row) => row[k])),
    );
  });

  test("costs what its scenarios cost on paper, and names its rows", () => {
    const mean = days.reduce((sum, day) => sum + costOf(day), 0) / days.length;
    expect(Math.abs(study.expectedCost / mean - 1)).toBeLessThan(0.01);
    const { sourceNames, coordinates, demandMw, sourceModel } = study.problem;
    expect(sourceNames).toEqual(["farm at bus 1", "wind", "=sun", "town"]);
    expect(coordinates.slice(1, 3)).toEqual([
      { farms: [0], sources: [], mode: 1 },
      { farms: [], sources: [0, 1, 2], mode: 0 },
    ]);
    expect(demandMw[3]).toBeCloseTo(generated[2].forecastMw[30 * 24 + 3], 2);
    expect([study.sobol.byFarm.length, study.sobol.bySource.length, sourceModel.scores.days]).toEqual([
      1, 4, 16,
    ]);
  });

  test("gives the same scenarios from its file, whatever happened on the day or later", async () => {
    const changed = generated.map((source) => ({
      ...source,
      actualMw: source.actualMw.slice().fill(7, 30 * 24),
    }));
    expect((await draw(mixed, 256, { "history.csv": historyCsv(changed) })).csv).toBe(csv);
  });

  test("is exact over those scenarios when they stand in place of its model", async () => {
    const table = await runFile(
      { ...mixed, scenarios: { file: "s.csv" } },
      "expectedCost expectedCostError quantile(p: 0.5) method { kind } sobol { bySource { total } }",
      {
        "s.csv": csv
          .split("\r\n")
          .slice(0, 1 + 12 * 9)
          .join("\n"),
      },
    );
    const costs = days
      .slice(0, 9)
      .map(costOf)
      .sort((a, b) => a - b);
    expect(table).toMatchObject({
      expectedCost: expect.closeTo(costs.reduce((sum, cost) => sum + cost) / 9, 3),
      expectedCostError: 0,
      quantile: expect.closeTo(costs[4], 3),
      method: { kind: "ENUMERATION" },
    });
    const { compareStudies } = await api.data(
      `{ compareStudies(ids: ["${study.id}", "${table.id}"]) { others { inputDifferences { description } } } }`,
    );
    expect(compareStudies.others[0].inputDifferences).toContainEqual({
      description: "The sources' MW go from a model to a table of 9 scenarios.",
    });
    const analysis = `mutation { startAnalysis(input: { studyId: "${table.id}", task: { orders: {} } }) { id } }`;
    expect((await api.error(analysis)).message).toMatch(/nothing to analyse/);
  });

  test("answers at given MW alike in GraphQL, UM-Bridge and its export", async () => {
    const points = [days[0], days[1].with(3, new Array(12).fill(900))];
    const { surrogate } = await api.data(
      `query ($points: [[[Float!]!]!]!) { surrogate(id: "${study.surrogate.id}") {
        evaluateMw(points: $points) gradientMw(points: $points) extrapolatesMw(points: $points) } }`,
      { points },
    );
    expect(surrogate.evaluateMw[0] / costOf(days[0])).toBeCloseTo(1, 3);
    expect([surrogate.gradientMw[1][3][0], surrogate.extrapolatesMw]).toEqual([
      expect.closeTo(5000, -2),
      [false, true],
    ]);

    const text = await get(`/exports/surrogates/${study.surrogate.id}.json`);
    const loaded = loadSurrogate(text);
    expect([JSON.parse(text).version, loaded.sourceNames]).toEqual([2, study.problem.sourceNames]);
    expect(loaded.evaluateMw(points)).toEqual(surrogate.evaluateMw);

    const post = async (route: string, config: object, rest = {}) => {
      const body = JSON.stringify({
        name: study.surrogate.id,
        input: [points[1].flat()],
        config: { input: "MW", ...config },
        ...rest,
      });
      return (await fetch(`${api.url}/umbridge/${route}`, { method: "POST", body })).json();
    };
    expect(await post("InputSizes", {})).toEqual({ inputSizes: [48] });
    expect(await post("Evaluate", {})).toEqual({ output: [[surrogate.evaluateMw[1]]] });
    expect(await post("Evaluate", { output: "EXTRAPOLATES" })).toEqual({ output: [[1]] });
    expect(await post("Gradient", {}, { outWrt: 0, inWrt: 0, sens: [1] })).toEqual({
      output: surrogate.gradientMw[1].flat(),
    });
  });

  test("is fitted again when it is rerun on another day", async () => {
    const { id } = await api.mutate("rerunStudy", "RerunStudyInput", {
      studyId: study.id,
      operatingDate: "2021-02-01",
    });
    const { problem } = await api.finished(
      id,
      "problem { sourceModel { operatingDate } sources { forecastMw } }",
    );
    expect(problem.sourceModel.operatingDate).toBe("2021-02-01");
    expect(problem.sources[0].forecastMw[0]).toBeCloseTo(generated[0].forecastMw[31 * 24], 2);
  });

  test("gives the MW that a ξ stands for", async () => {
    const query = (xi: number[]) =>
      `{ study(id: "${study.id}") { problem { availableMw(xi: [${xi}]) sources { bands(probabilities: [0.5]) { mw } } } } }`;
    const origin = study.problem.coordinates.map(() => 0);
    const { problem } = (await api.data(query(origin))).study;
    for (const [s, { bands }] of problem.sources.entries())
      expect(problem.availableMw[1 + s]).toEqual(bands[0].mw.map((mw: number) => expect.closeTo(mw, 6)));
    const xi = origin.map((_: number, j: number) => Math.sin(j + 1));
    const solved = await api.data(
      `mutation { solveStudyDispatch(studyId: "${study.id}", xi: [${xi}]) { availableMw } }`,
    );
    expect((await api.data(query(xi))).study.problem.availableMw).toEqual(
      solved.solveStudyDispatch.availableMw,
    );
    expect(await api.error(query([0]))).toMatchObject({ field: "xi" });
  });

  test("has its model listed under each of its sources, and under no other", async () => {
    const { id, sources } = study.problem.sourceModel;
    const modelsOf = async (sourceId: string) =>
      (await api.data(`{ sourceModels(filter: { sourceId: "${sourceId}" }) { totalCount nodes { id } } }`))
        .sourceModels;
    expect((await modelsOf(sources[2].source.id)).nodes).toContainEqual({ id });
    for (const other of [id, "no id"]) expect(await modelsOf(other)).toEqual({ totalCount: 0, nodes: [] });
  });

  test("keeps its sources and its model from deletion", async () => {
    const { id, sources } = study.problem.sourceModel;
    for (const deletion of [`deleteSourceModel(id: "${id}")`, `deleteSource(id: "${sources[0].source.id}")`])
      expect(await api.error(`mutation { ${deletion} }`)).toMatchObject({ code: "IN_USE" });
  });
});

test("a study of farms alone still exports as version 1, and answers at given MW if it is by cuts", async () => {
  const { problem } = await createSmallProblem(api);
  const [cuts, grid] = await Promise.all(
    [{ cuts: { maxSolves: 64 } }, { sparseGrid: { level: 2 } }].map(async (method) => {
      const { surrogate } = await api.runStudy({ problem, method }, "surrogate { id }");
      return get(`/exports/surrogates/${surrogate.id}.json`);
    }),
  );
  expect(Object.keys(JSON.parse(cuts).wind)).toEqual(["hours", "dimension", "farms"]);
  expect(JSON.parse(cuts).version).toBe(1);
  expect(loadSurrogate(cuts).evaluateMw([[[5, 10, 15]]])).toEqual([expect.closeTo(5400 - 30 * 30, 6)]);
  expect(() => loadSurrogate(grid).evaluateMw([[[5, 10, 15]]])).toThrow(/polynomial in ξ/);
});

describe("a source's history", () => {
  const upload = (sourceId: string, input: object) =>
    api.mutate(
      "importSourceHistory",
      "SourceHistoryInput",
      { sourceId, ...input },
      "warnings source { actual { from to hours } }",
    );
  const create = async (input: object) =>
    (
      await api.mutate(
        "createSource",
        "CreateSourceInput",
        { name: "s", kind: "LOAD", ...input },
        "source { id }",
      )
    ).source.id;

  test("takes uploads that come together, and says what a later one replaced", async () => {
    const sourceId = await create({});
    const part = (from: number, end: number, column = "load 2 real") => ({
      actual: { file: { text: historyCsv(generated, from, end) }, column },
    });
    await Promise.all([
      upload(sourceId, part(0, 3)),
      upload(sourceId, part(3, 5)),
      upload(sourceId, part(9, 10)),
    ]);
    expect(await upload(sourceId, part(4, 6, "load 2 ahead"))).toEqual({
      warnings: ["actual: Replaced 24 hours that had other values, from 2021-01-05."],
      source: { actual: { from: "2021-01-01", to: "2021-01-10", hours: 7 * 24 } },
    });
  });

  test("counts hours from each midnight when the clock changes, and gives no day a later one's actual", async () => {
    const text = [
      "time,kW",
      ...Array.from(
        { length: 48 },
        (_, t) => `${new Date(Date.UTC(2021, 2, 14, 6 + t)).toISOString()},${1000 * t}`,
      ),
    ].join("\n");
    const id = await create({
      timeZone: "America/Chicago",
      forecast: { file: { text } },
      actual: { file: { text } },
    });
    const { days } = (
      await api.data(
        `{ source(id: "${id}") { days(from: "2021-03-14", to: "2021-03-15") { forecastMw actualMw } } }`,
      )
    ).source;
    expect([days[0].forecastMw.slice(22), days[0].actualMw.slice(22), days[1].actualMw[0]]).toEqual([
      [22, 23],
      [22, null],
      23,
    ]);
  });
});

test("a model warns of data in another unit, and of bands that failed", async () => {
  const [wind, sun, load] = generated;
  const actualMw = load.actualMw.map((mw, t) => mw * 1.1 ** Math.max(0, t / 24 - 14));
  const odd = [{ ...wind, actualMw: wind.actualMw.map((mw) => 1000 * mw) }, sun, { ...load, actualMw }];
  const { warnings } = await runFile(STUDY, "warnings", { "history.csv": historyCsv(odd) });
  expect(warnings).toContainEqual(expect.stringMatching(/^Values beyond 0 or the capacity.*for "wind"/));
  expect(warnings).toContainEqual(
    expect.stringMatching(
      /^The model scored badly on the 16 days to 2021-01-30.*for "town", the 90% band held/,
    ),
  );
});

test("a vendor's quantiles need no date", async () => {
  const quantiles = [0.1, 0.5, 0.9].map((p, i) => ({ p, mw: [15 + 5 * i, 15 + 5 * i] }));
  const sources = [
    { name: "w", kind: "WIND", bus: 2, capacityMw: 40, quantiles, matern: { length: 3, nu: 0.5 } },
  ];
  const { expectedCost, problem } = await runFile(
    { grid: "two.m", sources },
    "expectedCost problem { sources { bands(probabilities: [0.9]) { mw } } }",
  );
  expect(problem.sources[0].bands[0].mw).toEqual([expect.closeTo(25, 9), expect.closeTo(25, 9)]);
  expect(expectedCost).toBeCloseTo(2 * (1800 - 30 * 20), 0);
});

test("a folder's wind is a source unless the study says otherwise, and a table may name it", async () => {
  const files = Object.fromEntries(
    Object.entries(smallFolder()).map(([path, text]) => [`rts/${path}`, text]),
  );
  const study = { grid: "rts", operatingDate: "2021-01-03", hours: 1, commitment: [] };
  expect(await refusal(study, files)).toMatch(
    /"WIND" has too little history.*needs 14 days.*it has 2.*"sources": \[\]/,
  );
  const { problem } = await runFile(
    { ...study, scenarios: { file: "s.csv" } },
    "problem { sources { name generator area } }",
    {
      ...files,
      "s.csv": "scenario,hour,WIND,area 1\n1,0,5,80\n",
    },
  );
  expect(problem.sources).toEqual([
    { name: "WIND", generator: 3, area: null },
    { name: "area 1", generator: null, area: 1 },
  ]);
});

test.each([
  [{ operatingDate: undefined }, /operatingDate is needed/],
  [
    { operatingDate: "2021-03-01" },
    /"wind" has no forecast for hour 0 of 2021-03-01: its forecasts run from 2021-01-01 to 2021-02-01/,
  ],
  [{ operatingDate: "2021-01-10" }, /needs 14 days.*it has 9/],
  [{ sources: [{ ...STUDY.sources[0], bus: undefined }] }, /sources\[0\] needs a bus/],
  [{ sources: [{ ...STUDY.sources[0], bus: 9 }] }, /sources\[0\].bus.*9/],
  [{ sources: [{ ...STUDY.sources[0], capacityMw: undefined }] }, /sources\[0\]: capacityMw is needed/],
  [
    { sources: [STUDY.sources[0], { ...STUDY.sources[1], name: "wind" }] },
    /sources\[1\] has the name "wind"/,
  ],
  [
    { sources: [{ ...STUDY.sources[0], ...tables("gale") }] },
    /history.csv: .*gale ahead.*key sources\[0\].forecast.column/,
  ],
  [{ scenarios: { file: "s.csv" }, sources: [] }, /column "gale" is named for no farm, source or profile/],
  [{ scenarios: { file: "s.csv" } }, /sources\[0\].name is "wind", but the scenarios have no column/],
])("refuses %j, and stores nothing", async (changes, message) => {
  const counts = () => api.data("{ sources { totalCount } sourceModels { totalCount } }");
  const before = await counts();
  expect(await refusal({ ...STUDY, ...changes }, { "s.csv": "scenario,hour,gale\n1,0,5\n" })).toMatch(
    message,
  );
  expect(await counts()).toEqual(before);
});

test("refuses to draw more values than its limit", async () => {
  const error = await api.error(DRAW, { input: studyFileInput(STUDY, FILES), count: 1e6 });
  expect(error).toMatchObject({ code: "LIMIT_EXCEEDED", field: "count" });
});

test("a fit of measured speeds warns that the logarithm misses its data, and normal scores export as version 2", async () => {
  const rows = autoregressiveDays(noiseDays(120, 1), 10, 1).flatMap(({ speeds }, day) =>
    speeds.map((speed, hour) => {
      const rayleigh = 9 * Math.sqrt(-Math.log(normalCdf(Math.log(speed / 8))));
      return `${new Date(Date.UTC(2021, 0, 1 + day, hour)).toISOString()},${rayleigh.toFixed(2)}`;
    }),
  );
  const files = { "mast.csv": ["time,wind speed (m/s)", ...rows].join("\n") };
  const farm = { bus: 2, capacityMw: 10, measurements: ["mast.csv"], powerCurve: curve, modes: 2 };
  const fitWith = async (transform?: string) => {
    const study = { grid: "two.m", farms: [{ ...farm, transform }], method: { sparseGrid: { level: 2 } } };
    const { problem, surrogate } = await runFile(
      study,
      "surrogate { id } problem { farms { klModel { warnings } } }",
      files,
    );
    const text = await get(`/exports/surrogates/${surrogate.id}.json`);
    expect(loadSurrogate(text).dimension).toBe(2);
    return [JSON.parse(text).version, /misses its own data/.test(problem.farms[0].klModel.warnings.join())];
  };
  expect([await fitWith(), await fitWith("NORMAL_SCORES")]).toEqual([
    [1, true],
    [2, false],
  ]);
});
