import { count, money, percent, rounded, signedMoney } from "../../formats/text/numbers.ts";
import { counted } from "../../formats/text/phrases.ts";
import { printable } from "../text/printable.ts";
import { table } from "../text/table.ts";
import type { BacktestReport, DayReport, Summary } from "./backtestReport.ts";

export function describeBacktest({
  id,
  name,
  status,
  error,
  from,
  to,
  days,
  summary,
}: BacktestReport): string {
  const header = ["Date", "Expected", "5%", "95%", "Actual", "Rank", "Starts", "Shed MWh"];
  const skipped = days.filter((day) => day.status === "SKIPPED");
  const state = status === "SUCCEEDED" ? "" : `, ${status}${error ? `: ${error}` : ""}`;
  return [
    printable(`${name} (${id}), ${from} to ${status === "SUCCEEDED" ? days.at(-1)?.date : to}${state}`),
    table([header, ...days.map(toRow)], [1, 2, 3, 4, 5, 6, 7]),
    skipped.map(({ date, reason }) => printable(`Skipped ${date}: ${reason}`)).join("\n"),
    summary.settledDays > 0 && describeSummary(summary),
    describeWarnings(summary.warnings),
  ]
    .filter(Boolean)
    .join("\n\n");
}

export function describeWarnings(warnings: string[]): string {
  return warnings.map((warning) => `Warning: ${printable(warning)}`).join("\n");
}

export function describeRank(rank: number | undefined): string {
  return rank === undefined ? "-" : `${(100 * rank).toFixed(1)}%`;
}

function toRow({ date, expectedCost, quantile05, quantile95, actualCost, settlement }: DayReport): string[] {
  const costs = [expectedCost, quantile05, quantile95, actualCost].map(money);
  const shed = settlement ? settlement.shedMwh.toFixed(1) : "-";
  return [date, ...costs, describeRank(settlement?.rank), money(settlement?.startUpCost), shed];
}

function describeSummary(summary: Summary): string {
  const { settledDays, coverage, bias, shedMwh, daysWithShedding } = summary;
  return table([
    ["Total actual cost", `${money(summary.totalCost)} over ${counted(settledDays, "day")}`],
    ["  production", money(summary.actualCost - summary.penaltyCost)],
    ["  starts", money(summary.startUpCost)],
    ["  penalties", money(summary.penaltyCost)],
    [
      "Load shed",
      daysWithShedding > 0 ? `${rounded(shedMwh)} MWh on ${counted(daysWithShedding, "day")}` : "none",
    ],
    [
      "Actual − expected",
      `${signedMoney(bias?.mean)}${bias?.meanError == null ? "" : ` ± ${money(bias.meanError)}`} a day`,
    ],
    ...coverage.map(({ level, held, below, above, share, lower, upper }) => [
      `${percent(level)} band held`,
      `${count(held)} of ${counted(settledDays, "day")}: ${percent(share)} (${percent(lower)} to ${percent(upper)}); ${count(below)} below, ${count(above)} above`,
    ]),
  ]);
}
