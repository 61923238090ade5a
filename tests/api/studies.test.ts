import { createClient } from "graphql-ws";
import pg from "pg";
import { beforeAll, describe, expect, it } from "vitest";
import WebSocket from "ws";
import { LOCKS } from "../../src/store/postgres/locks.ts";
import {
  createSmallProblem,
  createWindModel,
  SMALL_PROBLEM_TRUTH,
  TWO_BUS_CASE,
} from "../support/smallProblem.ts";
import { startTestServer, type TestServer, useSharedServer } from "../support/testServer.ts";
import { readMetric } from "../support/windfallProcess.ts";

const api = useSharedServer();
/** A second server on the same database, which takes no jobs. */
let other: TestServer;
beforeAll(async () => {
  other = await startTestServer(api.databaseUrl, {}, { work: false });
  return other.close;
});
const SOLVES = "solves { design validation solved cached planned }";
const START = "mutation ($input: StudyInput!) { startStudy(input: $input) { id } }";
const level = (level: number) => ({ sparseGrid: { level } });

// A penalty of its own gives each test an LP, and so a cache, of its own. Nothing is shed, so costs stay the same.
let penalty = 5000;
const freshProblem = async (changes = {}) =>
  (await createSmallProblem(api, { shedPenalty: ++penalty, ...changes })).problem;

const plan = async (input: object) =>
  (
    await api.data(
      "query ($input: StudyInput!) { planStudy(input: $input) { design validation cached toSolve exact } }",
      {
        input: { name: "plan", ...input },
      },
    )
  ).planStudy;

describe("every method", () => {
  it.each([
    ["SPARSE_GRID", level(4)],
    ["MONTE_CARLO", { monteCarlo: { samples: 500 } }],
    ["QUASI_MONTE_CARLO", { quasiMonteCarlo: { samples: 512 } }],
    ["ADAPTIVE_SPARSE_GRID", { adaptiveSparseGrid: { maxSolves: 300 } }],
    ["REGRESSION", { regression: { maxSolves: 200 } }],
    ["CUTS", undefined],
  ])("%s finds the closed-form mean and spread, and stores every solve", async (kind, method) => {
    const study = await api.runStudy(
      { problem: await freshProblem(), method },
      `method { kind } expectedCost expectedCostError standardDeviation ${SOLVES} scenarios { totalCount }
       median: quantile(p: 0.5) q95: quantile(p: 0.95) cvar(p: 0.95) standardDeviationError
       quantileError(p: 0.5) cvarError(p: 0) histogram { probability }
       never: exceedanceProbability(cost: 6000) { value upper } risk { byHour { lossOfLoadProbability { value upper } } }
       sobol { byFarm { total } byCoordinate { firstOrder } } surrogate { validationError evaluate(points: [[0, 0, 0]]) }`,
    );
    expect(study).toMatchObject({ status: "SUCCEEDED", method: { kind } });
    // Twice the 95% half-width, so that the test does not hang on one seed's luck.
    expect(Math.abs(study.expectedCost - SMALL_PROBLEM_TRUTH.expectedCost)).toBeLessThan(
      2 * study.expectedCostError + 1e-6,
    );
    expect(study.standardDeviation / SMALL_PROBLEM_TRUTH.standardDeviation).toBeCloseTo(1, 1);
    const holds = (value: number, error: number, truth: number) =>
      Math.abs(value - truth) < 2 * error && error < truth / 5;
    expect(
      holds(study.standardDeviation, study.standardDeviationError, SMALL_PROBLEM_TRUTH.standardDeviation),
    ).toBe(true);
    expect(study.quantileError).toBeGreaterThan(0);
    expect(study.cvarError).toBeGreaterThan(0);
    expect(study.median < study.q95 && study.q95 < study.cvar).toBe(true);
    expect(
      study.histogram.reduce((sum: number, bin: { probability: number }) => sum + bin.probability, 0),
    ).toBeCloseTo(1, 6);
    expect(study.surrogate.evaluate[0] / 4500).toBeCloseTo(1, 3);
    expect(study.surrogate.validationError).toBeLessThan(2e-3);
    expect(study.sobol.byFarm[0].total).toBeCloseTo(1, 1);
    expect(study.sobol.byCoordinate[0].firstOrder).toBeGreaterThan(0.9);
    for (const unseen of [study.never, study.risk.byHour[2].lossOfLoadProbability]) {
      expect(unseen.value).toBe(0);
      expect(unseen.upper).toBeGreaterThan(0);
    }
    const { design, validation, solved, cached, planned } = study.solves;
    expect([solved + cached, planned, study.scenarios.totalCount]).toEqual(
      new Array(3).fill(design + validation),
    );
  });

  it("gives the one cost of a day with no farms", async () => {
    const study = await api.runStudy(
      { problem: await freshProblem({ farms: [], loadFactors: [1, 0.5] }) },
      "expectedCost expectedCostError standardDeviation cvar(p: 0.9) surrogate { evaluate(points: [[], []]) gradient(points: [[]]) }",
    );
    expect(study).toMatchObject({
      expectedCost: 2300,
      expectedCostError: 0,
      standardDeviation: 0,
      cvar: 2300,
      surrogate: { evaluate: [2300, 2300], gradient: [[]] },
    });
  });
});

