import { z } from "zod";
import type { SurrogateData } from "../estimators/surrogate.ts";
import { UserError } from "../userError.ts";
import type { WindField } from "../wind/windField.ts";

/** A surrogate as it is stored and exported: all that a lookup needs, as plain JSON. */
export interface SurrogateDocument {
  format: "windfall-surrogate";
  version: 1;
  /** In the grid's currency, as are the surrogate's values. */
  expectedCost: number;
  expectedCostError: number;
  /** RMS error at solves that it was not built from, relative to the expected cost. */
  validationError: number;
  surrogate: SurrogateData;
  wind: WindField;
}

const numbers = z.array(z.number());
const count = z.int().nonnegative();

const schema = z.looseObject({
  format: z.literal("windfall-surrogate"),
  version: z.literal(1, "this release reads version 1 only"),
  expectedCost: z.number(),
  expectedCostError: z.number(),
  validationError: z.number(),
  surrogate: z.looseObject({ kind: z.enum(["pce", "cuts"]), dimension: count }),
  wind: z.looseObject({
    hours: count,
    dimension: count,
    farms: z.array(z.looseObject({ meanLogSpeed: numbers })),
  }),
});

/** Checks an export that has been out of our hands. Takes its JSON text or the parsed value. */
export function readSurrogateDocument(json: unknown): SurrogateDocument {
  const result = schema.safeParse(typeof json === "string" ? JSON.parse(json) : json);
  if (result.success) return result.data as unknown as SurrogateDocument;
  const [{ path, message }] = result.error.issues;
  const field = z.core.toDotPath(path);
  throw new UserError(`Not a Windfall surrogate: ${field || "the document"}: ${message}`, { field });
}
