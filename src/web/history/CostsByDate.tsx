import * as Plot from "@observablehq/plot";
import type { VNode } from "preact";
import { request } from "../client/request.ts";
import { useLoad } from "../client/useQuery.ts";
import { costWithin, count, withError } from "../format/numbers.ts";
import { CostsByDateQuery, type DatedCostFragment, type StudyFilter } from "../generated/operations.ts";
import { Chart, type Drawing, type LegendEntry } from "../plots/Chart.tsx";
import { clipped, costAxis, INK, MUTED, seriesColour } from "../plots/style.ts";
import { Loaded } from "../ui/Loaded.tsx";
import { Panel } from "../ui/Panel.tsx";
import { byId } from "../ui/Select.tsx";

const DAY_MS = 86_400_000;

/** It loads again whenever the number of unfinished studies changes. */
export function CostsByDate({
  filter,
  unfinished,
}: {
  filter: StudyFilter;
  unfinished: number;
}): VNode | null {
  const dated: StudyFilter = {
    ...filter,
    statuses: ["SUCCEEDED"],
    operatingDateFrom: filter.operatingDateFrom ?? "1000-01-01",
  };
  const wanted = filter.statuses?.includes("SUCCEEDED") ?? true;
  const costs = useLoad(
    wanted ? JSON.stringify([dated, unfinished]) : null,
    (signal) => request(CostsByDateQuery, { filter: dated }, signal),
    80,
  );
  if (!wanted) return null;
  return (
    <Panel title="Expected cost by operating date">
      <Loaded query={costs}>
        {({ studies: { nodes, totalCount } }) =>
          nodes.length === 0 ? (
            <p class="note">Finished studies that have an operating date are plotted here.</p>
          ) : (
            <>
              <Chart
                label="Expected cost and its band by operating date"
                draw={draw}
                data={{ studies: nodes }}
              />
              <p class="note">
                The line joins each day's newest study of a grid.
                {totalCount > nodes.length &&
                  ` Only the latest ${nodes.length} of ${count(totalCount)} are drawn.`}
              </p>
            </>
          )
        }
      </Loaded>
    </Panel>
  );
}

function draw({ studies }: { studies: DatedCostFragment[] }, width: number): Drawing {
  // By content, so that a grid that is uploaded anew each day makes one line.
  const grids = [...new Map(studies.map(({ problem: { grid } }) => [grid.sha256, grid])).values()];
  const rows = studies
    .toSorted((a, b) => `${a.operatingDate}${a.createdAt}`.localeCompare(`${b.operatingDate}${b.createdAt}`))
    .map((study) => {
      const series = grids.findIndex(({ sha256 }) => sha256 === study.problem.grid.sha256);
      return { ...study, date: new Date(study.operatingDate ?? ""), series, colour: seriesColour(series) };
    });
  const newest = [...new Map(rows.map((row) => [`${row.series} ${row.operatingDate}`, row])).values()];
  const [first, last] = [rows[0].date.getTime(), rows[rows.length - 1].date.getTime()];
  const days = (last - first) / DAY_MS + 1;
  const step = Math.ceil((days * 85) / width);
  const ticks = Array.from({ length: Math.ceil(days / step) }, (_, k) => new Date(first + k * step * DAY_MS));
  const warned = rows.filter(({ warnings }) => warnings.length > 0);
  const mean = { x: "date", y: "expectedCost" };
  const range = { x: "date", y1: "low", y2: "high" };
  return {
    height: 240,
    x: {
      label: "Operating date",
      domain: [first - DAY_MS / 2, last + DAY_MS / 2],
      type: "utc",
      ticks,
      tickFormat: "%Y-%m-%d",
    },
    y: { ...costAxis(), grid: true, nice: true, ticks: 5 },
    color: { type: "identity" },
    legend: [
      ...byId(grids).map(([, label], i): LegendEntry => ({ label, colour: seriesColour(i), shape: "dot" })),
      { label: "5% to 95% of outcomes", colour: `${MUTED}55`, shape: "area" },
      ...(warned.length > 0 ? [{ label: "Has warnings", colour: INK, shape: "ring" } as const] : []),
    ],
    marks: [
      Plot.areaY(newest, { ...range, z: "series", fill: "colour", fillOpacity: 0.13 }),
      Plot.ruleX(rows, { ...range, stroke: "colour", strokeOpacity: 0.35, strokeWidth: 2 }),
      Plot.line(newest, { ...mean, z: "series", stroke: "colour" }),
      Plot.dot(rows, { ...mean, fill: "colour", r: 3 }),
      Plot.dot(warned, { ...mean, stroke: INK, r: 6, strokeWidth: 1 }),
      Plot.tip(rows, Plot.pointer({ ...mean, title: describe })),
    ],
  };
}

function describe(study: DatedCostFragment): string {
  return [
    clipped(study.name, 400),
    study.operatingDate,
    `Expected ${withError(study.expectedCost ?? 0, study.expectedCostError ?? 0)}`,
    `5% to 95%: ${costWithin(study.low, study.standardDeviation)} to ${costWithin(study.high, study.standardDeviation)}`,
  ].join("\n");
}
