import type { VNode } from "preact";
import type { Query } from "../client/useQuery.ts";
import { isActive } from "../format/labels.ts";
import type { AnalysesQuery, StudyFragment } from "../generated/operations.ts";
import { Download } from "../ui/Buttons.tsx";
import { Section } from "../ui/Section.tsx";
import { Evidence } from "./analyses/Evidence.tsx";
import { Explore } from "./explore/Explore.tsx";
import { costVaries } from "./result/Result.tsx";
import { SobolByCoordinate } from "./result/Sobol.tsx";
import { Validation } from "./result/Validation.tsx";

/** ξ, the surrogate, and the evidence for the estimate. */
export function Workings({
  study,
  analyses,
}: {
  study: StudyFragment;
  analyses: Query<AnalysesQuery>;
}): VNode | null {
  const { id, problem, surrogate, sobol, validation, solves } = study;
  if (!study.commitment || isActive(study.status)) return null;
  const varies = costVaries(study);
  return (
    <>
      <Section
        title={
          surrogate && problem.dimension > 0 ? "What if the day goes otherwise?" : "The day, hour by hour"
        }
      >
        <Explore study={study} analyses={analyses} />
      </Section>
      {problem.dimension > 0 && (
        <Section
          title="How good is the estimate?"
          actions={
            <>
              {solves.design + solves.validation > 0 && (
                <Download label="Scenarios CSV" path={`studies/${id}/scenarios.csv`} />
              )}
              {surrogate && <Download label="Surrogate JSON" path={`surrogates/${surrogate.id}.json`} />}
            </>
          }
        >
          <div class="panels">
            {varies && validation && validation.exact.length > 0 && <Validation validation={validation} />}
            {varies && sobol && sobol.bySource.length > 0 && (
              <SobolByCoordinate problem={problem} indices={sobol.byCoordinate} />
            )}
          </div>
          {study.method.kind !== "ENUMERATION" && <Evidence studyId={id} analyses={analyses} />}
        </Section>
      )}
    </>
  );
}
