import { awaitEnd } from "../client/awaitEnd.ts";
import type { Client } from "../client/client.ts";
import type { OpenStudyFile } from "../client/studyFiles.ts";
import type { InputNote } from "../text/describeInputs.ts";
import { createProgressBar, type StudyProgress } from "../text/progressBar.ts";
import { STUDY_FIELDS, type StudyReport } from "../text/studyReport.ts";

interface Watching {
  signal: AbortSignal;
  showProgress: boolean;
}

/** Resolves to the study once it and its baseline have ended. Aborting `signal` cancels it. */
export async function runStudyFile(
  client: Client,
  file: OpenStudyFile & { operatingDate?: string },
  watching: Watching,
): Promise<StudyReport & { inputs: InputNote[] }> {
  const { started } = await client<{ started: { study: { id: string }; inputs: InputNote[] } }>(
    `mutation ($input: StudyFileInput!) {
      started: startStudyFile(input: $input) { study { id } inputs { key summary warnings } }
    }`,
    { input: file },
  );
  const [{ id }, inputs] = [started.study, started.inputs];
  const report = async (): Promise<StudyReport> =>
    (await client<{ study: StudyReport }>(`query ($id: ID!) { study(id: $id) { ${STUDY_FIELDS} } }`, { id }))
      .study;
  await awaitStudy(client, id, watching);
  const study = await report();
  const baselineId = study.commitment?.saving?.baseline.id;
  if (!baselineId || study.status !== "SUCCEEDED") return { ...study, inputs };
  await awaitStudy(client, baselineId, watching);
  return { ...(await report()), inputs };
}

async function awaitStudy(client: Client, id: string, { signal, showProgress }: Watching): Promise<void> {
  const bar = showProgress ? createProgressBar(process.stderr) : undefined;
  const fields = "solves { design validation cached planned } choice { status cost lowerBound gap }";
  await awaitEnd<StudyProgress>(client, { kind: "Study", id, fields }, signal, (study) =>
    bar?.show(study),
  ).finally(() => bar?.end());
}
