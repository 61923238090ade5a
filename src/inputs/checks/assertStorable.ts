import { UserError } from "../../userError.ts";

/** As long as a study's notes may be. No other text, but a file's, has a use for more. */
const MAX_TEXT_LENGTH = 100_000;

/** GraphQL and JSON let through text that Postgres would refuse or alter, and read a literal such as 1e999 as Infinity. */
export function assertStorable(value: unknown, path: string): void {
  if (typeof value === "string" && value.length > MAX_TEXT_LENGTH)
    throw UserError.about(path, `has ${value.length} characters; the most is ${MAX_TEXT_LENGTH}`);
  if (typeof value === "string" && /[\0\p{Surrogate}]/u.test(value)) {
    throw UserError.about(path, "has a NUL or half of a surrogate pair, which cannot be stored");
  }
  if (typeof value === "number" && !Number.isFinite(value))
    throw UserError.about(path, "is not a finite number");
  if (typeof value !== "object" || value === null) return;
  for (const [key, item] of Object.entries(value)) {
    // A file's content is for its reader to judge.
    if (key !== "text" && key !== "base64")
      assertStorable(item, Array.isArray(value) ? `${path}[${key}]` : `${path}${path && "."}${key}`);
  }
}
