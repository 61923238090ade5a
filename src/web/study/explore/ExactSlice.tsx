import type { VNode } from "preact";
import { useMemo } from "preact/hooks";
import { useQuery } from "../../client/useQuery.ts";
import { significant } from "../../format/numbers.ts";
import { type AnalysisFragment, LookupQuery, type StudyFragment } from "../../generated/operations.ts";
import { Chart } from "../../plots/Chart.tsx";
import { ErrorNote } from "../../ui/Notes.tsx";
import { drawSlice } from "./drawSlice.ts";
import { slicePoints } from "./slicePoints.ts";

interface Props {
  study: StudyFragment;
  slice: NonNullable<AnalysisFragment["slice"]>;
}

export function ExactSlice({ study: { problem, surrogate }, slice }: Props): VNode {
  const costs = useMemo(() => slice.costs.flat(), [slice]);
  const lookup = useQuery(LookupQuery, surrogate && { id: surrogate.id, points: slicePoints(slice) });
  const overlay = lookup.data?.surrogate?.evaluate;
  const largest = overlay?.reduce((most, cost, i) => Math.max(most, Math.abs(cost - costs[i])), 0);
  const held = slice.anchor.flatMap((value, index) =>
    value === 0 || index === slice.xCoordinate || index === slice.yCoordinate
      ? []
      : `ξ${index} = ${significant(value)}`,
  );
  return (
    <>
      <Chart
        label="The exact cost over two coordinates"
        draw={drawSlice}
        data={{ problem, grid: slice, costs, overlay }}
      />
      <ErrorNote error={lookup.error} retry={lookup.reload} />
      <p class="note">
        {held.length > 0 && `Through ${held.join(", ")}. `}Other coordinates are 0.{" "}
        {largest !== undefined && `The surrogate is off by at most ${significant(largest, 2)} here.`}
      </p>
    </>
  );
}
