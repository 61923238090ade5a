import { describe, expect, it } from "vitest";
import { queryOnce } from "../support/database.ts";
import { asUpload, smallFolder, smallPglib } from "../support/smallFolder.ts";
import { LINEAR_CURVE, TWO_BUS_CASE } from "../support/smallProblem.ts";
import { useSharedServer } from "../support/testServer.ts";

const api = useSharedServer();
const START = `mutation ($input: StudyFileInput!) {
  startStudyFile(input: $input) { study { id } inputs { key summary warnings } }
}`;
const inputOf = (study: object | string, files: Record<string, string>, rest = {}) => ({
  study: {
    path: "days/a.study.json",
    file: { text: typeof study === "string" ? study : JSON.stringify(study) },
  },
  files: asUpload(files),
  ...rest,
});
async function run(study: object, files: Record<string, string>, fields: string, rest = {}) {
  const { startStudyFile } = await api.data(START, { input: inputOf(study, files, rest) });
  return { ...(await api.finished(startStudyFile.study.id, fields)), inputs: startStudyFile.inputs };
}
const refuse = (...given: Parameters<typeof inputOf>) => api.error(START, { input: inputOf(...given) });
const TABLES = ["grids", "grid_series", "sites", "wind_series", "kl_models", "runs"];
const countRows = async () =>
  (
    await queryOnce(
      api.databaseUrl,
      `SELECT ${TABLES.map((table) => `(SELECT count(*) FROM ${table})::int AS ${table}`)}`,
    )
  )[0];

const hourly = (header: string, row: (day: number, hour: number) => string) =>
  [
    header,
    ...[1, 2, 3].flatMap((day) =>
      Array.from({ length: 24 }, (_, h) => `2021-01-0${day} ${h}:00,${row(day, h)}`),
    ),
  ].join("\n");
const day = { grid: ".", operatingDate: "2021-01-02", sources: [], commitment: { file: "on.csv" } };
// On the 3rd, COAL is off in hours 4 and 5, which is short of its three.
const folder = {
  ...smallFolder(),
  "on.csv": hourly("time,WIND,PEAKER,COAL", (d, h) => `0,0,${d === 3 && (h === 4 || h === 5) ? 0 : 1}`),
};
const COSTS =
  "expectedCost totalCost costSplit { production penalties } warnings operatingDate commitment { starts startUpCost shutDownCost }";

