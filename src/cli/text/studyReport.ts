import { DISPATCH_FIELDS, type DispatchReport } from "./describeDispatch.ts";

export interface Interval {
  value: number;
  lower: number;
  upper: number | null;
}

interface SobolIndex {
  firstOrder: number;
  total: number;
}

export interface ChoiceReport extends Record<"cost" | "lowerBound" | "gap" | "cover", number | null> {
  status: StudyReport["status"];
  objective: "EXPECTED_COST" | "FORECAST";
  scenarioCount: number;
}

interface Saving {
  baseline: Pick<StudyReport, "id" | "status" | "error" | "warnings" | "totalCost">;
  amount: number | null;
  error: number | null;
}

/** What `STUDY_FIELDS` selects, as far as the text report reads it. `--json` prints all of it. */
export interface StudyReport {
  id: string;
  name: string;
  status: "QUEUED" | "RUNNING" | "SUCCEEDED" | "FAILED" | "CANCELLED";
  error: string | null;
  warnings: string[];
  operatingDate: string | null;
  tags: string[];
  createdAt: string;
  method: { description: string };
  problem: {
    hours: number;
    dimension: number;
    grid: { name: string; warnings: string[] };
    sourceNames: string[];
  };
  solves: { design: number; validation: number; solved: number; cached: number; planned: number };
  expectedCost: number | null;
  expectedCostError: number | null;
  standardDeviation: number | null;
  totalCost: number | null;
  costSplit: { production: number; penalties: number } | null;
  /** Null until it is chosen. */
  commitment: {
    starts: number;
    stops: number;
    startUpCost: number;
    units: { generator: number; name: string | null; on: boolean[] }[];
    saving: Saving | null;
  } | null;
  choice: ChoiceReport | null;
  quantile95: number | null;
  cvar95: number | null;
  standardDeviationError: number | null;
  quantile95Error: number | null;
  cvar95Error: number | null;
  surrogate: { id: string; validationError: number | null } | null;
  risk: {
    samples: number;
    day: Record<"lossOfLoadProbability" | "energyNotServedMwh" | "curtailmentMwh", Interval> &
      Record<"surplusMwh" | "reserveShortfallMwh", Interval | null>;
  } | null;
  dispatchStatistics: DispatchReport | null;
  sobol: { bySource: SobolIndex[] } | null;
}

const INTERVAL = "{ value lower upper }";

export const STUDY_FIELDS = `
  id name status error warnings operatingDate tags notes version createdAt startedAt finishedAt
  method { kind description }
  problem { hours dimension grid { id name warnings } farms { name bus capacityMw }
    sources { name kind bus area generator } sourceNames sourceModel { id } }
  solves { design validation solved cached planned }
  expectedCost expectedCostError standardDeviation quantile95: quantile(p: 0.95) cvar95: cvar(p: 0.95) toleranceMet
  standardDeviationError quantile95Error: quantileError(p: 0.95) cvar95Error: cvarError(p: 0.95)
  totalCost costSplit { production penalties error }
  commitment { starts stops startUpCost shutDownCost cost lowerBound gap units { generator name on }
    saving { amount error paired baseline { id status error warnings totalCost } } }
  choice { id status objective targetGap cover scenarioCount stoppedBy cost lowerBound gap startedAt finishedAt }
  dispatchStatistics { ${DISPATCH_FIELDS} }
  surrogate { id dimension validationError }
  risk { samples day { lossOfLoadProbability ${INTERVAL} energyNotServedMwh ${INTERVAL} curtailmentMwh ${INTERVAL}
    surplusProbability ${INTERVAL} surplusMwh ${INTERVAL} reserveShortfallMwh ${INTERVAL} } }
  sobol { byFarm { firstOrder total } bySource { firstOrder total } byCoordinate { firstOrder total } }`;
