import { isDeepStrictEqual } from "node:util";
import { isoDate } from "../../formats/isoDate.ts";
import { counted } from "../../formats/text/phrases.ts";
import { sum } from "../../numerics/sum.ts";
import { HOURS_PER_DAY } from "../../uncertainty/hoursPerDay.ts";
import { UserError } from "../../userError.ts";
import type { Outturn, Settlement } from "../settlement/settlement.ts";
import {
  type BacktestDay,
  type DailyDifference,
  dailyDifference,
  doubtsOf,
  listDates,
  ownDateOf,
} from "./summariseBacktest.ts";

export interface ComparedDay {
  date: Date;
  a: Settlement;
  b: Settlement;
  difference: number;
}

export interface DaysCompared
  extends Record<"totalCost" | "actualCost" | "startUpCost" | "penaltyCost" | "shedMwh", DailyDifference> {
  days: ComparedDay[];
  warnings: string[];
}

/** On the dates that both have settled. Each difference is b minus a. */
export function compareDays(first: BacktestDay[], second: BacktestDay[]): DaysCompared {
  const byDate = new Map(second.map(({ date, settlement }) => [date.getTime(), settlement]));
  const days = first.flatMap(({ date, settlement }) => {
    const [a, b] = [settlement, byDate.get(date.getTime())].map((each) => each && ownDateOf(each));
    return a && b ? { date, a, b, difference: b.totalCost - a.totalCost } : [];
  });
  if (days.length === 0)
    throw new UserError("The two backtests have no settled date in common", { field: "b" });
  const differ = (figure: keyof Outturn): DailyDifference =>
    dailyDifference(days.map(({ a, b }) => b[figure] - a[figure]));
  const unpaired = [...first, ...second].filter(({ settlement }) => settlement).length - 2 * days.length;
  const unlike = days.filter(({ a, b }) => !isDeepStrictEqual(actualsOf(a), actualsOf(b)));
  const largest = days.reduce((most, day) =>
    Math.abs(day.difference) > Math.abs(most.difference) ? day : most,
  );
  const size = sum(days.map(({ difference }) => Math.abs(difference)));
  return {
    days,
    totalCost: differ("totalCost"),
    actualCost: differ("actualCost"),
    startUpCost: differ("startUpCost"),
    penaltyCost: differ("penaltyCost"),
    shedMwh: differ("shedMwh"),
    warnings: [
      unpaired > 0 &&
        `The comparison leaves out ${counted(unpaired, "day")} that only one of them has settled.`,
      unlike.length > 0 && `Their sources or actuals differ on ${listDates(unlike)}.`,
      days.length > 2 &&
        Math.abs(largest.difference) > size / 2 &&
        `One day, ${isoDate(largest.date)}, differs by more than all the others together, so the error is only a rough guide.`,
      ...doubtsOf(first).map((doubt) => `In the first: ${doubt}`),
      ...doubtsOf(second).map((doubt) => `In the second: ${doubt}`),
    ].filter((warning) => warning !== false),
  };
}

/** By name and for the date alone, so that neither the sources' order nor a longer horizon makes them differ. */
function actualsOf({ actuals }: Settlement): Map<string, number[]> {
  return new Map(actuals.map(({ name, mw }) => [name, mw.slice(0, HOURS_PER_DAY)]));
}
