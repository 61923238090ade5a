import type { ScaleOptions } from "@observablehq/plot";
import { compact } from "../format/numbers.ts";

export const INK = "#1c2733";
export const MUTED = "#8793a0";
export const BLUE = "#1f65a6";
export const PALE_BLUE = "#a9c8e4";
export const FAINT_BLUE = "#dbe8f4";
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

/** Hour h is drawn from h to h + 1, so that a day of one hour has a width too. */
export function hourAxis(hours: number, width: number): ScaleOptions {
  const step = [1, 2, 3, 6, 12, 24].find((size) => (hours / size) * 45 <= width) ?? 48;
  const ticks = Array.from({ length: Math.floor(hours / step) + 1 }, (_, k) => k * step);
  return { label: "Hour", domain: [0, hours], ticks, tickFormat: "d" };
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
