import type { VNode } from "preact";
import { useQuery } from "../client/useQuery.ts";
import { SOURCE_KINDS } from "../format/labels.ts";
import { counted, MISSING, significant } from "../format/numbers.ts";
import { localTime } from "../format/times.ts";
import { type SourceFragment, SourcesQuery } from "../generated/operations.ts";
import { href } from "../routing/route.ts";
import { Loaded } from "../ui/Loaded.tsx";
import { Page } from "../ui/Page.tsx";
import { PAGE_SIZE, Pager } from "../ui/Pager.tsx";
import { Panel } from "../ui/Panel.tsx";
import { type Column, Table } from "../ui/Table.tsx";

export const describeSpan = (span: SourceFragment["forecast"]): string =>
  span ? `${span.from} to ${span.to}` : "none";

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
  const cursors = params.getAll("after");
  const query = useQuery(SourcesQuery, { first: PAGE_SIZE, after: cursors.at(-1) });
  return (
    <Page title="Sources">
      <Loaded query={query}>
        {({ sources }) => (
          <Panel title={counted(sources.totalCount, "source")}>
            {sources.totalCount === 0 ? (
              <p class="empty">
                A source is a plant or a load with its forecasts and actuals in MW. A study of a folder, or of
                such tables, stores its own here.
              </p>
            ) : (
              <Table label="Sources" rows={sources.nodes} columns={COLUMNS} />
            )}
            <Pager cursors={cursors} page={sources} pending={query.pending} />
          </Panel>
        )}
      </Loaded>
    </Page>
  );
}
