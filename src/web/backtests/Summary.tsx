import type { VNode } from "preact";
import { useMemo } from "preact/hooks";
import { count, counted, energy, observed, percent, signed } from "../format/numbers.ts";
import type { BacktestFragment } from "../generated/operations.ts";
import { Chart } from "../plots/Chart.tsx";
import { drawDatedCosts } from "../plots/drawDatedCosts.ts";
import { drawRanks } from "../plots/drawRanks.ts";
import { type Figure, Figures } from "../ui/Figures.tsx";
import { Panel } from "../ui/Panel.tsx";
import { type Column, Table } from "../ui/Table.tsx";
import { widestBand } from "./widestBand.ts";

type Coverage = BacktestFragment["summary"]["coverage"][number];

const isOff = ({ level, lower, upper }: Coverage): boolean => level < lower || level > upper;

const COVERAGE: Column<Coverage>[] = [
  { head: "Band", cell: ({ level }) => percent(level) },
  {
    head: "Held",
    kind: "number",
    cell: (band) => <span class={isOff(band) ? "alarming" : undefined}>{percent(band.share)}</span>,
  },
  {
    head: "95% interval",
    kind: "number",
    cell: ({ lower, upper }) => `${percent(lower)} to ${percent(upper)}`,
  },
  { head: "Days below", kind: "number", cell: ({ below }) => count(below) },
  { head: "Days above", kind: "number", cell: ({ above }) => count(above) },
];

export function Summary({ backtest: { name, summary, days } }: { backtest: BacktestFragment }): VNode {
  const costs = useMemo(
    () => ({
      series: ["Expected"],
      days: days.map((day) => ({
        date: day.date,
        name,
        series: 0,
        expected: day.status === "SETTLED" ? day.expectedCost : null,
        low: day.quantile05,
        high: day.quantile95,
        actual: day.actualCost,
        fault: day.reason,
      })),
    }),
    [days],
  );
  const shares = useMemo(() => {
    const fifths = days.flatMap(({ settlement }) =>
      settlement ? Math.min(4, Math.floor(5 * settlement.rank)) : [],
    );
    return [0, 1, 2, 3, 4].map((fifth) => fifths.filter((each) => each === fifth).length / fifths.length);
  }, [days]);
  // Twice the standard error of a share whose chance is a fifth.
  const noisePoints = 200 * Math.sqrt((0.2 * 0.8) / summary.settledDays);
  return (
    <>
      <section class="panel" aria-label="Summary">
        <Figures figures={figuresOf(summary)} />
        <p class="note">
          Costs are in the grid file's currency. Errors and ranges are at 95% confidence, and allow for days
          that resemble the one before.
        </p>
      </section>
      <Panel title="Actual cost against the bands">
        <Chart label="Actual and expected cost by operating date" draw={drawDatedCosts} data={costs} />
      </Panel>
      <div class="panels">
        <Panel
          title="Coverage"
          note="A band is right if it holds its own share of days. Red marks one whose interval rules that out."
        >
          <Table label="How often each band held" rows={summary.coverage} columns={COVERAGE} />
        </Panel>
        <Panel
          title="Where the actuals fell"
          note={`Level bars are right, and a U means bands that are too narrow. Over ${counted(summary.settledDays, "day")}, chance alone moves a bar by up to about ${count(noisePoints)} points.`}
        >
          <Chart
            label="Histogram of the actual cost's percentile"
            draw={drawRanks}
            data={{ shares, of: "days" }}
          />
        </Panel>
      </div>
    </>
  );
}

function figuresOf(summary: BacktestFragment["summary"]): Figure[] {
  const { settledDays, skippedDays, totalCost, startUpCost, penaltyCost, shedMwh, daysWithShedding, bias } =
    summary;
  const band = widestBand(summary);
  return [
    {
      label: "Actual cost in all",
      value: count(totalCost),
      detail: `${count(startUpCost)} in starts, ${count(penaltyCost)} in penalties`,
    },
    ...(band
      ? [
          {
            label: "The 90% band held",
            value: `${count(band.held)} of ${counted(settledDays, "day")}`,
            detail: `${percent(band.share)} (${percent(band.lower)} to ${percent(band.upper)})`,
            alarming: isOff(band),
          },
        ]
      : []),
    ...(bias
      ? [
          {
            label: "Actual less expected, a day",
            value: signed(observed(bias.mean, bias.meanError)),
            detail:
              bias.meanError === null
                ? "one day gives no error"
                : `${Math.abs(bias.mean) > bias.meanError ? "beyond" : "within"} its error`,
          },
        ]
      : []),
    {
      label: "Load shed",
      value: energy(shedMwh),
      detail: daysWithShedding > 0 && `on ${counted(daysWithShedding, "day")}`,
      alarming: daysWithShedding > 0,
    },
    ...(skippedDays > 0
      ? [
          {
            label: "Days skipped",
            value: count(skippedDays),
            detail: "in none of these figures",
            alarming: true,
          },
        ]
      : []),
  ];
}
