import type { VNode } from "preact";
import { request } from "../client/request.ts";
import { useIdempotencyKey } from "../client/useIdempotencyKey.ts";
import {
  CommitmentFields,
  type CommitmentWay,
  readChoose,
  readGivenCommitment,
} from "../forms/CommitmentFields.tsx";
import { Field } from "../forms/Field.tsx";
import { FormDialog } from "../forms/FormDialog.tsx";
import { MethodFields, readMethod } from "../forms/MethodFields.tsx";
import { readText } from "../forms/readValues.ts";
import { RerunStudyMutation, type StudyFragment } from "../generated/operations.ts";
import { href, navigate } from "../routing/route.ts";

export function Rerun({ study }: { study: StudyFragment }): VNode {
  const keyFor = useIdempotencyKey();
  const isTable = study.method.kind === "ENUMERATION";
  const ways: CommitmentWay[] = [
    ...(study.choice ? (["AS_BEFORE"] as const) : []),
    ...(study.commitment ? (["KEPT"] as const) : []),
  ];

  async function rerun(values: FormData): Promise<void> {
    const date = readText(values, "operatingDate") || null;
    const input = {
      studyId: study.id,
      name: readText(values, "name"),
      operatingDate: date === study.operatingDate ? undefined : date,
      choose: readChoose(values),
      problem: await readGivenCommitment(values),
      method: readMethod(values),
    };
    const { rerunStudy } = await request(RerunStudyMutation, {
      input: { ...input, idempotencyKey: keyFor(input) },
    });
    navigate(href(["studies", rerunStudy.id]));
  }

  const isDated = study.problem.operatingDate !== null;
  return (
    <FormDialog opener="Rerun" title="Run it again, with changes" submitLabel="Start rerun" submit={rerun}>
      <div class="fields">
        <Field label="Name" name="name" required wide defaultValue={`${study.name} (rerun)`} />
        <Field
          label="Operating date"
          name="operatingDate"
          type="date"
          wide
          required={isDated}
          defaultValue={study.operatingDate ?? ""}
          hint={
            isDated
              ? "Dated series and learned errors move with it. Numbers that were given by hour, and a starting state, stay."
              : "Only a label: this study takes nothing from dated series."
          }
        />
      </div>
      <CommitmentFields first={ways} />
      {!isTable && <MethodFields before={study.method.description} />}
      <p class="note">Solves that are in the cache are not repeated.</p>
    </FormDialog>
  );
}
