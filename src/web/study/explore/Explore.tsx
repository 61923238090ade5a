import type { VNode } from "preact";
import type { Query } from "../../client/useQuery.ts";
import type { AnalysesQuery, StudyFragment } from "../../generated/operations.ts";
import { AnalysisPanel } from "../analyses/AnalysisPanel.tsx";
import { DispatchOnRequest } from "../hourly/DispatchOnRequest.tsx";
import { ChosenMw } from "./ChosenMw.tsx";
import { ExactSlice } from "./ExactSlice.tsx";
import { Sliders } from "./Sliders.tsx";
import { SurrogateSlice } from "./SurrogateSlice.tsx";
import { usePoint } from "./usePoint.ts";

/** All that hangs on one chosen ξ. */
export function Explore({
  study,
  analyses,
}: {
  study: StudyFragment;
  analyses: Query<AnalysesQuery>;
}): VNode {
  const { problem, surrogate, sobol } = study;
  const total = (index: number): number => sobol?.byCoordinate[index].total ?? 0;
  const byImportance = [...problem.coordinates.keys()].sort((a, b) => total(b) - total(a));
  const [point, move] = usePoint(problem.dimension, byImportance.slice(0, 2));
  const slices = analyses.data?.study?.analyses.nodes.filter(({ kind }) => kind === "SLICE") ?? [];
  return (
    <>
      <div class="panels thirds">
        {surrogate && problem.dimension > 0 && (
          <Sliders
            study={study}
            surrogateId={surrogate.id}
            order={byImportance}
            xi={point.xi}
            onChange={(xi) => move({ xi })}
          />
        )}
        {surrogate && problem.dimension > 0 && <ChosenMw study={study} xi={point.xi} />}
        {surrogate && problem.dimension > 1 && (
          <SurrogateSlice
            study={study}
            surrogateId={surrogate.id}
            point={point}
            move={move}
            onSolve={analyses.reload}
          />
        )}
        {slices.map((analysis) => (
          <AnalysisPanel key={analysis.id} title="Exact slice" analysis={analysis} reload={analyses.reload}>
            {analysis.slice && <ExactSlice study={study} slice={analysis.slice} />}
          </AnalysisPanel>
        ))}
      </div>
      <DispatchOnRequest study={study} xi={point.xi} />
    </>
  );
}
