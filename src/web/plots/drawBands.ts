import * as Plot from "@observablehq/plot";
import { significant } from "../format/numbers.ts";
import type { Drawing, LegendEntry } from "./Chart.tsx";
import { hourTip } from "./hourTip.ts";
import { BLUE, FAINT_BLUE, hourAxis, INK, ORANGE, PALE_BLUE, priceAxis, STEPS, stepped } from "./style.ts";

export interface Trace extends LegendEntry {
  /** By hour. Left out, the trace is too. */
  values: (number | null)[] | undefined;
}

interface Bands {
  /** The 5%, 25%, 50%, 75% and 95% quantiles, each by hour; or the first, the middle and the last of those. */
  bands: number[][];
  quantity: string;
  unit: string;
  ceiling?: number;
  /** Its axis then turns logarithmic where a penalty sets it. */
  isPrice?: boolean;
  traces?: Trace[];
}

export function forecastAndActual(forecast: Trace["values"], actual: Trace["values"]): Trace[] {
  return [
    { label: "Forecast", colour: INK, shape: "dashes", values: forecast },
    { label: "Actual", colour: ORANGE, shape: "line", values: actual },
  ];
}

export function drawBands(
  { bands, quantity, unit, ceiling, isPrice, traces = [] }: Bands,
  width: number,
): Drawing {
  const median = bands[(bands.length - 1) / 2];
  const ranges = [
    { label: "5% to 95%", colour: FAINT_BLUE, low: bands[0], high: bands[bands.length - 1] },
    ...(bands.length > 3 ? [{ label: "25% to 75%", colour: PALE_BLUE, low: bands[1], high: bands[3] }] : []),
  ].filter(({ low, high }) => low.some((value, hour) => value !== high[hour]));
  const lines = [
    {
      label: bands.every((band) => String(band) === String(median)) ? quantity : "Median",
      colour: BLUE,
      shape: "line",
      values: median,
    } as Trace,
    ...traces,
  ].filter(({ values }) => values?.some((value) => value !== null));
  const rows = median.map((_, hour) => ({ hour, at: hour }));
  const steps = stepped(rows);
  const of =
    (values: Trace["values"]) =>
    ({ at }: { at: number }): number =>
      values?.[at] ?? Number.NaN;
  const all = [...bands, ...lines.map(({ values }) => values)].flat().filter((value) => value != null);
  const [least, greatest] = [Math.min(0, ...all), Math.max(ceiling ?? 0, ...all) || 1];
  return {
    x: hourAxis(rows.length, width),
    y: isPrice
      ? priceAxis(least, greatest, Math.min(...median.map(Math.abs)))
      : { label: `${quantity} (${unit})`, grid: true, ticks: 5, nice: !ceiling, domain: [least, greatest] },
    legend: [...lines, ...ranges.toReversed().map((range): LegendEntry => ({ ...range, shape: "area" }))],
    marks: [
      ranges.map(({ low, high, colour }) =>
        Plot.areaY(steps, { ...STEPS, y1: of(low), y2: of(high), fill: colour }),
      ),
      Plot.ruleY([0]),
      lines.map(({ values, colour, shape }) =>
        Plot.line(steps, {
          ...STEPS,
          y: of(values),
          stroke: colour,
          strokeDasharray: shape === "dashes" ? "4 3" : undefined,
        }),
      ),
      hourTip(rows, ({ hour }) => [
        ...lines.flatMap(({ label, values }) =>
          values?.[hour] == null ? [] : `${label} ${significant(values[hour], 4)} ${unit}`,
        ),
        ...ranges.map(
          ({ label, low, high }) => `${label}: ${significant(low[hour], 4)} to ${significant(high[hour], 4)}`,
        ),
      ]),
    ],
  };
}
