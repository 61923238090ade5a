import * as Plot from "@observablehq/plot";
import { count, percent } from "../format/numbers.ts";
import type { Drawing } from "./Chart.tsx";
import { INK, PALE_BLUE } from "./style.ts";

/** `shares` are those of the actuals that fell in equal parts of their distributions. */
export function drawRanks({ shares, of }: { shares: number[]; of: string }): Drawing {
  const step = 100 / shares.length;
  const bars = shares.map((share, k) => ({ from: k * step, to: (k + 1) * step, share }));
  const bar = { x1: "from", x2: "to", y: "share" };
  return {
    height: 170,
    x: { label: "Percentile of the actual", domain: [0, 100], ticks: [0, 20, 40, 60, 80, 100] },
    y: { label: `Share of ${of} (%)`, percent: true, grid: true, ticks: 4, nice: true },
    legend: [{ label: "If the bands are right", colour: INK, shape: "dashes" }],
    marks: [
      Plot.rectY(bars, { ...bar, fill: PALE_BLUE, insetRight: 1 }),
      Plot.ruleY([0]),
      Plot.ruleY([1 / shares.length], { stroke: INK, strokeDasharray: "4 3" }),
      Plot.tip(
        bars,
        Plot.pointerX({
          ...bar,
          title: ({ from, to, share }) => `${count(from)} to ${count(to)}: ${percent(share)}`,
        }),
      ),
    ],
  };
}
