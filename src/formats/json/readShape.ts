import { z } from "zod";
import { UserError } from "../../userError.ts";
import { excerpt } from "../bytes/fileError.ts";
import { suggest } from "../text/names.ts";

/** The value, if it has the shape. Otherwise one line that names the first key at fault. */
export function readShape<Shape extends z.ZodType>(shape: Shape, value: unknown): z.output<Shape> {
  const result = shape.safeParse(value, {
    error: ({ input }) => (input === undefined ? "is missing" : undefined),
  });
  if (result.success) return result.data;
  const issues = result.error.issues.flatMap(withinUnion);
  // A misspelt key also leaves the right one missing; the misspelling is the more useful to hear of.
  const issue = issues.find(({ code }) => code === "unrecognized_keys") ?? issues[0];
  const field = z.core
    .toDotPath(issue.path)
    .replace(/\p{Cc}/gu, " ")
    .slice(0, 300);
  const message =
    issue.code === "unrecognized_keys"
      ? `Unrecognized key: ${excerpt(issue.keys[0])}${suggest(issue.keys[0], keysAt(shape, issue.path))}`
      : issue.message;
  throw new UserError(field ? `${field}: ${message}` : message, { field: field || undefined });
}

/** Of the forms that a key may take, the faults of the one that its value comes nearest to. */
function withinUnion(issue: z.core.$ZodIssue): z.core.$ZodIssue[] {
  if (issue.code !== "invalid_union") return [issue];
  const size = (faults: z.core.$ZodIssue[]): number =>
    faults.reduce((sum, fault) => sum + (fault.code === "unrecognized_keys" ? fault.keys.length : 1), 0);
  const [nearest] = issue.errors
    .filter((faults) => faults.every(({ code, path }) => path.length > 0 || code === "unrecognized_keys"))
    .sort((a, b) => size(a) - size(b));
  return (
    nearest?.flatMap((fault) => withinUnion({ ...fault, path: [...issue.path, ...fault.path] })) ?? [issue]
  );
}

/** The keys that an object at `path` may have, in any of its forms. */
function keysAt(shape: z.core.$ZodType | undefined, path: PropertyKey[]): string[] {
  if (shape instanceof z.ZodUnion) return shape.options.flatMap((option) => keysAt(option, path));
  if (shape instanceof z.ZodOptional || shape instanceof z.ZodDefault) return keysAt(shape.unwrap(), path);
  if (shape instanceof z.ZodPipe) return keysAt(shape.in, path);
  if (shape instanceof z.ZodArray) return path.length > 0 ? keysAt(shape.element, path.slice(1)) : [];
  if (!(shape instanceof z.ZodObject)) return [];
  return path.length === 0 ? Object.keys(shape.shape) : keysAt(shape.shape[String(path[0])], path.slice(1));
}
