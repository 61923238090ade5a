import { generatedSources } from "../../tests/support/generatedSources.ts";
import type { GraphqlClient } from "../../tests/support/graphqlClient.ts";
import { TWO_BUS_CASE } from "../../tests/support/smallProblem.ts";
import { historyCsv, studyFileInput } from "../../tests/support/sourceFiles.ts";
import { runStudyFile } from "./startRuns.ts";

const START_UP_COSTS = [
  { hoursOff: 1, cost: 50 },
  { hoursOff: 3, cost: 80 },
];

/** Every component and every setting of a unit, over three hours. */
const COMPONENTS = {
  hours: 3,
  profiles: [{ name: "river", bus: 1, maxMw: [8, 9, 10], minMw: [2, 2, 2], costPerMwh: 1 }],
  storage: [
    {
      name: "cell",
      bus: 2,
      chargeMw: 5,
      dischargeMw: 6,
      capacityMwh: 9,
      initialMwh: 4,
      chargeEfficiency: 0.9,
    },
  ],
  dcLines: [{ name: "link", fromBus: 1, toBus: 2, minMw: 0, maxMw: 10, lossMw: 0.1, lossFraction: 0.02 }],
  reserveMw: [10, 20, 10],
  reservePenalty: 400,
  surplusPenalty: 300,
  units: [
    { generator: 1, mustRun: true, initialMw: 50, initialHours: 4, rampUpMwPerHour: 30, minUpHours: 2 },
    {
      generator: 2,
      quickStart: true,
      initialOn: false,
      minDownHours: 2,
      startUpCosts: START_UP_COSTS,
      shutDownCost: 5,
    },
  ],
  commitment: [{ generator: 2, on: [false, true, false] }],
};

const vendor = (name: string, bus: number): object => ({
  name,
  kind: "WIND",
  bus,
  capacityMw: 60,
  matern: { length: 2, nu: 0.5 },
  quantiles: [0.1, 0.5, 0.9].map((p) => ({ p, mw: [10, 12, 14].map((mw) => mw + 30 * p) })),
});

/** Studies of vendors' quantiles, of a table of scenarios and of histories. It gives them in that order. */
export async function storeSourceStudies(api: GraphqlClient): Promise<string[]> {
  const run = (study: object, files: Record<string, string> = {}): Promise<string> =>
    runStudyFile(api, studyFileInput({ grid: "two.m", ...study }, { "two.m": TWO_BUS_CASE, ...files }));

  const quantiles = await run({
    name: "quantiles",
    ...COMPONENTS,
    sources: [vendor("east", 1), vendor("west", 2)],
    sourceModel: { modes: 2, correlations: [{ sources: ["east", "west"], correlation: 0.6 }] },
    method: { cuts: { maxSolves: 64 } },
  });
  const mw = ["east", "west"].map((name) => ({ name, mw: [30, 5, 20] }));
  await api.mutate("settleStudy", "SettleStudyInput", { studyId: quantiles, mw });

  const rows = [1, 2, 3].flatMap((k) => [0, 1, 2].map((hour) => [k, hour, k, 3 * k + hour, 50 + 40 * k]));
  const table = await run(
    { name: "table", ...COMPONENTS, scenarios: { file: "s.csv" } },
    { "s.csv": ["scenario,hour,weight,river,demand", ...rows].join("\n") },
  );

  const histories = generatedSources(["WIND", "SOLAR", "LOAD"], 20);
  const sources = histories.map(({ name, kind, capacityMw }) => ({
    name,
    kind,
    ...(kind === "LOAD" ? { area: 2 } : { bus: 2, capacityMw }),
    forecast: { file: "h.csv", column: `${name} ahead` },
    actual: { file: "h.csv", column: `${name} real` },
  }));
  const learned = await run(
    {
      name: "histories",
      operatingDate: "2021-01-20",
      hours: 9,
      sources,
      sourceModel: { modes: 2 },
      method: { sparseGrid: { level: 2 } },
    },
    { "h.csv": historyCsv(histories) },
  );
  return [quantiles, table, learned];
}
