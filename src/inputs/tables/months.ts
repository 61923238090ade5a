import { UserError } from "../../userError.ts";

export const MONTHS = Array.from({ length: 12 }, (_, i) => i + 1);

/** Checks a choice of months, and returns each once, in order. */
export function chooseMonths(months: readonly number[] = MONTHS): number[] {
  if (months.length === 0) throw UserError.about("months", "is empty; leave it out to use every month");
  const bad = months.findIndex((month) => !MONTHS.includes(month));
  if (bad >= 0) throw UserError.about(`months[${bad}]`, `must be from 1 to 12, not ${months[bad]}`);
  return MONTHS.filter((month) => months.includes(month));
}
