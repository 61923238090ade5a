import { setTimeout as sleep } from "node:timers/promises";
import { UserError } from "../../userError.ts";
import type { Client } from "../client/client.ts";
import type { OpenStudyFile } from "../client/studyFiles.ts";
import type { InputNote } from "../text/describeInputs.ts";
import { createProgressBar } from "../text/progressBar.ts";
import { STUDY_FIELDS, type StudyReport } from "../text/studyReport.ts";

const MAX_POLL_INTERVAL_MS = 250;
// A study outlives a restart of its server or database, so its watcher does too.
const OUTAGE_PATIENCE_MS = 120_000;

/** Resolves to the study once it has ended. Aborting `signal` cancels it. */
export async function runStudyFile(
  client: Client,
  file: OpenStudyFile & { operatingDate?: string },
  { signal, showProgress }: { signal: AbortSignal; showProgress: boolean },
): Promise<StudyReport & { inputs: InputNote[] }> {
  const { started } = await client<{ started: { study: { id: string }; inputs: InputNote[] } }>(
    `mutation ($input: StudyFileInput!) {
      started: startStudyFile(input: $input) { study { id } inputs { key summary warnings } }
    }`,
    { input: file },
  );
  const [{ id }, inputs] = [started.study, started.inputs];
  const bar = showProgress ? createProgressBar(process.stderr) : undefined;
  let answeredAt = performance.now();
  try {
    for (let interval = 10; ; interval = Math.min(MAX_POLL_INTERVAL_MS, interval * 1.3)) {
      if (signal.aborted) await client("mutation ($id: ID!) { cancelStudy(id: $id) { id } }", { id });
      const reply = await client<{ study: Pick<StudyReport, "status" | "solves"> | null }>(
        "query ($id: ID!) { study(id: $id) { status solves { design validation cached planned } } }",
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
  const query = `query ($id: ID!) { study(id: $id) { ${STUDY_FIELDS} } }`;
  return { ...(await client<{ study: StudyReport }>(query, { id })).study, inputs };
}
