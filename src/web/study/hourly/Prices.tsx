import * as Plot from "@observablehq/plot";
import type { VNode } from "preact";
import { useState } from "preact/hooks";
import { busLabel } from "../../format/labels.ts";
import { counted, fixed } from "../../format/numbers.ts";
import { Chart, type Drawing } from "../../plots/Chart.tsx";
import { hourTip } from "../../plots/hourTip.ts";
import {
  BLUE,
  FAINT_BLUE,
  hourAxis,
  ORANGE,
  PALE_BLUE,
  priceAxis,
  STEPS,
  stepped,
} from "../../plots/style.ts";
import type { SolvedDay } from "./solveDay.ts";

type Bus = SolvedDay["buses"][number];

/** A line for each bus would be unreadable, so this shows their spread and one bus of the user's choice. */
export function Prices({ day }: { day: SolvedDay }): VNode {
  const [typed, setTyped] = useState("");
  const bus = typed === "" ? undefined : day.buses.find(({ number }) => number === Number(typed));
  return (
    <div class="stack tight">
      <div class="row spread">
        <h3>Prices over {counted(day.buses.length, "bus", "buses")}</h3>
        <small role="status">{typed !== "" && !bus && "No such connected bus"}</small>
        <label class="inline">
          Trace bus
          <input type="number" onInput={(event) => setTyped(event.currentTarget.value)} />
        </label>
      </div>
      <Chart label="Locational marginal prices by hour" draw={draw} data={{ day, bus }} />
    </div>
  );
}

function draw({ day, bus }: { day: SolvedDay; bus: Bus | undefined }, width: number): Drawing {
  const rows = Array.from({ length: day.hours }, (_, hour) => {
    const sorted = day.buses.toSorted((a, b) => a.prices[hour] - b.prices[hour]);
    const [cheapest, low, median, high, dearest] = [0, 0.1, 0.5, 0.9, 1].map(
      (p) => sorted[Math.round(p * (sorted.length - 1))],
    );
    return { hour, cheapest, low, median, high, dearest };
  });
  type Row = (typeof rows)[number];
  const price = (rank: Exclude<keyof Row, "hour">) => (row: Row) =>
    row[rank].prices[Math.min(row.hour, day.hours - 1)];
  const at = ({ number, prices }: Bus, hour: number): string => `${fixed(prices[hour], 2)} at bus ${number}`;
  const steps = stepped(rows);
  const traced = stepped(bus?.prices.map((value, hour) => ({ hour, value })) ?? []);
  const typical = Math.min(...rows.map((row) => Math.abs(price("median")(row))));
  const [least, greatest] = [
    Math.min(0, ...rows.map(price("cheapest"))),
    Math.max(...rows.map(price("dearest"))),
  ];
  return {
    x: hourAxis(day.hours, width),
    y: priceAxis(least, greatest || 1, typical),
    legend: [
      { label: "Median bus", colour: BLUE, shape: "line" },
      { label: "Middle 80%", colour: PALE_BLUE, shape: "area" },
      { label: "All buses", colour: FAINT_BLUE, shape: "area" },
      ...(bus ? [{ label: busLabel(bus.number, bus.name), colour: ORANGE, shape: "line" } as const] : []),
    ],
    marks: [
      Plot.areaY(steps, { ...STEPS, y1: price("cheapest"), y2: price("dearest"), fill: FAINT_BLUE }),
      Plot.areaY(steps, { ...STEPS, y1: price("low"), y2: price("high"), fill: PALE_BLUE }),
      Plot.line(steps, { ...STEPS, y: price("median"), stroke: BLUE }),
      Plot.line(traced, { ...STEPS, y: "value", stroke: ORANGE }),
      hourTip(rows, (row) => [
        `Highest ${at(row.dearest, row.hour)}`,
        `Median ${fixed(price("median")(row), 2)}`,
        `Lowest ${at(row.cheapest, row.hour)}`,
        ...(bus ? [`Traced ${at(bus, row.hour)}`] : []),
      ]),
    ],
  };
}
