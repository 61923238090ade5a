import * as Plot from "@observablehq/plot";
import type { VNode } from "preact";
import { useQuery } from "../client/useQuery.ts";
import { letter } from "../compare/letter.ts";
import { count, counted, observed, signed } from "../format/numbers.ts";
import { BacktestComparisonQuery, type DailyFragment } from "../generated/operations.ts";
import { Chart, type Drawing } from "../plots/Chart.tsx";
import { BLUE, costAxis, DAY_MS, dateAxis, ORANGE } from "../plots/style.ts";
import { href, listParam } from "../routing/route.ts";
import { Loaded } from "../ui/Loaded.tsx";
import { Warnings } from "../ui/Notes.tsx";
import { Page } from "../ui/Page.tsx";
import { Panel } from "../ui/Panel.tsx";
import { Table } from "../ui/Table.tsx";

type Comparison = BacktestComparisonQuery["comparison"];

const MEASURES = [
  ["totalCost", "Cost in all"],
  ["actualCost", "Without starts"],
  ["startUpCost", "Starts and stops"],
  ["penaltyCost", "Penalties"],
  ["shedMwh", "Load shed (MWh)"],
] as const;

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
      {({ comparison }) => {
        const total = (side: "a" | "b", key: (typeof MEASURES)[number][0]): string =>
          count(comparison.days.reduce((sum, day) => sum + day[side][key], 0));
        return (
          <Panel
            title={`${name} against A`}
            note="Actual costs on the days that both have settled. Errors are at 95% confidence, and allow for days that resemble the one before."
          >
            <p>
              A is <a href={href(["backtests", a])}>{comparison.a.name}</a>, and {name} is{" "}
              <a href={href(["backtests", b])}>{comparison.b.name}</a>.
            </p>
            <p>
              <strong>{verdict(comparison, name)}</strong>
            </p>
            <Warnings title="Reasons to doubt this comparison" warnings={comparison.warnings} />
            <Table
              label={`Totals of A and ${name}`}
              keyed
              rows={[...MEASURES]}
              columns={[
                { head: <span class="unseen">Measure</span>, cell: ([, label]) => label },
                { head: `${name} − A`, kind: "number", cell: ([key]) => change(comparison[key]) },
                { head: "A", kind: "number", cell: ([key]) => total("a", key) },
                { head: name, kind: "number", cell: ([key]) => total("b", key) },
              ]}
            />
            {comparison.days.length > 0 && (
              <Chart
                label="Difference in actual cost by operating date"
                draw={draw}
                data={{ days: comparison.days, name }}
              />
            )}
          </Panel>
        );
      }}
    </Loaded>
  );
}

function change({ total, totalError }: DailyFragment): string {
  return signed(observed(total, totalError));
}

function verdict({ days, totalCost }: Comparison, name: string): string {
  const { total, totalError } = totalCost;
  const over = `Over ${counted(days.length, "day")}`;
  if (totalError === null)
    return `${over} the difference is ${change(totalCost)}, with no way to tell its error.`;
  if (Math.abs(total) <= totalError)
    return `${over} the difference, ${change(totalCost)}, is within its error.`;
  return `${over} ${name} cost ${observed(Math.abs(total), totalError)} ${total > 0 ? "more" : "less"}.`;
}

function draw({ days, name }: Pick<Comparison, "days"> & { name: string }, width: number): Drawing {
  type Day = Comparison["days"][number];
  const at =
    (offsetDays: number) =>
    ({ date }: Day): Date =>
      new Date(Date.parse(date) + offsetDays * DAY_MS);
  const title = ({ date, a, b, difference }: Day): string =>
    `${date}\nA ${count(a.totalCost)}\n${name} ${count(b.totalCost)}\n${signed(count(difference))}`;
  return {
    x: dateAxis(
      days.map(({ date }) => date),
      width,
    ),
    y: { ...costAxis(`${name} − A`), grid: true, nice: true, ticks: 5 },
    color: { type: "identity" },
    legend: [
      { label: `${name} cost more`, colour: ORANGE, shape: "area" },
      { label: `${name} cost less`, colour: BLUE, shape: "area" },
    ],
    marks: [
      Plot.rect(days, {
        x1: at(-0.4),
        x2: at(0.4),
        y1: 0,
        y2: "difference",
        fill: ({ difference }) => (difference > 0 ? ORANGE : BLUE),
      }),
      Plot.ruleY([0]),
      Plot.tip(days, Plot.pointerX({ x: at(0), y: "difference", title })),
    ],
  };
}
