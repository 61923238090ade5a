import type { VNode } from "preact";
import { useState } from "preact/hooks";
import type { Draft } from "../../forms/draft/draft.ts";
import { FileField } from "../../forms/Field.tsx";
import { Panel } from "../../ui/Panel.tsx";
import { Table } from "../../ui/Table.tsx";
import { withPaths } from "./chosenPaths.ts";
import { FilesForm } from "./FilesForm.tsx";
import { matchPath } from "./matchPaths.ts";
import { pathsIn, readStudyFile } from "./readStudyFile.ts";

export function StudyFileForm({ draft }: { draft: Draft }): VNode {
  const [named, setNamed] = useState<string[]>([]);
  const [files, setFiles] = useState<File[]>([]);
  const [inFolder, setInFolder] = useState<File[]>([]);
  const chosen = withPaths([...files, ...inFolder]).map(({ path }) => path);
  function found(path: string): VNode | string {
    const matches = matchPath(path, chosen);
    if (matches.length === 1) return matches[0];
    return (
      <span class="alarming">{matches.length === 0 ? "Not chosen yet" : `One of ${matches.join(", ")}`}</span>
    );
  }
  return (
    <FilesForm draft={draft} read={readStudyFile}>
      <Panel title="A study file" note="Only the files that it names are sent.">
        <FileField
          label="Study file"
          name="study"
          required
          hint="JSON, as windfall run takes it"
          onChange={async ([file]) => setNamed(file ? await pathsIn(file).catch(() => []) : [])}
        />
        <div class="fields roomy">
          <FileField label="The files that it names" name="files" takes="files" onChange={setFiles} />
          <FileField
            label="A folder that holds them, or the grid's"
            name="folder"
            takes="folder"
            onChange={setInFolder}
          />
        </div>
        {named.length > 0 && (
          <Table
            label="Files that the study file names"
            rows={named}
            columns={[
              { head: "It names", kind: "name", cell: (path) => path },
              { head: "Taken from", kind: "name", cell: found },
            ]}
          />
        )}
      </Panel>
    </FilesForm>
  );
}