describe("a folder", () => {
  it("runs the day that it names", async () => {
    const study = await run(
      day,
      folder,
      `name ${COSTS} problem { operatingDate hours surplusPenalty loads { mw } profiles { generator } storage { name } dcLines { name } grid { format firstDate lastDate } }`,
    );
    // COAL gives 80 − 10 MW all day.
    expect(study).toMatchObject({
      name: "a",
      status: "SUCCEEDED",
      expectedCost: expect.closeTo(24 * 1600, 6),
      warnings: [],
    });
    expect(study.problem).toEqual({
      operatingDate: "2021-01-02",
      hours: 24,
      surplusPenalty: 5000,
      loads: [{ mw: new Array(24).fill(80) }],
      profiles: [{ generator: 3 }],
      storage: [{ name: "BATTERY" }],
      dcLines: [{ name: "D1" }],
      grid: { format: "RTS_GMLC", firstDate: "2021-01-01", lastDate: "2021-01-03" },
    });
    expect(study.inputs).toMatchObject([
      {
        key: "commitment",
        summary: expect.stringMatching(/^on.csv, 2 units over 24 hours from 2021-01-02; 1 column/),
      },
    ]);
  });

  it("moves to another day, counts its starts, and warns of a minimum time that it breaks", async () => {
    const study = await run(day, folder, COSTS, { operatingDate: "2021-01-03" });
    // Of 80 MW in each of two hours, the peaker gives 50 at (2500 + 500) / 50, and the battery 16.2 MWh in all for 20 more of COAL's.
    const [production, penalties] = [22 * 1800 + 100 * 60 + 20 * 20, (60 - 16.2) * 5000];
    expect(study).toMatchObject({
      operatingDate: "2021-01-03",
      costSplit: { production: expect.closeTo(production, 5), penalties: expect.closeTo(penalties, 5) },
      commitment: { starts: 1, startUpCost: 740, shutDownCost: 40 },
      totalCost: expect.closeTo(production + penalties + 740, 5),
      warnings: [
        expect.stringContaining(
          "generator 1 (COAL) starts in hour 6 after 2 h off, short of its minimum down time of 3 h",
        ),
      ],
    });

    const baseline = await run(day, folder, "totalCost");
    const { compareStudies } = await api.data(
      "query ($ids: [ID!]!) { compareStudies(ids: $ids) { others { startsDifference startUpCostDifference totalCostDifference inputDifferences { field } } } }",
      { ids: [baseline.id, study.id] },
    );
    expect(compareStudies.others[0]).toEqual({
      startsDifference: 1,
      startUpCostDifference: 740,
      totalCostDifference: expect.closeTo(study.totalCost - baseline.totalCost, 5),
      inputDifferences: ["operatingDate", "loads", "commitment"].map((field) => ({ field })),
    });
  });

  it("is run again on another day with that day's load", async () => {
    const { id } = await run(day, folder, "");
    const rerun = await api.mutate("rerunStudy", "RerunStudyInput", {
      studyId: id,
      operatingDate: "2021-01-01",
    });
    expect(await api.finished(rerun.id, "expectedCost operatingDate")).toMatchObject({
      expectedCost: expect.closeTo(24 * 1400, 6),
      operatingDate: "2021-01-01",
    });
  });

  it("is solved at given MW, with names on its tables", async () => {
    const { id } = await run(day, folder, "");
    const solve = `mutation ($id: ID!, $mw: [GivenMwInput!]) { solveStudyDispatch(studyId: $id, mw: $mw) {
      cost outputMw storedMwh violations names { generators buses branches storage dcLines }
    } }`;
    const mw = new Array(24).fill(6);
    const { solveStudyDispatch: dispatch } = await api.data(solve, { id, mw: [{ name: "WIND", mw }] });
    expect(dispatch).toMatchObject({ cost: expect.closeTo(24 * 1680, 6), violations: [] });
    expect(dispatch.outputMw[2]).toEqual(mw);
    expect(dispatch.names).toEqual({
      generators: ["COAL", "PEAKER", "WIND", "BATTERY"],
      buses: ["Mill", "Town"],
      branches: ["L1"],
      storage: ["BATTERY"],
      dcLines: ["D1"],
    });
    for (const [given, message] of [
      [{ name: "WINDS", mw }, 'mw[0].name: no source or profile is named "WINDS". Did you mean "WIND"?'],
      [{ generator: 1, mw }, "mw[0]: generator 1 (COAL) is not a profile"],
      [{ name: "WIND", mw: [1] }, "mw[0].mw has 1 values, but the horizon is 24 hours"],
    ] as const)
      expect((await api.error(solve, { id, mw: [given] })).message).toBe(message);
  });

  it("has its initial state on its first day alone", async () => {
    const files = { ...folder, "SourceData/initial_status.csv": "COAL,PEAKER\n-6,-1" };
    const startUpCost = async (operatingDate: string) =>
      (await run({ ...day, operatingDate }, files, COSTS)).commitment.startUpCost;
    expect([await startUpCost("2021-01-01"), await startUpCost("2021-01-02")]).toEqual([1300, 0]);
  });

  it("stores nothing new when it comes again, by either route or twice at once", async () => {
    const files = asUpload(smallFolder({ "SourceData/bus.csv": ["Town", "City"] }), "elsewhere/");
    const before = await countRows();
    const ids = await Promise.all(
      ["a", "b", "c"].map((name) => api.mutate("importGrid", "ImportGridInput", { name, files })),
    );
    const study = await run(
      day,
      { ...folder, "SourceData/bus.csv": files[0].file.text },
      "problem { grid { id } }",
    );
    expect(new Set([...ids, study.problem.grid].map(({ id }) => id)).size).toBe(1);
    expect(await countRows()).toEqual({
      ...before,
      grids: before.grids + 1,
      grid_series: before.grid_series + 3,
      runs: before.runs + 1,
    });
  });

  it.each<[object, Record<string, string>, RegExp]>([
    [{ operatingDate: "2021-01-04" }, {}, /^on.csv: date 2021-01-04 has no values/],
    [
      { operatingDate: "2020-12-31", commitment: [] },
      {},
      /^\.\.\/SERIES\/Ahead_Load.csv: 2020-12-31 is outside its series, which run from 2021-01-01 to 2021-01-03$/,
    ],
    [{ hours: 49, commitment: [] }, {}, /2021-01-04 is outside its series/],
    [{ operatingDate: null, commitment: [] }, {}, /^operatingDate is needed/],
    [{}, { "on.csv": hourly("time,COLA", () => "1") }, /^on.csv: .*no unit "COLA". Did you mean "COAL"/],
    [{}, { "on.csv": hourly("time,COAL", () => "0.5") }, /^on.csv: "COAL" has 0.5 for 2021-01-02 00:00/],
    [{}, { "on.csv": hourly("time,COAL,PEAKER", () => "1,off") }, /^on.csv: "PEAKER" holds "off"/],
    [{ units: [{ generator: "GAS", mustRun: true }] }, {}, /^units\[0\]: the grid has no unit "GAS"/],
    [
      { commitment: [{ name: "WIND", on: new Array(24).fill(true) }] },
      {},
      /generator 3 \(WIND\) is a profile/,
    ],
    [{ commitment: { file: "off.csv" } }, {}, /^commitment: Cannot read off.csv/],
    [
      { reserveMW: [1] },
      {},
      /^days\/a.study.json: Unrecognized key: "reserveMW". Did you mean "reserveMw"\?$/,
    ],
  ])("refuses %j in one line", async (changes, files, message) => {
    expect((await refuse({ ...day, ...changes }, { ...folder, ...files })).message).toMatch(message);
  });
});

