import { normalQuantile } from "../../../numerics/special/normalQuantile.ts";
import { UserError } from "../../../userError.ts";
import { assertMatern } from "../../kl/matern.ts";
import type { Margins } from "../../margins/margins.ts";
import type { QuantileSource } from "../source.ts";

const MAX_QUANTILES = 101;
/** Closer than this, two probabilities are one. */
const LEAST_STEP = 1e-6;

/** Margins that pass through a vendor's quantiles exactly. Each tail goes on as a normal one would, up to its bound. */
export function quantileMargins(source: QuantileSource, hours: number, field: string): Margins {
  const { quantiles, capacityMw } = source;
  assertMatern(source.matern, `${field}.matern`);
  assertQuantileCount(quantiles.length, `${field}.quantiles`);
  for (const [i, { p, mw }] of quantiles.entries()) {
    const at = `${field}.quantiles[${i}]`;
    if (!(p >= LEAST_STEP && p <= 1 - LEAST_STEP))
      throw UserError.about(`${at}.p`, `must be above 0 and below 1 (0.1 for P10), not ${p}`);
    if (mw.length !== hours)
      throw UserError.about(`${at}.mw`, `has ${mw.length} hours, but the day has ${hours}`);
    const hour = mw.findIndex((value) => !(value >= 0 && value <= (capacityMw ?? Number.MAX_SAFE_INTEGER)));
    if (hour < 0) continue;
    const range = capacityMw === null ? "0 MW or more" : `from 0 to the capacity of ${capacityMw} MW`;
    throw UserError.about(`${at}.mw[${hour}]`, `must be ${range}, not ${mw[hour]}`);
  }

  const rising = quantiles.toSorted((a, b) => a.p - b.p);
  for (const [k, high] of rising.slice(1).entries()) {
    const low = rising[k];
    if (high.p - low.p < LEAST_STEP) throw UserError.about(`${field}.quantiles`, `gives p = ${low.p} twice`);
    const hour = high.mw.findIndex((value, h) => value < low.mw[h]);
    if (hour < 0) continue;
    throw UserError.about(
      `${field}.quantiles`,
      `fall in hour ${hour}, from ${low.mw[hour]} MW at p = ${low.p} to ${high.mw[hour]} MW at p = ${high.p}. p is the chance of less: a level that is exceeded 90% of the time has p = 0.1`,
    );
  }
  return {
    scores: rising.map(({ p }) => normalQuantile(p)),
    byHour: Array.from({ length: hours }, (_, hour) => rising.map(({ mw }) => mw[hour])),
    lowest: 0,
    highest: capacityMw,
  };
}

export function assertQuantileCount(count: number, field: string): void {
  if (count < 2 || count > MAX_QUANTILES)
    throw UserError.about(field, `needs 2 to ${MAX_QUANTILES} quantiles, not ${count}`);
}
