import { dateOfDay, dayNumber, overDays, unpackHistory } from "../../../inputs/history/history.ts";
import { importGridSources } from "../../../inputs/sources/gridSources.ts";
import { createSource, importSourceHistory } from "../../../inputs/sources/sources.ts";
import {
  countStoredSources,
  findSourceWithHistory,
  listSources,
  type SourceRow,
} from "../../../store/catalogue/sources.ts";
import { deleteUnused } from "../../../store/deletions.ts";
import { HOURS_PER_DAY } from "../../../uncertainty/hoursPerDay.ts";
import { dayOf } from "../../../uncertainty/sources/history/pastHours.ts";
import { UserError } from "../../../userError.ts";
import type { Resolvers } from "../../generated/resolvers.ts";
import { chargeValues, WEIGHTS } from "../../graphql/chargeValues.ts";
import { BY_ID, connection } from "../../graphql/connection.ts";
import { required } from "../../graphql/defineLoader.ts";
import { loadSource } from "../../graphql/loaders.ts";
import { withoutNulls } from "../../graphql/withoutNulls.ts";

export const sourceResolvers: Resolvers = {
  Query: {
    source: (_, { id }, context) => loadSource(context, id),
    sources: (_, { filter, ...args }, context) =>
      connection<SourceRow, string>(context, args, {
        name: "sources",
        ...BY_ID,
        fetch: (page) => listSources(context.runtime.store, filter ?? {}, page),
        count: () => countStoredSources(context.runtime.store, filter ?? {}),
      }),
  },
  Mutation: {
    createSource: (_, { input }, { runtime }) => createSource(runtime, withoutNulls(input)),
    importSourceHistory: (_, { input }, { runtime }) => importSourceHistory(runtime, withoutNulls(input)),
    importGridSources: (_, args, { runtime }) => importGridSources(runtime, withoutNulls(args)),
    deleteSource: (_, { id }, { runtime }) => deleteUnused(runtime.store, "source", id),
  },
  Source: {
    async days({ id }, { from, to }, context) {
      const [firstDay, endDay] = [dayNumber(from), dayNumber(to) + 1];
      if (endDay <= firstDay) throw UserError.about("to", `is ${to}, which is before from, ${from}`);
      chargeValues(context, WEIGHTS.history + 2 * HOURS_PER_DAY * (endDay - firstDay), "to");
      const { history } = await required(findSourceWithHistory(context.runtime.store, id));
      const { forecastMw, actualMw } = overDays(unpackHistory(history), firstDay, endDay);
      const listed = (series: Float64Array, day: number): (number | null)[] =>
        Array.from(dayOf(series, day), (mw) => (Number.isNaN(mw) ? null : mw));
      return Array.from({ length: endDay - firstDay }, (_, day) => ({
        date: dateOfDay(firstDay + day),
        forecastMw: listed(forecastMw, day),
        actualMw: listed(actualMw, day),
      }));
    },
  },
};
