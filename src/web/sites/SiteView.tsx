import type { VNode } from "preact";
import { request } from "../client/request.ts";
import { useQuery } from "../client/useQuery.ts";
import { Field } from "../forms/Field.tsx";
import { FormDialog } from "../forms/FormDialog.tsx";
import { readText } from "../forms/readValues.ts";
import {
  DeleteSiteMutation,
  type SiteFragment,
  SiteQuery,
  UpdateSiteMutation,
} from "../generated/operations.ts";
import { href, navigate } from "../routing/route.ts";
import { Loaded } from "../ui/Loaded.tsx";
import { MissingPage, Page } from "../ui/Page.tsx";
import { PowerCurve } from "./curve/PowerCurve.tsx";
import { Measurements } from "./measurements/Measurements.tsx";
import { Models } from "./models/Models.tsx";

export function SiteView({ id, params }: { id: string; params: URLSearchParams }): VNode {
  const query = useQuery(SiteQuery, { id });
  const { reload } = query;
  return (
    <Loaded query={query}>
      {({ site }) =>
        site === null ? (
          <MissingPage noun="site" />
        ) : (
          <Page
            title={site.name}
            subtitle={`Days begin in ${site.timeZone}`}
            actions={<Actions site={site} reload={reload} />}
          >
            <div class="panels">
              <Measurements site={site} reload={reload} />
              <PowerCurve site={site} reload={reload} />
            </div>
            <Models site={site} params={params} reload={reload} />
          </Page>
        )
      }
    </Loaded>
  );
}

function Actions({ site: { id, name }, reload }: { site: SiteFragment; reload(): void }): VNode {
  const rename = (values: FormData): Promise<void> =>
    request(UpdateSiteMutation, { input: { id, name: readText(values, "name") } }).then(reload);
  const remove = (): Promise<void> =>
    request(DeleteSiteMutation, { id }).then(() => navigate(href(["sites"])));
  return (
    <>
      <a class="button" href={href(["studies"], { site: id })}>
        Its studies
      </a>
      <FormDialog opener="Rename" title="Rename the site" submitLabel="Save" submit={rename}>
        <Field label="Name" name="name" required defaultValue={name} />
      </FormDialog>
      <FormDialog
        opener="Delete"
        title="Delete this site?"
        submitLabel="Delete site"
        submit={remove}
        destructive
      >
        <p>Its measurements and models go with it, for good.</p>
      </FormDialog>
    </>
  );
}
