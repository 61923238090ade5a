import * as Plot from "@observablehq/plot";
import type { VNode } from "preact";
import { count, fixed } from "../../format/numbers.ts";
import { Chart, type Drawing } from "../../plots/Chart.tsx";
import { hourAxis, labelledRows } from "../../plots/style.ts";
import type { SolvedDay } from "./solveDay.ts";

const MOST_UNITS = 12;

export function MovingUnits({ day }: { day: SolvedDay }): VNode | null {
  const { length } = day.units;
  if (length === 0) return null;
  const which = day.hours > 1 ? "that move most" : "that produce most";
  return (
    <div class="stack tight">
      <h3>{length > MOST_UNITS ? `The ${MOST_UNITS} of ${count(length)} units ${which}` : "Units"}</h3>
      <Chart label="Output of single units by hour" draw={draw} data={{ day }} />
    </div>
  );
}

function draw({ day }: { day: SolvedDay }, width: number): Drawing {
  const units = day.units
    .map((unit) => ({ ...unit, swingMw: Math.max(...unit.outputMw) - Math.min(...unit.outputMw) }))
    .sort((a, b) => b.swingMw - a.swingMw || b.outputMw[0] - a.outputMw[0])
    .slice(0, MOST_UNITS);
  const labels = units.map(({ number, name, bus }) => name ?? `Unit ${number}, bus ${bus}`);
  const cells = units.flatMap(({ outputMw }, row) => outputMw.map((mw, hour) => ({ row, hour, mw })));
  const rows = labelledRows(labels, width);
  const title = ({ row, hour, mw }: (typeof cells)[number]): string =>
    `${labels[row]}\nHour ${hour}: ${fixed(mw, 1)} MW`;
  return {
    ...rows,
    height: 44 + 17 * units.length,
    marginTop: 4,
    x: hourAxis(day.hours, width - rows.marginLeft),
    color: { label: "Output (MW)", scheme: "Blues", zero: true, legend: true, ticks: 4 },
    marks: [
      Plot.barX(cells, {
        x1: "hour",
        x2: ({ hour }) => hour + 1,
        y: "row",
        fill: "mw",
        shapeRendering: "crispEdges",
      }),
      Plot.tip(cells, Plot.pointer({ x: ({ hour }) => hour + 0.5, y: "row", title })),
    ],
  };
}
