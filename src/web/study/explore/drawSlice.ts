import * as Plot from "@observablehq/plot";
import { coordinateNames } from "../../format/labels.ts";
import { fixed, roundedBy } from "../../format/numbers.ts";
import type { ProblemFragment } from "../../generated/operations.ts";
import type { Drawing, LegendEntry } from "../../plots/Chart.tsx";
import { clipped, costAxis, INK, MUTED, RED } from "../../plots/style.ts";
import type { SliceGrid } from "./slicePoints.ts";

/** Lists are in the order of `slicePoints`. */
interface Slice {
  problem: ProblemFragment;
  grid: SliceGrid;
  costs: number[];
  /** The surrogate's costs, where `costs` are exact. */
  overlay?: number[];
  extrapolates?: boolean[];
  xi?: number[];
}

const LEVELS = 12;

export function drawSlice(
  { problem, grid, costs, overlay, extrapolates, xi }: Slice,
  width: number,
): Drawing {
  const { x, y, xCoordinate, yCoordinate } = grid;
  const [least, greatest] = [Math.min(...costs), Math.max(...costs)];
  // A flat slice still needs a range to colour.
  const range = Math.max(greatest - least, 1e-6 * Math.abs(greatest), 0.01);
  const thresholds = Array.from({ length: LEVELS }, (_, k) => least + (range * k) / LEVELS);
  const cells = costs.map((cost, i) => ({ cost, i, x: x[i % x.length], y: y[Math.floor(i / x.length)] }));
  const outside = cells.filter(({ i }) => extrapolates?.[i]);
  // Contours put each sample at the centre of a cell.
  const half = (x[1] - x[0]) / 2;
  const [across, up] = [x, y].map((values) => [values[0], values[values.length - 1]]);
  const raster = {
    width: x.length,
    height: y.length,
    x1: across[0] - half,
    x2: across[1] + half,
    y1: up[0] - half,
    y2: up[1] + half,
    clip: true,
  };
  const label = (index: number): string => `${clipped(coordinateNames(problem)[index], width - 110)} (σ)`;
  const title = (cell: (typeof cells)[number]): string =>
    [
      `ξ${xCoordinate} ${fixed(cell.x, 1)}, ξ${yCoordinate} ${fixed(cell.y, 1)}`,
      `${overlay ? "Exact" : "Cost"} ${roundedBy(cell.cost, range / 1000)}`,
      ...(overlay ? [`Surrogate ${roundedBy(overlay[cell.i], range / 1000)}`] : []),
    ].join("\n");
  const legend: (LegendEntry | false | undefined)[] = [
    xi && { label: "The sliders' point", colour: RED, shape: "dot" },
    overlay && { label: "The surrogate's contours", colour: INK, shape: "dashes" },
    outside.length > 0 && { label: "Extrapolated", colour: MUTED, shape: "ring" },
  ];
  return {
    height: Math.min(350, width),
    marginLeft: 36,
    x: { label: label(xCoordinate), domain: across, ticks: 7 },
    y: { label: label(yCoordinate), domain: up, ticks: 7 },
    color: {
      ...costAxis(),
      type: "linear",
      scheme: "YlGnBu",
      range: [0.05, 0.8],
      domain: [least, least + range],
      legend: true,
      ticks: 4,
      width: Math.min(300, width),
      marginLeft: 14,
      marginRight: 14,
    },
    legend: legend.filter((entry) => !!entry),
    marks: [
      Plot.contour(costs, { ...raster, thresholds, fill: Plot.identity, stroke: "white", strokeWidth: 0.7 }),
      overlay &&
        Plot.contour(overlay, {
          ...raster,
          thresholds: thresholds.slice(1),
          value: Plot.identity,
          stroke: INK,
          strokeDasharray: "4 3",
        }),
      Plot.dot(outside, { x: "x", y: "y", r: 2, stroke: MUTED, fill: "white", strokeWidth: 1, clip: true }),
      xi && Plot.dot([[xi[xCoordinate], xi[yCoordinate]]], { r: 6, fill: RED, stroke: "white" }),
      Plot.tip(cells, Plot.pointer({ x: "x", y: "y", title })),
    ],
  };
}
