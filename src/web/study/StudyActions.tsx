import type { VNode } from "preact";
import { request } from "../client/request.ts";
import { useIdempotencyKey } from "../client/useIdempotencyKey.ts";
import { isActive } from "../format/labels.ts";
import { Field } from "../forms/Field.tsx";
import { FormDialog } from "../forms/FormDialog.tsx";
import { LabelFields, readLabels } from "../forms/LabelFields.tsx";
import { MethodFields, readMethod } from "../forms/MethodFields.tsx";
import { readText } from "../forms/readValues.ts";
import {
  DeleteStudyMutation,
  RerunStudyMutation,
  type StudyFragment,
  UpdateStudyMutation,
} from "../generated/operations.ts";
import { href, navigate } from "../routing/route.ts";

export function StudyActions({ study, reload }: { study: StudyFragment; reload(): void }): VNode {
  const { id, surrogate } = study;
  const isTable = study.method.kind === "ENUMERATION";
  const keyFor = useIdempotencyKey();

  async function edit(values: FormData): Promise<void> {
    await request(UpdateStudyMutation, { input: { id, ...readLabels(values, study.tags) } });
    reload();
  }
  async function rerun(values: FormData): Promise<void> {
    const input = {
      studyId: id,
      name: readText(values, "name"),
      method: isTable ? undefined : readMethod(values),
    };
    const { rerunStudy } = await request(RerunStudyMutation, {
      input: { ...input, idempotencyKey: keyFor(input) },
    });
    navigate(href(["studies", rerunStudy.id]));
  }
  async function remove(): Promise<void> {
    await request(DeleteStudyMutation, { id });
    navigate(href(["studies"]));
  }

  return (
    <>
      {study.solves.design + study.solves.validation > 0 && (
        <a class="button" download href={`exports/studies/${id}/scenarios.csv`}>
          Scenarios CSV
        </a>
      )}
      {study.problem.dimension > 0 && (
        <a class="button" download href={`exports/studies/${id}/sources.csv`}>
          MW CSV
        </a>
      )}
      {surrogate && (
        <a class="button" download href={`exports/surrogates/${surrogate.id}.json`}>
          Surrogate JSON
        </a>
      )}
      <FormDialog opener="Edit" title="Edit the study's labels" submitLabel="Save" submit={edit}>
        <LabelFields labels={study} />
      </FormDialog>
      <FormDialog opener="Rerun" title="Run the same day again" submitLabel="Start rerun" submit={rerun}>
        <Field label="Name" name="name" required defaultValue={`${study.name} (rerun)`} />
        {!isTable && <MethodFields />}
        <p class="note">
          This study used: {study.method.description}. Solves that are in the cache are not repeated.
        </p>
      </FormDialog>
      {!isActive(study.status) && (
        <FormDialog
          opener="Delete"
          title="Delete this study?"
          submitLabel="Delete study"
          submit={remove}
          destructive
        >
          <p>Its results, analyses and surrogate go with it, for good. Its solves stay in the cache.</p>
        </FormDialog>
      )}
    </>
  );
}
