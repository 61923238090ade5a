import type { VNode } from "preact";
import { useRef, useState } from "preact/hooks";
import { request } from "../client/request.ts";
import { counted } from "../format/numbers.ts";
import { HourlyProfileQuery, type Normalisation } from "../generated/operations.ts";
import { Warnings } from "../ui/Notes.tsx";
import type { Options } from "../ui/Select.tsx";
import { useDrafted } from "./draft/draft.ts";
import { Checkbox, Field, SelectField, TextField } from "./Field.tsx";
import { FormDialog } from "./FormDialog.tsx";
import { ReadingOptions } from "./ReadingOptions.tsx";
import { readFile, readOptionalNumber, readText, splitNumbers } from "./readValues.ts";
import { readOptions } from "./tableOptions.ts";

interface Props {
  label: string;
  name: string;
  /** Shown while the field is empty. */
  hint: string;
  required?: boolean;
  /** Whether a file's values may be added up and scaled into factors. */
  factors?: boolean;
  timeZone?: string;
}

const NORMALISATIONS: Options = [
  ["PEAK", "These hours' peak"],
  ["TABLE_PEAK", "The whole file's peak"],
  ["MEAN", "These hours' mean"],
  ["NONE", "Nothing"],
];

/** One number for each hour: typed, pasted, or read from a table into the field, where it can be checked. */
export function HourlyField({ label, name, hint, required, factors, timeZone }: Props): VNode {
  const box = useRef<HTMLDivElement>(null);
  const [hours, setHours] = useState(splitNumbers(useDrafted(name).text ?? "").length);
  const [warnings, setWarnings] = useState<string[]>([]);

  async function fill(values: FormData): Promise<void> {
    const input = {
      file: await readFile(values, "file"),
      date: readText(values, "date") || undefined,
      hours: readOptionalNumber(values, "hours"),
      total: values.has("total"),
      siteTimeZone: timeZone,
      ...readOptions(values, "profile"),
    };
    const normalise = (readText(values, "normalise") || "NONE") as Normalisation;
    const { profile } = await request(HourlyProfileQuery, { input, normalise });
    const area = box.current?.querySelector("textarea") as HTMLTextAreaElement;
    area.value = profile.values.map((value) => Number(value.toPrecision(6))).join(" ");
    area.dispatchEvent(new Event("input", { bubbles: true }));
    setWarnings(profile.report.warnings);
  }

  return (
    <div
      ref={box}
      class="stack tight"
      onInput={(event) => setHours(splitNumbers((event.target as HTMLTextAreaElement).value).length)}
    >
      <TextField {...{ label, name, required }} hint={hours > 0 ? counted(hours, "hour") : hint} />
      <div class="row">
        <FormDialog
          opener="Read from a file"
          title={`${label} from a table`}
          submitLabel="Read"
          submit={fill}
        >
          <ReadingOptions kind="profile" />
          <div class="fields">
            <Field label="Day" name="date" type="date" hint="From the first hour if empty" />
            <Field label="Hours" name="hours" type="number" step={1} hint="The day, or all, if empty" />
            {factors && <SelectField label="Divide by" name="normalise" options={NORMALISATIONS} />}
          </div>
          {factors && <Checkbox label="Add up all the columns" name="total" />}
        </FormDialog>
      </div>
      <Warnings title="From reading the file" warnings={warnings} />
    </div>
  );
}
