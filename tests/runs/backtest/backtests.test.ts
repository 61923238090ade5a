import { describe, expect, it } from "vitest";
import {
  actualWindMw,
  COAL_ON,
  coalDayCost,
  date,
  datedFolder,
  datedTable,
  studyUpload,
} from "../../support/datedFolder.ts";
import { LINEAR_CURVE } from "../../support/smallProblem.ts";
import { useSharedServer } from "../../support/testServer.ts";

const api = useSharedServer();
const FIELDS = `to daysDone days { date status reason warnings expectedCost quantile05 quantile95 actualCost
  study { id q05: quantile(p: 0.05) problem { units { generator initialOn initialHours initialMw } storage { initialMwh } } }
  settlement { startUpCost rank } } summary { settledDays skippedDays totalCost warnings coverage { level held } }`;
const inputOf = (study: object, files: Record<string, string>, from: number, to: number) => ({
  ...studyUpload(study, files),
  from: date(from),
  to: date(to),
});
async function backtest(...given: Parameters<typeof inputOf>) {
  const { id } = await api.mutate("startBacktest", "BacktestInput", inputOf(...given));
  return api.finished(id, FIELDS, "backtest");
}
const refuse = (input: object) =>
  api.error("mutation ($input: BacktestInput!) { startBacktest(input: $input) { id } }", { input });
const near = (value: number) => expect.closeTo(value, 4);

describe("a backtest", () => {
  it("settles each day at its actuals, sees none of them beforehand, and extends without redoing any", async () => {
    const first = await backtest(COAL_ON, datedFolder(), 24, 24);
    const longer = await backtest(COAL_ON, datedFolder(), 24, 25);
    expect([longer.id, longer.days[0]]).toEqual([first.id, first.days[0]]);
    expect(longer.days).toMatchObject(
      [24, 25].map((day) => ({ date: date(day), actualCost: near(coalDayCost(day)) })),
    );
    expect(longer.summary.totalCost).toEqual(near(coalDayCost(24) + coalDayCost(25)));
    expect(first.days[0].quantile05).toBe(first.days[0].study.q05);
    expect(await backtest(COAL_ON, datedFolder(), 24, 24)).toEqual(longer);

    const windMw = (day: number) => (day < 24 ? actualWindMw(day) : 30);
    const windy = await backtest(COAL_ON, datedFolder({ windMw }), 24, 24);
    const { expectedCost, quantile05, quantile95 } = first.days[0];
    expect(windy.days[0]).toMatchObject({ expectedCost, quantile05, quantile95, settlement: { rank: 0 } });
    expect(windy.summary.coverage).toContainEqual({ level: 0.9, held: 0 });

    const { compareBacktests } = await api.data(
      `{ compareBacktests(a: "${first.id}", b: "${windy.id}") { totalCost { total totalError } warnings } }`,
    );
    expect(compareBacktests.totalCost).toEqual({ total: near(24 * 600 - coalDayCost(24)), totalError: null });
    expect(compareBacktests.warnings).toEqual([
      expect.stringContaining("leaves out 1 day"),
      expect.stringContaining("actuals differ on 1 day (2021-01-24)"),
    ]);
  });

  it("carries hours off, output and stored energy over, and moves a commitment's table with the date", async () => {
    // COAL is off from 22:00 on the 2nd to 04:00 on the 3rd. The 3rd ends with two hours of surplus, which fill the battery.
    const isOff = (day: number, hour: number) => (day === 2 && hour >= 22) || (day === 3 && hour < 4);
    const files = {
      ...datedFolder({ loadMw: (day, hour) => (day === 3 && hour >= 22 ? 10 : 50) }),
      "on.csv": datedTable("PEAKER,COAL", (day, hour) => `0,${isOff(day, hour) ? 0 : 1}`),
    };
    const units = [{ generator: "COAL", initialMw: 77, initialHours: 1 }];
    const { days } = await backtest({ sources: [], units, commitment: { file: "on.csv" } }, files, 1, 4);
    const coal = (initialOn: boolean, initialHours: number, mw: number) => ({
      generator: 1,
      initialOn,
      initialHours,
      initialMw: near(mw),
    });
    expect(days.slice(1).map(({ study }: (typeof days)[0]) => study.problem)).toMatchObject([
      {
        units: [coal(true, 25, 40), { initialOn: false, initialHours: null }],
        storage: [{ initialMwh: near(9) }],
      },
      { units: [coal(false, 2, 0), {}] },
      { units: [coal(true, 20, 20), {}], storage: [{ initialMwh: near(18) }] },
    ]);
    // A stop, and after 6 hours a warm start: 600 MBTU at 2, and 100.
    expect(days).toMatchObject(
      [0, 40, 1300, 0].map((startUpCost) => ({ settlement: { startUpCost, rank: 0.5 } })),
    );
  });

  it("frees the output of a unit that a given commitment stops too soon, and says so", async () => {
    const files = {
      ...datedFolder(),
      "on.csv": datedTable("PEAKER,COAL", (day) => `0,${day === 1 ? 1 : 0}`),
    };
    const units = [{ generator: "COAL", shutDownLimitMw: 25 }];
    const { days } = await backtest({ sources: [], units, commitment: { file: "on.csv" } }, files, 1, 2);
    expect(days[1].status).toBe("SETTLED");
    expect(days[1].warnings).toContainEqual(expect.stringMatching(/\(COAL\) cannot shut down.*left free/));
  });

  it("reports days with missing data, goes on, and tries the last again when the series have grown", async () => {
    const windMw = (day: number, hour: number) => (day === 24 && hour === 5 ? "" : actualWindMw(day));
    const study = { ...COAL_ON, units: [{ generator: "COAL", initialOn: true, initialHours: 3 }] };
    const { id, ...gappy } = await backtest(study, datedFolder({ windMw, days: 25 }), 24, 26);
    expect(gappy).toMatchObject({ status: "SUCCEEDED", summary: { settledDays: 1, skippedDays: 2 } });
    expect(gappy.days).toMatchObject([
      {
        status: "SKIPPED",
        reason: 'The source "WIND" has no actual for hour 5 of 2021-01-24',
        expectedCost: expect.any(Number),
      },
      {
        actualCost: near(coalDayCost(25)),
        study: { problem: { units: [{ initialHours: 27, initialMw: null }, {}] } },
      },
      { status: "SKIPPED", reason: expect.stringContaining("2021-01-26"), study: null },
    ]);

    const { days, ...grown } = await backtest(study, datedFolder({ windMw }), 24, 26);
    expect(grown.id).toBe(id);
    expect(days).toMatchObject([...gappy.days.slice(0, 2), { actualCost: near(coalDayCost(26)) }]);
  });

  it("starts anew when the grid has gained a row", async () => {
    const [study, files] = [{ ...COAL_ON, sources: [] }, datedFolder()];
    const { id } = await backtest(study, files, 9, 9);
    files["SourceData/branch.csv"] += "\nL2,1,2,0.1,200,0";
    expect((await backtest(study, files, 9, 9)).id).not.toBe(id);
  });

  it("fails with the cause if no day can be settled", async () => {
    expect(await backtest(COAL_ON, datedFolder(), 2, 2)).toMatchObject({
      status: "FAILED",
      error: expect.stringMatching(/^No day could be settled. On 2021-01-02: .*too little history/),
    });
  });

  it("keeps its studies until it is deleted", async () => {
    const { id, days } = await backtest({ ...COAL_ON, sources: [] }, datedFolder(), 7, 8);
    const [kept, gone] = days.map(({ study }: (typeof days)[0]) => study.id);
    expect((await api.error(`mutation { deleteStudy(id: "${kept}") }`)).message).toContain(id);
    expect((await api.error(`mutation { settleStudy(input: { studyId: "${kept}" }) { id } }`)).code).toBe(
      "IN_USE",
    );
    await api.mutate("rerunStudy", "RerunStudyInput", { studyId: kept });
    await api.data(`mutation { deleteBacktest(id: "${id}") }`);
    expect(
      await api.data(
        `{ backtest(id: "${id}") { id } kept: study(id: "${kept}") { backtest { id } } gone: study(id: "${gone}") { id } }`,
      ),
    ).toEqual({ backtest: null, kept: { backtest: null }, gone: null });
  });

  it("refuses at once what no date could mend", async () => {
    const farms = [
      { bus: 1, capacityMw: 9, powerCurve: LINEAR_CURVE, forecastSpeed: [8], matern: { length: 1, nu: 1 } },
    ];
    expect((await refuse(inputOf({}, datedFolder(), 5, 4))).field).toBe("to");
    expect((await refuse({ ...inputOf({}, datedFolder(), 5, 5), to: "2031-01-01" })).code).toBe(
      "LIMIT_EXCEEDED",
    );
    expect((await refuse(inputOf({ farms }, datedFolder(), 5, 5))).message).toMatch(/^farms have no actuals/);
    expect(
      (await refuse(inputOf({ commitment: { file: "on.csv" } }, datedFolder(), 5, 5))).message,
    ).toContain("on.csv");
  });
});

