import { describe, expect, it } from "vitest";
import { createSmallProblem, LINEAR_CURVE } from "../support/smallProblem.ts";
import { useSharedServer } from "../support/testServer.ts";
import {
  example,
  FIT,
  FORECAST,
  HOUR,
  IMPORT,
  JANUARY,
  near,
  table,
  windClient,
} from "../support/windClient.ts";

const api = useSharedServer();
const { newSite, add, fitModel, forecast, ask, remove } = windClient(api);

describe("a site's record", () => {
  const overlap = "id warnings overlap { partialHours repeatedHours conflictingHours }";
  const record = async (id: string) => (await ask("site", id, "record { hours meanSpeed }")).record;

  it("reports what was read, and a preview stores nothing", async () => {
    const siteId = await newSite({ timeZone: "+02:00" });
    const file = {
      text: "Zeit;v (km/h)\n13.01.2024 00:00;36\n13.01.2024 00:30;72,0\n13.01.2024 01:00;\n13.01.2024 01:30;18,0",
    };
    const fields = `hours meanSpeed digest
      report { columns { name unit } stepMinutes start end rowsRead rowsUsed dropped { reason rows firstLine } }`;
    const { read } = await api.data(
      `query ($input: ReadWindSeriesInput!) { read: readWindSeries(input: $input) { ${fields} } }`,
      { input: { file, siteTimeZone: "+02:00" } },
    );
    expect(await ask("site", siteId, "record { hours } windSeries { totalCount }")).toEqual({
      record: null,
      windSeries: { totalCount: 0 },
    });
    expect(await add(siteId, file, {}, fields)).toEqual(read);
    expect(read).toMatchObject({
      hours: 2,
      meanSpeed: (15 + 5) / 2,
      report: {
        columns: [{ name: "v (km/h)", unit: "KM_PER_H" }],
        stepMinutes: 30,
        start: "2024-01-12T22:00:00.000Z",
        end: "2024-01-13T00:00:00.000Z",
        rowsRead: 4,
        rowsUsed: 3,
        dropped: [{ reason: "MISSING_VALUE", rows: 1, firstLine: 4 }],
      },
    });
  });

  it.each([
    ["speedColumn", "time,ws 80 (m/s),ws 100 (m/s)\n2024-01-01 00:00,5,6\n2024-01-01 01:00,5,6"],
    ["dateOrder", "time,speed (m/s)\n01/02/2024 00:00,5\n01/02/2024 01:00,6"],
  ])("offers choices of %s that the API accepts", async (field, text) => {
    const input = { siteId: await newSite(), file: { text } };
    const error = await api.error(IMPORT, { input });
    expect(error).toMatchObject({ code: "AMBIGUOUS_INPUT", field });
    expect(error.choices).toHaveLength(2);
    for (const choice of error.choices) await api.data(IMPORT, { input: { ...input, [field]: choice } });
  });

  it("is unchanged by the same file, even sent several times at once", async () => {
    const siteId = await newSite();
    const results = await Promise.all([1, 2, 3].map(() => add(siteId, table([4, 6]), {}, overlap)));
    expect(new Set(results.map(({ id }) => id)).size).toBe(1);
    expect(results.flatMap(({ warnings }) => warnings)).toEqual(
      Array(2).fill(expect.stringContaining("nothing changed")),
    );
    expect(await record(siteId)).toEqual({ hours: 2, meanSpeed: 5 });
  });

  it("joins files that meet within an hour by their samples", async () => {
    const [siteId, step] = [await newSite(), HOUR / 6];
    await add(siteId, table([3, 3], { step }));
    const second = await add(siteId, table([9, 9, 9, 9], { step, from: JANUARY + 2 * step }), {}, overlap);
    expect(second.overlap).toEqual({ partialHours: 1, repeatedHours: 0, conflictingHours: 0 });
    expect(await record(siteId)).toEqual({ hours: 1, meanSpeed: (2 * 3 + 4 * 9) / 6 });
  });

  it("takes the later of two files that disagree, until it is deleted", async () => {
    const siteId = await newSite();
    const first = await add(siteId, table([4, 4, 4]));
    const second = await add(siteId, table([4, 10, 6], { from: JANUARY + HOUR }), {}, overlap);
    expect(second.overlap).toEqual({ partialHours: 0, repeatedHours: 1, conflictingHours: 1 });
    expect(second.warnings[0]).toMatch(
      /disagrees .* 1 hour from 2024-01-01 02:00 \(UTC\), by up to 6\.00 m\/s/,
    );
    expect(await record(siteId)).toEqual({ hours: 4, meanSpeed: 6 });
    const { list } = await api.data(
      "query ($siteId: ID) { list: windSeriesList(filter: { siteId: $siteId }) { nodes { id } } }",
      { siteId },
    );
    expect(list.nodes).toEqual([{ id: second.id }, { id: first.id }]);
    await remove("deleteWindSeries", second.id);
    expect(await record(siteId)).toEqual({ hours: 3, meanSpeed: 4 });
    await remove("deleteWindSeries", first.id);
    expect(await record(siteId)).toBeNull();
  });

  it("goes with its site", async () => {
    const siteId = await newSite();
    const { id } = await add(siteId, table([4, 6]));
    await remove("deleteSite", siteId);
    expect(await ask("windSeries", id, "id")).toBeNull();
  });

  it("counts each measured pair once in the scatter", async () => {
    const [siteId, header] = [await newSite(), "speed (m/s),power (kW)"];
    await add(siteId, table(["4,100", "5,", "6,300"], { header }));
    await add(siteId, table(["6,350", "7,400"], { header, from: JANUARY + 2 * HOUR }));
    await add(siteId, table([4, 5]));
    expect((await ask("site", siteId, "powerScatter { speed powerMw }")).powerScatter).toEqual({
      speed: [4, 6, 7],
      powerMw: [0.1, 0.35, 0.4],
    });
  });

  it("gives back every pair of a scatter that is stored in several slices", async () => {
    const siteId = await newSite();
    const rows = Array.from({ length: 70_000 }, (_, i) => `5,${i}`);
    await add(siteId, table(rows, { step: 60_000, header: "speed (m/s),power (MW)" }));
    const { powerMw } = (await ask("site", siteId, "powerScatter(points: 70000) { powerMw }")).powerScatter;
    expect(powerMw).toEqual([...rows.keys()]);
  });
});

