import { UserError } from "../../userError.ts";

/** Runs the reading of a nested input, so that its errors name that input, and their `field` is a path from it. */
export function withinField<T>(field: string, read: () => T): T {
  try {
    return read();
  } catch (error) {
    if (!(error instanceof UserError)) throw error;
    const { details } = error;
    throw new UserError(`${field}: ${error.message}`, {
      ...details,
      field: details.field ? `${field}.${details.field}` : field,
    });
  }
}
