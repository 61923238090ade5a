import { z } from "zod";
import { decodeText } from "../bytes/decodeText.ts";
import { excerpt } from "../bytes/fileError.ts";
import { parseJson } from "../json/parseJson.ts";
import { readShape } from "../json/readShape.ts";
import { dayKeys, hourly, int, numbers } from "./dayKeys.ts";
import { curveReference, hourlyReference, type SeriesReference, seriesReference } from "./fileReferences.ts";
import { sourceKeys } from "./sourceKeys.ts";

// Objects are strict, as a misspelt key that fell back to its default would give a wrong number in silence.
// Only shapes are checked here. The server judges the values.

const sampling = z.strictObject({ samples: int, seed: int.optional() });
const budget = z.strictObject({ tolerance: z.number(), maxSolves: int, seed: int }).partial();
const method = z
  .strictObject({
    sparseGrid: z.strictObject({ level: int, order: int.optional() }),
    monteCarlo: sampling,
    quasiMonteCarlo: sampling,
    adaptiveSparseGrid: budget,
    regression: budget,
    cuts: budget,
  })
  .partial()
  .refine((methods) => Object.keys(methods).length === 1, "must name exactly one method");

const months = z.array(int).optional();

const measurement = z.union([z.string().transform((file): SeriesReference => ({ file })), seriesReference], {
  error: "must be a path or { file }",
});

const farmKeys = z.strictObject({
  name: z.string().optional(),
  bus: int,
  capacityMw: z.number(),
  replacesGenerators: z.boolean().optional(),
  timeZone: z.string().optional(),
  measurements: z.array(measurement).min(1).optional(),
  months,
  from: z.iso.date().optional(),
  to: z.iso.date().optional(),
  transform: z.enum(["NORMAL_SCORES", "LOGARITHM"]).optional(),
  powerCurve: z.union(
    [z.strictObject({ speed: numbers, fraction: numbers }), curveReference, z.literal("fitted")],
    {
      error: 'must be { speed, fraction }, { file } or "fitted"',
    },
  ),
  cutOutSpeed: z.number().optional(),
  forecastSpeed: hourly.optional(),
  matern: z
    .union([z.strictObject({ length: z.number(), nu: z.number() }), z.literal("fitted")], {
      error: 'must be { length, nu } or "fitted"',
    })
    .optional(),
  sigmaLogSpeed: z.number().optional(),
  sigmaPower: z
    .union([z.number(), z.strictObject({ forecast: hourlyReference, actual: hourlyReference, months })], {
      error: "must be a number or { forecast, actual }",
    })
    .optional(),
  modes: int.optional(),
  varianceFraction: z.number().optional(),
});

/** A key that would have no effect is refused like one that is unknown. */
const farm = farmKeys.superRefine((farm, context) => {
  const refuse = (key: string, message: string): void =>
    context.addIssue({ code: "custom", path: [key], message });
  if (!farm.measurements) {
    if (!farm.forecastSpeed) refuse("forecastSpeed", "is needed, unless the farm has measurements");
    if (farm.matern === undefined)
      refuse("matern", "is needed, unless the farm has measurements to fit it to");
    for (const key of ["matern", "powerCurve"] as const)
      if (farm[key] === "fitted") refuse(key, 'can be "fitted" only if the farm has measurements');
    for (const key of ["months", "from", "to"] as const)
      if (farm[key] !== undefined) refuse(key, "chooses measured days, but the farm has no measurements");
  }
  for (const key of ["matern", "sigmaLogSpeed", "sigmaPower"] as const)
    if (farm[key] !== undefined && !farm.forecastSpeed)
      refuse(key, "is for a forecast, but the farm has no forecastSpeed");
  if (farm.transform && (farm.forecastSpeed || !farm.measurements))
    refuse("transform", "is for a model of measured days, which has measurements and no forecastSpeed");
  if (farm.cutOutSpeed !== undefined && farm.powerCurve !== "fitted")
    refuse("cutOutSpeed", 'is for a powerCurve that is "fitted"');
});

const studyFile = z.strictObject({
  name: z.string().optional(),
  notes: z.string().optional(),
  tags: z.array(z.string()).optional(),
  operatingDate: z.iso.date().optional(),
  grid: z.string(),
  timeZone: z.string().optional(),
  ...dayKeys,
  ...sourceKeys,
  farms: z.array(farm).default([]),
  sharedModes: z
    .union(
      [
        z.array(z.strictObject({ farms: z.array(int), modes: int })),
        z.strictObject({ threshold: z.number() }),
      ],
      { error: "must be a list of { farms, modes }, or { threshold }" },
    )
    .optional(),
  modeCorrelations: z
    .union([z.array(z.strictObject({ farms: z.array(int), correlations: numbers })), z.literal("measured")], {
      error: 'must be a list of { farms, correlations }, or "measured"',
    })
    .optional(),
  method: method.optional(),
  screening: z.strictObject({ threshold: z.number(), studyId: z.string().optional() }).optional(),
  planesFromStudyId: z.string().optional(),
});

export type StudyFile = z.infer<typeof studyFile>;
export type StudyFileFarm = z.infer<typeof farm>;

export function parseStudyFile(bytes: Uint8Array): { study: StudyFile; warnings: string[] } {
  const { text, guessed } = decodeText(bytes);
  const { value, warnings } = parseJson(text);
  const study = readShape(studyFile, value);
  return { study, warnings: guessed ? [encodingWarning(text), ...warnings] : warnings };
}

function encodingWarning(text: string): string {
  const at = text.search(/[^\t\n -~]/);
  const sample = excerpt(text.slice(text.lastIndexOf('"', at) + 1, text.indexOf('"', at)));
  return `The study file is not UTF-8, and was read as Windows-1252. If ${sample} looks wrong, save it as UTF-8.`;
}