it.each([level(3), undefined])(
  "gives correlated farms Sobol indices that do not hang on their order, by %j",
  async (method) => {
    const { klModelId } = await createWindModel(api, { sigmaLogSpeed: 0.05 });
    const farms = [50, 50].map((capacityMw) => ({ klModelId, bus: 2, capacityMw }));
    const problem = await freshProblem({
      farms,
      modeCorrelations: [{ farms: [0, 1], correlations: [0.6, 0.6, 0.6] }],
    });
    const { sobol } = await api.runStudy({ problem, method }, "sobol { byFarm { firstOrder total } }");
    // The cost is nearly linear in X + Y, of which either explains (1 + ρ)/2.
    const share = expect.closeTo(0.8, 2);
    expect(sobol.byFarm).toEqual(new Array(2).fill({ firstOrder: share, total: share }));
  },
);

describe("the cache", () => {
  it("solves only what is new, as the plan says beforehand", async () => {
    const problem = await freshProblem();
    const first = await plan({ problem, method: level(3) });
    expect(first).toMatchObject({ design: 19, cached: 0, exact: true });
    expect((await api.runStudy({ problem, method: level(3) }, SOLVES)).solves).toMatchObject({
      design: 19,
      solved: first.toSolve,
    });

    // Levels 3 and 4 have 19 and 45 points in three dimensions, and one grid holds the other.
    expect(await plan({ problem, method: level(4) })).toMatchObject({ design: 45, toSolve: 26 });
    const before = await readMetric(api.url, "windfall_solves_total");
    expect((await api.runStudy({ problem, method: level(4) }, SOLVES)).solves).toMatchObject({
      design: 45,
      solved: 26,
    });
    expect((await readMetric(api.url, "windfall_solves_total")) - before).toBe(26);
  });

  it("serves the same study from another process, with everything uploaded again", async () => {
    const shedPenalty = ++penalty;
    const first = await api.runStudy({ problem: await freshProblem({ shedPenalty }) }, "expectedCost");
    const { problem } = await createSmallProblem(other, { shedPenalty });
    expect(await other.runStudy({ problem }, `expectedCost ${SOLVES}`)).toMatchObject({
      expectedCost: first.expectedCost,
      solves: { solved: 0 },
    });
  });

  it("misses after any change of input", async () => {
    const problem = await freshProblem();
    await api.runStudy({ problem, method: level(2) });
    const [farm] = problem.farms;
    const grid = await api.mutate("importGrid", "ImportGridInput", {
      name: "g",
      file: { text: TWO_BUS_CASE.replace(" 60 ", " 61 ") },
    });
    const changes = [
      { gridId: grid.id },
      { loadFactors: [1, 1, 0.999] },
      { loads: [{ area: 2, mw: [100, 100, 99] }] },
      { farms: [{ ...farm, bus: 1 }] },
      { farms: [{ ...farm, capacityMw: 100.0001 }] },
      { farms: [{ ...farm, replacesGenerators: true }] },
      {
        farms: [
          { ...farm, klModelId: (await createWindModel(api, { forecastSpeed: [10, 10, 10.001] })).klModelId },
        ],
      },
      { commitment: [{ generator: 2, on: [true, true, false] }] },
      { units: [{ generator: 2, rampUpMwPerHour: 5 }] },
      { rampFractionPerHour: 0.1 },
      { shedPenalty: 100 },
    ];
    expect((await plan({ problem, method: level(2) })).toSolve).toBe(0);
    for (const change of changes) {
      expect([change, (await plan({ problem: { ...problem, ...change }, method: level(2) })).cached]).toEqual(
        [change, 0],
      );
    }
  });

  it("solves once for points whose wind is the same", async () => {
    const { klModelId } = await createWindModel(api, { sigmaLogSpeed: 0 });
    const problem = await freshProblem({ farms: [{ klModelId, bus: 2, capacityMw: 100 }] });
    const study = await api.runStudy(
      { problem, method: { monteCarlo: { samples: 5000 } } },
      `expectedCost ${SOLVES}`,
    );
    expect(study.expectedCost).toBeCloseTo(4500, 8);
    // The design and the validation are asked for together, so each may solve it.
    expect(study.solves.solved).toBeLessThanOrEqual(2);
  });
});

