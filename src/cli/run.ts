import { UserError } from "../userError.ts";
import { describeStudy } from "./describeStudy.ts";
import { runStudyFile } from "./runStudyFile.ts";
import { openStudyFile } from "./studyFiles.ts";
import { describeInputs } from "./upload/inputNotes.ts";
import { type ClientOptions, withClient } from "./withClient.ts";

export async function run(path: string, options: ClientOptions): Promise<void> {
  const file = openStudyFile(path);
  await withClient(options, { work: true }, async (client, signal) => {
    const study = await runStudyFile(client, file, { signal, showProgress: process.stderr.isTTY });
    if (options.json) console.log(JSON.stringify(study, null, 2));
    if (study.status === "CANCELLED")
      throw new UserError("The study was cancelled; its finished solves stay in the cache");
    if (study.status === "FAILED") throw new UserError(`The study failed: ${study.error}`);
    if (!options.json) console.log(describeStudy(study) + describeInputs(study.inputs));
  });
}
