import { tieWidth } from "../../estimators/statistics/costDistribution.ts";
import { isoDate } from "../../formats/isoDate.ts";
import { counted } from "../../formats/text/phrases.ts";
import { serialHalfWidth, serialShareInterval } from "../../numerics/statistics/serialMean.ts";
import { sum } from "../../numerics/sum.ts";
import type { BacktestDayRow } from "../../store/backtests/backtestDays.ts";
import { HOURS_PER_DAY } from "../../uncertainty/hoursPerDay.ts";
import { COST_BANDS, type Outturn, type Settlement } from "../settlement/settlement.ts";

export interface BacktestDay extends BacktestDayRow {
  settlement?: Settlement;
}

export interface DailyDifference {
  total: number;
  mean: number;
  meanError: number | null;
  totalError: number | null;
}

export interface CostCoverage extends Record<"held" | "below" | "above", number> {
  level: number;
  share: number;
  lower: number;
  upper: number;
}

export interface BacktestSummary
  extends Pick<Outturn, "actualCost" | "startUpCost" | "totalCost" | "penaltyCost" | "shedMwh"> {
  settledDays: number;
  skippedDays: number;
  coverage: CostCoverage[];
  expectedCost: number;
  daysWithShedding: number;
  bias: DailyDifference | null;
  warnings: string[];
}

/** Less is a solver's tolerance. */
const LEAST_SHED_MWH = 1e-6;
const NAMED_DATES = 5;
const MOST_WARNINGS = 20;

export function summariseBacktest(days: BacktestDay[]): BacktestSummary {
  const settled = days.flatMap(({ settlement }) => settlement ?? []);
  const total = (figure: keyof Outturn): number => sum(settled.map((day) => ownDateOf(day)[figure]));
  const surprises = settled.map(({ actualCost, expectedCost }) => actualCost - expectedCost);
  return {
    settledDays: settled.length,
    skippedDays: days.filter(({ status }) => status === "SKIPPED").length,
    coverage: settled.length === 0 ? [] : COST_BANDS.map(({ level }) => coverageOf(settled, level)),
    expectedCost: sum(settled.map(({ expectedCost }) => expectedCost)),
    actualCost: total("actualCost"),
    startUpCost: total("startUpCost"),
    totalCost: total("totalCost"),
    penaltyCost: total("penaltyCost"),
    shedMwh: total("shedMwh"),
    daysWithShedding: settled.filter((day) => ownDateOf(day).shedMwh > LEAST_SHED_MWH).length,
    bias: settled.length === 0 ? null : dailyDifference(surprises),
    warnings: [...doubtsOf(days), ...dayWarnings(days)],
  };
}

/** With the totals of its first 24 hours, as horizons that overlap would count their later hours twice. */
export function ownDateOf(settlement: Settlement): Settlement {
  return { ...settlement, ...settlement.ownDate };
}

export function dailyDifference(byDay: number[]): DailyDifference {
  const meanError = byDay.length < 2 ? null : serialHalfWidth(byDay);
  const total = sum(byDay);
  return { total, mean: total / byDay.length, meanError, totalError: meanError && meanError * byDay.length };
}

function coverageOf(settled: Settlement[], level: number): CostCoverage {
  const sides = settled.map(({ actualCost, bands }) => {
    const [{ lower, upper }] = bands.filter((band) => band.level === level);
    return actualCost < lower - tieWidth(lower) ? -1 : actualCost > upper + tieWidth(upper) ? 1 : 0;
  });
  const [below, held, above] = [-1, 0, 1].map((side) => sides.filter((each) => each === side).length);
  const interval = serialShareInterval(sides.map((side) => side === 0));
  return { level, held, below, above, share: held / sides.length, ...interval };
}

/** "3 days (2020-07-01, …)". */
export function listDates(days: { date: Date }[]): string {
  const dates = days.slice(0, NAMED_DATES).map(({ date }) => isoDate(date));
  return `${counted(days.length, "day")} (${dates.join(", ")}${days.length > NAMED_DATES ? ", …" : ""})`;
}

/** What casts doubt on the totals, and so on any comparison too. */
export function doubtsOf(days: BacktestDay[]): string[] {
  const timedOut = days.filter(({ settlement }) => settlement?.timedOut);
  const skipped = days.filter(({ status }) => status === "SKIPPED");
  const hours = days.find(({ settlement }) => settlement)?.settlement?.costByHour.length ?? HOURS_PER_DAY;
  return [
    timedOut.length > 0 &&
      `The choice of commitment ran out of time on ${listDates(timedOut)}, so the figures depend on the machine's speed. Raise commitment.seconds.`,
    skipped.length > 0 &&
      `The figures leave out ${listDates(skipped)}. The day after such a day starts with its units' outputs free.`,
    hours < HOURS_PER_DAY &&
      `Each date has only ${counted(hours, "hour")}, and the next starts from the last of them.`,
    hours > HOURS_PER_DAY &&
      `Each date has ${hours} hours. Expected costs, bands and the bias are of them all, and actual totals of the first 24.`,
  ].filter((warning) => warning !== false);
}

/** Each once, with its dates unless every day has it. */
function dayWarnings(days: BacktestDay[]): string[] {
  const settled = days.filter(({ settlement }) => settlement);
  const byText = new Map<string, BacktestDay[]>();
  for (const day of settled)
    for (const text of [...day.warnings, ...(day.settlement?.warnings ?? [])])
      byText.set(text, [...(byText.get(text) ?? []), day]);
  const all = [...byText].map(([text, on]) =>
    on.length === settled.length ? text : `On ${listDates(on)}: ${text}`,
  );
  const more = all.length - MOST_WARNINGS;
  return more > 0 ? [...all.slice(0, MOST_WARNINGS), `Its days have ${counted(more, "more warning")}.`] : all;
}
