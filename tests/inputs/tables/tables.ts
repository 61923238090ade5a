import { type HourlyTableInput, readColumns } from "../../../src/inputs/tables/readColumns.ts";
import { refusal } from "../../formats/refusal.ts";

export type Options = Omit<HourlyTableInput, "file">;

/** One column or total: its values, the UTC hour at which it starts, and whether its hours follow on with no gap. */
export function read(lines: string[] | Buffer, options: Options = {}) {
  const file = Array.isArray(lines) ? { text: lines.join("\n") } : { base64: lines.toString("base64") };
  const { columns, report } = readColumns({ ...options, file }, { single: true });
  const times = [...columns[0].byHour.keys()];
  return {
    values: [...columns[0].byHour.values()],
    start: new Date(times[0]).toISOString().slice(0, 13),
    isUnbroken: times.every((ms, i) => ms === times[0] + i * 3_600_000),
    unit: columns[0].unit,
    warnings: report.warnings.join("\n"),
    report,
  };
}

export const refuse = (lines: string[] | Buffer, options?: Options) => refusal(() => read(lines, options));
export const count = (n: number, from = 0) => Array.from({ length: n }, (_, i) => from + i);
export const two = (n: number) => String(n).padStart(2, "0");
