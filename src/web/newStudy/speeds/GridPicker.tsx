import type { VNode } from "preact";
import { useAllNodes } from "../../client/allNodes.ts";
import { request } from "../../client/request.ts";
import { count, counted } from "../../format/numbers.ts";
import { useDraftedState } from "../../forms/draft/draft.ts";
import { Field, FileField, SelectField } from "../../forms/Field.tsx";
import { FormDialog } from "../../forms/FormDialog.tsx";
import { fileName, readFile, readText } from "../../forms/readValues.ts";
import { GridChoicesQuery, ImportGridMutation } from "../../generated/operations.ts";
import { ErrorNote, Warnings } from "../../ui/Notes.tsx";
import { byId } from "../../ui/Select.tsx";

export function GridPicker(): VNode {
  const query = useAllNodes(GridChoicesQuery);
  const grids = query.data ?? [];
  const [id, setId] = useDraftedState("gridId", "");
  const grid = grids.find((other) => other.id === id);

  async function upload(values: FormData): Promise<void> {
    const name = readText(values, "name") || fileName(values, "file");
    const { importGrid } = await request(ImportGridMutation, {
      input: { name, file: await readFile(values, "file") },
    });
    setId(importGrid.id);
    query.reload();
  }

  return (
    <>
      <div class="picker">
        <SelectField
          label="Grid"
          name="gridId"
          required
          value={grid?.id ?? ""}
          onChange={setId}
          options={[["", query.data?.length === 0 ? "None yet: upload one" : "Choose…"], ...byId(grids)]}
          hint={
            grid &&
            `${counted(grid.busCount, "bus", "buses")}, ${counted(grid.generatorCount, "unit")}, ${counted(grid.branchCount, "branch", "branches")}, ${count(grid.demandMw)} MW of demand`
          }
        />
        <FormDialog opener="Upload a grid" title="Upload a grid" submitLabel="Upload" submit={upload}>
          <FileField
            label="Grid file"
            name="file"
            required
            hint="A MATPOWER case, which is read and never run, or a pglib-uc file."
          />
          <Field label="Name" name="name" hint="The file's if empty" />
        </FormDialog>
      </div>
      <ErrorNote error={query.error} retry={query.reload} />
      <Warnings title="The grid file" warnings={grid?.warnings ?? []} />
    </>
  );
}
