import type { VNode } from "preact";
import { useMemo } from "preact/hooks";
import { request } from "../client/request.ts";
import { useLoad } from "../client/useQuery.ts";
import { count, counted, percent } from "../format/numbers.ts";
import { bandSide } from "../format/outcomes.ts";
import {
  CostsByDateQuery,
  type DatedCostFragment,
  type StudyFilter,
  type StudyStatus,
} from "../generated/operations.ts";
import { Chart } from "../plots/Chart.tsx";
import { type DatedCost, stretchAround } from "../plots/datedCosts.ts";
import { drawDatedCosts } from "../plots/drawDatedCosts.ts";
import { Loaded } from "../ui/Loaded.tsx";
import { Panel } from "../ui/Panel.tsx";
import { byId } from "../ui/Select.tsx";

const DRAWN: StudyStatus[] = ["SUCCEEDED", "FAILED"];

/** It loads again whenever `progress` changes. */
export function CostsByDate({ filter, progress }: { filter: StudyFilter; progress: string }): VNode | null {
  const dated: StudyFilter = {
    ...filter,
    statuses: DRAWN.filter((status) => filter.statuses?.includes(status) ?? true),
    operatingDateFrom: filter.operatingDateFrom ?? "1000-01-01",
  };
  const wanted = filter.statuses?.includes("SUCCEEDED") ?? true;
  const costs = useLoad(
    wanted ? JSON.stringify([dated, progress]) : null,
    (signal) => request(CostsByDateQuery, { filter: dated }, signal),
    80,
  );
  if (!wanted) return null;
  return (
    <Panel title="Cost by operating date">
      <Loaded query={costs}>
        {({ studies: { nodes, totalCount } }) =>
          nodes.some(({ expectedCost }) => expectedCost !== null) ? (
            <Costs
              studies={nodes}
              totalCount={totalCount}
              isRange={!!(filter.operatingDateFrom && filter.operatingDateTo)}
            />
          ) : (
            <p class="note">Finished studies that have an operating date are plotted here.</p>
          )
        }
      </Loaded>
    </Panel>
  );
}

interface Props {
  studies: DatedCostFragment[];
  totalCount: number;
  /** Whether the user has named the first and the last date. */
  isRange: boolean;
}

function Costs({ studies, totalCount, isRange }: Props): VNode {
  const data = useMemo(() => {
    const dated = studies
      .toSorted((a, b) => a.createdAt.localeCompare(b.createdAt))
      .map((study) => ({ ...study, date: study.operatingDate ?? "" }));
    const newest = dated.findLast(({ expectedCost }) => expectedCost !== null);
    return toSeries(isRange || !newest ? dated : stretchAround(dated, newest.date));
  }, [studies, isRange]);
  const sides = data.days.flatMap(({ actual, low, high }) =>
    actual === null || low === high ? [] : bandSide(actual, low, high),
  );
  const [below, within, above] = ["below", "within", "above"].map(
    (side) => sides.filter((each) => each === side).length,
  );
  return (
    <>
      <Chart label="Expected cost and its band by operating date" draw={drawDatedCosts} data={data} />
      {sides.length > 0 && (
        <p>
          The 90% band held in{" "}
          <strong>
            {count(within)} of {counted(sides.length, "settled study", "settled studies")}
          </strong>{" "}
          ({percent(within / sides.length)}): {count(above)} cost more, and {count(below)} less.
        </p>
      )}
      <p class="note">
        A line joins the newest expected costs of a grid or a backtest on consecutive days.
        {totalCount > data.days.length &&
          ` ${count(data.days.length)} of ${count(totalCount)} are drawn and counted: filter by grid or by both operating dates to see others.`}
      </p>
    </>
  );
}

/** Of studies in the order of their creation. */
function toSeries(studies: DatedCostFragment[]): { days: DatedCost[]; series: string[] } {
  // Grids go by content, so that one that is uploaded anew each day makes one line.
  const keyOf = ({ backtest, problem }: DatedCostFragment): string => backtest?.id ?? problem.grid.sha256;
  const owners = new Map(studies.map((study) => [keyOf(study), study.backtest ?? study.problem.grid]));
  const keys = [...owners.keys()];
  const days = studies.map((study) => ({
    ...study,
    date: study.operatingDate ?? "",
    series: keys.indexOf(keyOf(study)),
    expected: study.expectedCost,
    actual: study.settlement?.actualCost ?? null,
    fault: study.error,
    warned: study.warnings.length > 0,
  }));
  return { days, series: byId([...owners.values()]).map(([, label]) => label) };
}
