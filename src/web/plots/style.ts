import type { ScaleOptions } from "@observablehq/plot";
import { compact } from "../format/numbers.ts";
import { DAY_MS } from "../format/times.ts";

export const INK = "#1c2733";
export const MUTED = "#8793a0";
export const BLUE = "#1f65a6";
export const PALE_BLUE = "#a9c8e4";
export const FAINT_BLUE = "#dbe8f4";
export const OFF = "#f1f3f5";
export const ORANGE = "#c9670a";
export const GREEN = "#23876b";
export const RED = "#b9312c";

const SERIES = [BLUE, ORANGE, GREEN, "#8b55b0", RED, "#3aa6c4", "#8a6a3c", "#d16ba5", "#7f9420", "#5b6773"];

export function seriesColour(index: number): string {
  return SERIES[index % SERIES.length];
}

export function costAxis(name = "Cost of the day"): ScaleOptions {
  return { label: `${name} (currency)`, tickFormat: compact };
}

const DECADES = [-1e6, -1e5, -1e4, -1e3, -100, -10, 0, 10, 100, 1e3, 1e4, 1e5, 1e6];

/** The shedding penalty would flatten every ordinary price on a linear axis. */
export function priceAxis(least: number, greatest: number, typical: number): ScaleOptions {
  const common = { grid: true, domain: [least, greatest] };
  if (Math.max(greatest, -least) <= 20 * Math.max(typical, 20))
    return { ...common, label: "Price (currency/MWh)", ticks: 5, nice: true };
  return {
    ...common,
    label: "Price (currency/MWh, log scale)",
    type: "symlog",
    constant: 5,
    ticks: [...DECADES.filter((tick) => tick >= least && tick <= greatest / 2), greatest],
    tickFormat: ",d",
  };
}

/** Hour h is drawn from h to h + 1, so that a day of one hour has a width too. */
export function hourAxis(hours: number, width: number): ScaleOptions {
  const step = [1, 2, 3, 6, 12, 24].find((size) => (hours / size) * 45 <= width) ?? 48;
  const ticks = Array.from({ length: Math.floor(hours / step) + 1 }, (_, k) => k * step);
  return { label: "Hour", domain: [0, hours], ticks, tickFormat: "d" };
}

/** Half a day wider than the dates at each end, with ticks only on whole days. */
export function dateAxis(dates: string[], width: number): ScaleOptions {
  const times = dates.map((date) => Date.parse(date));
  const [first, last] = [Math.min(...times), Math.max(...times)];
  const days = (last - first) / DAY_MS + 1;
  const step = Math.ceil((days * 95) / width);
  const ticks = Array.from({ length: Math.ceil(days / step) }, (_, k) => new Date(first + k * step * DAY_MS));
  const domain = [first - DAY_MS / 2, last + DAY_MS / 2];
  return { label: "Operating date", type: "utc", domain, ticks, tickFormat: "%Y-%m-%d" };
}

/** Rows by hour, with the last repeated at the day's end, for lines and areas drawn with `STEPS`. */
export function stepped<Row extends { hour: number }>(rows: Row[]): Row[] {
  return [...rows, ...rows.slice(-1).map((last) => ({ ...last, hour: last.hour + 1 }))];
}

export const STEPS = { x: "hour", curve: "step-after" } as const;

/** Shortens a label to about the room that it has. Tooltips give it in full. */
export function clipped(text: string, pixels: number): string {
  const room = Math.floor(pixels / 6.2);
  return text.length <= room ? text : `${text.slice(0, room - 1)}…`;
}

/** The left margin and the axis for one row for each label. Rows go by position, as labels may repeat. */
export function labelledRows(labels: string[], width: number): { marginLeft: number; y: ScaleOptions } {
  const marginLeft = Math.min(0.45 * width, 16 + 6.4 * Math.max(...labels.map(({ length }) => length)));
  const tickFormat = (row: number): string => clipped(labels[row], marginLeft - 8);
  return {
    marginLeft,
    y: { type: "band", domain: [...labels.keys()], label: null, tickSize: 0, tickFormat },
  };
}
