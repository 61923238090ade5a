import { UserError } from "../../userError.ts";
import type { Client } from "../client/client.ts";
import type { StudyReport } from "../text/studyReport.ts";

export type SettlementReport = Record<
  "actualCost" | "startUpCost" | "totalCost" | "penaltyCost" | "shedMwh" | "rank",
  number
>;

export const SETTLEMENT_FIELDS = `actualCost startUpCost totalCost penaltyCost shedMwh surplusMwh reserveShortfallMwh
  curtailedMwh rank endState { units { generator name on hours mw } storage { name storedMwh } }`;

export interface Difference {
  total: number;
  mean: number;
  meanError: number | null;
  totalError: number | null;
}

export const DIFFERENCE_FIELDS = "{ total mean meanError totalError }";

export interface DayReport
  extends Record<"expectedCost" | "quantile05" | "quantile95" | "actualCost", number | null> {
  date: string;
  status: "RUNNING" | "SETTLED" | "SKIPPED";
  reason: string | null;
  settlement: SettlementReport | null;
}

export interface Summary
  extends Omit<SettlementReport, "rank">,
    Record<"settledDays" | "skippedDays" | "expectedCost" | "daysWithShedding", number> {
  coverage: Record<"level" | "held" | "below" | "above" | "share" | "lower" | "upper", number>[];
  bias: Difference | null;
  warnings: string[];
}

export interface BacktestReport extends Pick<StudyReport, "id" | "name" | "status" | "error"> {
  from: string;
  to: string;
  dayCount: number;
  daysDone: number;
  summary: Summary;
  days: DayReport[];
}

export const BACKTEST_FIELDS = "id name status error from to dayCount daysDone createdAt finishedAt";

const QUERY = `query ($id: ID!, $to: Date) { backtest(id: $id) {
  ${BACKTEST_FIELDS}
  summary(to: $to) {
    settledDays skippedDays expectedCost actualCost startUpCost totalCost penaltyCost shedMwh daysWithShedding
    coverage { level held below above share lower upper } bias ${DIFFERENCE_FIELDS} warnings
  }
  days(to: $to) {
    date status reason warnings expectedCost quantile05 quantile95 actualCost settlement { ${SETTLEMENT_FIELDS} }
    study { id expectedCostError warnings commitment { starts stops startUpCost cost lowerBound gap units { generator name on } } }
  }
} }`;

type StudyOfDay = Pick<StudyReport, "id" | "expectedCostError" | "warnings" | "commitment">;
type DayAsSent = DayReport & { warnings: string[]; study: StudyOfDay | null };

/** Up to `to`, if it is given. Each day has its study's fields as its own. */
export async function fetchBacktest(client: Client, id: string, to?: string): Promise<BacktestReport> {
  const { backtest } = await client<{
    backtest: (Omit<BacktestReport, "days"> & { days: DayAsSent[] }) | null;
  }>(QUERY, { id, to });
  if (!backtest) throw UserError.notFound("backtest", id, "id");
  const days = backtest.days.map(({ study, ...day }) => ({
    ...day,
    studyId: study?.id ?? null,
    expectedCostError: study?.expectedCostError ?? null,
    warnings: [...day.warnings, ...(study?.warnings ?? [])],
    commitment: study?.commitment ?? null,
  }));
  return { ...backtest, days };
}
