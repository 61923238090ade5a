import type { VNode } from "preact";
import { type Query, useQuery } from "../../client/useQuery.ts";
import { useDraftedState } from "../../forms/draft/draft.ts";
import { Checkbox, Field, SelectField } from "../../forms/Field.tsx";
import { type SiteChoicesQuery, SiteModelsQuery } from "../../generated/operations.ts";
import { modelOptions } from "../../sites/models/modelOptions.ts";
import { NewForecast } from "../../sites/models/NewForecast.tsx";
import { NewSite } from "../../sites/NewSite.tsx";
import { ErrorNote } from "../../ui/Notes.tsx";
import { byId } from "../../ui/Select.tsx";

interface Props {
  position: number;
  sites: Query<SiteChoicesQuery["page"]["nodes"]>;
  remove(): void;
}

export function FarmFields({ position, sites, remove }: Props): VNode {
  const farm = `farms[${position}]`;
  const [siteId, setSiteId] = useDraftedState(`${farm}.siteId`, "");
  const [modelId, setModelId] = useDraftedState(`${farm}.klModelId`, "");
  const query = useQuery(SiteModelsQuery, siteId ? { id: siteId } : null);
  const site = query.pending ? undefined : query.data?.site;
  const models = site?.klModels.nodes ?? [];
  const model = models.find(({ id }) => id === modelId) ?? models.at(0);
  return (
    <fieldset>
      <legend>Farm {position}</legend>
      <div class="picker">
        <SelectField
          label="Site"
          name={`${farm}.siteId`}
          standsFor={`${farm}.powerCurve`}
          required
          value={siteId}
          onChange={setSiteId}
          options={[
            ["", sites.data?.length === 0 ? "None yet: make one" : "Choose…"],
            ...byId(sites.data ?? []),
          ]}
          hint={site?.powerCurve === null && "This site has no power curve yet. Give it one on its page."}
        />
        <NewSite
          withCurve
          onMade={(id) => {
            setSiteId(id);
            sites.reload();
          }}
        />
      </div>
      <div class="picker">
        <SelectField
          label="Wind model"
          name={`${farm}.klModelId`}
          standsFor={farm}
          required
          value={model?.id ?? ""}
          onChange={setModelId}
          options={
            model ? modelOptions(models) : [["", site ? "None yet: make a forecast" : "Choose a site first"]]
          }
        />
        {site && (
          <NewForecast
            site={site}
            onMade={(id) => {
              setModelId(id);
              query.reload();
            }}
          />
        )}
      </div>
      <ErrorNote error={query.error} retry={query.reload} />
      <div class="fields">
        <Field label="Bus" name={`${farm}.bus`} type="number" step={1} required />
        <Field label="Capacity (MW)" name={`${farm}.capacityMw`} type="number" required />
        <Field label="Farm name" name={`${farm}.name`} placeholder={site?.name} />
      </div>
      <div class="row spread">
        <Checkbox label="Replaces the units at its bus" name={`${farm}.replacesGenerators`} />
        <button type="button" onClick={remove}>
          Remove farm
        </button>
      </div>
    </fieldset>
  );
}
