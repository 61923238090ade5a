import { z } from "zod";
import type { SourceField } from "../../uncertainty/field/sourceField.ts";
import { UserError } from "../../userError.ts";
import type { SurrogateDocument } from "./surrogateDocument.ts";

const numbers = z.array(z.number());
const count = z.int().nonnegative();

const header = z.object({
  format: z.literal("windfall-surrogate"),
  version: z.literal([1, 2], "this release reads versions 1 and 2 only"),
  wind: z.object({
    hours: count,
    dimension: count,
    farms: z.array(z.unknown()),
    sources: z.array(z.unknown()).optional(),
    table: z.object({ mw: z.array(z.array(z.unknown())).min(1) }).optional(),
  }),
});

/** An array that is too short would be read as undefined or 0, and give a wrong cost without an error. */
function sameLength<T extends Record<Key, unknown[]>, Key extends string>(
  schema: z.ZodType<T>,
  ...keys: Key[]
): z.ZodType<T> {
  return schema.refine(
    (value) => keys.every((key) => value[key].length === value[keys[0]].length),
    `${keys.join(" and ")} differ in length`,
  );
}

const rises = (values: number[]): boolean => values.every((value, i) => i === 0 || value > values[i - 1]);

function fieldSchema(hours: number, dimension: number, sources: number): z.ZodType<SourceField> {
  const margins = z
    .object({
      scores: numbers.min(2).max(1000).refine(rises, "must rise"),
      byHour: z.array(numbers).length(hours),
      lowest: z.number(),
      highest: z.number().nullable(),
    })
    .refine(
      ({ scores, byHour }) => byHour.every(({ length }) => length === scores.length),
      "byHour needs a value for each score",
    );
  const mode = z.object({
    eigenvalue: z.number().nonnegative(),
    shape: numbers.length(hours),
    coordinates: z.array(count.lt(dimension)),
    weights: numbers,
  });
  const farm = z.object({
    capacityMw: z.number(),
    powerCurve: sameLength(z.object({ speed: numbers.min(2), fraction: numbers }), "speed", "fraction"),
    meanLogSpeed: numbers.length(hours),
    modes: z.array(sameLength(mode, "coordinates", "weights")),
    margins: margins.optional(),
  });
  const sourceMode = z.object({ shape: numbers.length(hours), weights: numbers.max(dimension) });
  const modelled = z
    .array(z.object({ margins, modes: z.array(sourceMode) }))
    .refine(
      (all) => new Set(all.flatMap(({ modes }) => modes.map(({ weights }) => weights.length))).size <= 1,
      "the modes' weights differ in length",
    );
  const table = z
    .object({ weights: z.array(z.number().positive()), mw: z.array(numbers.length(sources * hours)) })
    .refine(({ weights, mw }) => weights.length === mw.length, "weights and mw differ in length")
    .refine(() => dimension === 1, "a table has dimension 1");
  return z.object({
    hours: count,
    dimension: count,
    farms: z.array(farm),
    sources: modelled.optional(),
    table: table.optional(),
    names: z.array(z.string()).length(sources).optional(),
  });
}

function documentSchema(field: z.infer<typeof header>["wind"]): z.ZodType<SurrogateDocument> {
  const { hours, dimension, farms, table } = field;
  const sources = table
    ? Math.floor(table.mw[0].length / Math.max(1, hours))
    : farms.length + (field.sources?.length ?? 0);
  const coordinate = count.lt(dimension);
  const common = {
    dimension: z.literal(dimension),
    domain: z.object({ coordinateLimit: z.number(), radius: z.number() }),
  };
  const pce = z
    .object({
      kind: z.literal("pce"),
      ...common,
      terms: z.array(z.array(z.tuple([coordinate, count.min(1).max(1000)]))).min(1),
      coefficients: numbers,
    })
    .refine(
      ({ terms, coefficients }) => terms.length === coefficients.length,
      "terms and coefficients differ in length",
    );
  const hinges = { thresholds: numbers, weights: numbers };
  const step = z.object({
    lag: count,
    direction: z.literal([1, -1]),
    centre: z.number(),
    ...hinges,
    tilts: numbers,
  });
  const cuts = z.object({
    kind: z.literal("cuts"),
    ...common,
    planes: z.object({
      farms: z.literal(sources),
      byHour: z.array(z.array(numbers.length(sources + 1)).min(1)).length(hours),
    }),
    remainder: z.object({
      constant: z.number(),
      linear: numbers.max(dimension),
      levels: sameLength(z.object(hinges), "thresholds", "weights"),
      steps: z.array(sameLength(step, "thresholds", "weights", "tilts")),
    }),
  });
  return header.extend({
    expectedCost: z.number(),
    expectedCostError: z.number(),
    validationError: z.number(),
    surrogate: z.discriminatedUnion("kind", [pce, cuts]),
    wind: fieldSchema(hours, dimension, sources),
  });
}

/** Checks an export that has been out of our hands. Takes its JSON text or the parsed value. */
export function readSurrogateDocument(json: unknown): SurrogateDocument {
  const value = typeof json === "string" ? parseJson(json) : json;
  return check(documentSchema(check(header, value).wind), value);
}

function parseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    throw new UserError("Not a Windfall surrogate: the text is not JSON");
  }
}

function check<T>(schema: z.ZodType<T>, value: unknown): T {
  const result = schema.safeParse(value);
  if (result.success) return result.data;
  const [{ path, message }] = result.error.issues;
  const field = z.core.toDotPath(path);
  throw new UserError(`Not a Windfall surrogate: ${field || "the document"}: ${message}`, { field });
}
