import type { VNode } from "preact";
import { count, energy, MISSING } from "../format/numbers.ts";
import { bandSide, costInBand, describeRank } from "../format/outcomes.ts";
import type { BacktestFragment } from "../generated/operations.ts";
import { href } from "../routing/route.ts";
import { StatusBadge } from "../ui/Badges.tsx";
import { Warnings } from "../ui/Notes.tsx";
import { Panel } from "../ui/Panel.tsx";
import { type Column, Table } from "../ui/Table.tsx";

type Day = BacktestFragment["days"][number];

const MOST_REASONS = 10;

function actual({ status, actualCost, quantile05, quantile95 }: Day): VNode | string {
  if (actualCost === null)
    return (
      <span class={`badge ${status === "RUNNING" ? "running" : "warned"}`}>
        {status === "RUNNING" ? "Running" : "Skipped"}
      </span>
    );
  const side = bandSide(actualCost, quantile05, quantile95);
  if (side === "within") return count(actualCost);
  return (
    <span class="alarming" title={`It is ${side} the band`}>
      {side === "above" ? "▲" : "▼"} {count(actualCost)}
    </span>
  );
}

const estimate =
  (key: "expectedCost" | "quantile05" | "quantile95") =>
  (day: Day): string =>
    day.status === "SETTLED" ? costInBand(day[key], day.quantile05, day.quantile95) : MISSING;

const COLUMNS: Column<Day>[] = [
  {
    head: "Date",
    cell: ({ date, study }) =>
      study ? (
        <a class="whole" href={href(["studies", study.id])}>
          {date}
        </a>
      ) : (
        <span class="whole">{date}</span>
      ),
  },
  { head: "Actual", kind: "number", cell: actual },
  { head: "Expected", kind: "number", cell: estimate("expectedCost") },
  { head: "5%", kind: "number", cell: estimate("quantile05") },
  { head: "95%", kind: "number", cell: estimate("quantile95") },
  {
    head: "Percentile",
    kind: "number",
    cell: ({ settlement }) => (settlement ? describeRank(settlement.rank) : MISSING),
  },
  {
    head: "Cost of starts",
    kind: "number",
    cell: ({ settlement }) => (settlement ? count(settlement.startUpCost) : MISSING),
  },
  {
    head: "Load shed",
    kind: "number",
    cell: ({ settlement }) => (settlement ? energy(settlement.shedMwh) : MISSING),
  },
];

const WARNINGS: Column<Day> = {
  head: "Warnings",
  cell: ({ warnings }) => warnings.length > 0 && <StatusBadge status="SUCCEEDED" warnings={warnings} />,
};

export function Days({ backtest: { days } }: { backtest: BacktestFragment }): VNode {
  const reasons = days.flatMap(({ date, reason }) => (reason ? `${date}: ${reason}` : []));
  return (
    <Panel title="Days" note="A date leads to its study. Actual and expected costs are without starts.">
      <Warnings
        title={
          reasons.length > MOST_REASONS
            ? `The first ${MOST_REASONS} of ${count(reasons.length)} days that were skipped`
            : "Days that were skipped"
        }
        warnings={reasons.slice(0, MOST_REASONS)}
      />
      <Table
        label="Days"
        keyed
        rows={days}
        columns={days.some(({ warnings }) => warnings.length > 0) ? [...COLUMNS, WARNINGS] : COLUMNS}
      />
    </Panel>
  );
}
