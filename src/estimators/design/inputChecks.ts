import { UserError } from "../../userError.ts";

export function checkWholeNumber(
  field: string,
  value: number,
  least: number,
  most = Number.POSITIVE_INFINITY,
): void {
  if (Number.isInteger(value) && value >= least && value <= most) return;
  const range = Number.isFinite(most) ? `from ${least} to ${most}` : `of at least ${least}`;
  throw new UserError(`${field} must be a whole number ${range}, not ${value}.`, { field });
}

export function checkSeed(field: string, seed: number): void {
  checkWholeNumber(field, seed, -(2 ** 31), 2 ** 32 - 1);
}

export function checkAscending(field: string, values: number[], least: number, most?: number): void {
  for (const [i, value] of values.entries()) {
    checkWholeNumber(`${field}[${i}]`, value, least, most);
    if (i > 0 && value <= values[i - 1]) {
      throw new UserError(`${field} must rise, but ${value} follows ${values[i - 1]}.`, { field });
    }
  }
}

export function checkUncertain(dimension: number): void {
  if (dimension === 0)
    throw new UserError("This problem has nothing uncertain, so there is nothing to analyse.");
}
