import * as Plot from "@observablehq/plot";
import { fixed } from "../../format/numbers.ts";
import type { Drawing } from "../../plots/Chart.tsx";
import { hourTip } from "../../plots/hourTip.ts";
import { BLUE, hourAxis, PALE_BLUE, RED } from "../../plots/style.ts";
import type { SolvedDay } from "./solveDay.ts";

export function drawSupply(
  { day: { hours, dispatch, plants, hasSources } }: { day: SolvedDay },
  width: number,
): Drawing {
  const rows = Array.from({ length: hours }, (_, hour) => ({ hour }));
  const totals = (table: number[][]): number[] =>
    rows.map(({ hour }) => table.reduce((sum, row) => sum + row[hour], 0));
  const usedMw = (some: SolvedDay["plants"]): number[] =>
    totals(
      some.map(({ row }) =>
        dispatch.availableMw[row].map((mw, hour) => mw - dispatch.curtailedMw[row][hour]),
      ),
    );
  const inUnitsMw = usedMw(plants.filter(({ isProfile }) => isProfile));
  const noun = hasSources ? "Sources" : "Wind";
  const layers = [
    {
      label: "Units",
      colour: "#c4c7cb",
      mw: totals(dispatch.outputMw).map((mw, hour) => mw - inUnitsMw[hour]),
    },
    { label: `${noun} used`, colour: BLUE, mw: usedMw(plants) },
    ...(dispatch.dischargeMw.length > 0
      ? [{ label: "Storage", colour: "#6b7280", mw: totals(dispatch.dischargeMw) }]
      : []),
    { label: "Load shed", colour: RED, mw: totals(dispatch.shedMw) },
    { label: `${noun} curtailed`, colour: PALE_BLUE, mw: totals(dispatch.curtailedMw) },
  ];
  const blocks = layers.flatMap(({ colour, mw }) => rows.map(({ hour }) => ({ hour, colour, mw: mw[hour] })));
  return {
    x: hourAxis(hours, width),
    y: { label: "Power (MW)", grid: true, ticks: 5, nice: true },
    color: { type: "identity" },
    legend: layers.map(({ label, colour }) => ({ label, colour, shape: "area" })),
    marks: [
      Plot.rectY(blocks, {
        x: "hour",
        interval: 1,
        y: "mw",
        fill: "colour",
        insetLeft: 0,
        insetRight: hours > 48 ? 0 : 0.5,
      }),
      Plot.ruleY([0]),
      hourTip(rows, ({ hour }) => layers.map(({ label, mw }) => `${label} ${fixed(mw[hour], 1)} MW`)),
    ],
  };
}
