import { assertWithin } from "../../studies/limits.ts";
import { assertUpload } from "../../studies/wind/assertUpload.ts";
import type { Context } from "../context.ts";
import type { Resolvers } from "../generated/resolvers.ts";
import { withoutNulls } from "../graphql/withoutNulls.ts";

export const hourlyTableResolvers: Resolvers = {
  Query: {
    readHourlyTable: (_, { input }, { runtime: { limits, requestThreads } }) =>
      requestThreads.run("readHourlyTable", assertUpload(limits, withoutNulls(input))),
    readHourlyProfile: (_, { input, normalise }, { runtime: { limits, requestThreads } }) =>
      requestThreads.run("readHourlyProfile", {
        ...assertUpload(limits, withoutNulls({ ...input, normalise })),
        limits,
      }),
    forecastError(_, { input }, { runtime: { limits, requestThreads } }) {
      assertUpload(limits, input.forecast, "forecast.file");
      assertUpload(limits, input.actual, "actual.file");
      return requestThreads.run("readForecastError", withoutNulls(input));
    },
  },
  HourlyTable: {
    times(table, _, context) {
      assertListable(context, table.hours);
      return table.timesMs && Array.from(table.timesMs, (ms) => new Date(ms));
    },
    columns: (table) => table.columns.map((column) => ({ ...column, table })),
  },
  HourlyColumn: {
    values({ values, table }, _, context) {
      assertListable(context, table.hours * table.columns.length);
      return Array.from(values, (value) => (Number.isNaN(value) ? null : value));
    },
  },
  HourlyProfile: {
    start: ({ startMs }) => instant(startMs),
  },
  SeriesReport: {
    start: ({ startMs }) => instant(startMs),
    end: ({ endMs }) => instant(endMs),
  },
};

/** A table of any size can be reported on, but only so many of its values are sent. */
function assertListable({ runtime }: Context, count: number): void {
  assertWithin(
    runtime.limits,
    "points",
    count,
    "Set columns, date or hours to list less than # values",
    "hours",
  );
}

function instant(ms: number | null): Date | null {
  return ms === null ? null : new Date(ms);
}
