import { z } from "zod";
import { UserError } from "../userError.ts";
import { decodeText } from "./decodeText.ts";

// Objects are strict, as a misspelt key that fell back to its default would give a wrong number in silence.
// Only shapes are checked here. The server judges the values.

const numbers = z.array(z.number());
const int = z.int32();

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

const farm = z.strictObject({
  name: z.string().optional(),
  bus: int,
  capacityMw: z.number(),
  replacesGenerators: z.boolean().optional(),
  powerCurve: z.strictObject({ speed: numbers, fraction: numbers }),
  forecastSpeed: numbers,
  matern: z.strictObject({ length: z.number(), nu: z.number() }).optional(),
  sigmaLogSpeed: z.number().optional(),
  sigmaPower: z.number().optional(),
  modes: int.optional(),
  varianceFraction: z.number().optional(),
});

const unit = z.strictObject({
  generator: int,
  rampUpMwPerHour: z.number().optional(),
  rampDownMwPerHour: z.number().optional(),
  startUpLimitMw: z.number().optional(),
  shutDownLimitMw: z.number().optional(),
  initialMw: z.number().optional(),
});

const studyFile = z.strictObject({
  name: z.string().optional(),
  notes: z.string().optional(),
  tags: z.array(z.string()).optional(),
  operatingDate: z.iso.date().optional(),
  grid: z.string(),
  loadFactors: numbers.optional(),
  loads: z.array(z.strictObject({ area: int, bus: int, factors: numbers, mw: numbers }).partial()).optional(),
  farms: z.array(farm).default([]),
  sharedModes: z.array(z.strictObject({ farms: z.array(int), modes: int })).optional(),
  modeCorrelations: z.array(z.strictObject({ farms: z.array(int), correlations: numbers })).optional(),
  commitment: z.array(z.strictObject({ generator: int, on: z.array(z.boolean()) })).optional(),
  units: z.array(unit).optional(),
  rampFractionPerHour: z.number().optional(),
  costSegments: int.optional(),
  shedPenalty: z.number().optional(),
  method: method.optional(),
  screening: z.strictObject({ threshold: z.number(), studyId: z.string().optional() }).optional(),
  planesFromStudyId: z.string().optional(),
});

export type StudyFile = z.infer<typeof studyFile>;
export type StudyFileFarm = z.infer<typeof farm>;

export function parseStudyFile(bytes: Uint8Array): StudyFile {
  const result = studyFile.safeParse(parseJson(decodeText(bytes).text));
  if (result.success) return result.data;
  const { issues } = result.error;
  // A misspelt key also leaves the right one missing; the misspelling is the more useful to hear of.
  const { path, message } = issues.find((issue) => issue.code === "unrecognized_keys") ?? issues[0];
  const field = z.core.toDotPath(path);
  throw new UserError(field ? `${field}: ${message}` : message, { field: field || undefined });
}

/** A key whose value is null counts as left out, as it does in GraphQL. */
function parseJson(text: string): unknown {
  try {
    return JSON.parse(text, function (this: unknown, _key, value) {
      return value === null && !Array.isArray(this) ? undefined : value;
    });
  } catch (error) {
    const { message } = error as Error;
    const position = /at position (\d+)/.exec(message)?.[1];
    const line =
      position === undefined ? undefined : text.slice(0, Number(position)).split(/\r\n?|\n/).length;
    const cause = message.replace(/ in JSON at position.*| at position.*/s, "").replace(/\s+/g, " ");
    throw new UserError(`not valid JSON${line ? ` at line ${line}` : ""}: ${cause}`, { line });
  }
}
