import * as Plot from "@observablehq/plot";
import type { VNode } from "preact";
import { useState } from "preact/hooks";
import { useQuery } from "../../client/useQuery.ts";
import { sourceNames } from "../../format/labels.ts";
import { count, signed } from "../../format/numbers.ts";
import { MwAtQuery, type StudyFragment } from "../../generated/operations.ts";
import { Chart, type Drawing } from "../../plots/Chart.tsx";
import { hourTip } from "../../plots/hourTip.ts";
import { BLUE, hourAxis, MUTED, STEPS, stepped } from "../../plots/style.ts";
import { Loaded } from "../../ui/Loaded.tsx";
import { Panel } from "../../ui/Panel.tsx";
import { byPosition, Select } from "../../ui/Select.tsx";
import { Table } from "../../ui/Table.tsx";

interface Series {
  name: string;
  chosen: number[];
  origin: number[];
}

const sum = (values: number[]): number => values.reduce((total, value) => total + value, 0);

/** The MW that the sliders stand for. */
export function ChosenMw({ study: { id, problem }, xi }: { study: StudyFragment; xi: number[] }): VNode {
  const query = useQuery(MwAtQuery, { id, xi, origin: xi.map(() => 0) }, 30);
  const [shown, setShown] = useState("0");
  const names = sourceNames(problem);
  const isLoad = (row: number): boolean => problem.sources[row - problem.farms.length]?.kind === "LOAD";
  const totals = [
    { name: "All plants", rows: [...names.keys()].filter((row) => !isLoad(row)) },
    { name: "All loads", rows: [...names.keys()].filter(isLoad) },
  ].filter(({ rows }) => rows.length > 1);
  const groups = [...totals, ...names.map((name, row) => ({ name, rows: [row] }))];
  return (
    <Panel
      title="The MW that it stands for"
      actions={
        groups.length > 1 && (
          <Select
            label="Draw"
            value={shown}
            options={byPosition(groups.map(({ name }) => name))}
            onChange={setShown}
          />
        )
      }
    >
      <Loaded query={query}>
        {({ study }) => {
          if (!study) return null;
          const series = groups.map(({ name, rows }): Series => {
            const total = (mw: number[][]): number[] =>
              mw[0].map((_, hour) => sum(rows.map((row) => mw[row][hour])));
            return { name, chosen: total(study.problem.chosen), origin: total(study.problem.origin) };
          });
          return (
            <>
              <Chart label="MW by hour at the chosen ξ" draw={draw} data={series[Number(shown)]} />
              <div class="tall-list">
                <Table
                  label="Mean MW at the chosen ξ"
                  rows={series}
                  columns={[
                    { head: "Source", kind: "name", cell: ({ name }) => name },
                    {
                      head: "Mean MW",
                      kind: "number",
                      cell: ({ chosen }) => count(sum(chosen) / chosen.length),
                    },
                    {
                      head: "Against ξ = 0",
                      kind: "number",
                      cell: ({ chosen, origin }) =>
                        signed(count((sum(chosen) - sum(origin)) / chosen.length)),
                    },
                  ]}
                />
              </div>
            </>
          );
        }}
      </Loaded>
    </Panel>
  );
}

function draw({ chosen, origin }: Series, width: number): Drawing {
  const rows = chosen.map((mw, hour) => ({ hour, chosen: mw, origin: origin[hour] }));
  return {
    x: hourAxis(rows.length, width),
    y: { label: "Power (MW)", grid: true, ticks: 5, nice: true, zero: true },
    legend: [
      { label: "At this ξ", colour: BLUE, shape: "line" },
      { label: "At ξ = 0", colour: MUTED, shape: "dashes" },
    ],
    marks: [
      Plot.line(stepped(rows), { ...STEPS, y: "origin", stroke: MUTED, strokeDasharray: "4 3" }),
      Plot.line(stepped(rows), { ...STEPS, y: "chosen", stroke: BLUE }),
      hourTip(rows, (row) => [`${count(row.chosen)} MW`, `${count(row.origin)} MW at ξ = 0`]),
    ],
  };
}
