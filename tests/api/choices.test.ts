import { createClient } from "graphql-ws";
import { describe, expect, it } from "vitest";
import WebSocket from "ws";
import type { GraphqlClient } from "../support/graphqlClient.ts";
import { asUpload, smallFolder, smallPglib } from "../support/smallFolder.ts";
import { createSmallProblem, TWO_BUS_CASE } from "../support/smallProblem.ts";
import { startTestServer, useSharedServer, useTestServer } from "../support/testServer.ts";

// In `smallPglib`, BASE can rise by only 30 MW an hour. With a net load of 95 MW in hour 1, the day costs 2,790 with TOP
// on in hours 1 and 2 (700 + 1,150 + 850 and a start for 90), and 2,870 in hours 0 and 1. With 75 MW it costs 2,590 and
// 2,570, or 2,300 without TOP. With 105 MW it costs 3,090 and 3,170, or 2,450 and 15 MWh of shedding.
const demand = (scenario: string, weight: number, peakMw: number) =>
  [60, peakMw, 70].map((mw, hour) => `${scenario},${hour},${weight},${mw}`);
const FILES = {
  "uc.json": JSON.stringify(smallPglib()),
  "days.csv": ["scenario,hour,weight,demand", ...demand("low", 0.9, 80), ...demand("high", 0.1, 110)].join(
    "\n",
  ),
};
const CERTAIN = { grid: "uc.json" };
const UNCERTAIN = { ...CERTAIN, shedPenalty: 1000, scenarios: { file: "days.csv" } };
const FIELDS = `warnings expectedCost totalCost choice { id objective stoppedBy scenarioCount targetGap }
  commitment { cost lowerBound gap startUpCost units { name on } saving { baseline { id } } }`;
const START =
  "mutation ($input: StudyFileInput!) { startStudyFile(input: $input) { study { id choice { id } } } }";
const inputOf = (study: object, files: Record<string, string> = FILES) => ({
  input: { study: { path: "a.study.json", file: { text: JSON.stringify(study) } }, files: asUpload(files) },
});
const start = async (client: GraphqlClient, ...given: Parameters<typeof inputOf>) =>
  (await client.data(START, inputOf(...given))).startStudyFile.study;
const topOf = (study: { commitment: { units: { on: boolean[] }[] } }) =>
  study.commitment.units[1].on.map(Number);
const about = (value: number) => expect.closeTo(value, 4);

