import { z } from "zod";
import { energyUnits, powerUnits, ratioUnits, speedUnits } from "../table/cells/units.ts";

// How a study file names a table: its path, and the options of the API's input for that kind of table.

const tableOptions = {
  sheet: z.string(),
  encoding: z.string(),
  decimalMark: z.enum(["POINT", "COMMA"]),
  missingValues: z.array(z.union([z.string(), z.number().transform(String)])),
};

const timeOptions = {
  timeZone: z.string(),
  timeColumn: z.string(),
  dateOrder: z.enum(["DAY_FIRST", "MONTH_FIRST", "YEAR_FIRST"]),
  stampPosition: z.enum(["START", "END"]),
  start: z.string(),
  stepMinutes: z.number(),
  duplicates: z.enum(["AVERAGE", "FIRST", "LAST"]),
  where: z.preprocess((entries) => (typeof entries === "string" ? [entries] : entries), z.array(z.string())),
  issue: z.enum(["BEFORE_DAY", "FIRST", "LAST"]),
  issueLeadHours: z.number(),
  issueColumn: z.string(),
};

const windOptions = { speedColumn: z.string(), speedUnit: z.enum(speedUnits), powerColumn: z.string() };
const file = { file: z.string() };

export const seriesReference = z
  .strictObject({ ...windOptions, powerUnit: z.enum(powerUnits), ...timeOptions, ...tableOptions })
  .partial()
  .extend(file);

export const curveReference = z
  .strictObject({ ...windOptions, powerUnit: z.enum([...powerUnits, ...ratioUnits]), ...tableOptions })
  .partial()
  .extend(file);

export const hourlyReference = z
  .strictObject({
    column: z.string(),
    columns: z.array(z.string()),
    total: z.boolean(),
    unit: z.enum([...speedUnits, ...powerUnits, ...energyUnits, ...ratioUnits]),
    date: z.iso.date(),
    hours: z.int32(),
    ...timeOptions,
    ...tableOptions,
  })
  .partial()
  .extend(file);

/** `normalise` has no default, as a table of MW and a table of factors need different ones. */
export const factorsReference = hourlyReference.extend({
  normalise: z.enum(["PEAK", "MEAN", "TABLE_PEAK", "NONE"], {
    error: 'must say what to divide the values by: "PEAK", "MEAN", "TABLE_PEAK" or "NONE"',
  }),
  scale: z.number().positive().optional(),
});

export type SeriesReference = z.infer<typeof seriesReference>;
export type HourlyReference = z.infer<typeof hourlyReference>;
export type FactorsReference = z.infer<typeof factorsReference>;
