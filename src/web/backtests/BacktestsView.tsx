import type { VNode } from "preact";
import { useContext } from "preact/hooks";
import { CanWrite } from "../client/access.ts";
import { usePolling, useQuery } from "../client/useQuery.ts";
import { isActive } from "../format/labels.ts";
import { count, counted, energy, MISSING } from "../format/numbers.ts";
import { localTime } from "../format/times.ts";
import { type BacktestRowFragment, BacktestsQuery } from "../generated/operations.ts";
import { Selection, selectionColumn } from "../history/Selection.tsx";
import { href, listParam } from "../routing/route.ts";
import { StatusBadge } from "../ui/Badges.tsx";
import { Loaded } from "../ui/Loaded.tsx";
import { Page } from "../ui/Page.tsx";
import { PAGE_SIZE, Pager } from "../ui/Pager.tsx";
import { Panel } from "../ui/Panel.tsx";
import { type Column, Table } from "../ui/Table.tsx";

const COLUMNS: Column<BacktestRowFragment>[] = [
  { head: "Backtest", kind: "name", cell: ({ id, name }) => <a href={href(["backtests", id])}>{name}</a> },
  {
    head: "Actual cost",
    kind: "number",
    cell: ({ summary }) => (summary.settledDays > 0 ? count(summary.totalCost) : MISSING),
  },
  {
    head: "90% band held",
    kind: "number",
    cell({ summary: { coverage, settledDays } }): string {
      const band = coverage.find(({ level }) => level === 0.9);
      return band ? `${count(band.held)} of ${count(settledDays)}` : MISSING;
    },
  },
  {
    head: "Load shed",
    kind: "number",
    cell: ({ summary }) => (summary.settledDays > 0 ? energy(summary.shedMwh) : MISSING),
  },
  { head: "Dates", cell: ({ from, to }) => `${from} to ${to}` },
  {
    head: "Days done",
    kind: "number",
    cell: ({ daysDone, dayCount }) => `${count(daysDone)} of ${count(dayCount)}`,
  },
  {
    head: "Status",
    cell: ({ status, summary }) => <StatusBadge status={status} warnings={summary.warnings} />,
  },
  { head: "Created", cell: ({ createdAt }) => localTime(createdAt) },
];

export function BacktestsView({ params }: { params: URLSearchParams }): VNode {
  const canWrite = useContext(CanWrite);
  const [cursors, selected] = [params.getAll("after"), listParam(params, "select")];
  const query = useQuery(BacktestsQuery, { first: PAGE_SIZE, after: cursors.at(-1) });
  usePolling(query, !!query.data?.backtests.nodes.some(({ status }) => isActive(status)), 2000);
  return (
    <Page title="Backtests">
      <Loaded query={query}>
        {({ backtests }) => (
          <Panel
            title={counted(backtests.totalCount, "backtest")}
            actions={backtests.totalCount > 1 && <Selection ids={selected} path={["backtests", "compare"]} />}
            note={
              backtests.totalCount > 0 &&
              "The actual cost is that of all settled days, with starts and penalties."
            }
          >
            {backtests.totalCount === 0 ? (
              <p class="empty">
                A backtest studies each day of a range, and holds it against what happened.{" "}
                {canWrite && (
                  <>
                    Start one from <a href={href(["new"], { from: "folder" })}>the form for a study</a>, under
                    “When”.
                  </>
                )}
              </p>
            ) : (
              <Table
                label="Backtests"
                rows={backtests.nodes}
                columns={[selectionColumn(selected), ...COLUMNS]}
              />
            )}
            <Pager cursors={cursors} page={backtests} pending={query.pending} />
          </Panel>
        )}
      </Loaded>
    </Page>
  );
}
