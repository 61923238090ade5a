import type { VNode } from "preact";
import { useQuery } from "../client/useQuery.ts";
import { letter } from "../format/labels.ts";
import { count, counted, observed, percent, signed } from "../format/numbers.ts";
import { BacktestComparisonQuery, type DailyFragment } from "../generated/operations.ts";
import { Chart } from "../plots/Chart.tsx";
import { href, listParam } from "../routing/route.ts";
import { Loaded } from "../ui/Loaded.tsx";
import { Warnings } from "../ui/Notes.tsx";
import { Page } from "../ui/Page.tsx";
import { Panel } from "../ui/Panel.tsx";
import { type Column, Table } from "../ui/Table.tsx";
import { drawDailyDifferences } from "./drawDailyDifferences.ts";
import { widestBand } from "./widestBand.ts";

type Comparison = BacktestComparisonQuery["comparison"];

const MEASURES = [
  ["totalCost", "Cost in all"],
  ["actualCost", "Without starts"],
  ["startUpCost", "Starts and stops"],
  ["penaltyCost", "Penalties"],
  ["shedMwh", "Load shed (MWh)"],
] as const;

type Measure = (typeof MEASURES)[number];

export function BacktestComparison({ params }: { params: URLSearchParams }): VNode {
  const ids = listParam(params, "ids");
  return (
    <Page
      title="Comparison of backtests"
      actions={
        <a class="button" href={href(["backtests"], { select: ids.join(",") })}>
          Change selection
        </a>
      }
    >
      {ids.length < 2 && <p class="empty">Select two or more backtests to compare.</p>}
      {ids.slice(1).map((id, index) => (
        <Pair key={id} a={ids[0]} b={id} name={letter(index + 1)} />
      ))}
    </Page>
  );
}

function Pair({ a, b, name }: { a: string; b: string; name: string }): VNode {
  const query = useQuery(BacktestComparisonQuery, { a, b });
  return (
    <Loaded query={query}>
      {({ comparison }) => (
        <Panel
          title={`${name} against A`}
          note="Actual costs on the days that both have settled. Errors are at 95% confidence, and allow for days that resemble the one before."
        >
          <Described name="A" backtest={comparison.a} />
          <Described name={name} backtest={comparison.b} />
          <p>
            <strong>{verdict(comparison, name)}</strong>
          </p>
          <Warnings title="Reasons to doubt this comparison" warnings={comparison.warnings} />
          <Table
            label={`Totals of A and ${name}`}
            keyed
            rows={[...MEASURES]}
            columns={columns(comparison, name)}
          />
          <Chart
            label="Difference in actual cost by operating date"
            draw={drawDailyDifferences}
            data={{ days: comparison.days, name }}
          />
        </Panel>
      )}
    </Loaded>
  );
}

function Described({ name, backtest }: { name: string; backtest: Comparison["a"] }): VNode {
  const { summary } = backtest;
  return (
    <p>
      {name} is <a href={href(["backtests", backtest.id])}>{backtest.name}</a>. Its 90% band held on{" "}
      {count(widestBand(summary)?.held ?? 0)} of {counted(summary.settledDays, "day")}.
    </p>
  );
}

function totalOf({ days }: Comparison, side: "a" | "b", key: Measure[0]): number {
  return days.reduce((sum, day) => sum + day[side][key], 0);
}

function columns(comparison: Comparison, name: string): Column<Measure>[] {
  return [
    { head: <span class="unseen">Measure</span>, cell: ([, label]) => label },
    { head: `${name} − A`, kind: "number", cell: ([key]) => change(comparison[key]) },
    { head: "A", kind: "number", cell: ([key]) => count(totalOf(comparison, "a", key)) },
    { head: name, kind: "number", cell: ([key]) => count(totalOf(comparison, "b", key)) },
  ];
}

function change({ total, totalError }: DailyFragment): string {
  return signed(observed(total, totalError));
}

function verdict(comparison: Comparison, name: string): string {
  const { days, totalCost } = comparison;
  const { total, totalError } = totalCost;
  const over = `Over ${counted(days.length, "day")}`;
  const base = Math.abs(totalOf(comparison, "a", "totalCost"));
  const share =
    base > 0
      ? ` That is ${percent(Math.abs(total) / base)}${totalError ? ` ± ${percent(totalError / base)}` : ""} of A's cost.`
      : "";
  if (totalError === null)
    return `${over} the difference is ${change(totalCost)}, with no way to tell its error.${share}`;
  if (Math.abs(total) <= totalError)
    return `${over} the difference, ${change(totalCost)}, is within its error.${share}`;
  return `${over} ${name} cost ${observed(Math.abs(total), totalError)} ${total > 0 ? "more" : "less"}.${share}`;
}
