import { writeFileSync } from "node:fs";
import { commitmentCsv } from "../../formats/text/commitmentCsv.ts";
import { UserError } from "../../userError.ts";
import { openStudyFile } from "../client/studyFiles.ts";
import { type ClientOptions, withClient } from "../client/withClient.ts";
import { describeInputs } from "../text/describeInputs.ts";
import { describeStudy } from "../text/describeStudy.ts";
import type { StudyReport } from "../text/studyReport.ts";
import { runStudyFile } from "./runStudyFile.ts";

export async function run(
  path: string,
  options: ClientOptions & { date?: string; saveCommitment?: string },
): Promise<void> {
  const file = { ...openStudyFile(path), operatingDate: options.date };
  await withClient(options, { work: true }, async (client, signal) => {
    const study = await runStudyFile(client, file, { signal, showProgress: process.stderr.isTTY });
    if (options.json) console.log(JSON.stringify(study, null, 2));
    if (study.status === "CANCELLED")
      throw new UserError("The study was cancelled; its finished solves stay in the cache");
    if (study.status === "FAILED") throw new UserError(`The study failed: ${study.error}`);
    if (!options.json) console.log(describeStudy(study) + describeInputs(study.inputs));
    if (options.saveCommitment !== undefined) saveCommitment(options.saveCommitment, study);
  });
}

function saveCommitment(path: string, { commitment, problem }: StudyReport): void {
  const units = commitment?.units ?? [];
  const csv = commitmentCsv(
    units,
    units.map(({ name }) => name),
    problem.hours,
  );
  try {
    writeFileSync(path, csv);
  } catch (error) {
    throw UserError.about(
      "--save-commitment",
      `cannot write ${path}: ${(error as NodeJS.ErrnoException).code}`,
    );
  }
}
