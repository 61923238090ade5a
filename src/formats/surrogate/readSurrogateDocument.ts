import { z } from "zod";
import { UserError } from "../../userError.ts";
import type { SurrogateDocument } from "./surrogateDocument.ts";

const numbers = z.array(z.number());
const count = z.int().nonnegative();

const header = z.object({
  format: z.literal("windfall-surrogate"),
  version: z.literal(1, "this release reads version 1 only"),
  wind: z.object({ hours: count, dimension: count, farms: z.array(z.unknown()) }),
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

function documentSchema({
  hours,
  dimension,
  farms,
}: z.infer<typeof header>["wind"]): z.ZodType<SurrogateDocument> {
  const coordinate = count.lt(dimension);
  const mode = z.object({
    eigenvalue: z.number().nonnegative(),
    shape: numbers.length(hours),
    coordinates: z.array(coordinate),
    weights: numbers,
  });
  const farm = z.object({
    capacityMw: z.number(),
    powerCurve: sameLength(z.object({ speed: numbers.min(2), fraction: numbers }), "speed", "fraction"),
    meanLogSpeed: numbers.length(hours),
    modes: z.array(sameLength(mode, "coordinates", "weights")),
  });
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
      farms: z.literal(farms.length),
      byHour: z.array(z.array(numbers.length(farms.length + 1)).min(1)).length(hours),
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
    wind: z.object({ hours: count, dimension: count, farms: z.array(farm) }),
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