describe("with a worker", () => {
  const api = useSharedServer();
  const run = async (...given: Parameters<typeof inputOf>) =>
    api.finished((await start(api, ...given)).id, FIELDS);
  const rerun = async (input: object) =>
    api.finished((await api.mutate("rerunStudy", "RerunStudyInput", input)).id, FIELDS);
  const savingOf = async (study: { id: string; commitment: { saving: { baseline: { id: string } } } }) => {
    await api.finished(study.commitment.saving.baseline.id);
    return (await api.finished(study.id, "commitment { saving { amount error paired } }")).commitment.saving;
  };

  it("chooses for a pglib-uc file and for a folder unless it is given a commitment", async () => {
    const study = await run(CERTAIN);
    expect(study).toMatchObject({
      warnings: [],
      expectedCost: about(2700),
      totalCost: about(2790),
      choice: { objective: "EXPECTED_COST", targetGap: 0.005, stoppedBy: "GAP", scenarioCount: 1 },
      commitment: { cost: about(2790), startUpCost: 90 },
    });
    expect(topOf(study)).toEqual([0, 1, 1]);
    expect(study.commitment.lowerBound).toBeGreaterThan(0.995 * 2790);
    const given = await run({ ...CERTAIN, commitment: [] });
    expect([topOf(given), given.choice, given.commitment.cost]).toEqual([[1, 1, 1], null, null]);
    const folder = await run({ grid: ".", operatingDate: "2021-01-02", sources: [] }, smallFolder());
    expect([folder.totalCost, topOf(folder)]).toEqual([about(24 * 1600), Array(24).fill(0)]);
  });

  it("guards against the dear scenario, and says what that saves", async () => {
    const study = await run({ ...UNCERTAIN, commitment: { choose: "EXPECTED_COST", gap: 0, saving: true } });
    const cost = 0.9 * 2570 + 0.1 * 3170;
    expect(study).toMatchObject({
      totalCost: about(cost),
      commitment: { cost: about(cost), lowerBound: about(cost) },
    });
    expect(study.warnings).toEqual([expect.stringContaining("the table's own scenarios")]);
    expect((await savingOf(study)).amount).toEqual(about(0.9 * 2300 + 0.1 * 17_450 - cost));
  });

  it.each([
    [undefined, [0, 0, 0], 2330],
    [0.9, [0, 0, 0], 2330],
    [0.95, [1, 1, 0], 2600],
  ])("commits for the forecast with a cover of %s", async (cover, top, cost) => {
    const study = await run({ ...UNCERTAIN, commitment: { choose: "FORECAST", gap: 0, cover } });
    expect([topOf(study), study.commitment.cost]).toEqual([top, about(cost)]);
  });

  it("prices on other scenarios than those that chose, and pairs the saving", async () => {
    // Unit 2 is needed where the wind is below 40 MW, which is its median.
    const file = { text: TWO_BUS_CASE.replace("2 0 0 2 30 0", "2 0 0 2 30 200") };
    const { id: gridId } = await api.mutate("importGrid", "ImportGridInput", { name: "dear", file });
    const { klModelId } = await createSmallProblem(api);
    const problem = { gridId, farms: [{ klModelId, bus: 2, capacityMw: 410 }] };
    const method = { quasiMonteCarlo: { samples: 256, seed: 1 } };
    const study = await api.runStudy(
      { problem, method, choose: { scenarios: 256, seed: 1, saving: true } },
      FIELDS,
    );
    expect(topOf(study)).toEqual([1, 1, 1]);
    const miss = Math.abs(study.totalCost / study.commitment.cost - 1);
    expect([miss > 1e-9, miss < 0.01]).toEqual([true, true]);
    // With lognormal wind of median 41 and σ 0.2, E[(40 − w)⁺] = 40 Φ(d) − 41 e^0.02 Φ(d − 0.2) = 2.413, at d = −0.1235.
    const saving = await savingOf(study);
    expect(saving.paired).toBe(true);
    expect(Math.abs(saving.amount - 3 * (2.413 * 4970 - 200))).toBeLessThan(saving.error + 20);
  });

  it("holds pins, and exports the table that a study file reads", async () => {
    const pins = [{ generator: "TOP", on: true, hours: [0] }];
    const study = await run({ ...CERTAIN, commitment: { choose: "FORECAST", gap: 0, pins } });
    expect([topOf(study), study.totalCost]).toEqual([[1, 1, 0], about(2870)]);
    const csv = await (await fetch(`${api.url}/exports/studies/${study.id}/commitment.csv`)).text();
    expect(csv).toBe("hour,BASE,TOP\r\n0,1,1\r\n1,1,1\r\n2,1,0\r\n");
    expect(await (await fetch(`${api.url}/exports/choices/${study.choice.id}/commitment.csv`)).text()).toBe(
      csv,
    );
    const files = { ...FILES, "on.csv": csv };
    const again = await run(
      { ...CERTAIN, operatingDate: "2021-03-04", commitment: { file: "on.csv" } },
      files,
    );
    expect(again.totalCost).toEqual(about(2870));
    // With no time to search, all that it has is its start. Without one it would keep every unit on.
    for (const from of [{ start: { file: "on.csv" } }, { startFromId: study.id }]) {
      const hurried = await run(
        { ...CERTAIN, commitment: { choose: "FORECAST", seconds: 1e-6, ...from } },
        files,
      );
      expect(topOf(hurried)).toEqual([1, 1, 0]);
    }
  });

  it("uses a choice again, chooses anew for a changed day, and deletes a choice with its last study", async () => {
    const first = await run({ ...CERTAIN, commitment: { choose: "FORECAST", gap: 0.001 } });
    const same = await rerun({ studyId: first.id, name: "same" });
    expect(same.choice.id).toBe(first.choice.id);
    const problem = { loadFactors: [1, 0.8, 1] };
    const [anew, kept] = [
      await rerun({ studyId: first.id, problem }),
      await rerun({ studyId: first.id, problem, choose: null }),
    ];
    expect([topOf(anew), topOf(kept), kept.choice]).toEqual([[0, 0, 0], [0, 1, 1], null]);
    const exists = async () =>
      (await api.data(`{ commitmentChoice(id: "${first.choice.id}") { id } }`)).commitmentChoice;
    expect((await api.error(`mutation { deleteCommitmentChoice(id: "${first.choice.id}") }`)).code).toBe(
      "IN_USE",
    );
    for (const { id } of [same, anew, kept, first]) {
      expect(await exists()).not.toBeNull();
      await api.data(`mutation { deleteStudy(id: "${id}") }`);
    }
    expect(await exists()).toBeNull();
  });

  it("returns a commitment with its true gap when time runs out", async () => {
    const study = await run({ ...UNCERTAIN, commitment: { choose: "EXPECTED_COST", seconds: 1e-6 } });
    const { cost, lowerBound, gap } = study.commitment;
    expect(study).toMatchObject({ totalCost: about(cost), choice: { stoppedBy: "TIME" } });
    expect([lowerBound <= 2630, gap]).toEqual([true, about((cost - lowerBound) / cost)]);
    expect(study.warnings[0]).toMatch(/proven only to within .*ran out/);
  });

  it("fails the study with the hour in which no commitment is feasible", async () => {
    const pins = [{ name: "BASE", on: true }];
    const study = await run({
      ...CERTAIN,
      loadFactors: [1, 1, 0.1],
      commitment: { choose: "FORECAST", pins },
    });
    expect(study).toMatchObject({ status: "FAILED", commitment: null });
    expect(study.error).toBe(
      "No commitment is feasible. In hour 2, the units that have to be on leave 3 MW too much at bus 1",
    );
    expect(
      (await api.error(`mutation { solveStudyDispatch(studyId: "${study.id}") { cost } }`)).message,
    ).toContain("has not been chosen");
  });

  it.each([
    [{ gap: 5 }, "commitment.gap must be a fraction"],
    [{ seconds: 1e9 }, "WINDFALL_MAX_CHOICE_SECONDS"],
    [{ scenarios: 1e9 }, "WINDFALL_MAX_CHOICE_SCENARIOS"],
    [{ choose: "EXPECTED_COST", cover: 0.9 }, "commitment.cover is for FORECAST"],
    [{ cover: 90 }, "commitment.cover must be a probability"],
    [{ choose: "BEST" }, "commitment.choose"],
    [{ gaps: 0.1 }, "gaps"],
    [{ pins: [{ name: "TOPP", on: true }] }, 'commitment.pins[0]: the grid has no unit "TOPP"'],
    [{ pins: [{ name: "SUN", on: true }] }, "is a profile or out of service"],
    [
      { pins: [{ name: "TOP", on: true, hours: [3] }] },
      "commitment.pins[0].hours: hour 3 is not one of 0 to 2",
    ],
    [
      {
        pins: [
          { name: "TOP", on: true, hours: [0] },
          { name: "TOP", on: false, hours: [1] },
        ],
      },
      "In hour 1, generator 2 (TOP) is pinned off, but cannot stop by then and keep its minimum up time of 2 h",
    ],
    [{ start: [{ name: "TOP", on: [true] }] }, "commitment.start[0].on has 1 values"],
    [{ start: { file: "days.csv" } }, "(key commitment.start"],
    [{ startFromId: "nothing" }, "commitment.startFromId: there is no study"],
  ])("refuses %j at once", async (settings, message) => {
    const refusal = await api.error(
      START,
      inputOf({ ...CERTAIN, commitment: { choose: "FORECAST", ...settings } }),
    );
    expect(refusal.message).toContain(message);
  });
});

