import type { VNode } from "preact";
import { loadGenerators } from "../../client/gridRows.ts";
import { useLoad } from "../../client/useQuery.ts";
import { counted } from "../../format/numbers.ts";
import type { StudyFragment } from "../../generated/operations.ts";
import { Facts } from "../../ui/Figures.tsx";
import { Panel } from "../../ui/Panel.tsx";
import { Table } from "../../ui/Table.tsx";
import { FARM_COLUMNS, sourceColumns } from "./columns.tsx";
import { dayFacts, runFacts } from "./facts.tsx";
import { inputNotes } from "./inputNotes.ts";

export function Inputs({ study, reruns }: { study: StudyFragment; reruns: number }): VNode {
  const { problem } = study;
  const notes = inputNotes.get(study.id) ?? [];
  const scores = problem.sourceModel?.scores;
  const needsBuses = problem.sources.some(({ generator }) => generator !== null);
  const generators = useLoad(needsBuses ? problem.grid.id : null, () => loadGenerators(problem.grid.id));
  return (
    <div class="panels">
      <Panel title="The day">
        <Facts facts={dayFacts(problem)} />
      </Panel>
      <Panel title="The run">
        <Facts facts={runFacts(study, reruns)} />
      </Panel>
      {problem.farms.length > 0 && (
        <Panel title="Farms" wide>
          <Table label="Farms" rows={problem.farms} columns={FARM_COLUMNS} />
        </Panel>
      )}
      {problem.sources.length > 0 && (
        <Panel
          title="Sources"
          note={
            scores &&
            `How often the 90% band held on the ${counted(scores.days, "day")} before, which the model had not seen.`
          }
          wide
        >
          <Table label="Sources" rows={problem.sources} columns={sourceColumns(problem, generators.data)} />
        </Panel>
      )}
      {notes.length > 0 && (
        <Panel title="How the files were read" wide>
          <div class="tall-list">
            <Table
              label="What was read for each key"
              rows={notes}
              columns={[
                { head: "Key", cell: ({ key }) => key },
                { head: "Read or fitted", kind: "name", cell: ({ summary }) => summary },
              ]}
            />
          </div>
        </Panel>
      )}
    </div>
  );
}
