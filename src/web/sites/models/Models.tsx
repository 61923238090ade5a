import type { VNode } from "preact";
import { request } from "../../client/request.ts";
import { useQuery } from "../../client/useQuery.ts";
import { count, share, significant } from "../../format/numbers.ts";
import { MONTHS } from "../../format/times.ts";
import { FormDialog } from "../../forms/FormDialog.tsx";
import {
  DeleteModelMutation,
  type ModelFragment,
  ModelQuery,
  type SiteFragment,
} from "../../generated/operations.ts";
import { hrefWith, navigate, replaceParams } from "../../routing/route.ts";
import { type Figure, Figures } from "../../ui/Figures.tsx";
import { Loaded } from "../../ui/Loaded.tsx";
import { Warnings } from "../../ui/Notes.tsx";
import { Panel } from "../../ui/Panel.tsx";
import { Select } from "../../ui/Select.tsx";
import { FitModel } from "./FitModel.tsx";
import { ModelPlots } from "./ModelPlots.tsx";
import { describeKernel, modelOptions } from "./modelOptions.ts";
import { NewForecast } from "./NewForecast.tsx";

interface Props {
  site: SiteFragment;
  params: URLSearchParams;
  reload(): void;
}

export function Models({ site, params, reload }: Props): VNode {
  const models = site.klModels.nodes;
  const id = params.get("model") ?? site.fittedKlModel?.id ?? models.at(0)?.id;
  const query = useQuery(ModelQuery, id ? { id } : null);
  const model = query.data?.klModel;
  function show(madeId: string): void {
    navigate(hrefWith({ model: madeId }));
    reload();
  }
  async function remove(doomed: string): Promise<void> {
    await request(DeleteModelMutation, { id: doomed });
    replaceParams({ model: null });
    reload();
  }
  const actions = (
    <>
      {id && (
        <Select
          label="Model"
          value={id}
          options={modelOptions(models)}
          onChange={(model) => navigate(hrefWith({ model }))}
        />
      )}
      {site.record && <FitModel siteId={site.id} onMade={show} />}
      <NewForecast site={site} onMade={show} />
      {id && (
        <FormDialog
          opener="Delete model"
          title="Delete this model?"
          submitLabel="Delete"
          submit={() => remove(id)}
          destructive
        >
          <p>A model that a study uses cannot be deleted.</p>
        </FormDialog>
      )}
    </>
  );
  return (
    <>
      <Panel title="Wind model" actions={actions}>
        {!id && <p class="empty">None yet. A model is fitted to measured days, or made from a forecast.</p>}
        <Loaded query={query}>
          {({ klModel }) =>
            klModel ? <Figures figures={summary(klModel)} /> : <p class="empty">There is no such model.</p>
          }
        </Loaded>
        <Warnings title="Reasons to doubt this model" warnings={model?.warnings ?? []} />
      </Panel>
      {model && <ModelPlots key={model.id} siteId={site.id} model={model} params={params} />}
    </>
  );
}

function summary({
  fit,
  transform,
  hours,
  eigenvalues,
  varianceFraction,
  matern,
  sigmaLogSpeed,
  sigmaPower,
}: ModelFragment): Figure[] {
  const months = fit?.months.length === 12 ? "All" : fit?.months.map((month) => MONTHS[month - 1]).join(", ");
  const source: Figure[] = fit
    ? [
        { label: "Measured days", value: count(fit.dayCount), detail: `${fit.from} to ${fit.to}` },
        { label: "Months", value: months },
        { label: "Model of", value: transform === "LOGARITHM" ? "Log speed" : "Normal scores" },
      ]
    : [
        { label: "Forecast hours", value: hours },
        {
          label: "Error of log speed, σW",
          value: significant(sigmaLogSpeed ?? 0),
          detail: sigmaPower !== null && `from σP = ${significant(sigmaPower)}`,
        },
      ];
  return [
    ...source,
    { label: "Modes kept", value: `${eigenvalues.length} of ${hours}` },
    { label: "Variance explained", value: share(varianceFraction) },
    { label: "Matérn kernel", value: matern ? describeKernel(matern) : "None fits" },
  ];
}
