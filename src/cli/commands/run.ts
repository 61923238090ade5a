import { UserError } from "../../userError.ts";
import { openStudyFile } from "../client/studyFiles.ts";
import { type ClientOptions, withClient } from "../client/withClient.ts";
import { describeInputs } from "../text/describeInputs.ts";
import { describeStudy } from "../text/describeStudy.ts";
import { runStudyFile } from "./runStudyFile.ts";

export async function run(path: string, options: ClientOptions & { date?: string }): Promise<void> {
  const file = { ...openStudyFile(path), operatingDate: options.date };
  await withClient(options, { work: true }, async (client, signal) => {
    const study = await runStudyFile(client, file, { signal, showProgress: process.stderr.isTTY });
    if (options.json) console.log(JSON.stringify(study, null, 2));
    if (study.status === "CANCELLED")
      throw new UserError("The study was cancelled; its finished solves stay in the cache");
    if (study.status === "FAILED") throw new UserError(`The study failed: ${study.error}`);
    if (!options.json) console.log(describeStudy(study) + describeInputs(study.inputs));
  });
}
