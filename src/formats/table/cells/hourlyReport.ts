import type { SeriesReport } from "./report.ts";

/** The report of a table that may have no dates, and then has no span. */
export type HourlyReport = Omit<SeriesReport, "startMs" | "endMs"> & {
  startMs: number | null;
  endMs: number | null;
};
