import type { DateOrder, StampPosition, Unit } from "./options.ts";

export type DropReason =
  /** A comment, a repeated header or a footer. */
  | "NOT_DATA"
  | "WRONG_CELL_COUNT"
  | "UNREADABLE_TIME"
  /** A time that the zone's clock skips. */
  | "NONEXISTENT_TIME"
  | "MISSING_VALUE"
  | "UNREADABLE_VALUE"
  | "IMPLAUSIBLE_VALUE"
  /** Left out by `where`. */
  | "NOT_CHOSEN"
  /** Of another issue of the forecast than the one that was taken. */
  | "OTHER_ISSUE"
  | "DUPLICATE"
  /** The time of another row, with other values. */
  | "CONFLICTING_DUPLICATE";

export interface DroppedRows {
  reason: DropReason;
  rows: number;
  firstLine: number;
}

export interface TableReport {
  encoding: string;
  /** The columns of values that were read, each with the unit that it had in the file, if it is known. */
  columns: { name: string; unit: Unit | null }[];
  /** Below the header, blank lines aside: `rowsUsed` and the dropped rows add up to it. */
  rowsRead: number;
  rowsUsed: number;
  dropped: DroppedRows[];
  warnings: string[];
}

export interface SeriesReport extends TableReport {
  timeColumns: string[];
  /** The zone in which stamps were read; null if each carries its offset, or there are no dates. */
  timeZone: string | null;
  /** Null unless the dates could have been in another order. */
  dateOrder: DateOrder | null;
  stampPosition: StampPosition;
  /** The commonest interval between rows. */
  stepMinutes: number;
  /** From the start of the first interval with a value to the end of the last, in UTC. */
  startMs: number;
  endMs: number;
}

/** The report of a table that may have no dates, and then has no span. */
export type HourlyReport = Omit<SeriesReport, "startMs" | "endMs"> & {
  startMs: number | null;
  endMs: number | null;
};

/**
 * The hours that have a value, in order. Where two files share an hour and their spans do not overlap, its mean is
 * theirs weighted by `samples`; where the spans overlap, the file with more samples has the fuller hour.
 */
export interface HourlySeries {
  /** The UTC instant at which each of the site's hours starts. */
  hourStartMs: number[];
  mean: number[];
  samples: number[];
}
