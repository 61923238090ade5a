import { describeObjective } from "../../format/labels.ts";
import { readChoose, readWay } from "../../forms/CommitmentFields.tsx";
import { readLabels } from "../../forms/LabelFields.tsx";
import { readMethod } from "../../forms/MethodFields.tsx";
import { fileName, readFile, readOptionalNumber } from "../../forms/readValues.ts";
import type { NamedFileInput } from "../../generated/operations.ts";

export interface Upload {
  study: NamedFileInput;
  files: NamedFileInput[];
}

/** The study file that the form's settings stand for, with the keys and files of its grid and sources. */
export async function composeStudyFile(
  values: FormData,
  keys: { grid: string } & Record<string, unknown>,
  files: NamedFileInput[],
): Promise<Upload> {
  const { name, tags, notes } = readLabels(values);
  const choose = readChoose(values);
  const { objective, ...settings } = choose ?? {};
  const table =
    readWay(values) === "TABLE"
      ? {
          path: `commitment/${fileName(values, "commitmentFile")}`,
          file: await readFile(values, "commitmentFile"),
        }
      : undefined;
  const given = table ? { file: table.path } : choose === null ? [] : undefined;
  // The study that measures a saving takes this name too, though it commits otherwise.
  const study = {
    ...keys,
    name:
      name ||
      (objective && !choose?.saving
        ? `${keys.grid}, ${describeObjective({ objective, cover: choose?.cover })}`
        : keys.grid),
    tags,
    notes,
    hours: readOptionalNumber(values, "hours"),
    commitment: objective ? { choose: objective, ...settings } : given,
    method: readMethod(values),
  };
  return {
    study: { path: "The form", file: { text: JSON.stringify(study) } },
    files: table ? [...files, table] : files,
  };
}
