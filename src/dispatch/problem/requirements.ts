import { UserError } from "../../userError.ts";

/** HiGHS reads 1e20 as infinity and refuses coefficients from 1e15; no real MW, price or factor is near either. */
const MAX_MAGNITUDE = 1e12;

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

export function requireWind(availableMw: Float64Array, farms: number, hours: number): void {
  if (availableMw.length !== farms * hours) {
    throw new UserError(
      `availableMw has ${availableMw.length} values, but ${farms} farms over ${hours} hours need ${farms * hours}`,
      { field: "availableMw" },
    );
  }
  for (let i = 0; i < availableMw.length; i++) {
    const mw = availableMw[i];
    if (mw >= 0 && mw <= MAX_MAGNITUDE) continue;
    requireNonNegative(mw, `availableMw[${Math.floor(i / hours)}][${i % hours}]`);
  }
}
