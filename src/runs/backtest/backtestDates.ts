import { dayMs } from "../../formats/timeZone.ts";
import type { BacktestRow } from "../../store/backtests/backtests.ts";

// The store holds a calendar day as its midnight in UTC.

export function dateText(date: Date): string {
  return date.toISOString().slice(0, 10);
}

export function dayAfter(date: Date): Date {
  return new Date(date.getTime() + dayMs);
}

export function countDates({ from, to }: Pick<BacktestRow, "from" | "to">): number {
  return (to.getTime() - from.getTime()) / dayMs + 1;
}
