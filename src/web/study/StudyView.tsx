import type { VNode } from "preact";
import { usePolling, useQuery } from "../client/useQuery.ts";
import { isActive } from "../format/labels.ts";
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
import { ErrorNote } from "../ui/Notes.tsx";
import { MissingPage, Page } from "../ui/Page.tsx";
import { RunProgress } from "../ui/RunProgress.tsx";
import { Section } from "../ui/Section.tsx";
import { Notices } from "./Notices.tsx";
import { Result } from "./result/Result.tsx";
import { StudyActions } from "./StudyActions.tsx";
import { Inputs } from "./setup/Inputs.tsx";
import { Workings } from "./Workings.tsx";

export function StudyView({ id }: { id: string }): VNode {
  const query = useQuery(StudyQuery, { id });
  const analyses = useQuery(AnalysesQuery, { id });
  const { status, backtest, settlement } = query.data?.study ?? {};
  // A backtest settles its day a moment after the study has succeeded.
  usePolling(query, status === "SUCCEEDED" && !settlement && !!backtest && isActive(backtest.status), 3000);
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
            <ErrorNote error={analyses.error} retry={analyses.reload} />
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
      <span>
        {parts.filter(Boolean).join(" · ")}
        {study.backtest && (
          <>
            {" · a day of the backtest "}
            <a href={href(["backtests", study.backtest.id])}>{study.backtest.name}</a>
          </>
        )}
      </span>
      <Tags tags={study.tags} />
    </>
  );
}
