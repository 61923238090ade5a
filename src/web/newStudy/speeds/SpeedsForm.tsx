import type { VNode } from "preact";
import { useRef } from "preact/hooks";
import { request } from "../../client/request.ts";
import { useIdempotencyKey } from "../../client/useIdempotencyKey.ts";
import { useQuery } from "../../client/useQuery.ts";
import { CommitmentFields, readGivenCommitment } from "../../forms/CommitmentFields.tsx";
import type { Draft } from "../../forms/draft/draft.ts";
import { Field } from "../../forms/Field.tsx";
import { Form } from "../../forms/Form.tsx";
import { HourlyField } from "../../forms/HourlyField.tsx";
import { LabelFields } from "../../forms/LabelFields.tsx";
import { MethodFields } from "../../forms/MethodFields.tsx";
import { PlanQuery, StartStudyMutation } from "../../generated/operations.ts";
import { href, navigate } from "../../routing/route.ts";
import { Panel } from "../../ui/Panel.tsx";
import { Farms } from "./Farms.tsx";
import { GridPicker } from "./GridPicker.tsx";
import { Plan } from "./Plan.tsx";
import { readStudy } from "./readStudy.ts";
import { usePlanInput } from "./usePlanInput.ts";

export function SpeedsForm({ draft }: { draft: Draft }): VNode {
  const form = useRef<HTMLFormElement>(null);
  const planned = usePlanInput(form);
  const plan = useQuery(PlanQuery, planned.input ? { input: planned.input } : null, 250);
  const keyFor = useIdempotencyKey();

  async function start(values: FormData): Promise<void> {
    const study = readStudy(values);
    const input = { ...study, problem: { ...study.problem, ...(await readGivenCommitment(values)) } };
    const { startStudy } = await request(StartStudyMutation, {
      input: { ...input, idempotencyKey: keyFor(input) },
    });
    navigate(href(["studies", startStudy.id]));
  }

  return (
    <Form
      formRef={form}
      submitLabel="Start study"
      submit={start}
      draft={draft}
      earlyError={planned.error ?? plan.error}
    >
      <Panel title="Grid and load">
        <GridPicker />
        <HourlyField
          label="Load factors"
          name="loadFactors"
          hint="One multiplier of the file's demand for each hour. If empty, 1 in every hour of the farms' horizon."
          factors
        />
        <details>
          <summary>Ramps, shedding and cost curves</summary>
          <div class="fields">
            <Field
              label="Ramp limit (× Pmax per hour)"
              name="rampFractionPerHour"
              type="number"
              hint="The file's if empty"
            />
            <Field
              label="Shedding penalty (per MWh)"
              name="shedPenalty"
              type="number"
              hint="5,000 if empty, or 1,000,000 for pglib-uc"
            />
            <Field label="Cost segments" name="costSegments" type="number" step={1} placeholder="10" />
          </div>
        </details>
      </Panel>
      <Farms />
      <Panel title="Which units run">
        <CommitmentFields first={["GRID"]} />
      </Panel>
      <Panel title="Estimate">
        <MethodFields />
        <details>
          <summary>Screening</summary>
          <div class="fields">
            <Field
              label="Sobol threshold"
              name="screening"
              type="number"
              hint="Coordinates with a smaller total share are held at 0"
            />
          </div>
        </details>
      </Panel>
      <Panel title="Labels">
        <LabelFields />
      </Panel>
      <Plan plan={plan} fault={planned.error} />
    </Form>
  );
}
