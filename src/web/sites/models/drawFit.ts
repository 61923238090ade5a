import * as Plot from "@observablehq/plot";
import { fixed, share } from "../../format/numbers.ts";
import type { FitFragment } from "../../generated/operations.ts";
import type { Drawing } from "../../plots/Chart.tsx";
import { BLUE, ORANGE } from "../../plots/style.ts";
import { describeKernel } from "./modelOptions.ts";

export function drawMatern({
  matern,
  empiricalByLag,
  fittedByLag,
}: NonNullable<FitFragment["maternFit"]>): Drawing {
  const rows = empiricalByLag.map((measured, lag) => ({ lag, measured, fitted: fittedByLag[lag] }));
  const title = ({ lag, measured, fitted }: (typeof rows)[number]): string =>
    `Lag ${lag} h\nMeasured ${fixed(measured, 3)}\nFitted ${fixed(fitted, 3)}`;
  return {
    x: { label: "Lag (h)", inset: 4 },
    y: { label: "Correlation of log speed", grid: true, ticks: 5, zero: true },
    legend: [
      { label: "Measured", colour: BLUE, shape: "dot" },
      { label: `Matérn, ${describeKernel(matern)}`, colour: ORANGE, shape: "line" },
    ],
    marks: [
      Plot.ruleY([0]),
      Plot.line(rows, { x: "lag", y: "fitted", stroke: ORANGE }),
      Plot.dot(rows, { x: "lag", y: "measured", fill: BLUE, r: 2.8 }),
      Plot.tip(rows, Plot.pointerX({ x: "lag", y: "measured", title })),
    ],
  };
}

export function drawXi({ xi, empiricalCdf, normalCdf }: FitFragment["xiDistributions"][number]): Drawing {
  const rows = xi.map((value, i) => ({ xi: value, measured: empiricalCdf[i], normal: normalCdf[i] }));
  const title = (row: (typeof rows)[number]): string =>
    `ξ ${fixed(row.xi, 2)}\nMeasured ${share(row.measured)}\nNormal ${share(row.normal)}`;
  return {
    x: { label: "ξ (σ)", nice: true },
    y: { label: "Days at or below (%)", percent: true, domain: [0, 100], grid: true, ticks: 5 },
    legend: [
      { label: "Measured", colour: BLUE, shape: "line" },
      { label: "Standard normal", colour: ORANGE, shape: "dashes" },
    ],
    marks: [
      Plot.line(rows, { x: "xi", y: "measured", stroke: BLUE, curve: "step-after" }),
      Plot.line(rows, { x: "xi", y: "normal", stroke: ORANGE, strokeDasharray: "4 3", curve: "monotone-x" }),
      Plot.tip(rows, Plot.pointerX({ x: "xi", y: "measured", title })),
    ],
  };
}
