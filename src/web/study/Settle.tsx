import type { VNode } from "preact";
import { InputError } from "../client/inputError.ts";
import { request } from "../client/request.ts";
import { useDraftedState } from "../forms/draft/draft.ts";
import { Field, SelectField } from "../forms/Field.tsx";
import { FormDialog } from "../forms/FormDialog.tsx";
import { ReadingOptions, readOptions } from "../forms/ReadingOptions.tsx";
import { readFile, readText } from "../forms/readValues.ts";
import {
  ActualsTableQuery,
  type GivenMwInput,
  SettleStudyMutation,
  type StudyFragment,
} from "../generated/operations.ts";

export function Settle({ study, reload }: { study: StudyFragment; reload(): void }): VNode {
  async function settle(values: FormData): Promise<void> {
    const mw = values.has("file") ? await readActuals(values, study.problem.hours) : undefined;
    await request(SettleStudyMutation, { input: { studyId: study.id, mw } });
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
  const [from, setFrom] = useDraftedState("actuals", hasHistories ? "stored" : "table");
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

async function readActuals(values: FormData, hours: number): Promise<GivenMwInput[]> {
  const date = readText(values, "date") || undefined;
  const input = { file: await readFile(values, "file"), date, hours, ...readOptions(values, "profile") };
  const { table } = await request(ActualsTableQuery, { input });
  return table.columns.map(({ name, unit, values: read }) => {
    const mw = read.filter((value) => value !== null);
    if (unit !== null && unit !== "MW")
      throw new InputError(`The column “${name}” is not in units of power.`, { field: "file" });
    if (mw.length < hours)
      throw new InputError(`The column “${name}” has ${mw.length} of the ${hours} hours.`, { field: "file" });
    return { name, mw };
  });
}
