import { fileURLToPath } from "node:url";
import type { Client } from "../client/client.ts";
import { openStudyFile } from "../client/studyFiles.ts";
import { describeStudy } from "../text/describeStudy.ts";
import { runStudyFile } from "./runStudyFile.ts";

const STUDY_FILE = fileURLToPath(new URL("../../../examples/system.study.json", import.meta.url));
/** The days before the study's own. */
const BACKTEST = { name: "Synthetic system, the days before", from: "2025-04-14", to: "2025-04-23" };

/** Commits, studies and settles one day of the synthetic system, and leaves the server at work on a backtest. */
export async function runDemo(client: Client, signal: AbortSignal): Promise<void> {
  console.log("Committing and studying one day of a synthetic system:");
  const file = openStudyFile(STUDY_FILE);
  const study = await runStudyFile(client, file, { signal, showProgress: true });
  console.log(`\n${describeStudy(study)}`);
  if (study.status !== "SUCCEEDED" || signal.aborted) return;
  await client(
    `mutation ($studyId: ID!, $backtest: BacktestInput!) {
      settleStudy(input: { studyId: $studyId }) { id }
      startBacktest(input: $backtest) { id }
    }`,
    { studyId: study.id, backtest: { ...file, ...BACKTEST } },
  );
  console.log(
    `\nThe dashboard has that day's actual cost, and a backtest from ${BACKTEST.from} that is filling in.`,
  );
}
