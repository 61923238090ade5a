import type { VNode } from "preact";
import type { Draft } from "../../forms/draft/draft.ts";
import { Checkbox, FileField } from "../../forms/Field.tsx";
import { chosenFiles } from "../../forms/readValues.ts";
import { Panel } from "../../ui/Panel.tsx";
import { encodeAll, filesOfGrid, withPaths } from "./chosenPaths.ts";
import { composeStudyFile, type Upload } from "./composeStudyFile.ts";
import { FilesForm } from "./FilesForm.tsx";

export function FolderForm({ draft }: { draft: Draft }): VNode {
  return (
    <FilesForm draft={draft} read={readFolder} commitments={[]}>
      <Panel
        title="A folder"
        note="Each plant and load that has a day-ahead and a real-time series is uncertain, by its errors on the days before."
      >
        <FileField
          label="Folder"
          name="grid"
          takes="folder"
          required
          hint="In the layout of RTS-GMLC or Prescient, with its series. Only its tables and those series are sent."
        />
        <Checkbox label="Take the forecasts as certain" name="certain" />
      </Panel>
    </FilesForm>
  );
}

async function readFolder(values: FormData): Promise<Upload> {
  const files = await filesOfGrid(withPaths(chosenFiles(values, "grid")), "grid");
  const keys = { grid: files[0].path.split("/")[0], sources: values.has("certain") ? [] : undefined };
  return composeStudyFile(values, keys, await encodeAll(files, "grid"));
}
