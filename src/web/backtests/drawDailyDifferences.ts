import * as Plot from "@observablehq/plot";
import { count, signed } from "../format/numbers.ts";
import { DAY_MS } from "../format/times.ts";
import type { Drawing } from "../plots/Chart.tsx";
import { BLUE, costAxis, dateAxis, ORANGE } from "../plots/style.ts";

interface Day {
  date: string;
  difference: number;
}

/** `name` is the letter of the backtest that is held against A. */
export function drawDailyDifferences({ days, name }: { days: Day[]; name: string }, width: number): Drawing {
  const at =
    (offsetDays: number) =>
    ({ date }: Day): Date =>
      new Date(Date.parse(date) + offsetDays * DAY_MS);
  const title = ({ date, difference }: Day): string => `${date}\n${name} − A: ${signed(count(difference))}`;
  return {
    x: dateAxis(
      days.map(({ date }) => date),
      width,
    ),
    y: { ...costAxis(`${name} − A`), grid: true, nice: true, ticks: 5 },
    color: { type: "identity" },
    legend: [
      { label: `${name} cost more`, colour: ORANGE, shape: "area" },
      { label: `${name} cost less`, colour: BLUE, shape: "area" },
    ],
    marks: [
      Plot.rect(days, {
        x1: at(-0.4),
        x2: at(0.4),
        y1: 0,
        y2: "difference",
        fill: ({ difference }) => (difference > 0 ? ORANGE : BLUE),
      }),
      Plot.ruleY([0]),
      Plot.tip(days, Plot.pointerX({ x: at(0), y: "difference", title })),
    ],
  };
}
