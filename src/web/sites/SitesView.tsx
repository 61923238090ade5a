import type { VNode } from "preact";
import { useQuery } from "../client/useQuery.ts";
import { count, counted, MISSING } from "../format/numbers.ts";
import { localTime } from "../format/times.ts";
import { SitesQuery } from "../generated/operations.ts";
import { href, navigate } from "../routing/route.ts";
import { Loaded } from "../ui/Loaded.tsx";
import { PagedTable, pageIn } from "../ui/lists/PagedTable.tsx";
import { Page } from "../ui/Page.tsx";
import { Panel } from "../ui/Panel.tsx";
import type { Column } from "../ui/Table.tsx";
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
  const query = useQuery(SitesQuery, pageIn(params));
  return (
    <Page title="Sites" actions={<NewSite onMade={(id) => navigate(href(["sites", id]))} />}>
      <Loaded query={query}>
        {({ sites }) => (
          <Panel title={counted(sites.totalCount, "site")}>
            <PagedTable label="Sites" page={sites} pending={query.pending} columns={COLUMNS}>
              There are no sites yet. A site holds a place's wind measurements, power curve and models.
            </PagedTable>
          </Panel>
        )}
      </Loaded>
    </Page>
  );
}
