import type { VNode } from "preact";
import { request } from "../../client/request.ts";
import { useLoad } from "../../client/useQuery.ts";
import { coordinateNames } from "../../format/labels.ts";
import { LookupQuery, StartAnalysisMutation, type StudyFragment } from "../../generated/operations.ts";
import { Chart } from "../../plots/Chart.tsx";
import { ActionButton } from "../../ui/Buttons.tsx";
import { Loaded } from "../../ui/Loaded.tsx";
import { Panel } from "../../ui/Panel.tsx";
import { byPosition, Select } from "../../ui/Select.tsx";
import { drawSlice } from "./drawSlice.ts";
import { slicePoints } from "./slicePoints.ts";
import type { Point } from "./usePoint.ts";

interface Props {
  study: StudyFragment;
  surrogateId: string;
  point: Point;
  move(changes: Partial<Point>): void;
  onSolve(): void;
}

const RESOLUTION = 31;
const EXACT_RESOLUTION = 21;

export function SurrogateSlice({ study, surrogateId, point: { xi, axes }, move, onSolve }: Props): VNode {
  const { problem } = study;
  const [xCoordinate, yCoordinate] = axes;
  // The same plane as through ξ, but one that stays put while ξ moves within it.
  const plane = { xCoordinate, yCoordinate, anchor: xi.with(xCoordinate, 0).with(yCoordinate, 0) };
  const halfWidth = Math.max(3, ...axes.map((axis) => Math.ceil(Math.abs(xi[axis]))));
  const slice = useLoad(
    JSON.stringify([plane, halfWidth]),
    async (signal) => {
      const values = Array.from(
        { length: RESOLUTION },
        (_, k) => halfWidth * ((2 * k) / (RESOLUTION - 1) - 1),
      );
      const grid = { ...plane, x: values, y: values };
      const { surrogate } = await request(
        LookupQuery,
        { id: surrogateId, points: slicePoints(grid) },
        signal,
      );
      return surrogate && { grid, costs: surrogate.evaluate, extrapolates: surrogate.extrapolates };
    },
    100,
  );

  async function solveExactly(): Promise<void> {
    const task = { slice: { ...plane, halfWidth, resolution: EXACT_RESOLUTION } };
    await request(StartAnalysisMutation, { input: { studyId: study.id, task } });
    onSolve();
  }
  const axisMenu = (label: string, side: number): VNode => (
    <Select
      label={label}
      value={String(axes[side])}
      options={byPosition(coordinateNames(problem))}
      onChange={(value) =>
        move({ axes: axes.includes(Number(value)) ? axes.toReversed() : axes.with(side, Number(value)) })
      }
    />
  );

  return (
    <Panel
      title="Slice of the surrogate"
      actions={<ActionButton label={`Solve exactly (${EXACT_RESOLUTION ** 2} solves)`} act={solveExactly} />}
    >
      <div class="row">
        {axisMenu("Across", 0)}
        {axisMenu("Up", 1)}
      </div>
      <Loaded query={slice}>
        {(data) =>
          data && (
            <Chart
              label="The surrogate's cost over two coordinates"
              draw={drawSlice}
              data={{ ...data, problem, xi }}
            />
          )
        }
      </Loaded>
    </Panel>
  );
}
