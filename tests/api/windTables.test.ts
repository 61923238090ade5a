import { readdirSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { workbook } from "../formats/table/workbooks.ts";
import { hasPublicData, publicPath, readReference } from "../support/referenceFiles.ts";
import { createWindModel } from "../support/smallProblem.ts";
import { useSharedServer } from "../support/testServer.ts";
import {
  FORECAST,
  HOUR,
  IMPORT,
  JANUARY,
  PROFILE,
  SIGMA,
  table,
  upload,
  windClient,
} from "../support/windClient.ts";

const api = useSharedServer();
const { newSite, add, fitModel, forecast } = windClient(api);

describe("hourly tables", () => {
  const load = table(
    Array.from({ length: 72 }, (_, hour) => `${1000 * (hour + 1)},${hour === 50 ? "" : 2}`),
    { header: "north (kW),south (MW)" },
  );

  it("give a day of the site's zone, as a column or a normalised total", async () => {
    const input = { file: load, date: "2024-01-02", siteTimeZone: "+03:00", hours: 3 };
    const profile = async (options: object, normalise?: string) =>
      (await api.data(PROFILE, { input: { ...input, ...options }, normalise })).profile;
    expect(await profile({ column: "north" })).toMatchObject({
      values: [22, 23, 24],
      unit: "MW",
      start: "2024-01-01T21:00:00.000Z",
    });
    for (const [normalise, divisor] of Object.entries({ PEAK: 26, MEAN: 25, TABLE_PEAK: 74 }))
      expect(await profile({ total: true }, normalise)).toMatchObject({
        divisor,
        values: [24, 25, 26].map((mw) => mw / divisor),
      });
  });

  it("show a gap as null in a table, and refuse it in a profile", async () => {
    const input = { file: load, date: "2024-01-03", hours: 3 };
    const { read } = await api.data(
      "query ($input: HourlyTableInput!) { read: readHourlyTable(input: $input) { columns { values } } }",
      { input },
    );
    expect(read.columns).toEqual([{ values: [49, 50, 51] }, { values: [2, 2, null] }]);
    expect((await api.error(PROFILE, { input: { ...input, total: true } })).message).toMatch(
      /no value for 2024-01-03 02:00/,
    );
    expect(await api.error(PROFILE, { input: { ...input, total: true, date: "2025-01-01" } })).toMatchObject({
      field: "date",
    });
  });

  it("say which columns a total leaves out", async () => {
    const file = table(["1,2,", "1,2,"], { header: "a,b,c" });
    expect((await api.data(PROFILE, { input: { file, total: true } })).profile).toMatchObject({
      values: [3, 3],
      report: { warnings: [expect.stringMatching(/Left out of the total.*"c"/)] },
    });
  });

  it("do not add a total to its own parts", async () => {
    const summed = table(["1,2,3", "1,2,3"], { header: "a,b,Total" });
    expect((await api.data(PROFILE, { input: { file: summed, total: true } })).profile.values).toEqual([
      3, 3,
    ]);
    const file = table(["1,2,4", "1,2,4"], { header: "a,b,Total" });
    expect(await api.error(PROFILE, { input: { file, total: true } })).toMatchObject({
      code: "AMBIGUOUS_INPUT",
      field: "columns",
    });
  });

  it("take a sheet, a zone and an issue of a workbook's forecasts, in energy", async () => {
    const rows = ["2024-01-13 12:00", "2024-01-14 12:00"].flatMap((issue, k) =>
      ["00:00", "00:30"].flatMap((time) => [
        [issue, `2024-01-15 ${time}`, "A", 1],
        [issue, `2024-01-15 ${time}`, "B", 10 + k],
      ]),
    );
    const sheet = [["made", "time", "zone", "wind"], ...rows];
    const file = { base64: workbook({ Old: sheet, New: sheet }).toString("base64") };
    const input = {
      file,
      sheet: "New",
      where: ["zone=B"],
      issueColumn: "made",
      issue: "BEFORE_DAY",
      issueLeadHours: 24,
      unit: "MWH",
    };
    const query = `query ($input: HourlyTableInput!) {
      readHourlyProfile(input: $input) { values report { columns { unit } dropped { reason } } }
    }`;
    expect((await api.data(query, { input })).readHourlyProfile).toEqual({
      values: [20],
      report: { columns: [{ unit: "MWH" }], dropped: [{ reason: "NOT_CHOSEN" }, { reason: "OTHER_ISSUE" }] },
    });
  });

  it("give a forecast in m/s, and name a nested option by its path", async () => {
    const { siteId } = await createWindModel(api);
    const input = { siteId, matern: { length: 2, nu: 0.5 }, sigmaLogSpeed: 0.1 };
    const file = table(["36,1", "18,2"], { header: "speed (km/h),power (MW)" });
    expect(await api.error(FORECAST, { input: { ...input, forecastSpeedFile: { file } } })).toMatchObject({
      code: "AMBIGUOUS_INPUT",
      field: "forecastSpeedFile.column",
      choices: ["speed (km/h)", "power (MW)"],
    });
    expect(
      (await api.error(FORECAST, { input: { ...input, forecastSpeedFile: { file, column: "power" } } }))
        .message,
    ).toMatch(/not a speed/);
    expect(
      await forecast({ ...input, forecastSpeedFile: { file, column: "speed" } }, "forecastSpeed"),
    ).toEqual({ forecastSpeed: [10, 5] });
  });

  // The errors of the three shared hours are 2, -2 and 3, whose variance is 7, and the mean forecast is 10.
  it("give σ_P over the hours that both have", async () => {
    const header = "power (MW)";
    const input = {
      forecast: { file: table([99, 10, 10, 10], { header }) },
      actual: { file: table([12, 8, 13, 99], { header, from: JANUARY + HOUR }) },
    };
    expect((await api.data(SIGMA, { input })).forecastError).toMatchObject({
      sigmaPower: expect.closeTo(Math.sqrt(7) / 10, 12),
      relativeBias: expect.closeTo(0.1, 12),
      hours: 3,
      warnings: ["Left out 1 hour with a forecast and no actual power."],
    });
  });
});

// Every expected value was computed apart from the project, with NumPy and SciPy.
describe.skipIf(!hasPublicData)("public data", () => {
  const data = (path: string) => upload(publicPath(path));
  const within = (values: number[], relative: number) =>
    values.map((value) => expect.closeTo(value, -Math.log10(2 * relative * Math.abs(value))));

  it("gives the reference models, kernels and dependence of four sites", async () => {
    const { january, distanceCorrelationByMode } = readReference("wind.expected.json");
    const [names, ids] = [Object.keys(january), [] as string[]];
    for (const speedColumn of names) {
      const siteId = await newSite();
      await add(siteId, data("wind/windspeed_data.csv"), { speedColumn });
      const model = await fitModel(
        siteId,
        { months: [1], modes: 6 },
        "id eigenvalues varianceFraction matern { length nu } fit { dayCount xiDistributions { ksStatistic } }",
      );
      const { days, eigenvalues, varianceFraction6, ksStatistic, matern } = january[speedColumn];
      expect([...model.eigenvalues, model.varianceFraction]).toEqual(
        within([...eigenvalues, varianceFraction6], 1e-6),
      );
      expect([model.matern.length, model.matern.nu]).toEqual(within([matern.length, matern.nu], 1e-3));
      expect(model.fit).toEqual({
        dayCount: days,
        xiDistributions: within(ksStatistic, 1e-6).map((value) => ({ ksStatistic: value })),
      });
      ids.push(model.id);
    }
    const { pairs } = (
      await api.data(
        "query ($ids: [ID!]!) { windDependence(klModelIds: $ids) { pairs { farms distanceCorrelations } } }",
        { ids },
      )
    ).windDependence;
    expect(pairs).toHaveLength(6);
    for (const { farms, distanceCorrelations } of pairs) {
      const expected = distanceCorrelationByMode[`${names[farms[0]]} with ${names[farms[1]]}`];
      expect(distanceCorrelations.slice(0, 4)).toEqual(within(expected, 1e-6));
    }
  });

  it("gives the reference σ_P and σ_W", async () => {
    const expected = readReference("wind.expected.json");
    const [planned, actual] = ["DAY_AHEAD", "REAL_TIME"].map((kind) => ({
      file: data(`rts-gmlc/${kind}_wind.csv`),
      total: true,
    }));
    const { forecastError } = await api.data(SIGMA, { input: { forecast: planned, actual } });
    expect(forecastError).toMatchObject({ hours: 8784, warnings: [] });
    expect(forecastError.sigmaPower).toBeCloseTo(expected.sigmaPowerOfRtsGmlcTotal, 8);

    const [{ powerCurve, forecastSpeed, matern }] = readReference("paper.study.json").farms;
    const model = await forecast(
      { siteId: await newSite({ powerCurve }), forecastSpeed, matern, sigmaPower: 0.35 },
      "sigmaLogSpeed",
    );
    expect([model.sigmaLogSpeed]).toEqual(
      within([expected["sigmaLogSpeedOfPaperFarm16238AtSigmaPower0.35"]], 1e-3),
    );
  });

  it("imports every series and curve, asking only for the column", async () => {
    const names = readdirSync(publicPath("wind")).filter((name) => !/^wind(_sites|speed_data)/.test(name));
    const hours: Record<string, number> = {};
    for (const name of names) {
      const input = { siteId: await newSite(), file: data(`wind/${name}`) };
      const [error] = (await api.send(IMPORT, { input })).errors ?? [];
      if (error)
        expect(error.extensions, name).toMatchObject({ code: "AMBIGUOUS_INPUT", field: "speedColumn" });
      hours[name] = (
        await add(input.siteId, input.file, { speedColumn: error?.extensions.choices[0] }, "hours")
      ).hours;
    }
    const yearLong = names.filter((name) => /\.srw$|^weather/.test(name));
    expect(yearLong.map((name) => hours[name])).toEqual(Array(5).fill(8760));
    expect(Math.min(...Object.values(hours))).toBeGreaterThan(24);

    const ratings = [];
    for (const name of readdirSync(publicPath("curves")).sort()) {
      const query = "query ($file: FileInput!) { readPowerCurve(input: { file: $file }) { ratedPowerMw } }";
      ratings.push((await api.data(query, { file: data(`curves/${name}`) })).readPowerCurve.ratedPowerMw);
    }
    expect(ratings).toEqual([null, 1.65]);
  });
});
