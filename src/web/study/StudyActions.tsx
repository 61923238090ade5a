import type { VNode } from "preact";
import { request } from "../client/request.ts";
import { isActive } from "../format/labels.ts";
import { FormDialog } from "../forms/FormDialog.tsx";
import { LabelFields, readLabels } from "../forms/LabelFields.tsx";
import { DeleteStudyMutation, type StudyFragment, UpdateStudyMutation } from "../generated/operations.ts";
import { href, navigate } from "../routing/route.ts";
import { Rerun } from "./Rerun.tsx";
import { Settle } from "./Settle.tsx";

export function StudyActions({ study, reload }: { study: StudyFragment; reload(): void }): VNode {
  const { id } = study;

  async function edit(values: FormData): Promise<void> {
    await request(UpdateStudyMutation, { input: { id, ...readLabels(values, study.tags) } });
    reload();
  }
  async function remove(): Promise<void> {
    await request(DeleteStudyMutation, { id });
    navigate(href(["studies"]));
  }

  return (
    <>
      {study.status === "SUCCEEDED" && !study.backtest && <Settle study={study} reload={reload} />}
      <FormDialog opener="Edit" title="Edit the study's labels" submitLabel="Save" submit={edit}>
        <LabelFields labels={study} />
      </FormDialog>
      <Rerun study={study} />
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
