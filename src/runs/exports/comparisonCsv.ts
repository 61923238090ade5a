import {
  cvar,
  cvarError,
  quantile,
  quantileError,
  standardDeviationError,
} from "../../estimators/statistics/costDistribution.ts";
import { isoDate } from "../../formats/isoDate.ts";
import { type Cell, csvRow } from "../../formats/text/csvRow.ts";
import { sourceNames } from "../../inputs/day/rowNames.ts";
import type { ComparedStudy, StudyComparison, StudyDifference } from "../compare/compareStudies.ts";
import { describeMethod } from "../study/describeMethod.ts";

type Line = Pick<StudyDifference, "study"> & Partial<StudyDifference>;

const COLUMNS: Record<string, (study: ComparedStudy, line: Line) => Cell> = {
  id: ({ row }) => row.id,
  name: ({ row }) => row.name,
  operatingDate: ({ row }) => row.operatingDate && isoDate(row.operatingDate),
  tags: ({ row }) => row.tags.join(", "),
  status: ({ row }) => row.status,
  method: ({ task }) => describeMethod(task.method),
  expectedCost: ({ result }) => result?.expectedCost,
  expectedCostError: ({ result }) => result?.expectedCostError,
  standardDeviation: ({ result }) => result?.standardDeviation,
  quantile95: ({ result }) => result && quantile(result.distribution, 0.95),
  cvar95: ({ result }) => result && cvar(result.distribution, 0.95),
  lossOfLoadProbability: ({ result }) => result?.risk.day.lossOfLoadProbability.value,
  lossOfLoadProbabilityUpper: ({ result }) => result?.risk.day.lossOfLoadProbability.upper,
  energyNotServedMwh: ({ result }) => result?.risk.day.energyNotServedMwh.value,
  curtailmentMwh: ({ result }) => result?.risk.day.curtailmentMwh.value,
  totalSobolByFarm: ({ result, problem }) =>
    result?.sobol.byFarm
      .map(({ total }, farm) => `${sourceNames(problem)[farm]}: ${total.toFixed(4)}`)
      .join(", "),
  expectedCostDifference: (_, { results }) => results?.cost.difference,
  expectedCostDifferenceError: (_, { results }) => results?.cost.error,
  significant: (_, { results }) => results?.significant,
  paired: (_, { results }) => results?.cost.paired,
  inputDifferences: (_, { inputDifferences }) =>
    inputDifferences?.map(({ description }) => description).join(" "),
  warnings: ({ row }) => row.warnings.join(" "),
  starts: ({ commitment }) => commitment?.starts,
  startUpCost: ({ commitment }) => commitment?.startUpCost,
  totalCost: ({ result, commitment }) => result && commitment && result.expectedCost + commitment.startUpCost,
  totalCostDifference: (_, { results }) => results?.totalCostDifference,
  standardDeviationError: ({ result }) => result && standardDeviationError(result.distribution),
  quantile95Error: ({ result }) => result && quantileError(result.distribution, 0.95),
  cvar95Error: ({ result }) => result && cvarError(result.distribution, 0.95),
};

/** One row for each study, the baseline first. */
export function comparisonCsv({ baseline, others }: StudyComparison): string {
  const lines: Line[] = [{ study: baseline }, ...others];
  const rows = lines.map((line) => Object.values(COLUMNS).map((cell) => cell(line.study, line)));
  return [Object.keys(COLUMNS), ...rows].map(csvRow).join("");
}