it("runs a pglib-uc file over its own horizon, from its own initial state", async () => {
  const commitment = [{ generator: "TOP", on: [false, true, true] }];
  const study = await run(
    { grid: "uc.json", commitment },
    { "uc.json": JSON.stringify(smallPglib()) },
    `${COSTS} problem { shedPenalty }`,
  );
  // BASE gives 60, 90 and 60 MW. TOP gives 5 twice, and starts after 3 + 1 hours off.
  expect(study).toMatchObject({
    expectedCost: expect.closeTo(300 + 2100 + 300, 6),
    commitment: { startUpCost: 90 },
    problem: { shedPenalty: 1e6 },
  });
});

describe("a study file", () => {
  const days = Array.from(
    { length: 24 * 40 },
    (_, h) => `${new Date(Date.UTC(2021, 0, 1, h)).toISOString()},${8 + 3 * Math.sin(h * h)}`,
  );
  const files = { "new.m": `${TWO_BUS_CASE}% new`, "mast.csv": ["time,speed", ...days].join("\n") };
  const farm = { bus: 2, capacityMw: 50, powerCurve: LINEAR_CURVE, measurements: ["mast.csv"], modes: 1 };

  it("stores nothing if its last part is refused, and all of it otherwise", async () => {
    const before = await countRows();
    const { message } = await refuse({ grid: "new.m", farms: [farm, { ...farm, bus: 7 }] }, files);
    expect(message).toBe("farms[1].bus: bus 7 is not in the grid");
    expect(await countRows()).toEqual(before);

    const study = { grid: "new.m", farms: [farm], method: { sparseGrid: { level: 2 } } };
    const first = await run(study, files, "", { idempotencyKey: "mast" });
    expect((await run(study, files, "", { idempotencyKey: "mast" })).id).toBe(first.id);
    expect(first.status).toBe("SUCCEEDED");
    const added = Object.entries<number>(await countRows()).map(([table, rows]) => rows - before[table]);
    expect(added).toEqual([1, 0, 1, 1, 1, 1]);
  });

  it("takes components for a MATPOWER grid, from lists and from tables of its day", async () => {
    const study = {
      grid: "new.m",
      operatingDate: "2021-01-02",
      hours: 2,
      profiles: [{ name: "roof", bus: 2, maxMw: { file: "sun.csv" } }],
      dcLines: [{ fromBus: 1, toBus: 2, minMw: 0, maxMw: 10 }],
    };
    const { expectedCost } = await run(
      study,
      { ...files, "sun.csv": hourly("time,sun MW", (d, h) => `${10 * d + h}`) },
      "expectedCost",
    );
    // 70 MW come at 10, and of the other 30 the roof gives 20 and 21.
    expect(expectedCost).toBeCloseTo(1400 + 30 * (10 + 9), 6);
  });

  it("names the line of bad JSON, and warns of a legacy code page", async () => {
    expect((await refuse('{\n"grid": "new.m",\n}', files)).message).toMatch(
      /^days\/a.study.json: not valid JSON at line 3/,
    );
    const base64 = Buffer.from('{ "grid": "new.m", "name": "\xc2\xe5\xf2\xe5\xf0" }', "latin1").toString(
      "base64",
    );
    const { inputs } = await run({}, files, "", { study: { path: "b.json", file: { base64 } } });
    expect(inputs[0].warnings).toEqual([expect.stringContaining('If "Âåòåð" looks wrong, save it as UTF-8')]);
  });
});
