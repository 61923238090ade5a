import { UserError } from "../../userError.ts";

/** HiGHS reads 1e20 as infinity and refuses coefficients from 1e15; no real MW, price or factor is near either. */
export const MAX_MAGNITUDE = 1e12;

export function requireFinite(value: number, field: string): void {
  if (Math.abs(value) <= MAX_MAGNITUDE) return;
  throw new UserError(`${field} must be a number of size at most 1e12, not ${value}`, { field });
}

export function requireNonNegative(value: number, field: string): void {
  requireFinite(value, field);
  if (value < 0) throw new UserError(`${field} must not be negative, but is ${value}`, { field });
}

export function requireHourly(values: readonly unknown[], hours: number, field: string): void {
  if (values.length === hours) return;
  throw new UserError(`${field} has ${values.length} values, but the horizon is ${hours} hours`, { field });
}

/** A list of MW or factors, one for each hour and none negative. */
export function requireHourlyAmounts(values: readonly number[], hours: number, field: string): void {
  requireHourly(values, hours, field);
  for (const [hour, value] of values.entries()) requireNonNegative(value, `${field}[${hour}]`);
}

export function requireHours(value: number, field: string): void {
  if (Number.isInteger(value) && value >= 0) return;
  throw UserError.about(field, `must be a whole number of hours, 0 or more, not ${value}`);
}

export function fieldError(field: string, cause: string): UserError {
  return new UserError(`${field}: ${cause}`, { field });
}

export function gridError(message: string): UserError {
  return new UserError(message, { field: "grid" });
}

export function requireScenario(availableMw: Float64Array, sources: number, hours: number): void {
  if (availableMw.length !== sources * hours) {
    throw new UserError(
      `availableMw has ${availableMw.length} values, but ${sources} sources over ${hours} hours need ${sources * hours}`,
      { field: "availableMw" },
    );
  }
  for (let i = 0; i < availableMw.length; i++) {
    const mw = availableMw[i];
    if (mw >= 0 && mw <= MAX_MAGNITUDE) continue;
    requireNonNegative(mw, `availableMw[${Math.floor(i / hours)}][${i % hours}]`);
  }
}
