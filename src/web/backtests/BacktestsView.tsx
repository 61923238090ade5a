import type { VNode } from "preact";
import { useContext } from "preact/hooks";
import { CanWrite } from "../client/access.ts";
import { usePolling, useQuery } from "../client/useQuery.ts";
import { isActive } from "../format/labels.ts";
import { count, counted, energy, MISSING } from "../format/numbers.ts";
import { localTime } from "../format/times.ts";
import { type BacktestRowFragment, BacktestsQuery } from "../generated/operations.ts";
import { href, listParam } from "../routing/route.ts";
import { StatusBadge } from "../ui/Badges.tsx";
import { Loaded } from "../ui/Loaded.tsx";
import { PagedTable, pageIn } from "../ui/lists/PagedTable.tsx";
import { Selection, selectionColumn } from "../ui/lists/Selection.tsx";
import { Page } from "../ui/Page.tsx";
import { Panel } from "../ui/Panel.tsx";
import type { Column } from "../ui/Table.tsx";
import { widestBand } from "./widestBand.ts";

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
    cell({ summary }): string {
      const band = widestBand(summary);
      return band ? `${count(band.held)} of ${count(summary.settledDays)}` : MISSING;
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
  const selected = listParam(params, "select");
  const query = useQuery(BacktestsQuery, pageIn(params));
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
            <PagedTable
              label="Backtests"
              page={backtests}
              pending={query.pending}
              columns={[selectionColumn(selected), ...COLUMNS]}
            >
              A backtest studies each day of a range, and holds it against what happened.{" "}
              {canWrite && (
                <>
                  Start one from <a href={href(["new"], { from: "folder" })}>the form for a study</a>, under
                  “When”.
                </>
              )}
            </PagedTable>
          </Panel>
        )}
      </Loaded>
    </Page>
  );
}
