import type { VNode } from "preact";
import { useQuery } from "../client/useQuery.ts";
import { isActive } from "../format/labels.ts";
import { counted } from "../format/numbers.ts";
import {
  AnalysesQuery,
  CancelStudyMutation,
  type StudyFragment,
  StudyProgressSubscription,
  StudyQuery,
} from "../generated/operations.ts";
import { href } from "../routing/route.ts";
import { StatusBadge, Tags } from "../ui/Badges.tsx";
import { Loaded } from "../ui/Loaded.tsx";
import { Warnings } from "../ui/Notes.tsx";
import { MissingPage, Page } from "../ui/Page.tsx";
import { RunProgress } from "../ui/RunProgress.tsx";
import { Section } from "../ui/Section.tsx";
import { Inputs } from "./Inputs.tsx";
import { inputNotes } from "./inputNotes.ts";
import { Result } from "./result/Result.tsx";
import { StudyActions } from "./StudyActions.tsx";
import { Workings } from "./Workings.tsx";

export function StudyView({ id }: { id: string }): VNode {
  const query = useQuery(StudyQuery, { id });
  const analyses = useQuery(AnalysesQuery, { id });
  return (
    <Loaded query={query}>
      {({ study, reruns }) =>
        study === null ? (
          <MissingPage noun="study" />
        ) : (
          <Page
            title={study.name}
            subtitle={<Subtitle study={study} />}
            actions={<StudyActions study={study} reload={query.reload} />}
          >
            {isActive(study.status) && (
              <div class="panel">
                <RunProgress
                  run={study}
                  subscription={StudyProgressSubscription}
                  cancel={CancelStudyMutation}
                  reload={query.reload}
                />
              </div>
            )}
            <Notices study={study} />
            {study.status === "SUCCEEDED" && <Result study={study} analyses={analyses} />}
            <Workings study={study} analyses={analyses} />
            <Section title="Inputs">
              <Inputs study={study} reruns={reruns.totalCount} />
            </Section>
          </Page>
        )
      }
    </Loaded>
  );
}

function Subtitle({ study }: { study: StudyFragment }): VNode {
  const parts = [study.operatingDate, study.problem.grid.name, study.method.description];
  return (
    <>
      <StatusBadge {...study} />
      <span>{parts.filter(Boolean).join(" · ")}</span>
      {study.backtest && (
        <span>
          A day of <a href={href(["backtests", study.backtest.id])}>{study.backtest.name}</a>
        </span>
      )}
      <Tags tags={study.tags} />
    </>
  );
}

function Notices({ study }: { study: StudyFragment }): VNode {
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
