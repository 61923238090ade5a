import type { VNode } from "preact";
import type { StudyFragment } from "../../generated/operations.ts";
import { CostDistribution } from "./CostDistribution.tsx";
import { Headline } from "./Headline.tsx";
import { HourlyRisk } from "./HourlyRisk.tsx";
import { SobolByCoordinate, SobolBySource } from "./Sobol.tsx";
import { bandedRows, SourceBands } from "./SourceBands.tsx";
import { Validation } from "./Validation.tsx";

export function Result({ study }: { study: StudyFragment }): VNode {
  const { problem, sobol, validation, risk } = study;
  const varies = problem.dimension > 0 && study.standardDeviation !== 0;
  const hasShares = varies && sobol && sobol.bySource.length > 0;
  return (
    <>
      <Headline study={study} />
      {!varies && (
        <p class="notice">
          {problem.dimension === 0
            ? "Nothing in this day is uncertain"
            : `The ${problem.sources.length > 0 ? "sources" : "wind"} did not move the cost in any solve`}
          , so there is no distribution to show.
        </p>
      )}
      <div class="panels thirds">
        {varies && <CostDistribution study={study} />}
        {bandedRows(problem).length > 0 && <SourceBands study={study} />}
        {varies && validation && validation.exact.length > 0 && <Validation validation={validation} />}
        {hasShares && <SobolBySource problem={problem} indices={sobol.bySource} />}
        {hasShares && <SobolByCoordinate problem={problem} indices={sobol.byCoordinate} />}
        {risk && (varies || Object.values(risk.day).some((figure) => (figure?.value ?? 0) > 0)) && (
          <HourlyRisk risk={risk} />
        )}
      </div>
    </>
  );
}