describe("models from measurements", () => {
  it("keep their days, and leave out one on which the clock changes", async () => {
    const siteId = await newSite({ timeZone: "Europe/Berlin" });
    const speeds = Array.from({ length: 5 * 24 - 1 }, (_, hour) => 5 + ((hour * hour) % 7));
    const series = await add(siteId, table(speeds, { from: Date.parse("2024-03-29T00:00+01:00") }));
    const model = await fitModel(siteId, { modes: 2 }, "id warnings");
    expect(model.warnings).toContain("Left out 1 day on which the clock changes, from 2024-03-31.");
    expect(await api.error(FIT, { input: { siteId, modes: 4 } })).toMatchObject({ field: "modes" });
    expect(await api.error(FIT, { input: { siteId, months: [13] } })).toMatchObject({ field: "months[0]" });
    expect((await api.error(FIT, { input: { siteId, months: [7] } })).message).toMatch(
      /from 2024-03-29 to 2024-04-02/,
    );
    expect(
      (await fitModel(siteId, { from: "2024-03-30", to: "2024-04-01" }, "fit { dayCount }")).fit.dayCount,
    ).toBe(2);

    await remove("deleteWindSeries", series.id);
    const { fit: kept } = await ask(
      "klModel",
      model.id,
      `fit { days { date xi } rebuildDay(date: "2024-04-01", modes: 24) { measuredSpeed rebuiltSpeed } }`,
    );
    expect(kept.days.map(({ date }: { date: string }) => date)).toEqual([
      "2024-03-29",
      "2024-03-30",
      "2024-04-01",
      "2024-04-02",
    ]);
    // ξ has variance 1 with divisor n - 1.
    expect(kept.days.reduce((sum: number, { xi }: { xi: number[] }) => sum + xi[1] ** 2, 0)).toBeCloseTo(
      3,
      9,
    );
    expect(kept.rebuildDay).toEqual({
      measuredSpeed: speeds.slice(71, 95),
      rebuiltSpeed: near(speeds.slice(71, 95)),
    });
    expect((await api.error(FIT, { input: { siteId } })).message).toMatch(/has no measurements/);
  });

  // The parameters are those that examples/README.md says the files were generated from.
  it("recover the curve, kernel and correlation of generated data, and lend the kernel to a forecast", async () => {
    const [ridge, valley] = [await newSite(), await newSite()];
    await add(ridge, example("ridge.csv"));
    await add(valley, example("valley.csv"));
    const request = { siteId: ridge, forecastSpeed: [8, 9], sigmaPower: 0.3 };
    expect(await api.error(FORECAST, { input: request })).toMatchObject({ field: "matern" });
    const models = [
      await fitModel(ridge, { modes: 4 }, "id matern { length nu }"),
      await fitModel(valley, { modes: 4 }),
    ];
    expect(Math.abs(models[0].matern.length / 11.15 - 1)).toBeLessThan(0.2);
    expect(Math.abs(models[0].matern.nu - 0.57)).toBeLessThan(0.1);
    expect((await api.error(FORECAST, { input: request })).message).toMatch(/needs a power curve/);
    expect((await api.error(FORECAST, { input: { ...request, sigmaLogSpeed: 0.1 } })).message).toMatch(
      /not both/,
    );

    const curve = await api.mutate("fitPowerCurve", "FitPowerCurveInput", { siteId: ridge }, "ratedPowerMw");
    expect(curve.ratedPowerMw).toBeCloseTo(500, -1);
    await api.data(
      "mutation ($id: ID!, $file: FileInput!) { importPowerCurve(siteId: $id, input: { file: $file }) { ratedPowerMw } }",
      { id: valley, file: example("power-curve.csv") },
    );
    const at = "powerCurve { fractionsAt(speeds: [6, 9, 12, 26]) } fittedKlModel { id }";
    expect((await ask("site", valley, at)).powerCurve.fractionsAt).toEqual(near([0.146, 0.524, 0.937, 0]));
    expect(await ask("site", ridge, at)).toEqual({
      powerCurve: { fractionsAt: near([0.146, 0.524, 0.937, 0], 1.5) },
      fittedKlModel: { id: models[0].id },
    });

    const kernel = { matern: models[0].matern, maternFromKlModelId: models[0].id };
    const fields = "matern { length nu } maternFromKlModelId";
    expect(await forecast(request, fields)).toEqual(kernel);
    expect(await forecast({ ...request, siteId: valley, maternFromKlModelId: models[0].id }, fields)).toEqual(
      kernel,
    );

    const { windDependence } = await api.data(
      `query ($ids: [ID!]!) { windDependence(klModelIds: $ids, modes: [3, 3]) {
        low: sharedModes(threshold: 0.3) { farms modes } high: sharedModes(threshold: 0.9) { farms }
        modeCorrelations(sharedModes: [{ farms: [0, 1], modes: 1 }]) { farms correlations } } }`,
      { ids: models.map(({ id }) => id) },
    );
    expect(windDependence).toEqual({
      low: [{ farms: [0, 1], modes: 3 }],
      high: [],
      modeCorrelations: [{ farms: [0, 1], correlations: [1, ...near([0.6, 0.6], 0.7)] }],
    });
  });

  // Each hour is lognormal with median 10 m/s and σ 0.2, and the curve gives speed / 100.
  it("give scenarios and bands in m/s and MW, from a model and from a study's farm", async () => {
    const { klModelId, problem } = await createSmallProblem(api);
    const upper = Array(3).fill(10 * Math.exp(0.2 * 1.6448536269514722));
    const model = await ask(
      "klModel",
      klModelId,
      `windBands(probabilities: [0.95], capacityMw: 200) { speed powerMw }
       bare: windBands(probabilities: [0.5]) { powerMw }
       windScenarios(count: 2, seed: 7) { speed } other: windScenarios(count: 2, seed: 8) { speed }`,
    );
    expect(model.windBands).toEqual([
      {
        speed: near(upper),
        powerMw: near(
          upper.map((speed) => 2 * speed),
          6,
        ),
      },
    ]);
    expect(model.bare).toEqual([{ powerMw: null }]);
    expect(model.other).not.toEqual(model.windScenarios);

    const farms = [{ ...problem.farms[0], powerCurve: { ...LINEAR_CURVE, fraction: [0, 0.5] } }];
    const study = await api.runStudy(
      { problem: { ...problem, farms }, method: { sparseGrid: { level: 2 } } },
      "problem { farms { windBands(probabilities: [0.95]) { powerMw } windScenarios(count: 1, seed: 7) { powerMw } } }",
    );
    expect(study.problem.farms[0]).toEqual({
      windBands: [
        {
          powerMw: near(
            upper.map((speed) => speed / 2),
            6,
          ),
        },
      ],
      windScenarios: [{ powerMw: near(model.windScenarios[0].speed.map((speed: number) => speed / 2)) }],
    });
    const tooMany = "query ($id: ID!) { klModel(id: $id) { windScenarios(count: 2000000000) { xi } } }";
    expect(await api.error(tooMany, { id: klModelId })).toMatchObject({ code: "LIMIT_EXCEEDED" });
    const aliases = Array.from({ length: 6 }, (_, i) => `a${i}: fractionsAt(speeds: $speeds)`).join(" ");
    const repeated = `query ($id: ID!, $speeds: [Float!]!) { klModel(id: $id) { site { powerCurve { ${aliases} } } } }`;
    expect(await api.error(repeated, { id: klModelId, speeds: Array(90_000).fill(5) })).toMatchObject({
      code: "LIMIT_EXCEEDED",
    });
  });
});
