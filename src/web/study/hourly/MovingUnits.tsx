import type { VNode } from "preact";
import { unitLabel } from "../../format/labels.ts";
import { count, fixed } from "../../format/numbers.ts";
import { Chart, type Drawing } from "../../plots/Chart.tsx";
import { drawHourCells } from "../../plots/drawHourCells.ts";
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
  const labels = units.map(unitLabel);
  const cells = units.flatMap(({ outputMw }, row) =>
    outputMw.map((mw, hour) => ({ row, hour, fill: mw, text: `${fixed(mw, 1)} MW` })),
  );
  return {
    ...drawHourCells(labels, day.hours, cells, width),
    color: { label: "Output (MW)", scheme: "Blues", zero: true, legend: true, ticks: 4 },
  };
}
