import { readFileSync } from "node:fs";
import type { GraphqlClient } from "../../tests/support/graphqlClient.ts";
import { createSmallProblem } from "../../tests/support/smallProblem.ts";
import { ended, setAlias } from "./startRuns.ts";

const METHODS = [
  { sparseGrid: { level: 3 } },
  { cuts: { maxSolves: 100 } },
  { monteCarlo: { samples: 40 } },
  { quasiMonteCarlo: { samples: 64 } },
  { adaptiveSparseGrid: { maxSolves: 100 } },
  { regression: { maxSolves: 100 } },
];
const TASKS = [
  { convergence: { levels: [1, 2, 3], sampleSizes: [2, 4, 8], replicates: 2 } },
  { orders: { orders: [1, 2], samples: 8 } },
  { slice: { xCoordinate: 0, yCoordinate: 1, resolution: 3 } },
];

/** Sites, wind models, a study by each method with reruns and analyses, and a failure. It gives the methods' studies. */
export async function storeWindStudies(api: GraphqlClient): Promise<string[]> {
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
  const run = async (input: object, status?: string): Promise<string> =>
    ended(api, "study", (await api.mutate("startStudy", "StudyInput", input)).id, status);
  const ids: string[] = [];
  for (const method of METHODS) {
    const [name] = Object.keys(method);
    const labels = { name, tags: ["fixture"], notes: "ξ", operatingDate: "2026-01-15" };
    ids.push(await run({ ...labels, problem, method, idempotencyKey: name }));
  }
  const [sparse, cuts] = ids;
  for (const input of [
    { studyId: cuts, planesFromStudyId: cuts },
    { studyId: sparse, screening: { threshold: 0.01, studyId: sparse } },
  ]) {
    await ended(api, "study", (await api.mutate("rerunStudy", "RerunStudyInput", input)).id);
  }
  for (const task of TASKS) {
    const { id } = await api.mutate("startAnalysis", "AnalysisInput", { studyId: sparse, task });
    await ended(api, "analysis", id);
  }
  const units = [{ generator: 2, initialMw: 80, rampDownMwPerHour: 1 }];
  await run({ name: "infeasible", problem: { gridId, loadFactors: [0], units } }, "FAILED");
  await setAlias(api, "north/day-ahead", cuts);

  const site = await api.mutate("createSite", "CreateSiteInput", { name: "measured", timeZone: "+05:30" });
  const text = readFileSync("examples/ridge.csv", "utf8").split("\n").slice(0, 400).join("\n");
  await api.mutate("importWindSeries", "ImportWindSeriesInput", { siteId: site.id, file: { text } });
  await api.mutate("fitPowerCurve", "FitPowerCurveInput", { siteId: site.id }, "pairs");
  await api.mutate("fitKlModel", "FitKlModelInput", { siteId: site.id, modes: 2 });
  const scores = await api.mutate("fitKlModel", "FitKlModelInput", {
    siteId: site.id,
    modes: 2,
    transform: "NORMAL_SCORES",
  });
  const farms = [{ klModelId: scores.id, bus: 2, capacityMw: 50 }];
  await run({ name: "normal scores", problem: { gridId, farms }, method: { sparseGrid: { level: 2 } } });
  return ids;
}
