import type { VNode } from "preact";
import { SOURCE_KINDS } from "../../format/labels.ts";
import { type Draft, useDraftedState } from "../../forms/draft/draft.ts";
import { rowNames, useRows } from "../../forms/draft/useRows.ts";
import { Field, FileField, SelectField } from "../../forms/Field.tsx";
import { ReadingOptions } from "../../forms/ReadingOptions.tsx";
import { fileName, readFile, readOptionalNumber, readText } from "../../forms/readValues.ts";
import { readOptions } from "../../forms/tableOptions.ts";
import type { NamedFileInput } from "../../generated/operations.ts";
import { Panel } from "../../ui/Panel.tsx";
import { composeStudyFile, type Upload } from "./composeStudyFile.ts";
import { FilesForm } from "./FilesForm.tsx";

export function TablesForm({ draft }: { draft: Draft }): VNode {
  return (
    <FilesForm draft={draft} read={readTables} commitments={["GRID"]}>
      <Panel title="A grid">
        <div class="fields roomy">
          <FileField label="Grid file" name="grid" required hint="A MATPOWER case or a pglib-uc file" />
          <Field
            label="Time zone"
            name="timeZone"
            placeholder="UTC"
            hint="Where days begin, such as Europe/Berlin"
          />
        </div>
      </Panel>
      <Sources />
    </FilesForm>
  );
}

function Sources(): VNode {
  const { keys, add, remove } = useRows("sources", 1);
  return (
    <Panel
      title="Sources"
      note="Each needs its forecast for the day, and 14 or more earlier days of forecasts and actuals. One file may hold them all: you are asked which column to read."
    >
      {keys.map((key, position) => (
        <SourceFields key={key} position={position} remove={() => remove(key)} />
      ))}
      <div class="row">
        <button type="button" onClick={add}>
          Add a source
        </button>
      </div>
    </Panel>
  );
}

function SourceFields({ position, remove }: { position: number; remove(): void }): VNode {
  const source = `sources[${position}]`;
  const [kind, setKind] = useDraftedState(`${source}.kind`, "WIND");
  const isLoad = kind === "LOAD";
  return (
    <fieldset>
      <legend>Source {position}</legend>
      <div class="fields">
        <Field label="Source name" name={`${source}.name`} standsFor={source} required />
        <SelectField
          label="Kind"
          name={`${source}.kind`}
          value={kind}
          onChange={setKind}
          options={Object.entries(SOURCE_KINDS)}
        />
        <Field
          label="Bus"
          name={`${source}.bus`}
          type="number"
          step={1}
          hint={isLoad && "With no bus or area, the whole grid"}
        />
        {isLoad ? (
          <Field key="area" label="Area" name={`${source}.area`} type="number" step={1} />
        ) : (
          <Field key="capacity" label="Capacity (MW)" name={`${source}.capacityMw`} type="number" required />
        )}
      </div>
      <div class="fields roomy">
        <div class="stack tight">
          <ReadingOptions kind="history" within={`${source}.forecast`} label="Forecasts" />
        </div>
        <div class="stack tight">
          <ReadingOptions kind="history" within={`${source}.actual`} label="Actuals" />
        </div>
      </div>
      <div class="row">
        <button type="button" onClick={remove}>
          Remove source
        </button>
      </div>
    </fieldset>
  );
}

async function readTables(values: FormData): Promise<Upload> {
  const files: NamedFileInput[] = [];
  /** A file that serves several tables is sent once. Two files of one name are kept apart. */
  async function attach(field: string): Promise<string> {
    const [name, file] = [fileName(values, field), await readFile(values, field)];
    const same = files.find((sent) => sent.file.base64 === file.base64);
    if (same) return same.path;
    const path = files.some((sent) => sent.path === name) ? `${files.length}/${name}` : name;
    files.push({ path, file });
    return path;
  }
  const table = async (field: string): Promise<object> => ({
    file: await attach(`${field}.file`),
    ...readOptions(values, "history", field),
  });
  const grid = await attach("grid");
  const sources: object[] = [];
  for (const source of rowNames(values.keys(), "sources")) {
    sources.push({
      name: readText(values, `${source}.name`),
      kind: readText(values, `${source}.kind`),
      bus: readOptionalNumber(values, `${source}.bus`),
      area: readOptionalNumber(values, `${source}.area`),
      capacityMw: readOptionalNumber(values, `${source}.capacityMw`),
      forecast: await table(`${source}.forecast`),
      actual: await table(`${source}.actual`),
    });
  }
  return composeStudyFile(
    values,
    { grid, timeZone: readText(values, "timeZone") || undefined, sources },
    files,
  );
}
