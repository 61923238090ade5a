import type { VNode } from "preact";
import { useMemo, useState } from "preact/hooks";
import { loadGenerators } from "../../client/gridRows.ts";
import { request } from "../../client/request.ts";
import { useLoad } from "../../client/useQuery.ts";
import { unitLabel } from "../../format/labels.ts";
import { count, counted } from "../../format/numbers.ts";
import { SchedulesQuery, type StudyFragment, UnitOutputsQuery } from "../../generated/operations.ts";
import { Chart } from "../../plots/Chart.tsx";
import { Download } from "../../ui/Buttons.tsx";
import { Loaded } from "../../ui/Loaded.tsx";
import { Warnings } from "../../ui/Notes.tsx";
import { Panel } from "../../ui/Panel.tsx";
import { Select } from "../../ui/Select.tsx";
import { CommitmentFigures } from "./CommitmentFigures.tsx";
import { drawCommitment, OFTEN, type Unit } from "./drawCommitment.ts";

const MOST_ROWS = 80;
const MOST_OUTPUTS = 1000;
const MOST_BREACHES = 5;

const hoursOn = ({ on }: Unit): number => on.filter(Boolean).length;
const isCalled = ({ callProbability }: Unit): boolean => !!callProbability?.some(Boolean);

const SELECTIONS: Record<string, { label: string; has(unit: Unit): boolean }> = {
  running: {
    label: "On, or often called",
    has: (unit) => hoursOn(unit) > 0 || !!unit.callProbability?.some((chance) => chance >= OFTEN),
  },
  switching: { label: "Starting or stopping", has: (unit) => unit.on.includes(!unit.on[0]) },
  called: { label: "Called while off", has: isCalled },
  all: { label: "All", has: () => true },
};

/** `days` is that of the study's dispatch statistics, if it has any. */
export function Commitment({ study, days }: { study: StudyFragment; days: number | undefined }): VNode {
  const { id, problem, commitment } = study;
  const query = useLoad(`${id} ${days}`, (signal) => loadUnits(study, signal));
  const [selection, setSelection] = useState("running");
  const [page, setPage] = useState("0");
  const all = query.data;
  const selected = useMemo(() => all?.filter(SELECTIONS[selection].has) ?? [], [all, selection]);
  const units = useMemo(() => selected.slice(Number(page), Number(page) + MOST_ROWS), [selected, page]);
  const pages = Array.from({ length: Math.ceil(selected.length / MOST_ROWS) }, (_, k) => k * MOST_ROWS);
  const breaches =
    commitment?.breaches.filter((breach) => !study.warnings.some((warning) => warning.includes(breach))) ??
    [];
  return (
    <Panel
      title="Units by hour"
      actions={
        <>
          <Select
            label="Units"
            value={selection}
            options={Object.entries(SELECTIONS).map(([key, { label, has }]) => [
              key,
              all ? `${label} (${count(all.filter(has).length)})` : label,
            ])}
            onChange={(key) => {
              setSelection(key);
              setPage("0");
            }}
          />
          {pages.length > 1 && (
            <Select
              label="Rows"
              value={page}
              options={pages.map((first) => [
                String(first),
                `${first + 1}–${Math.min(selected.length, first + MOST_ROWS)}`,
              ])}
              onChange={setPage}
            />
          )}
          <Download label="Commitment CSV" path={`studies/${id}/commitment.csv`} />
          {days !== undefined && <Download label="Units CSV" path={`studies/${id}/units.csv`} />}
        </>
      }
      note={
        problem.profiles.length > 0 &&
        `Not shown: ${counted(problem.profiles.length, "unit")} with a profile and no commitment, such as wind, solar and hydro.`
      }
    >
      <CommitmentFigures study={study} />
      <Warnings
        title={`It breaks ${counted(breaches.length, "rule")}${breaches.length > MOST_BREACHES ? ", such as" : ""}`}
        warnings={breaches.slice(0, MOST_BREACHES)}
      />
      <Loaded query={query}>
        {() =>
          units.length === 0 ? (
            <p class="empty">No unit.</p>
          ) : (
            <Chart label="Which units are on in each hour" draw={drawCommitment} data={{ units }} />
          )
        }
      </Loaded>
    </Panel>
  );
}

/** Those that run longest come first, then the likeliest to be called, then the largest. */
async function loadUnits({ id, problem }: StudyFragment, signal: AbortSignal): Promise<Unit[]> {
  const first = Math.min(MOST_OUTPUTS, problem.grid.generatorCount + problem.profiles.length);
  const [schedules, outputs, generators] = await Promise.all([
    request(SchedulesQuery, { id }, signal),
    request(UnitOutputsQuery, { id, first }, signal),
    loadGenerators(problem.grid.id),
  ]);
  const byNumber = new Map(outputs.study?.dispatchStatistics?.units.map((unit) => [unit.generator, unit]));
  const calls = ({ callProbability }: Unit): number => Math.max(0, ...(callProbability ?? []));
  return (schedules.study?.commitment?.units ?? [])
    .map(({ generator, on }): Unit => {
      const row = generators[generator - 1];
      return { ...byNumber.get(generator), label: unitLabel(row), on, maxMw: row.maxMw };
    })
    .sort((a, b) => hoursOn(b) - hoursOn(a) || calls(b) - calls(a) || (b.maxMw ?? 0) - (a.maxMw ?? 0));
}
