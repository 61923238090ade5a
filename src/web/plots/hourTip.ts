import * as Plot from "@observablehq/plot";
import { MUTED } from "./style.ts";

/** A rule and a tooltip for the hour under the pointer. */
export function hourTip<Row extends { hour: number }>(
  rows: Row[],
  lines: (row: Row) => string[],
): Plot.Markish {
  const x = ({ hour }: Row): number => hour + 0.5;
  const title = (row: Row): string => [`Hour ${row.hour}`, ...lines(row)].join("\n");
  return [
    Plot.ruleX(rows, Plot.pointerX({ x, stroke: MUTED })),
    Plot.tip(rows, Plot.pointerX({ x, title, frameAnchor: "middle", lineWidth: 30 })),
  ];
}