describe("settling a study", () => {
  it("takes given MW before its sources' actuals, and reports what was shed", async () => {
    const loadMw = (_: number, hour: number) => (hour === 3 ? 170 : 50);
    const input = studyUpload({ ...COAL_ON, operatingDate: date(24), storage: [] }, datedFolder({ loadMw }));
    const { study } = await api.mutate("startStudyFile", "StudyFileInput", input, "study { id }");
    expect((await api.finished(study.id, "settlement { rank }")).settlement).toBeNull();
    const settle = async (mw?: object[]) =>
      (
        await api.mutate(
          "settleStudy",
          "SettleStudyInput",
          { studyId: study.id, mw },
          "settlement { shedMwh penaltyCost rank warnings actuals { name mw } }",
        )
      ).settlement;
    // In hour 3 COAL gives 100 MW, PEAKER 50 and the battery 10.
    const shedMwh = 10 - actualWindMw(24);
    expect(await settle()).toMatchObject({ shedMwh: near(shedMwh), penaltyCost: near(5000 * shedMwh) });
    const calm = [{ name: "WIND", mw: new Array(24).fill(0) }];
    expect(await settle(calm)).toEqual({
      shedMwh: near(10),
      penaltyCost: near(50_000),
      rank: 1,
      warnings: [],
      actuals: calm,
    });
    expect((await settle([{ name: "WIND", mw: new Array(24).fill(9000) }])).warnings).toEqual([
      expect.stringMatching(/reaches 9000 MW.* 40 MW/),
    ]);
  });
});
