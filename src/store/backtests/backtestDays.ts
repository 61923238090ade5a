import { among } from "../connection/ids.ts";
import type { Store } from "../connection/store.ts";
import type { BacktestDay } from "../generated/client.ts";
import { announceBacktest } from "./backtests.ts";

export type BacktestDayRow = Omit<BacktestDay, "endState">;

const omit = { endState: true } as const;

export async function saveBacktestDay(store: Store, day: BacktestDay): Promise<void> {
  const { backtestId, date } = day;
  await store.prisma.backtestDay.upsert({
    where: { backtestId_date: { backtestId, date } },
    create: day,
    update: day,
    omit,
  });
  await announceBacktest(store, backtestId);
}

/** In order of date. */
export function findBacktestDays(store: Store, backtestIds: readonly string[]): Promise<BacktestDayRow[]> {
  return store.prisma.backtestDay.findMany({
    where: { backtestId: among(backtestIds) },
    orderBy: { date: "asc" },
    omit,
  });
}

/** The last day, and then the one before it. */
export function findLastDays(store: Store, backtestId: string): Promise<BacktestDay[]> {
  return store.prisma.backtestDay.findMany({ where: { backtestId }, orderBy: { date: "desc" }, take: 2 });
}

export function findDaysOfStudies(store: Store, studyIds: readonly string[]): Promise<BacktestDayRow[]> {
  return store.prisma.backtestDay.findMany({ where: { studyId: among(studyIds) }, omit });
}

export async function deleteDaysFrom(store: Store, backtestId: string, date: Date): Promise<void> {
  await store.prisma.backtestDay.deleteMany({ where: { backtestId, date: { gte: date } } });
}
