import { money, signedMoney } from "../../formats/text/numbers.ts";
import { counted } from "../../formats/text/phrases.ts";
import type { Client } from "../client/client.ts";
import { printable } from "../text/printable.ts";
import { table } from "../text/table.ts";
import { DIFFERENCE_FIELDS, type Difference } from "./backtestReport.ts";
import { describeWarnings } from "./describeBacktest.ts";

const FIGURES = {
  totalCost: "Total cost",
  actualCost: "  without starts",
  startUpCost: "  starts",
  penaltyCost: "  penalties",
  shedMwh: "Load shed, MWh",
};

interface Comparison
  extends Record<keyof typeof FIGURES, Difference>,
    Record<"a" | "b", { id: string; name: string }> {
  days: ({ date: string; difference: number } & Record<"a" | "b", { totalCost: number }>)[];
  warnings: string[];
}

const NAMES = Object.keys(FIGURES) as (keyof typeof FIGURES)[];
const QUERY = `query ($a: ID!, $b: ID!) { comparison: compareBacktests(a: $a, b: $b) {
  a { id name } b { id name } warnings
  ${NAMES.map((name) => `${name} ${DIFFERENCE_FIELDS}`).join(" ")}
  days { date difference a { ${NAMES.join(" ")} } b { ${NAMES.join(" ")} } }
} }`;

export async function fetchComparison(client: Client, a: string, b: string): Promise<Comparison> {
  return (await client<{ comparison: Comparison }>(QUERY, { a, b })).comparison;
}

export function describeComparison(comparison: Comparison): string {
  const { a, b, days, totalCost, warnings } = comparison;
  const byDay = days.map((day) => [
    day.date,
    money(day.a.totalCost),
    money(day.b.totalCost),
    signedMoney(day.difference),
  ]);
  const byFigure = NAMES.map((name) => {
    const { total, totalError, mean, meanError } = comparison[name];
    return [FIGURES[name], signedMoney(total), money(totalError), signedMoney(mean), money(meanError)];
  });
  const verdict =
    Math.abs(totalCost.total) > (totalCost.totalError ?? Infinity)
      ? `B cost ${totalCost.total > 0 ? "more" : "less"} than A, by more than the 95% error.`
      : "These days cannot tell their costs apart.";
  return [
    [`A: ${a.name} (${a.id})`, `B: ${b.name} (${b.id})`].map(printable).join("\n"),
    table([["Date", "A, with starts", "B, with starts", "B − A"], ...byDay], [1, 2, 3]),
    table([["B − A", counted(days.length, "day"), "±", "A day", "±"], ...byFigure], [1, 2, 3, 4]),
    verdict,
    describeWarnings(warnings),
  ]
    .filter(Boolean)
    .join("\n\n");
}
