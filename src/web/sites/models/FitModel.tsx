import type { VNode } from "preact";
import { request } from "../../client/request.ts";
import { MONTHS } from "../../format/times.ts";
import { Checkbox, Field, SelectField } from "../../forms/Field.tsx";
import { FormDialog } from "../../forms/FormDialog.tsx";
import { readText } from "../../forms/readValues.ts";
import type { SpeedTransform } from "../../generated/operations.ts";
import { FitModelMutation } from "../../generated/operations.ts";
import { readTruncation, TruncationFields } from "./TruncationFields.tsx";

export function FitModel({ siteId, onMade }: { siteId: string; onMade(id: string): void }): VNode {
  async function fit(values: FormData): Promise<void> {
    const input = {
      siteId,
      months: values.has("months") ? values.getAll("months").map(Number) : undefined,
      from: readText(values, "from") || undefined,
      to: readText(values, "to") || undefined,
      transform: readText(values, "transform") as SpeedTransform,
      ...readTruncation(values),
    };
    onMade((await request(FitModelMutation, { input })).fitKlModel.id);
  }
  return (
    <FormDialog
      opener="Fit to measurements"
      title="Fit a model to measured days"
      submitLabel="Fit"
      submit={fit}
    >
      <SelectField
        label="What to model"
        name="transform"
        options={[
          ["NORMAL_SCORES", "Normal scores of speed"],
          ["LOGARITHM", "The logarithm of speed"],
        ]}
        hint="Normal scores keep the measured speeds' distribution. The logarithm is the choice of Safta et al."
      />
      <fieldset>
        <legend>Months (all, if none is ticked)</legend>
        <div class="row">
          {MONTHS.map((month, index) => (
            <Checkbox key={month} label={month} name="months" value={String(index + 1)} />
          ))}
        </div>
      </fieldset>
      <div class="fields pairs">
        <Field label="First day" name="from" type="date" hint="The record's if empty" />
        <Field label="Last day" name="to" type="date" />
        <TruncationFields />
      </div>
    </FormDialog>
  );
}