describe("with no worker yet", () => {
  const api = useTestServer({}, { work: false });
  const statusesOf = async (id: string) =>
    (await api.data(`{ study(id: "${id}") { status commitment { cost } choice { status } } }`)).study;

  it("cancels a study and its choice together, from either", async () => {
    const [first, second] = [await start(api, CERTAIN), await start(api, CERTAIN)];
    await api.data(`mutation { cancelStudy(id: "${first.id}") { id } }`);
    expect(await statusesOf(second.id)).toEqual({
      status: "QUEUED",
      commitment: null,
      choice: { status: "QUEUED" },
    });
    await api.data(`mutation { cancelCommitmentChoice(id: "${second.choice.id}") { id } }`);
    for (const { id } of [first, second])
      expect(await statusesOf(id)).toEqual({
        status: "CANCELLED",
        commitment: null,
        choice: { status: "CANCELLED" },
      });
  });

  it("cancels the study for the forecast with the choice that it was to be held against", async () => {
    const { id, choice } = await start(api, {
      ...UNCERTAIN,
      commitment: { choose: "EXPECTED_COST", saving: true },
    });
    await api.data(`mutation { cancelCommitmentChoice(id: "${choice.id}") { id } }`);
    const { studies } = await api.data("{ studies(first: 2) { nodes { id status choice { status } } } }");
    const cancelled = { status: "CANCELLED", choice: { status: "CANCELLED" } };
    expect(studies.nodes).toMatchObject([{ id, ...cancelled }, cancelled]);
  });

  it("does not compare a commitment that is not chosen as if every unit were on", async () => {
    const given = await start(api, {
      ...CERTAIN,
      commitment: [{ generator: "TOP", on: [false, true, true] }],
    });
    const waiting = await start(api, CERTAIN);
    const { compareStudies } = await api.data(`{ compareStudies(ids: ["${given.id}", "${waiting.id}"]) {
      others { startsDifference startUpCostDifference inputDifferences { field } } } }`);
    expect(compareStudies.others).toEqual([
      { startsDifference: null, startUpCostDifference: null, inputDifferences: [{ field: "choose" }] },
    ]);
    for (const { id } of [given, waiting]) await api.data(`mutation { cancelStudy(id: "${id}") { id } }`);
  });

  it("pushes the choice's progress, and then the study's commitment", async ({ onTestFinished }) => {
    const { id, choice } = await start(api, UNCERTAIN);
    const sockets = createClient({
      url: `${api.url.replace("http", "ws")}/graphql`,
      webSocketImpl: WebSocket,
    });
    onTestFinished(() => sockets.dispose());
    const streams = [
      `subscription { run: studyProgress(id: "${id}") { status commitment { cost } } }`,
      `subscription { run: commitmentChoiceProgress(id: "${choice.id}") { status cost } }`,
    ].map((query) => sockets.iterate<{ run: object }>({ query }));
    expect((await streams[0].next()).value.data.run).toEqual({ status: "QUEUED", commitment: null });
    expect((await streams[1].next()).value.data.run).toEqual({ status: "QUEUED", cost: null });
    const worker = await startTestServer(api.databaseUrl);
    onTestFinished(() => worker.close());
    const last: unknown[] = [];
    for (const [i, stream] of streams.entries()) for await (const { data } of stream) last[i] = data?.run;
    expect(last).toEqual([
      { status: "SUCCEEDED", commitment: { cost: about(2630) } },
      { status: "SUCCEEDED", cost: about(2630) },
    ]);
  });
});
