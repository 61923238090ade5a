import type { VNode } from "preact";
import { describeProbability } from "../../format/intervals.ts";
import { branchLabel } from "../../format/labels.ts";
import { count, counted, MISSING, percent, significant } from "../../format/numbers.ts";
import type { StatisticsFragment } from "../../generated/operations.ts";
import { Chart, type Drawing } from "../../plots/Chart.tsx";
import { drawHourCells } from "../../plots/drawHourCells.ts";
import { OFF, RED } from "../../plots/style.ts";
import { Download } from "../../ui/Buttons.tsx";
import { Panel } from "../../ui/Panel.tsx";
import { type Column, Table } from "../../ui/Table.tsx";

type Branch = StatisticsFragment["congestedBranches"][number];

const label = (row: Branch): string => branchLabel(row.branch, row);

function chance({ anyHourProbability }: Branch): VNode {
  const { value, detail } = describeProbability(anyHourProbability);
  return (
    <>
      {value} <small class="below">{detail}</small>
    </>
  );
}

const COLUMNS: Column<Branch>[] = [
  { head: "Branch (buses)", cell: label },
  { head: "In some hour", kind: "number", cell: chance },
  { head: "Expected hours", kind: "number", cell: ({ congestedHours }) => significant(congestedHours, 2) },
  {
    head: "Limit (MW)",
    kind: "number",
    cell: ({ limitMw }) => (limitMw === null ? MISSING : significant(limitMw, 5)),
  },
];

export function Congestion({ id, statistics }: { id: string; statistics: StatisticsFragment }): VNode {
  const { congestedBranches: branches, congestedBranchCount: total, days, exact } = statistics;
  const which =
    total > branches.length ? `The likeliest ${branches.length} of ${count(total)} branches` : "Every branch";
  return (
    <Panel
      title="Likeliest congestion"
      actions={<Download label="Branches CSV" path={`studies/${id}/branches.csv`} />}
      note={
        total > 0 &&
        `${which} that reached a limit in ${counted(days, "exact solve")}.${exact ? "" : " Ranges are at 95% confidence."}`
      }
    >
      {total === 0 ? (
        <p class="empty">
          {exact
            ? "No branch reaches its limit."
            : `No branch reached its limit in ${counted(days, "exact solve")}. That does not rule it out.`}
        </p>
      ) : (
        <>
          <Table label="Branches by their chance of congestion" rows={branches} columns={COLUMNS} />
          <Chart label="Chance of congestion by branch and hour" draw={draw} data={{ branches }} />
        </>
      )}
    </Panel>
  );
}

function draw({ branches }: { branches: Branch[] }, width: number): Drawing {
  const cells = branches.flatMap(({ congestionProbability, meanFlowMw, fromBus, toBus }, row) =>
    congestionProbability.map((p, hour) => ({
      row,
      hour,
      fill: 100 * p,
      text: `${p > 0 ? percent(p) : "not seen"}\nMean flow ${significant(Math.abs(meanFlowMw[hour]))} MW to bus ${meanFlowMw[hour] < 0 ? fromBus : toBus}`,
    })),
  );
  return {
    ...drawHourCells(branches.map(label), branches[0].meanFlowMw.length, cells, width),
    color: {
      label: "Chance of congestion (%)",
      type: "sqrt",
      domain: [0, 100],
      range: [OFF, RED],
      legend: true,
      ticks: [0, 5, 25, 50, 100],
    },
  };
}
