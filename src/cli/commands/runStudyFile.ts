import { setTimeout as sleep } from "node:timers/promises";
import { UserError } from "../../userError.ts";
import type { Client } from "../client/client.ts";
import type { OpenStudyFile } from "../client/studyFiles.ts";
import type { InputNote } from "../text/describeInputs.ts";
import { createProgressBar, type StudyProgress } from "../text/progressBar.ts";
import { STUDY_FIELDS, type StudyReport } from "../text/studyReport.ts";

const MAX_POLL_INTERVAL_MS = 250;
// A study outlives a restart of its server or database, so its watcher does too.
const OUTAGE_PATIENCE_MS = 120_000;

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
  let answeredAt = performance.now();
  try {
    for (let interval = 10; ; interval = Math.min(MAX_POLL_INTERVAL_MS, interval * 1.3)) {
      if (signal.aborted) await client("mutation ($id: ID!) { cancelStudy(id: $id) { id } }", { id });
      const reply = await client<{ study: StudyProgress | null }>(
        "query ($id: ID!) { study(id: $id) { status solves { design validation cached planned } choice { status cost lowerBound gap } } }",
        { id },
      ).catch((error: unknown) => {
        const isOutage = error instanceof UserError && error.details.code === "UNAVAILABLE";
        if (!isOutage || performance.now() - answeredAt > OUTAGE_PATIENCE_MS) throw error;
      });
      if (reply) {
        if (!reply.study) throw new UserError("The study was deleted");
        answeredAt = performance.now();
        bar?.show(reply.study);
        if (reply.study.status !== "QUEUED" && reply.study.status !== "RUNNING") break;
      }
      await sleep(interval);
    }
  } finally {
    bar?.end();
  }
}
