import type { DayReading } from "../../dispatch/solution/dayReading.ts";
import type { SummedTables, TableRows } from "../../dispatch/solution/daySums.ts";
import { bytesToFloat64, float64ToBytes } from "../../formats/bytes/float64.ts";
import type { PackedStatistics } from "../../store/work/dispatchStatistics.ts";

// This is stored. Fields and tables may be added, but never renamed.

export const PRICE_FIGURES = ["mean", "error", "p05", "p50", "p95"] as const;

export interface DispatchStatistics {
  days: number;
  hours: number;
  /** Whether the days are all that there are, rather than a sample. */
  exact: boolean;
  quantilesMerged: boolean;
  rows: TableRows;
  /** In the rows of a reading's prices. */
  prices: Record<(typeof PRICE_FIGURES)[number], Float64Array>;
  /** The mean of an event is its probability. */
  means: SummedTables;
  /** The first of the days, each table by day. Their weights sum to 1. */
  kept: Record<"xi" | "weights" | keyof DayReading["hourly"], Float64Array>;
}

const GROUPS = ["prices", "means", "kept"] as const;
type Group = (typeof GROUPS)[number];
type Layout = Omit<DispatchStatistics, Group> & { tables: [group: Group, name: string, length: number][] };

export function packStatistics(key: string, statistics: DispatchStatistics): PackedStatistics {
  const { prices: _prices, means: _means, kept: _kept, ...header } = statistics;
  const tables = GROUPS.flatMap((group) =>
    Object.entries<Float64Array>({ ...statistics[group] }).map(([name, values]) => ({ group, name, values })),
  );
  const layout: Layout = {
    ...header,
    tables: tables.map(({ group, name, values }) => [group, name, values.length]),
  };
  return {
    key,
    days: statistics.days,
    layout: JSON.stringify(layout),
    tables: Buffer.concat(tables.map(({ values }) => float64ToBytes(values))),
  };
}

export function unpackStatistics(packed: PackedStatistics): DispatchStatistics {
  const { tables, ...header }: Layout = JSON.parse(packed.layout);
  const values = bytesToFloat64(packed.tables);
  const groups: Record<Group, Record<string, Float64Array>> = { prices: {}, means: {}, kept: {} };
  let start = 0;
  for (const [group, name, length] of tables) {
    groups[group][name] = values.subarray(start, start + length);
    start += length;
  }
  return { ...header, ...groups } as unknown as DispatchStatistics;
}
