import { z } from "zod";
import { hourly, int } from "./dayKeys.ts";
import { hourlyReference } from "./fileReferences.ts";

// The keys of a study file that describe its uncertainty in MW.

const historyTable = hourlyReference.omit({ date: true, hours: true });
const historyTables = z.union([historyTable, z.array(historyTable).min(1)], {
  error: "must be { file }, or a list of them",
});

const source = z
  .strictObject({
    name: z.string(),
    sourceId: z.string(),
    kind: z.enum(["WIND", "SOLAR", "LOAD"]),
    bus: int,
    area: int,
    generator: int,
    capacityMw: z.number(),
    forecast: historyTables,
    actual: historyTables,
    quantiles: z.array(z.strictObject({ p: z.number(), mw: hourly })),
    matern: z.strictObject({ length: z.number(), nu: z.number() }),
  })
  .partial()
  .superRefine((source, context) => {
    const refuse = (key: string, message: string): void =>
      context.addIssue({ code: "custom", path: [key], message });
    const { sourceId, forecast, actual, quantiles, matern } = source;
    if (sourceId !== undefined) {
      for (const key of ["name", "kind", "capacityMw", "quantiles"] as const)
        if (source[key] !== undefined)
          refuse(key, "cannot be given with sourceId, as the stored source has its own");
    } else {
      if (source.name === undefined) refuse("name", "is needed");
      if (!source.kind && (forecast || actual || quantiles))
        refuse("kind", 'is needed: "WIND", "SOLAR" or "LOAD"');
    }
    if (quantiles && (forecast || actual))
      refuse("quantiles", "are for a source with no forecast and actual");
    if (quantiles && !matern)
      refuse("matern", "is needed, to say how the hours of the quantiles move together");
    if (matern && !quantiles) refuse("matern", "is for quantiles: with a history, the dependence is learned");
  });

export const sourceKeys = {
  sources: z.array(source).optional(),
  sourceModel: z
    .strictObject({
      modes: int,
      varianceFraction: z.number(),
      correlations: z.array(z.strictObject({ sources: z.array(z.string()), correlation: z.number() })),
    })
    .partial()
    .optional(),
  scenarios: hourlyReference.pick({ file: true, sheet: true, encoding: true, decimalMark: true }).optional(),
};

export type StudyFileSource = z.infer<typeof source>;
