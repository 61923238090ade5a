import type { VNode } from "preact";
import { useContext } from "preact/hooks";
import { CanWrite } from "../client/access.ts";
import { usePolling, useQuery } from "../client/useQuery.ts";
import { isActive } from "../format/labels.ts";
import { counted } from "../format/numbers.ts";
import { HistoryQuery } from "../generated/operations.ts";
import { href, listParam } from "../routing/route.ts";
import { Loaded } from "../ui/Loaded.tsx";
import { Page } from "../ui/Page.tsx";
import { PAGE_SIZE, Pager } from "../ui/Pager.tsx";
import { Panel } from "../ui/Panel.tsx";
import { CostsByDate } from "./CostsByDate.tsx";
import { Filters } from "./Filters.tsx";
import { FILTER_PARAMS, readFilter, readOrder } from "./readFilter.ts";
import { Selection } from "./Selection.tsx";
import { StudyTable } from "./StudyTable.tsx";

export function HistoryView({ params }: { params: URLSearchParams }): VNode {
  const canWrite = useContext(CanWrite);
  const filter = readFilter(params);
  const orderBy = readOrder(params);
  const cursors = params.getAll("after");
  const selected = listParam(params, "select");
  const history = useQuery(HistoryQuery, { filter, orderBy, first: PAGE_SIZE, after: cursors.at(-1) }, 80);
  const unfinished = history.data?.studies.nodes.filter(({ status }) => isActive(status)).length ?? 0;
  usePolling(history, unfinished > 0, 1500);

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
            {studies.totalCount > 0 && <CostsByDate filter={filter} unfinished={unfinished} />}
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
              {studies.nodes.length === 0 ? (
                <p class="empty">{nothing}</p>
              ) : (
                <StudyTable studies={studies.nodes} orderBy={orderBy} selected={selected} />
              )}
              <Pager cursors={cursors} page={studies} pending={history.pending} />
            </Panel>
          </>
        )}
      </Loaded>
    </Page>
  );
}
