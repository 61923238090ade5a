import type { VNode } from "preact";
import { counted, percent, significant } from "../../format/numbers.ts";
import type { StatisticsFragment } from "../../generated/operations.ts";
import { Download } from "../../ui/Buttons.tsx";
import { Panel } from "../../ui/Panel.tsx";
import { Table } from "../../ui/Table.tsx";

export function Curtailment({
  id,
  statistics,
}: {
  id: string;
  statistics: StatisticsFragment;
}): VNode | null {
  const rows = statistics.curtailment.filter(({ curtailedMwh }) => curtailedMwh >= 0.001);
  if (rows.length === 0) return null;
  return (
    <Panel
      title="Most curtailed"
      actions={<Download label="Curtailment CSV" path={`studies/${id}/curtailment.csv`} />}
      note={`Expected over the day, from ${counted(statistics.days, "exact solve")}. Plants with equal costs can trade places.`}
    >
      <Table
        label="Expected curtailment by plant"
        rows={rows}
        columns={[
          { head: "Plant", kind: "name", cell: ({ name }) => name },
          {
            head: "Curtailed (MWh)",
            kind: "number",
            cell: ({ curtailedMwh }) => significant(curtailedMwh, 2),
          },
          {
            head: "Of its energy",
            kind: "number",
            cell: (row) => percent(row.curtailedMwh / row.availableMwh),
          },
        ]}
      />
    </Panel>
  );
}
