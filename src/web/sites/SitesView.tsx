import type { VNode } from "preact";
import { useQuery } from "../client/useQuery.ts";
import { count, counted, MISSING } from "../format/numbers.ts";
import { localTime } from "../format/times.ts";
import { SitesQuery } from "../generated/operations.ts";
import { href, navigate } from "../routing/route.ts";
import { Loaded } from "../ui/Loaded.tsx";
import { Page } from "../ui/Page.tsx";
import { PAGE_SIZE, Pager } from "../ui/Pager.tsx";
import { Panel } from "../ui/Panel.tsx";
import { type Column, Table } from "../ui/Table.tsx";
import { describeKernel } from "./models/modelOptions.ts";
import { NewSite } from "./NewSite.tsx";

const COLUMNS: Column<SitesQuery["sites"]["nodes"][number]>[] = [
  { head: "Site", kind: "name", cell: ({ id, name }) => <a href={href(["sites", id])}>{name}</a> },
  { head: "Time zone", cell: ({ timeZone }) => timeZone },
  { head: "Power curve", cell: ({ powerCurve }) => (powerCurve ? "Yes" : "None") },
  { head: "Measurement files", kind: "number", cell: ({ windSeries }) => count(windSeries.totalCount) },
  { head: "Models", kind: "number", cell: ({ klModels }) => count(klModels.totalCount) },
  {
    head: "Fitted kernel",
    cell: ({ fittedKlModel }) => (fittedKlModel?.matern ? describeKernel(fittedKlModel.matern) : MISSING),
  },
  { head: "Created", cell: ({ createdAt }) => localTime(createdAt) },
];

export function SitesView({ params }: { params: URLSearchParams }): VNode {
  const cursors = params.getAll("after");
  const query = useQuery(SitesQuery, { first: PAGE_SIZE, after: cursors.at(-1) });
  return (
    <Page title="Sites" actions={<NewSite onMade={(id) => navigate(href(["sites", id]))} />}>
      <Loaded query={query}>
        {({ sites }) => (
          <Panel title={counted(sites.totalCount, "site")}>
            {sites.totalCount === 0 ? (
              <p class="empty">
                There are no sites yet. A site holds a place's wind measurements, power curve and models.
              </p>
            ) : (
              <Table label="Sites" rows={sites.nodes} columns={COLUMNS} />
            )}
            <Pager cursors={cursors} page={sites} pending={query.pending} />
          </Panel>
        )}
      </Loaded>
    </Page>
  );
}
