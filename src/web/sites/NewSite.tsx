import type { VNode } from "preact";
import { request } from "../client/request.ts";
import { Field } from "../forms/Field.tsx";
import { FormDialog } from "../forms/FormDialog.tsx";
import { readText } from "../forms/readValues.ts";
import { CreateSiteMutation } from "../generated/operations.ts";
import { CurveFields, readCurve } from "./curve/CurveFields.tsx";

/** Without `withCurve`, the curve is left to the site's page, where it can be read from a file or fitted. */
export function NewSite({ withCurve, onMade }: { withCurve?: boolean; onMade(id: string): void }): VNode {
  async function create(values: FormData): Promise<void> {
    const input = {
      name: readText(values, "name"),
      timeZone: readText(values, "timeZone"),
      powerCurve: withCurve ? readCurve(values) : undefined,
    };
    onMade((await request(CreateSiteMutation, { input })).createSite.id);
  }
  return (
    <FormDialog opener="New site" title="New site" submitLabel="Create site" submit={create}>
      <div class="fields">
        <Field label="Name" name="name" required />
        <Field
          label="Time zone"
          name="timeZone"
          required
          defaultValue="UTC"
          hint="Where its days begin. It cannot change."
        />
      </div>
      {withCurve && <CurveFields curve={null} />}
    </FormDialog>
  );
}