describe("a study", () => {
  it("pages through its scenarios, each with the cost of its wind", async () => {
    const { id } = await api.runStudy({ problem: await freshProblem(), method: level(3) });
    const indices = [];
    for (let after = null, more = true; more; ) {
      const { study } = await api.data(
        `query ($id: ID!, $after: String) { study(id: $id) { scenarios(purpose: DESIGN, first: 7, after: $after) {
           nodes { index cost availableMw } pageInfo { hasNextPage endCursor } } } }`,
        { id, after },
      );
      for (const { index, cost, availableMw } of study.scenarios.nodes) {
        indices.push(index);
        expect(cost).toBeCloseTo(5400 - 30 * (availableMw[0][0] + availableMw[0][1] + availableMw[0][2]), 8);
      }
      ({ endCursor: after, hasNextPage: more } = study.scenarios.pageInfo);
    }
    expect(indices).toEqual([...new Array(19).keys()]);
  });

  it("reports its progress by subscription, on any server, and ends with its result", async ({
    onTestFinished,
  }) => {
    const socket = createClient({
      url: `${other.url.replace("http", "ws")}/graphql`,
      webSocketImpl: WebSocket,
    });
    onTestFinished(() => socket.dispose());
    // No study can record a scenario while this is held, so it is still running when the subscription begins.
    const holder = new pg.Client(api.databaseUrl);
    await holder.connect();
    onTestFinished(() => holder.end());
    await holder.query("SELECT pg_advisory_lock($1)", [LOCKS.pruning]);

    const input = {
      name: "watched",
      problem: await freshProblem(),
      method: { monteCarlo: { samples: 3000 } },
    };
    const { id } = await api.mutate("startStudy", "StudyInput", input);
    const events = [];
    const query = `subscription { studyProgress(id: "${id}") { status quantile(p: 0.5) ${SOLVES} } }`;
    for await (const { data } of socket.iterate({ query })) {
      events.push(JSON.parse(JSON.stringify(data)).studyProgress);
      if (events.at(-1).status === "RUNNING") await holder.query("SELECT pg_advisory_unlock_all()");
    }
    const done = events.map(({ solves }) => solves.design);
    expect(done).toEqual(done.toSorted((a, b) => a - b));
    expect(events).toContainEqual(expect.objectContaining({ status: "RUNNING", quantile: null }));
    expect(events.at(-1)).toMatchObject({
      status: "SUCCEEDED",
      quantile: expect.any(Number),
      solves: { design: 3000 },
    });
  });

  it("starts once for one idempotency key, and refuses the key with other input", async () => {
    const input = { name: "once", problem: await freshProblem(), method: level(2), idempotencyKey: "monday" };
    const started = await Promise.all([1, 2, 3].map(() => api.mutate("startStudy", "StudyInput", input)));
    expect(new Set(started.map(({ id }) => id)).size).toBe(1);
    expect(await api.error(START, { input: { ...input, method: level(3) } })).toMatchObject({
      code: "CONFLICT",
      field: "idempotencyKey",
    });
  });

  it("stays as it is when cancelled after its end", async () => {
    const { id } = await api.runStudy({ problem: await freshProblem(), method: level(2) });
    expect((await api.data(`mutation { cancelStudy(id: "${id}") { status } }`)).cancelStudy.status).toBe(
      "SUCCEEDED",
    );
  });

  it("starts from another's planes, and no longer needs that one", async () => {
    const problem = await freshProblem();
    const method = { cuts: { tolerance: 1e-5 } };
    const source = await api.runStudy({ problem, method });
    const { klModelId } = await createWindModel(api, { forecastSpeed: [11, 11, 11] });
    const updated = { ...problem, farms: [{ ...problem.farms[0], klModelId }] };
    const study = await api.runStudy(
      { problem: updated, method, planesFromStudyId: source.id },
      "expectedCost",
    );
    expect(study.expectedCost).toBeCloseTo(5400 - 990 * Math.exp(0.02), 1);

    const otherLoad = {
      name: "s",
      problem: { ...updated, loadFactors: [1, 1, 0.9] },
      planesFromStudyId: source.id,
    };
    expect(await api.error(START, { input: otherLoad })).toMatchObject({ field: "planesFromStudyId" });

    await api.data(`mutation { deleteStudy(id: "${source.id}") }`);
    const rerun = await api.mutate("rerunStudy", "RerunStudyInput", { studyId: study.id });
    expect(await api.finished(rerun.id, `expectedCost planesFromStudyId ${SOLVES}`)).toMatchObject({
      expectedCost: study.expectedCost,
      planesFromStudyId: source.id,
      solves: { solved: 0 },
    });
  });

  it("screens out coordinates by another's Sobol indices", async () => {
    const problem = await freshProblem();
    const pilot = await api.runStudy({ problem, method: level(3) });
    const screening = { threshold: 0.05, studyId: pilot.id };
    // The cost follows the sum of the wind, which is nearly all in the first, flat mode.
    expect(
      await api.runStudy({ problem, method: level(3), screening }, `screenedCoordinates ${SOLVES}`),
    ).toMatchObject({
      screenedCoordinates: [1, 2],
      solves: { design: 3 },
    });
  });
});

