import { assertUpload } from "../../inputs/checks/assertUpload.ts";
import type { Resolvers } from "../generated/resolvers.ts";
import { chargeValues } from "../graphql/chargeValues.ts";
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
      chargeValues(context, table.hours, "hours");
      return table.timesMs && Array.from(table.timesMs, (ms) => new Date(ms));
    },
  },
  HourlyColumn: {
    values({ values }, _, context) {
      chargeValues(context, values.length, "hours");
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

function instant(ms: number | null): Date | null {
  return ms === null ? null : new Date(ms);
}
