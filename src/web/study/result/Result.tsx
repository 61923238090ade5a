import type { VNode } from "preact";
import { request } from "../../client/request.ts";
import { type Query, useLoad } from "../../client/useQuery.ts";
import { type AnalysesQuery, StatisticsQuery, type StudyFragment } from "../../generated/operations.ts";
import { ErrorNote } from "../../ui/Notes.tsx";
import { Section } from "../../ui/Section.tsx";
import { AnalysisPanel } from "../analyses/AnalysisPanel.tsx";
import { Commitment } from "../operation/Commitment.tsx";
import { Congestion } from "../operation/Congestion.tsx";
import { Curtailment } from "../operation/Curtailment.tsx";
import { Network } from "../operation/Network.tsx";
import { PriceBands } from "../operation/PriceBands.tsx";
import { SampleDispatch } from "../operation/SampleDispatch.tsx";
import { CostDistribution } from "./CostDistribution.tsx";
import { Headline } from "./Headline.tsx";
import { HourlyRisk } from "./HourlyRisk.tsx";
import { Outcome } from "./Outcome.tsx";
import { SobolBySource } from "./Sobol.tsx";
import { bandedRows, SourceBands } from "./SourceBands.tsx";

export function costVaries({ problem, standardDeviation }: StudyFragment): boolean {
  return problem.dimension > 0 && standardDeviation !== 0;
}

/** A finished study's answers, in the order of an analyst's questions. */
export function Result({ study, analyses }: { study: StudyFragment; analyses: Query<AnalysesQuery> }): VNode {
  const { id, problem, sobol, risk } = study;
  const samplings = analyses.data?.study?.analyses.nodes.filter(({ kind }) => kind === "DISPATCH") ?? [];
  const unfinished = samplings.filter(({ status }) => status !== "SUCCEEDED");
  const query = useLoad(`${id} ${samplings.length - unfinished.length}`, (signal) =>
    request(StatisticsQuery, { id }, signal),
  );
  const statistics = query.data?.study?.dispatchStatistics;
  const varies = costVaries(study);
  const isAtRisk = risk && (varies || Object.values(risk.day).some((figure) => (figure?.value ?? 0) > 0));
  const hasBands = bandedRows(problem).length > 0;
  const hasNetwork = problem.grid.branchCount > 0;
  const sample = statistics !== undefined && (
    <SampleDispatch studyId={id} statistics={statistics} onStart={analyses.reload} />
  );
  return (
    <>
      <Section title="What will it cost?" actions={sample}>
        <Headline study={study} />
        <Outcome study={study} />
        {!varies && (
          <p class="notice">
            {problem.dimension === 0
              ? "Nothing in this day is uncertain"
              : `The ${problem.sources.length > 0 ? "sources" : "wind"} did not move the cost in any solve`}
            , so there is no distribution to show.
          </p>
        )}
        <ErrorNote error={query.error} retry={query.reload} />
        {unfinished.map((analysis) => (
          <AnalysisPanel
            key={analysis.id}
            title="Prices and congestion"
            analysis={analysis}
            reload={analyses.reload}
          />
        ))}
        <div class="panels fitted">
          {varies && <CostDistribution study={study} hasDays={!!statistics} />}
          {statistics && <PriceBands key={statistics.days} id={id} statistics={statistics} />}
        </div>
      </Section>
      {(isAtRisk || hasBands) && (
        <Section title="What could go wrong?">
          <div class="panels">
            {isAtRisk && <HourlyRisk risk={risk} />}
            {hasBands && <SourceBands study={study} />}
            {varies && sobol && sobol.bySource.length > 0 && (
              <SobolBySource problem={problem} indices={sobol.bySource} />
            )}
            {statistics && <Curtailment id={id} statistics={statistics} />}
          </div>
        </Section>
      )}
      <Section title="Which units run?">
        {(query.data || query.error) && <Commitment study={study} days={statistics?.days} />}
      </Section>
      {statistics && hasNetwork && (
        <Section title="Where is it congested?">
          <div class="panels fitted">
            <Congestion id={id} statistics={statistics} />
            <Network study={study} days={statistics.days} />
          </div>
        </Section>
      )}
    </>
  );
}
