import type { VNode } from "preact";
import { useContext } from "preact/hooks";
import { CanWrite } from "../client/access.ts";
import { usePolling, useQuery } from "../client/useQuery.ts";
import { isActive } from "../format/labels.ts";
import { counted } from "../format/numbers.ts";
import { HistoryQuery } from "../generated/operations.ts";
import { href, listParam } from "../routing/route.ts";
import { Loaded } from "../ui/Loaded.tsx";
import { PagedTable, pageIn } from "../ui/lists/PagedTable.tsx";
import { Selection } from "../ui/lists/Selection.tsx";
import { Page } from "../ui/Page.tsx";
import { Panel } from "../ui/Panel.tsx";
import { CostsByDate } from "./CostsByDate.tsx";
import { Filters } from "./Filters.tsx";
import { FILTER_PARAMS, readFilter, readOrder } from "./readFilter.ts";
import { studyColumns } from "./studyColumns.tsx";

export function HistoryView({ params }: { params: URLSearchParams }): VNode {
  const canWrite = useContext(CanWrite);
  const filter = readFilter(params);
  const orderBy = readOrder(params);
  const selected = listParam(params, "select");
  const history = useQuery(HistoryQuery, { filter, orderBy, ...pageIn(params) }, 80);
  const rows = history.data?.studies.nodes ?? [];
  // Between two of its days a backtest has no study running, and yet more to come.
  const live = rows.filter(
    ({ status, backtest }) => isActive(status) || (backtest && isActive(backtest.status)),
  );
  usePolling(history, live.length > 0, 1500);
  const progress = live.map(({ id, status, settlement }) => [id, status, !!settlement]).join();

  const nothing = FILTER_PARAMS.some((name) => params.has(name)) ? (
    "No study matches these filters."
  ) : (
    <>There are no studies here. {canWrite && <a href={href(["new"])}>Start one</a>}</>
  );
  return (
    <Page title="Studies">
      <Filters params={params} tags={history.data?.tags ?? []} />
      <Loaded query={history}>
        {({ studies }) => (
          <>
            {studies.totalCount > 0 && <CostsByDate filter={filter} progress={progress} />}
            <Panel
              title={counted(studies.totalCount, "study", "studies")}
              actions={
                studies.totalCount + selected.length > 0 && <Selection ids={selected} path={["compare"]} />
              }
              note={
                studies.totalCount > 0 &&
                "Costs are in the grid file's currency, without starts; ± is how far the expected cost may be off. “Below” bounds a loss of load that no sample showed."
              }
            >
              <PagedTable
                label="Studies"
                page={studies}
                pending={history.pending}
                columns={studyColumns(orderBy, selected)}
              >
                {nothing}
              </PagedTable>
            </Panel>
          </>
        )}
      </Loaded>
    </Page>
  );
}
