import type { VNode } from "preact";
import { counted } from "../format/numbers.ts";
import type { StudyFragment } from "../generated/operations.ts";
import { Warnings } from "../ui/Notes.tsx";
import { inputNotes } from "./setup/inputNotes.ts";

/** How a study ended, and every warning about it, each said once. */
export function Notices({ study }: { study: StudyFragment }): VNode {
  const gridWarnings = study.problem.grid.warnings;
  const said = [...study.warnings, ...gridWarnings];
  const ofFiles = (inputNotes.get(study.id) ?? []).flatMap(({ key, warnings }) =>
    warnings
      .filter((warning) => !said.some((own) => own.includes(warning)))
      .map((warning) => `${key}: ${warning}`),
  );
  const ofModels = study.problem.farms.flatMap(({ name, klModel }) =>
    klModel.warnings
      .filter((warning) => !study.warnings.some((own) => own.endsWith(warning)))
      .map((warning) => `${name}: ${warning}`),
  );
  return (
    <>
      {study.status === "FAILED" && (
        <div class="notice error" role="alert">
          <strong>The study failed.</strong> {study.error}
        </div>
      )}
      {study.status === "CANCELLED" && (
        <p class="notice">
          The study was cancelled. Its solves stay in the cache, so a rerun goes on from them.
        </p>
      )}
      <Warnings title="Reasons to doubt this result" warnings={study.warnings} />
      <Warnings title="Reasons to doubt its wind" warnings={ofModels} />
      <Warnings title="From reading the files" warnings={ofFiles} />
      {gridWarnings.length > 0 && (
        <details class="notice">
          <summary>
            ⚠ {counted(gridWarnings.length, "note")} on what the grid file lacks, or holds and the model
            leaves out
          </summary>
          <ul>
            {gridWarnings.map((warning) => (
              <li key={warning}>{warning}</li>
            ))}
          </ul>
        </details>
      )}
      {study.notes && <p class="notice notes">{study.notes}</p>}
    </>
  );
}
