import type { VNode } from "preact";
import { useState } from "preact/hooks";
import { InputError } from "../client/inputError.ts";
import { request } from "../client/request.ts";
import { Field, SelectField } from "../forms/Field.tsx";
import { FormDialog } from "../forms/FormDialog.tsx";
import { ReadingOptions } from "../forms/ReadingOptions.tsx";
import { fileName, readFile, readText } from "../forms/readValues.ts";
import { readOptions } from "../forms/tableOptions.ts";
import {
  ActualsTableQuery,
  type GivenMwInput,
  type ProblemFragment,
  SettleStudyMutation,
  type StudyFragment,
} from "../generated/operations.ts";
import { type InputNote, inputNotes } from "./setup/inputNotes.ts";

const NOTE_KEY = "actuals";

export function Settle({ study, reload }: { study: StudyFragment; reload(): void }): VNode {
  async function settle(values: FormData): Promise<void> {
    const table = values.has("file") ? await readActuals(values, study.problem) : undefined;
    await request(SettleStudyMutation, { input: { studyId: study.id, mw: table?.mw } });
    const others = inputNotes.get(study.id)?.filter(({ key }) => key !== NOTE_KEY) ?? [];
    inputNotes.set(study.id, table ? [...others, table.note] : others);
    reload();
  }
  return (
    <FormDialog
      opener={study.settlement ? "Settle again" : "Settle"}
      title="Hold it against what happened"
      submitLabel="Settle the day"
      submit={settle}
    >
      <Actuals study={study} />
    </FormDialog>
  );
}

function Actuals({ study }: { study: StudyFragment }): VNode {
  const hasHistories = study.problem.sourceModel?.sources.some(({ source }) => source);
  const [from, setFrom] = useState(hasHistories ? "stored" : "table");
  return (
    <>
      <SelectField
        label="Actual MW"
        name="actuals"
        value={from}
        onChange={setFrom}
        options={[
          ["stored", "From the sources' stored actuals"],
          ["table", "From a table"],
        ]}
        hint={
          from === "table" &&
          "A column of MW for each farm, source or profile, headed by its name. A source with none takes its stored actuals."
        }
      />
      {from === "table" && (
        <>
          <ReadingOptions kind="profile" />
          <Field
            label="Day"
            name="date"
            type="date"
            defaultValue={study.operatingDate ?? ""}
            hint="From the first hour if empty"
          />
        </>
      )}
    </>
  );
}

async function readActuals(
  values: FormData,
  { hours, farms, sourceModel }: ProblemFragment,
): Promise<{ mw: GivenMwInput[]; note: InputNote }> {
  // The table's day must begin where the study's does.
  const zoned = sourceModel?.sources.find(({ source }) => source)?.source ?? farms.at(0)?.klModel.site;
  const input = {
    file: await readFile(values, "file"),
    date: readText(values, "date") || undefined,
    hours,
    siteTimeZone: zoned?.timeZone,
    ...readOptions(values, "profile"),
  };
  const { columns, report } = (await request(ActualsTableQuery, { input })).table;
  const mw = columns.map(({ name, unit, values: read }): GivenMwInput => {
    const given = read.filter((value) => value !== null);
    if (unit !== null && unit !== "MW")
      throw new InputError(`The column “${name}” is not in units of power.`, { field: "file" });
    if (given.length < hours)
      throw new InputError(`The column “${name}” has ${given.length} of the ${hours} hours.`, {
        field: "file",
      });
    return { name, mw: given };
  });
  const summary = `${fileName(values, "file")}, with the day in ${input.siteTimeZone ?? "UTC"}`;
  return { mw, note: { key: NOTE_KEY, summary, warnings: report.warnings } };
}
