import { count, money, percent } from "../../formats/text/numbers.ts";
import type { ChoiceReport, StudyReport } from "./studyReport.ts";

/** The rows of a study's report that say how its commitment was chosen. */
export function describeChoice({ choice, commitment }: StudyReport): string[][] {
  if (!choice || !commitment) return [];
  const { objective, cover, scenarioCount } = choice;
  const purpose =
    objective === "FORECAST" || scenarioCount === 1
      ? `the forecast${cover === null ? "" : `, covering the ${percent(cover)} quantile of net load`}`
      : `the expected cost of ${count(scenarioCount)} scenarios`;
  const running = commitment.units.filter(({ on }) => on.includes(true)).length;
  const rows = [
    ["Commitment", `${running} of ${commitment.units.length} units run, chosen for ${purpose}`],
    ["  cost when chosen", describeStanding(choice)],
  ];
  if (!commitment.saving) return rows;
  const { amount, error, baseline } = commitment.saving;
  const share =
    amount !== null && baseline.totalCost ? ` (${percent(amount / Math.abs(baseline.totalCost))})` : "";
  const saving =
    amount === null
      ? `unknown: the study for the forecast is ${baseline.status}. ${baseline.error ?? ""}`
      : `${money(amount)} ± ${money(error)}${share} over committing for the forecast, study ${baseline.id}`;
  return [...rows, ["  saving", saving.trim()]];
}

export function describeStanding({
  cost,
  lowerBound,
  gap,
}: Pick<ChoiceReport, "cost" | "lowerBound" | "gap">): string {
  if (lowerBound === null) return "no bound yet";
  if (cost === null || gap === null) return `bound ${money(lowerBound)}`;
  return `${money(cost)}, bound ${money(lowerBound)}, gap ${percent(Number(gap.toFixed(7)))}`;
}
