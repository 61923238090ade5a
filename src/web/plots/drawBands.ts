import * as Plot from "@observablehq/plot";
import { significant } from "../format/numbers.ts";
import type { Drawing } from "./Chart.tsx";
import { hourTip } from "./hourTip.ts";
import { BLUE, FAINT_BLUE, hourAxis, PALE_BLUE, STEPS, stepped } from "./style.ts";

interface Bands {
  /** The 5%, 25%, 50%, 75% and 95% quantiles, each by hour. */
  bands: number[][];
  quantity: string;
  unit: string;
  ceiling?: number;
}

export function drawBands({ bands, quantity, unit, ceiling }: Bands, width: number): Drawing {
  const [p5, p25, p50, p75, p95] = bands;
  const rows = p50.map((median, hour) => ({
    hour,
    median,
    p5: p5[hour],
    p25: p25[hour],
    p75: p75[hour],
    p95: p95[hour],
  }));
  const steps = stepped(rows);
  return {
    x: hourAxis(rows.length, width),
    y: {
      label: `${quantity} (${unit})`,
      grid: true,
      ticks: 5,
      nice: !ceiling,
      domain: [0, ceiling || Math.max(...p95) || 1],
    },
    legend: [
      { label: "Median", colour: BLUE, shape: "line" },
      { label: "25% to 75%", colour: PALE_BLUE, shape: "area" },
      { label: "5% to 95%", colour: FAINT_BLUE, shape: "area" },
    ],
    marks: [
      Plot.areaY(steps, { ...STEPS, y1: "p5", y2: "p95", fill: FAINT_BLUE }),
      Plot.areaY(steps, { ...STEPS, y1: "p25", y2: "p75", fill: PALE_BLUE }),
      Plot.line(steps, { ...STEPS, y: "median", stroke: BLUE }),
      Plot.ruleY([0]),
      hourTip(rows, (row) => [
        `Median ${significant(row.median)} ${unit}`,
        `25% to 75%: ${significant(row.p25)} to ${significant(row.p75)}`,
        `5% to 95%: ${significant(row.p5)} to ${significant(row.p95)}`,
      ]),
    ],
  };
}
