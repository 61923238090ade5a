import * as Plot from "@observablehq/plot";
import { count } from "../format/numbers.ts";
import { bandSide, costInBand } from "../format/outcomes.ts";
import type { Drawing, LegendEntry } from "./Chart.tsx";
import { type DatedCost, unbrokenRuns } from "./datedCosts.ts";
import { clipped, costAxis, dateAxis, INK, MUTED, RED, seriesColour } from "./style.ts";

export function drawDatedCosts(
  { days, series }: { days: DatedCost[]; series: string[] },
  width: number,
): Drawing {
  const runs = unbrokenRuns(days);
  const solved = days.filter(({ expected }) => expected !== null);
  const failed = days.filter(
    (day) => day.fault && !runs.some((other) => other.date === day.date && other.series === day.series),
  );
  const warned = solved.filter((day) => day.warned);
  const settled = solved.filter(({ actual }) => actual !== null);
  const missed = settled.filter(({ actual, low, high }) => bandSide(actual ?? 0, low, high) !== "within");
  const held = settled.filter((day) => !missed.includes(day));
  const x = ({ date }: DatedCost): Date => new Date(date);
  const colour = (day: DatedCost): string => seriesColour(day.series);
  const range = { x, y1: "low", y2: "high" };
  const costs = solved
    .flatMap(({ low, high, expected, actual }) => [low, high, expected, actual])
    .filter((cost) => cost !== null);
  // One day of shedding would flatten all the others.
  const isWide = Math.min(...costs) > 0 && Math.max(...costs) > 10 * Math.min(...costs);
  const entry = (
    rows: DatedCost[],
    label: string,
    tint: string,
    shape: LegendEntry["shape"],
  ): LegendEntry[] => (rows.length > 0 ? [{ label, colour: tint, shape }] : []);
  return {
    height: 260,
    x: dateAxis(
      days.map(({ date }) => date),
      width,
    ),
    y: isWide
      ? {
          ...costAxis(),
          label: "Cost of the day without starts (currency, log scale)",
          type: "log",
          grid: true,
          ticks: 5,
          tickFormat: "~s",
        }
      : { ...costAxis("Cost of the day without starts"), grid: true, nice: true, ticks: 5 },
    color: { type: "identity" },
    legend: [
      ...series.map((label, i): LegendEntry => ({ label, colour: seriesColour(i), shape: "dot" })),
      {
        label: "5% to 95% of outcomes",
        colour: `${series.length > 1 ? MUTED : seriesColour(0)}55`,
        shape: "area",
      },
      ...entry(held, "Actual, within the band", INK, "diamond"),
      ...entry(missed, "Actual, outside it", RED, "diamond"),
      ...entry(warned, "Has warnings", INK, "ring"),
      ...entry(failed, "No result", RED, "cross"),
    ],
    marks: [
      Plot.areaY(runs, { ...range, z: "run", fill: colour, fillOpacity: 0.13 }),
      Plot.ruleX(solved, { ...range, stroke: colour, strokeOpacity: 0.35, strokeWidth: 2 }),
      Plot.line(runs, { x, y: "expected", z: "run", stroke: colour }),
      Plot.dot(solved, { x, y: "expected", fill: colour, r: 3 }),
      Plot.dot(warned, { x, y: "expected", stroke: INK, r: 6, strokeWidth: 1 }),
      Plot.dot(held, {
        x,
        y: "actual",
        fill: series.length > 1 ? colour : INK,
        stroke: INK,
        strokeWidth: 1,
        symbol: "diamond2",
        r: 3.5,
      }),
      Plot.dot(missed, { x, y: "actual", fill: RED, symbol: "diamond2", r: 4 }),
      Plot.dot(failed, {
        x,
        frameAnchor: "bottom",
        dy: -6,
        stroke: RED,
        symbol: "times",
        r: 4,
        title: describe,
      }),
      Plot.tip(solved, Plot.pointer({ x, y: "expected", title: describe })),
    ],
  };
}

function describe({ name, date, expected, low, high, actual, fault }: DatedCost): string {
  const rounded = (cost: number | null): string => costInBand(cost, low, high);
  return [
    clipped(name, 400),
    date,
    expected === null ? fault : `Expected ${rounded(expected)}`,
    low !== null && `5% to 95%: ${rounded(low)} to ${rounded(high)}`,
    actual !== null && `Actual ${count(actual)}`,
  ]
    .filter(Boolean)
    .join("\n");
}
