export interface Interval {
  value: number;
  lower: number;
  upper: number | null;
}

interface SobolIndex {
  firstOrder: number;
  total: number;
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
  commitment: { starts: number; stops: number; startUpCost: number };
  quantile95: number | null;
  cvar95: number | null;
  surrogate: { id: string; validationError: number | null } | null;
  risk: {
    samples: number;
    day: Record<"lossOfLoadProbability" | "energyNotServedMwh" | "curtailmentMwh", Interval> &
      Record<"surplusMwh" | "reserveShortfallMwh", Interval | null>;
  } | null;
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
  totalCost costSplit { production penalties error }
  commitment { starts stops startUpCost shutDownCost units { generator name on } }
  surrogate { id dimension validationError }
  risk { samples day { lossOfLoadProbability ${INTERVAL} energyNotServedMwh ${INTERVAL} curtailmentMwh ${INTERVAL}
    surplusProbability ${INTERVAL} surplusMwh ${INTERVAL} reserveShortfallMwh ${INTERVAL} } }
  sobol { byFarm { firstOrder total } bySource { firstOrder total } byCoordinate { firstOrder total } }`;