describe("an analysis", () => {
  const analyse = async (task: object, fields: string) => {
    const study = await api.runStudy({ problem: await freshProblem(), method: level(2) });
    return api.finished(
      (await api.mutate("startAnalysis", "AnalysisInput", { studyId: study.id, task })).id,
      fields,
      "analysis",
    );
  };

  it("of convergence finds Monte Carlo's rate of one half", async () => {
    const { convergence } = await analyse(
      {
        convergence: {
          sampleSizes: [4, 40, 400],
          replicates: 20,
          methods: [{ quasiMonteCarlo: { samples: 64 } }],
        },
      },
      "convergence { series { method fit { rate } } reference { expectedCost } }",
    );
    expect(convergence.series.map(({ method }: { method: string }) => method)).toEqual([
      "SPARSE_GRID",
      "MONTE_CARLO",
      "QUASI_MONTE_CARLO",
    ]);
    expect(Math.abs(convergence.series[1].fit.rate - 0.5)).toBeLessThan(0.3);
    expect(convergence.reference.expectedCost).toBeCloseTo(SMALL_PROBLEM_TRUTH.expectedCost, 1);
  });

  it("of orders shows the error fall on a smooth cost", async () => {
    const { orders } = await analyse({ orders: {} }, "orders { orders { rmsError } }");
    const errors = orders.orders.map(({ rmsError }: { rmsError: number }) => rmsError);
    expect(errors).toHaveLength(4);
    expect(errors).toEqual(errors.toSorted((a: number, b: number) => b - a));
  });

  it("slices through its anchor", async () => {
    const analysis = await analyse(
      { slice: { xCoordinate: 0, yCoordinate: 1, resolution: 3 } },
      `kind slice { x costs } ${SOLVES}`,
    );
    expect(analysis).toMatchObject({ kind: "SLICE", slice: { x: [-3, 0, 3] }, solves: { design: 9 } });
    expect(analysis.slice.costs[1][1]).toBeCloseTo(4500, 8);
  });
});

