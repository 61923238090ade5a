// Writes what later releases are held to: this release's schema, a dump with every kind of object, and its answers.
//   npm run build && DATABASE_URL=<an empty database> npx tsx scripts/writeReleaseFixture.ts
// It needs a pg_dump that is at least as new as that server.
import { execFileSync } from "node:child_process";
import { copyFileSync, existsSync, readFileSync, writeFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { VERSION } from "../src/version.ts";
import { createSmallProblem } from "../tests/support/smallProblem.ts";
import { spawnWindfall } from "../tests/support/windfallProcess.ts";

const FOLDER = "tests/fixtures/released";
const dumpPath = `${FOLDER}/${VERSION}.sql.gz`;
const { DATABASE_URL } = process.env;
if (!DATABASE_URL) throw new Error("Set DATABASE_URL to an empty database.");
if (existsSync(dumpPath)) throw new Error(`${dumpPath} exists, and a released dump never changes.`);

const METHODS = [
  { sparseGrid: { level: 3 } },
  { monteCarlo: { samples: 40 } },
  { quasiMonteCarlo: { samples: 64 } },
  { adaptiveSparseGrid: { maxSolves: 100 } },
  { regression: { maxSolves: 100 } },
  { cuts: { maxSolves: 200 } },
];
const TASKS = [
  { convergence: { levels: [1, 2, 3], sampleSizes: [2, 4, 8], replicates: 2 } },
  { orders: { orders: [1, 2], samples: 8 } },
  { slice: { xCoordinate: 0, yCoordinate: 1, resolution: 3 } },
];
const INTERVAL = "{ value lower upper }";
const POINTS = "points: [[0, 0, 0, 0], [1.5, -1, 0.5, 2], [-2, 0.3, 1, -1], [9, 0, 0, 0]]";
const QUERIES = [
  `{ grids { nodes { id name sha256 warnings createdAt buses { nodes { number demandMw } } branches { nodes { limitMw } }
       generators { nodes { maxMw cost { ... on PolynomialCost { coefficients } } } } } } }`,
  `{ sites { nodes { id name timeZone powerCurve { speed fraction } record { start end hours meanSpeed completeDays }
       windSeries { nodes { id hours meanSpeed hasPower warnings report { stepMinutes columns { name unit } } } } } } }`,
  `{ klModels { nodes { id kind eigenvalues modes meanLogSpeed matern { length nu } sigmaLogSpeed forecastSpeed
       fit { dayCount days { date xi } maternFit { empiricalByLag } } } } }`,
  `{ studies(filter: { statuses: [SUCCEEDED, FAILED, CANCELLED] }) { nodes {
       id name tags notes operatingDate status error warnings version createdAt parent { id } planesFromStudyId
       screeningThreshold screenedCoordinates toleranceMet method { kind level samples tolerance maxSolves seed }
       problem { loadFactors loads { area mw } farms { name bus capacityMw powerCurve { speed } klModel { id } }
         sharedModes { farms modes } modeCorrelations { farms correlations } commitment { generator on }
         units { generator rampUpMwPerHour } rampFractionPerHour shedPenalty }
       solves { design validation solved cached } scenarios(first: 2) { totalCount nodes { xi cost shedMwh availableMw } }
       expectedCost expectedCostError standardDeviation quantile(p: 0.95) cvar(p: 0.95) exceedanceProbability(cost: 4000) ${INTERVAL}
       risk { day { lossOfLoadProbability ${INTERVAL} } } sobol { byFarm { firstOrder total } } validation { error } } } }`,
  `{ analyses { nodes { id kind study { id } convergence { series { method fit { rate } points { solves error } } }
       orders { orders { order rmsError } } slice { x costs } } } }`,
  `{ surrogates { nodes { __typename id aliases validationError evaluate(${POINTS}) gradient(${POINTS}) extrapolates(${POINTS}) } } }`,
  `{ surrogate(id: "north/day-ahead") { id evaluate(${POINTS}) } }`,
];

const working = spawnWindfall(["serve"], { DATABASE_URL });
const api = await working.client();
const { gridId, klModelId } = await createSmallProblem(api);
const problem = {
  gridId,
  loadFactors: [1, 0.6, 1.3],
  loads: [{ area: 2, mw: [100, 62, 160] }],
  farms: [2, 1, 2].map((bus, i) => ({ klModelId, bus, capacityMw: 200 - 60 * i, name: `farm ${i}` })),
  sharedModes: [
    { farms: [0, 1], modes: 3 },
    { farms: [0, 2], modes: 2 },
  ],
  modeCorrelations: [{ farms: [0, 2], correlations: [1, 1, 0.6] }],
  commitment: [{ generator: 1, on: [true, true, true] }],
  units: [{ generator: 2, rampUpMwPerHour: 65 }],
  rampFractionPerHour: 0.9,
};
const studies = [];
for (const method of METHODS) {
  const labels = { name: Object.keys(method)[0], tags: ["fixture"], notes: "ξ", operatingDate: "2026-01-15" };
  studies.push(
    await api.runStudy({ ...labels, problem, method, idempotencyKey: labels.name }, "surrogate { id }"),
  );
}
const [sparse, cuts] = [studies[0], studies[5]];
for (const input of [
  { studyId: cuts.id, planesFromStudyId: cuts.id },
  { studyId: sparse.id, screening: { threshold: 0.01, studyId: sparse.id } },
]) {
  await api.finished((await api.mutate("rerunStudy", "RerunStudyInput", input)).id);
}
for (const task of TASKS)
  await api.finished(
    (await api.mutate("startAnalysis", "AnalysisInput", { studyId: sparse.id, task })).id,
    "",
    "analysis",
  );
await api.runStudy({
  name: "infeasible",
  problem: { gridId, loadFactors: [0], units: [{ generator: 2, initialMw: 80, rampDownMwPerHour: 1 }] },
});
await api.mutate(
  "setSurrogateAlias",
  "SetSurrogateAliasInput",
  { name: "north/day-ahead", surrogateId: cuts.surrogate.id },
  "name",
);

const site = await api.mutate("createSite", "CreateSiteInput", { name: "measured", timeZone: "+05:30" });
const text = readFileSync("examples/ridge.csv", "utf8").split("\n").slice(0, 400).join("\n");
await api.mutate("importWindSeries", "ImportWindSeriesInput", { siteId: site.id, file: { text } });
await api.mutate("fitKlModel", "FitKlModelInput", { siteId: site.id, modes: 2 });

const solve = `mutation { solveStudyDispatch(studyId: "${sparse.id}") { cost prices outputMw flowMw } }`;
const comparison = `{ compareStudies(ids: ${JSON.stringify(studies.map(({ id }) => id))}) { others { expectedCostDifference expectedCostDifferenceError } } }`;
await api.data(solve);
await working.stop();

// With no worker, one study stays in the queue, for a later release to run.
const idle = spawnWindfall(["serve", "--no-worker"], { DATABASE_URL });
const idleApi = await idle.client();
const start = (name: string) =>
  idleApi.mutate("startStudy", "StudyInput", { name, problem, method: METHODS[0] });
await idleApi.data(`mutation { cancelStudy(id: "${(await start("cancelled")).id}") { id } }`);
const queued = { id: (await start("queued")).id, sameAs: sparse.id };
const answers = [];
for (const query of [...QUERIES, comparison, solve]) answers.push({ query, data: await idleApi.data(query) });
const exports = [];
for (const { surrogate } of [sparse, cuts])
  exports.push({
    id: surrogate.id,
    text: await (await fetch(`${idleApi.url}/exports/surrogates/${surrogate.id}.json`)).text(),
  });
await idle.stop();

const dump = execFileSync(
  "pg_dump",
  ["--no-owner", "--no-privileges", "--rows-per-insert=500", DATABASE_URL],
  { encoding: "utf8", maxBuffer: 2 ** 28 },
);
// The tests restore it through the driver, which knows none of psql's commands.
writeFileSync(dumpPath, gzipSync(dump.replace(/^\\(un)?restrict .*\n/gm, "")));
writeFileSync(`${FOLDER}/${VERSION}.answers.json.gz`, gzipSync(JSON.stringify({ answers, queued, exports })));
copyFileSync("schema.graphql", `${FOLDER}/schema.graphql`);
