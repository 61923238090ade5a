import { dayMs } from "../../formats/timeZone.ts";
import type { BacktestRow } from "../../store/backtests/backtests.ts";

// The store holds a calendar day as its midnight in UTC.

export function dayAfter(date: Date): Date {
  return new Date(date.getTime() + dayMs);
}

export function countDates({ from, to }: Pick<BacktestRow, "from" | "to">): number {
  return (to.getTime() - from.getTime()) / dayMs + 1;
}