describe("bad input", () => {
  it.each([
    [
      "a farm on an unknown bus",
      (farm: object) => ({ farms: [{ ...farm, bus: 7 }] }),
      "BAD_USER_INPUT",
      "farms[0].bus",
    ],
    ["a forecast of the wrong length", () => ({ loadFactors: [1, 1] }), "BAD_USER_INPUT", "farms[0]"],
    ["an unknown grid", () => ({ gridId: "no such grid" }), "NOT_FOUND", "gridId"],
    [
      "an unknown model",
      (farm: object) => ({ farms: [{ ...farm, klModelId: "x" }] }),
      "NOT_FOUND",
      "farms[0].klModelId",
    ],
    [
      "a farm's name with a NUL",
      (farm: object) => ({ farms: [{ ...farm, name: "a\0" }] }),
      "BAD_USER_INPUT",
      "input.problem.farms[0].name",
    ],
  ])("such as %s is refused by field, and nothing is stored", async (name, change, code, field) => {
    const problem = await freshProblem();
    const input = { name, problem: { ...problem, ...change(problem.farms[0]) } };
    expect(await api.error(START, { input })).toMatchObject({ code, field });
    const count = "query ($name: String) { studies(filter: { nameContains: $name }) { totalCount } }";
    expect((await api.data(count, { name })).studies.totalCount).toBe(0);
  });

  it("such as an order that the level cannot support is refused", async () => {
    const input = {
      name: "s",
      problem: await freshProblem(),
      method: { sparseGrid: { level: 2, order: 2 } },
    };
    expect(await api.error(START, { input })).toMatchObject({
      code: "BAD_USER_INPUT",
      field: "method.sparseGrid.order",
    });
  });

  it("such as an infeasible commitment fails the study, naming the hour", async () => {
    const text = TWO_BUS_CASE.replace("1  80 0;", "1  80 50;");
    const { id: gridId } = await api.mutate("importGrid", "ImportGridInput", {
      name: "must run",
      file: { text },
    });
    const study = await api.runStudy(
      { problem: await freshProblem({ gridId, loadFactors: [1, 0.2, 1] }) },
      "expectedCost surrogate { id }",
    );
    expect(study).toMatchObject({
      status: "FAILED",
      error: expect.stringMatching(/hour 1.*minimum/is),
      expectedCost: null,
      surrogate: null,
    });
  });

  it("such as a probability above 1 is refused", async () => {
    const { id } = await api.runStudy({ problem: await freshProblem(), method: level(2) });
    for (const field of ["quantile(p: 95)", "cvar(p: 1.5)"]) {
      expect(await api.error(`{ study(id: "${id}") { ${field} } }`)).toMatchObject({
        code: "BAD_USER_INPUT",
        field: "p",
      });
    }
  });
});
