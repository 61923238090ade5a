import * as Plot from "@observablehq/plot";
import type { Drawing } from "./Chart.tsx";
import { hourAxis, labelledRows } from "./style.ts";

export interface HourCell {
  row: number;
  hour: number;
  fill: string | number;
  /** For the tooltip, after the row's label and the hour. */
  text: string;
}

/** A row for each label and a column for each hour. The caller adds the scale of `fill`. */
export function drawHourCells(labels: string[], hours: number, cells: HourCell[], width: number): Drawing {
  const rows = labelledRows(labels, width);
  const x = hourAxis(hours, width - rows.marginLeft);
  const isTall = labels.length > 20;
  const title = ({ row, hour, text }: HourCell): string => `${labels[row]}\nHour ${hour}: ${text}`;
  return {
    ...rows,
    height: (isTall ? 60 : 44) + (isTall ? 13 : 17) * labels.length,
    marginTop: isTall ? 20 : 4,
    marginRight: 8,
    x: { ...x, axis: isTall ? "both" : "bottom" },
    marks: [
      Plot.barX(cells, {
        x1: "hour",
        x2: ({ hour }) => hour + 1,
        y: "row",
        fill: "fill",
        insetRight: hours > 48 ? 0 : 1,
        shapeRendering: "crispEdges",
      }),
      Plot.tip(cells, Plot.pointer({ x: ({ hour }) => hour + 0.5, y: "row", title })),
    ],
  };
}
