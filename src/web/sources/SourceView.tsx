import type { VNode } from "preact";
import { request } from "../client/request.ts";
import { useQuery } from "../client/useQuery.ts";
import { SOURCE_KINDS } from "../format/labels.ts";
import { significant } from "../format/numbers.ts";
import { describeSpan } from "../format/times.ts";
import { Field } from "../forms/Field.tsx";
import { FormDialog } from "../forms/FormDialog.tsx";
import { readText } from "../forms/readValues.ts";
import {
  DeleteSourceMutation,
  FitSourceModelMutation,
  type SourceFragment,
  SourceQuery,
} from "../generated/operations.ts";
import { href, hrefWith, navigate } from "../routing/route.ts";
import { Loaded } from "../ui/Loaded.tsx";
import { MissingPage, Page } from "../ui/Page.tsx";
import { byId, Select } from "../ui/Select.tsx";
import { SourceHistory } from "./SourceHistory.tsx";
import { SourceModel } from "./SourceModel.tsx";

export function SourceView({ id, params }: { id: string; params: URLSearchParams }): VNode {
  const query = useQuery(SourceQuery, { id });
  const models = (query.data?.sourceModels.nodes ?? []).map((model) => ({
    ...model,
    name: model.operatingDate ?? "",
  }));
  const modelId = params.get("model") ?? models.at(0)?.id;
  const date = models.find((model) => model.id === modelId)?.operatingDate;

  async function fit(values: FormData): Promise<void> {
    const input = { operatingDate: readText(values, "operatingDate"), sources: [{ sourceId: id }] };
    const { fitSourceModel } = await request(FitSourceModelMutation, { input });
    query.reload();
    navigate(hrefWith({ model: fitSourceModel.id }));
  }
  const remove = (): Promise<void> =>
    request(DeleteSourceMutation, { id }).then(() => navigate(href(["sources"])));

  return (
    <Loaded query={query}>
      {({ source }) =>
        source === null ? (
          <MissingPage noun="source" />
        ) : (
          <Page
            title={source.name}
            subtitle={describe(source)}
            actions={
              <>
                {modelId && (
                  <Select
                    label="Model of"
                    value={modelId}
                    options={byId(models.toSorted((a, b) => b.name.localeCompare(a.name)))}
                    onChange={(model) => navigate(hrefWith({ model }))}
                  />
                )}
                <FormDialog opener="Model a day" title="Learn a day's errors" submitLabel="Fit" submit={fit}>
                  <Field
                    label="Operating date"
                    name="operatingDate"
                    type="date"
                    required
                    defaultValue={source.forecast?.to}
                    hint="Only the days before it are used."
                  />
                </FormDialog>
                <FormDialog
                  opener="Delete"
                  title="Delete this source?"
                  submitLabel="Delete source"
                  submit={remove}
                  destructive
                >
                  <p>Its history and every model of it go with it, for good.</p>
                </FormDialog>
              </>
            }
          >
            {modelId ? (
              <SourceModel key={modelId} source={source} modelId={modelId} />
            ) : (
              <p class="notice">No day of it has been modelled, so it has no bands or scores yet.</p>
            )}
            <SourceHistory
              key={date}
              source={source}
              lastDate={date ?? source.actual?.to ?? source.forecast?.to}
            />
          </Page>
        )
      }
    </Loaded>
  );
}

function describe({ kind, capacityMw, timeZone, forecast, actual }: SourceFragment): string {
  const what = `${SOURCE_KINDS[kind]}${capacityMw === null ? "" : `, ${significant(capacityMw, 6)} MW`}`;
  return `${what} · forecasts ${describeSpan(forecast)} · actuals ${describeSpan(actual)} · days begin in ${timeZone}`;
}
