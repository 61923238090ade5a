import type { VNode } from "preact";
import { useContext, useLayoutEffect, useState } from "preact/hooks";
import { CanWrite } from "../client/access.ts";
import { type Draft, discardDraft, openDraft } from "../forms/draft/draft.ts";
import { hrefWith, replaceParams } from "../routing/route.ts";
import { Page } from "../ui/Page.tsx";
import { FolderForm } from "./files/FolderForm.tsx";
import { StudyFileForm } from "./files/StudyFileForm.tsx";
import { TablesForm } from "./files/TablesForm.tsx";
import { SpeedsForm } from "./speeds/SpeedsForm.tsx";

const STARTS: Record<string, { label: string; StartForm(props: { draft: Draft }): VNode }> = {
  folder: { label: "A folder", StartForm: FolderForm },
  file: { label: "A study file", StartForm: StudyFileForm },
  tables: { label: "Forecasts and actuals", StartForm: TablesForm },
  speeds: { label: "Wind speeds", StartForm: SpeedsForm },
};

/** So that "New study" leads back to the draft that was left. */
let lastStart = "folder";

export function NewStudyView({ params }: { params: URLSearchParams }): VNode {
  const canWrite = useContext(CanWrite);
  const [cleared, setCleared] = useState(0);
  const asked = params.get("from") ?? "";
  const start = Object.hasOwn(STARTS, asked) ? asked : lastStart;
  useLayoutEffect(() => {
    lastStart = start;
    if (asked !== start) replaceParams({ from: start });
  }, [asked]);
  const { StartForm } = STARTS[start];
  function clear(): void {
    discardDraft(start);
    setCleared(cleared + 1);
  }
  return (
    <div class="form-page">
      <Page
        title="New study"
        actions={
          canWrite && (
            <button type="button" onClick={clear}>
              Clear the form
            </button>
          )
        }
      >
        {canWrite ? (
          <>
            <nav class="row tabs" aria-label="Start from">
              {Object.entries(STARTS).map(([from, { label }]) => (
                <a
                  key={from}
                  class="button"
                  href={hrefWith({ from })}
                  aria-current={from === start ? "true" : undefined}
                >
                  {label}
                </a>
              ))}
            </nav>
            <StartForm key={`${start} ${cleared}`} draft={openDraft(start)} />
          </>
        ) : (
          <p class="empty">A read-only key cannot start studies.</p>
        )}
      </Page>
    </div>
  );
}
