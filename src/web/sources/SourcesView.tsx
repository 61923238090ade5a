import type { VNode } from "preact";
import { useQuery } from "../client/useQuery.ts";
import { SOURCE_KINDS } from "../format/labels.ts";
import { counted, MISSING, significant } from "../format/numbers.ts";
import { describeSpan, localTime } from "../format/times.ts";
import { type SourceFragment, SourcesQuery } from "../generated/operations.ts";
import { href } from "../routing/route.ts";
import { Loaded } from "../ui/Loaded.tsx";
import { PagedTable, pageIn } from "../ui/lists/PagedTable.tsx";
import { Page } from "../ui/Page.tsx";
import { Panel } from "../ui/Panel.tsx";
import type { Column } from "../ui/Table.tsx";

const COLUMNS: Column<SourceFragment>[] = [
  { head: "Source", kind: "name", cell: ({ id, name }) => <a href={href(["sources", id])}>{name}</a> },
  { head: "Kind", cell: ({ kind }) => SOURCE_KINDS[kind] },
  {
    head: "Capacity (MW)",
    kind: "number",
    cell: ({ capacityMw }) => (capacityMw === null ? MISSING : significant(capacityMw, 6)),
  },
  { head: "Forecasts", cell: ({ forecast }) => describeSpan(forecast) },
  { head: "Actuals", cell: ({ actual }) => describeSpan(actual) },
  { head: "Created", cell: ({ createdAt }) => localTime(createdAt) },
];

export function SourcesView({ params }: { params: URLSearchParams }): VNode {
  const query = useQuery(SourcesQuery, pageIn(params));
  return (
    <Page title="Sources">
      <Loaded query={query}>
        {({ sources }) => (
          <Panel title={counted(sources.totalCount, "source")}>
            <PagedTable label="Sources" page={sources} pending={query.pending} columns={COLUMNS}>
              A source is a plant or a load with its forecasts and actuals in MW. A study of a folder, or of
              such tables, stores its own here.
            </PagedTable>
          </Panel>
        )}
      </Loaded>
    </Page>
  );
}
