import { assertWithin } from "../../inputs/checks/limits.ts";
import type { Context } from "./context.ts";

/** What each of these counts for, in values. */
export const WEIGHTS = {
  scenario: 10,
  comparedStudy: 2000,
  plan: 20_000,
  windBands: 2000,
  history: 2000,
  backtestDay: 50,
  dispatchStatistics: 1000,
};

/**
 * For a field whose arguments set the size of its work. Under a list or many aliases it is asked for many times,
 * so its values count towards the cost of the whole operation.
 */
export function chargeValues(context: Context, count: number, field: string): void {
  context.chargedValues = (context.chargedValues ?? 0) + Math.max(0, count);
  const { limits } = context.runtime;
  assertWithin(limits, "queryCost", context.chargedValues, "The query would list # values or more", field);
}
