import { openStudyFile } from "../client/studyFiles.ts";
import { type ClientOptions, withClient } from "../client/withClient.ts";
import type { InputNote } from "../text/describeInputs.ts";
import { printable } from "../text/printable.ts";

export async function scenarios(
  path: string,
  options: ClientOptions & { count: number; seed: number; date?: string },
): Promise<void> {
  const input = { ...openStudyFile(path), operatingDate: options.date };
  await withClient(options, { work: false }, async (client) => {
    const { drawn } = await client<{ drawn: { csv: string; warnings: string[]; inputs: InputNote[] } }>(
      `mutation ($input: StudyFileInput!, $count: Int!, $seed: Int) {
        drawn: drawScenarios(input: $input, count: $count, seed: $seed) { csv warnings inputs { key warnings } }
      }`,
      { input, count: options.count, seed: options.seed },
    );
    const ofInputs = drawn.inputs.flatMap(({ key, warnings }) => warnings.map((text) => `${key}: ${text}`));
    for (const warning of [...ofInputs, ...drawn.warnings]) console.error(printable(`Warning: ${warning}`));
    await new Promise((resolve) => process.stdout.write(drawn.csv, resolve));
  });
}
