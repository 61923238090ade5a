import * as Plot from "@observablehq/plot";
import { counted, fixed, share } from "../../format/numbers.ts";
import type { ModelFragment } from "../../generated/operations.ts";
import type { Drawing } from "../../plots/Chart.tsx";
import { hourTip } from "../../plots/hourTip.ts";
import { BLUE, hourAxis, MUTED, seriesColour } from "../../plots/style.ts";

export const MOST_MODES = 4;

export function drawModes({ model }: { model: ModelFragment }, width: number): Drawing {
  const modes = model.modes.slice(0, MOST_MODES);
  const hours = Array.from({ length: model.hours }, (_, hour) => ({ hour }));
  const marker = model.hours === 1 ? "circle" : "none";
  return {
    x: hourAxis(model.hours, width),
    y: {
      label: `Mode of ${model.transform === "LOGARITHM" ? "log speed" : "normal score"} (unit length)`,
      grid: true,
      ticks: 5,
      nice: true,
    },
    legend: modes.map((_, mode) => ({ label: `Mode ${mode}`, colour: seriesColour(mode), shape: "line" })),
    marks: [
      Plot.ruleY([0], { stroke: MUTED }),
      modes.map((values, mode) =>
        Plot.lineY(values, { x: (_, hour) => hour + 0.5, stroke: seriesColour(mode), marker }),
      ),
      hourTip(hours, ({ hour }) => modes.map((values, mode) => `Mode ${mode}: ${fixed(values[hour], 3)}`)),
    ],
  };
}

export function drawVariance({ model }: { model: ModelFragment }, width: number): Drawing {
  const kept = model.eigenvalues.length;
  const rows = model.cumulativeVarianceFractions
    .slice(0, Math.max(24, 2 * kept))
    .map((explained, index) => ({ modes: index + 1, explained }));
  const position = { x: "modes", y: "explained" };
  const title = ({ modes, explained }: (typeof rows)[number]): string =>
    `${counted(modes, "mode")}: ${share(explained)}`;
  return {
    x: {
      label: "Number of modes",
      domain: [0, rows.length],
      tickFormat: "d",
      ticks: Math.min(rows.length, width / 60),
    },
    y: { label: "Variance explained (%)", percent: true, domain: [0, 100], grid: true, ticks: 5 },
    legend: [
      { label: "Kept", colour: BLUE, shape: "dot" },
      { label: "Left out", colour: MUTED, shape: "ring" },
    ],
    marks: [
      Plot.ruleY([0]),
      Plot.line(rows, { ...position, stroke: MUTED, strokeWidth: 1 }),
      Plot.dot(rows.slice(kept), { ...position, stroke: MUTED, fill: "white", r: 2.5, strokeWidth: 1 }),
      Plot.dot(rows.slice(0, kept), { ...position, fill: BLUE, r: 3.5 }),
      Plot.tip(rows, Plot.pointerX({ ...position, title })),
    ],
  };
}
