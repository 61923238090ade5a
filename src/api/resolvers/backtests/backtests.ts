import { isoDate } from "../../../formats/isoDate.ts";
import { countDates } from "../../../runs/backtest/backtestDates.ts";
import { compareDays } from "../../../runs/backtest/compareBacktests.ts";
import { extendBacktest, startBacktest } from "../../../runs/backtest/startBacktest.ts";
import { deleteBacktest, stopBacktest } from "../../../runs/backtest/stopBacktest.ts";
import { type BacktestDay, summariseBacktest } from "../../../runs/backtest/summariseBacktest.ts";
import { watch } from "../../../runs/engine/watchRun.ts";
import type { Settlement } from "../../../runs/settlement/settlement.ts";
import { findBacktestDays, findDaysOfStudies } from "../../../store/backtests/backtestDays.ts";
import {
  type BacktestRow,
  countBacktests,
  findBacktests,
  listBacktests,
} from "../../../store/backtests/backtests.ts";
import { UserError } from "../../../userError.ts";
import type { Resolvers } from "../../generated/resolvers.ts";
import { chargeValues, WEIGHTS } from "../../graphql/chargeValues.ts";
import { BY_ID, connection } from "../../graphql/connection.ts";
import type { Context } from "../../graphql/context.ts";
import { defineLoader, defineRowLoader } from "../../graphql/defineLoader.ts";
import { loadRun } from "../../graphql/loaders.ts";
import { withoutNulls } from "../../graphql/withoutNulls.ts";
import { beginEvent } from "../studies/runs.ts";
import { loadSettlement } from "./settlements.ts";

const loadBacktest = defineRowLoader(findBacktests);
const loadDayRows = defineLoader(async (store, ids) => {
  const days = await findBacktestDays(store, ids);
  return ids.map((id) => days.filter(({ backtestId }) => backtestId === id));
});
const loadDayOfStudy = defineRowLoader(async (store, ids) =>
  (await findDaysOfStudies(store, ids)).map((day) => ({ ...day, id: day.studyId as string })),
);

export const backtestResolvers: Resolvers = {
  Query: {
    backtest: (_, { id }, context) => loadBacktest(context, id),
    backtests: (_, args, context) =>
      connection<BacktestRow, string>(context, args, {
        name: "backtests",
        ...BY_ID,
        fetch: (page) => listBacktests(context.runtime.store, page),
        count: () => countBacktests(context.runtime.store),
      }),
    async compareBacktests(_, ids, context) {
      const [a, b] = [await requireBacktest(context, ids.a, "a"), await requireBacktest(context, ids.b, "b")];
      return { a, b, ...compareDays(await daysOf(context, a), await daysOf(context, b)) };
    },
  },
  Mutation: {
    startBacktest: (_, { input }, { runtime }) => startBacktest(runtime, withoutNulls(input)),
    extendBacktest: (_, { input }, { runtime }) => extendBacktest(runtime, withoutNulls(input)),
    cancelBacktest: (_, { id }, { runtime }) => stopBacktest(runtime.store, id, { status: "CANCELLED" }),
    deleteBacktest: (_, { id, keepStudies }, { runtime }) =>
      deleteBacktest(runtime.store, id, keepStudies ?? false),
  },
  Subscription: {
    backtestProgress: {
      async subscribe(_, { id }, context) {
        const { store } = context.runtime;
        await requireBacktest(context, id, "id");
        return watch<BacktestRow>(store, id, async () => {
          const [backtest] = await findBacktests(store, [id]);
          const lastDay = (await findBacktestDays(store, [id])).at(-1);
          return backtest && [backtest, { ...lastDay, id }];
        });
      },
      resolve: (backtest: BacktestRow | undefined, _: unknown, context: Context) => {
        // Its days' studies get their commitments as it goes.
        context.loaders = undefined;
        return beginEvent(backtest, context);
      },
    },
  },
  Study: {
    async backtest({ id }, _, context) {
      const day = await loadDayOfStudy(context, id);
      return day && loadBacktest(context, day.backtestId);
    },
  },
  Backtest: {
    from: ({ from }) => isoDate(from),
    to: ({ to }) => isoDate(to),
    dayCount: countDates,
    async daysDone(backtest, _, context) {
      chargeValues(context, countDates(backtest), "first");
      return (await loadDayRows(context, backtest.id)).filter(({ status }) => status !== "RUNNING").length;
    },
    days: (backtest, { to }, context) => daysOf(context, backtest, to),
    summary: async (backtest, { to }, context) => summariseBacktest(await daysOf(context, backtest, to)),
  },
  BacktestDay: {
    date: ({ date }) => isoDate(date),
    study: ({ studyId }, _, context) => (studyId === null ? null : loadRun(context, studyId)),
    expectedCost: async ({ studyId, settlement }, _, context) =>
      settlement?.expectedCost ?? (studyId === null ? null : (await loadRun(context, studyId))?.expectedCost),
    quantile05: ({ settlement }) => band90(settlement)?.lower,
    quantile95: ({ settlement }) => band90(settlement)?.upper,
    actualCost: ({ settlement }) => settlement?.actualCost,
  },
  ComparedDay: { date: ({ date }) => isoDate(date) },
};

async function requireBacktest(context: Context, id: string, field: string): Promise<BacktestRow> {
  const backtest = await loadBacktest(context, id);
  if (!backtest) throw UserError.notFound("backtest", id, field);
  return backtest;
}

async function daysOf(context: Context, backtest: BacktestRow, to?: string | null): Promise<BacktestDay[]> {
  chargeValues(context, WEIGHTS.backtestDay * countDates(backtest), "first");
  const days = (await loadDayRows(context, backtest.id)).filter(({ date }) => !to || isoDate(date) <= to);
  return Promise.all(
    days.map(async (day) => ({
      ...day,
      settlement: day.status === "SETTLED" ? await loadSettlement(context, day.studyId as string) : undefined,
    })),
  );
}

function band90(settlement: Settlement | undefined): Settlement["bands"][number] | undefined {
  return settlement?.bands.find(({ level }) => level === 0.9);
}
