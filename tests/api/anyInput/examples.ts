import { readFileSync } from "node:fs";
import { COAL_ON, date, datedFolder, studyUpload } from "../../support/datedFolder.ts";
import { generatedSources } from "../../support/generatedSources.ts";
import type { GraphqlClient } from "../../support/graphqlClient.ts";
import { createSmallProblem, LINEAR_CURVE, TWO_BUS_CASE } from "../../support/smallProblem.ts";
import { historyCsv } from "../../support/sourceFiles.ts";

export interface Examples {
  /** For each type that has fields with arguments: a query that reaches one, with `@` where its field goes. */
  places: Record<string, string>;
  /** Arguments that are accepted, by `Type.field`. Between them they have one of every input type. */
  accepted: [field: string, args: object][];
}

const hourly = (value: number) => [value, value, value];
const text = (text: string) => ({ text });

/** Stores one of each kind of object, and returns the requests that use them. */
export async function createExamples(api: GraphqlClient): Promise<Examples> {
  const { gridId, siteId, klModelId, problem } = await createSmallProblem(api);
  const method = { sparseGrid: { level: 2 } };
  const matern = { length: 2, nu: 0.5 };
  const quantiles = [0.1, 0.5, 0.9].map((p) => ({ p, mw: hourly(20 * p) }));
  const vendor = (name: string) => ({ vendor: { name, kind: "WIND", capacityMw: 30, quantiles, matern } });
  const fit = {
    sources: [vendor("east"), vendor("west")],
    correlations: [{ sources: ["east", "west"], correlation: 0.5 }],
    modes: 2,
  };
  const { id: sourceModelId } = await api.mutate("fitSourceModel", "FitSourceModelInput", fit);
  const sources = ["east", "west"].map((name) => ({ name, bus: 2 }));
  const { id: studyId } = await api.runStudy({ problem: { gridId, sourceModelId, sources }, method });
  const { id: windyId } = await api.runStudy({ problem, method: { cuts: { maxSolves: 100 } } });
  const slice = { xCoordinate: 0, yCoordinate: 1, resolution: 2 };
  const { id: analysisId } = await api.mutate("startAnalysis", "AnalysisInput", { studyId, task: { slice } });
  const upload = studyUpload({ ...COAL_ON, sources: [] }, datedFolder({ days: 2 }));
  const backtest = { ...upload, from: date(1), to: date(1) };
  const { id: backtestId } = await api.mutate("startBacktest", "BacktestInput", backtest);
  const { days } = await api.finished(backtestId, "days { study { problem { grid { id } } } }", "backtest");

  const history = text(historyCsv(generatedSources(["LOAD"], 17)));
  const [forecast, actual] = ["ahead", "real"].map((column) => ({
    file: history,
    column: `load 0 ${column}`,
  }));
  const town = { name: "town", kind: "LOAD", forecast, actual };
  const sourceId = (await api.mutate("createSource", "CreateSourceInput", town, "source { id }")).source.id;
  const learned = { operatingDate: "2021-01-17", sources: [{ sourceId }] };
  const { id: learnedId } = await api.mutate("fitSourceModel", "FitSourceModelInput", learned);
  const mast = text(readFileSync("examples/ridge.csv", "utf8").split("\n").slice(0, 1500).join("\n"));
  await api.mutate("importWindSeries", "ImportWindSeriesInput", { siteId, file: mast });
  const fitted = await api.mutate("fitKlModel", "FitKlModelInput", { siteId, modes: 2 }, "id fit { from }");
  const klModelIds = [fitted.id, fitted.id];

  const on = [true, true, true];
  const onTable = { file: text("hour,1,2\n0,1,1\n1,1,1\n2,1,0") };
  const curve = text("speed (m/s),power (kW)\n3,0\n10,900\n25,2000");
  const twoFarms = [{ ...problem.farms[0], powerCurve: LINEAR_CURVE }, ...problem.farms];
  const components = {
    ...{ gridId, farms: twoFarms, loads: [{ area: 2, mw: hourly(90) }], reserveMw: hourly(5) },
    sharedModes: [{ farms: [0, 1], modes: 1 }],
    commitment: [{ generator: 2, on }],
    units: [{ generator: 2, startUpCosts: [{ hoursOff: 1, cost: 5 }] }],
    profiles: [{ name: "sun", bus: 2, maxMw: hourly(10), minMw: hourly(0) }],
    storage: [{ bus: 2, chargeMw: 5, dischargeMw: 5, capacityMwh: 10, initialMwh: 5 }],
    dcLines: [{ fromBus: 1, toBus: 2, minMw: 0, maxMw: 5 }],
  };
  const correlated = { gridId, farms: twoFarms, modeCorrelations: [{ farms: [0, 1], correlations: [0.5] }] };
  const choose = {
    scenarios: 4,
    pins: [{ generator: 1, on: true, hours: [0] }],
    start: [{ generator: 2, on }],
  };
  const mw = [
    { name: "east", mw: hourly(5) },
    { source: 1, mw: hourly(5) },
  ];
  const study = `study(id: "${studyId}")`;
  const dated = { ...upload, operatingDate: date(1) };
  const pointsInMw = { points: [[hourly(5)]] };
  const [query, mutation] = ["Query", "Mutation"].map(
    (type) => (calls: Record<string, object>) =>
      Object.entries(calls).map(([field, args]): [string, object] => [`${type}.${field}`, args]),
  );
  return {
    places: {
      Backtest: `backtest(id: "${backtestId}") { @ }`,
      Grid: `grid(id: "${gridId}") { @ }`,
      Study: `${study} { @ }`,
      Problem: `${study} { problem { @ } }`,
      ProblemSource: `${study} { problem { sources { @ } } }`,
      DispatchStatistics: `${study} { dispatchStatistics { @ } }`,
      PceSurrogate: `${study} { surrogate { ... on PceSurrogate { @ } } }`,
      CutsSurrogate: `surrogate(id: "${windyId}") { ... on CutsSurrogate { @ } }`,
      Farm: `study(id: "${windyId}") { problem { farms { @ } } }`,
      StudyDifference: `compareStudies(ids: ["${studyId}", "${windyId}"]) { others { @ } }`,
      Analysis: `analysis(id: "${analysisId}") { @ }`,
      ModelSource: `sourceModel(id: "${sourceModelId}") { sources { @ } }`,
      Source: `source(id: "${sourceId}") { @ }`,
      Site: `site(id: "${siteId}") { @ }`,
      PowerCurve: `site(id: "${siteId}") { powerCurve { @ } }`,
      KlModel: `klModel(id: "${klModelId}") { @ }`,
      EmpiricalFit: `klModel(id: "${fitted.id}") { fit { @ } }`,
      WindDependence: `windDependence(klModelIds: ${JSON.stringify(klModelIds)}) { @ }`,
    },
    accepted: [
      ...mutation({
        solveDispatch: { problem: components },
        solveStudyDispatch: { studyId, xi: [0, 0], mw },
        settleStudy: { input: { studyId, mw } },
        sampleDispatch: { studyId, days: 16 },
        startCommitmentChoice: {
          input: { name: "choice", problem: { gridId, sourceModelId, sources }, choose },
        },
        rerunStudy: { input: { studyId, problem: { hours: 3 } } },
        updateStudy: { input: { id: windyId } },
        startAnalysis: { input: { studyId, task: { slice } } },
        startStudyFile: { input: dated },
        drawScenarios: {
          input: studyUpload(
            { grid: "two.m", sources: [], scenarios: { file: "s.csv" } },
            { "two.m": TWO_BUS_CASE, "s.csv": "scenario,hour,demand\n1,0,70" },
          ),
          count: 2,
        },
        startBacktest: { input: backtest },
        extendBacktest: { input: { id: backtestId, ...upload } },
        importGrid: { input: { name: "folder", files: upload.files } },
        importGridSources: { gridId: days[0].study.problem.grid.id },
        fitSourceModel: { input: fit },
        scoreSourceModel: { id: learnedId, from: "2021-01-16", to: "2021-01-17" },
        importScenarios: { input: { file: text("scenario,hour,demand\n1,0,70") } },
        createSource: { input: town },
        importSourceHistory: { input: { sourceId, actual } },
        setSurrogateAlias: {
          input: {
            name: "alias",
            surrogateId: (await api.finished(studyId, "surrogate { id }")).surrogate.id,
          },
        },
        createSite: { input: { name: "site" } },
        updateSite: { input: { id: siteId } },
        importWindSeries: { input: { siteId, file: mast } },
        fitKlModel: { input: { siteId } },
        fitPowerCurve: { input: { siteId } },
        createForecastKlModel: { input: { siteId, forecastSpeed: hourly(9), matern, sigmaLogSpeed: 0.2 } },
      }),
      ...mutation({
        solveDispatch: { problem: correlated },
        startAnalysis: { input: { studyId, task: { orders: { orders: [1] } } } },
      }),
      ...mutation({
        solveDispatch: { problem: { gridId, commitmentFile: onTable } },
        startAnalysis: {
          input: { studyId, task: { convergence: { levels: [1, 2], sampleSizes: [4, 8], replicates: 2 } } },
        },
      }),
      ...query({
        planStudy: { input: { name: "plan", problem, method, screening: { threshold: 0.1 } } },
        readHourlyTable: { input: forecast },
        forecastError: { input: { forecast, actual } },
        readPowerCurve: { input: { file: curve } },
        readWindSeries: { input: { file: mast } },
        windDependence: { klModelIds },
        compareBacktests: { a: backtestId, b: backtestId },
        ...Object.fromEntries(
          ["grids", "studies", "sources", "sourceModels", "sites", "klModels", "windSeriesList"].map(
            (list) => [list, { filter: {} }],
          ),
        ),
      }),
      ...query({ planStudy: { input: { name: "plan", problem, method: { monteCarlo: { samples: 9 } } } } }),
      ...query({ planStudy: { input: { name: "plan", problem, method: { cuts: {} } } } }),
      ["Source.days", { from: "2021-01-01", to: "2021-01-02" }],
      ["EmpiricalFit.rebuildDay", { date: fitted.fit.from }],
      ...["evaluateMw", "gradientMw", "extrapolatesMw"].map((field): [string, object] => [
        `CutsSurrogate.${field}`,
        pointsInMw,
      ]),
      ["Problem.availableMw", { xi: [0, 0] }],
    ],
  };
}
