import type { VNode } from "preact";
import { request } from "../../client/request.ts";
import { Field } from "../../forms/Field.tsx";
import { FormDialog } from "../../forms/FormDialog.tsx";
import { HourlyField } from "../../forms/HourlyField.tsx";
import { readNumber, readNumbers, readOptionalNumber, readText } from "../../forms/readValues.ts";
import { CreateForecastMutation, type SiteFragment } from "../../generated/operations.ts";
import { readTruncation, TruncationFields } from "./TruncationFields.tsx";

interface Props {
  site: Pick<SiteFragment, "id" | "timeZone" | "fittedKlModel">;
  onMade(id: string): void;
}

export function NewForecast({ site, onMade }: Props): VNode {
  async function create(values: FormData): Promise<void> {
    const hasKernel = readText(values, "matern.length") || readText(values, "matern.nu");
    const input = {
      siteId: site.id,
      forecastSpeed: readNumbers(values, "forecastSpeed"),
      matern: hasKernel
        ? { length: readNumber(values, "matern.length"), nu: readNumber(values, "matern.nu") }
        : undefined,
      sigmaLogSpeed: readOptionalNumber(values, "sigmaLogSpeed"),
      sigmaPower: readOptionalNumber(values, "sigmaPower"),
      ...readTruncation(values),
    };
    onMade((await request(CreateForecastMutation, { input })).createForecastKlModel.id);
  }
  const kernel = (typical: string): object =>
    site.fittedKlModel
      ? { hint: "The site's fitted one if empty" }
      : { required: true, hint: `Such as ${typical}` };
  return (
    <FormDialog
      opener="New forecast"
      title="A forecast and its error"
      submitLabel="Create model"
      submit={create}
    >
      <HourlyField
        label="Forecast speeds (m/s)"
        name="forecastSpeed"
        required
        timeZone={site.timeZone}
        hint="One for each hour"
      />
      <div class="fields pairs">
        <Field
          label="Error of log speed, σW"
          name="sigmaLogSpeed"
          type="number"
          hint="Such as 0.14. Give this or σP"
        />
        <Field
          label="Error of power, σP"
          name="sigmaPower"
          type="number"
          hint="Over the mean forecast power"
        />
        <Field label="Matérn length (h)" name="matern.length" type="number" {...kernel("11")} />
        <Field label="Matérn smoothness ν" name="matern.nu" type="number" {...kernel("0.6")} />
        <TruncationFields />
      </div>
    </FormDialog>
  );
}
