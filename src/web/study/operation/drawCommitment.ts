import { percent, significant } from "../../format/numbers.ts";
import type { Drawing, LegendEntry } from "../../plots/Chart.tsx";
import { drawHourCells, type HourCell } from "../../plots/drawHourCells.ts";
import { BLUE, OFF, ORANGE } from "../../plots/style.ts";

export interface Unit {
  label: string;
  maxMw: number | null;
  on: boolean[];
  meanOutputMw?: number[];
  callProbability?: number[] | null;
}

export const OFTEN = 0.1;

const STATES = {
  on: { label: "On", colour: BLUE },
  full: { label: "On, expected above 90% of its size", colour: "#174d80" },
  part: { label: "On, with room to rise", colour: "#6fa3d2" },
  often: { label: `Off, but called with a chance of ${percent(OFTEN)} or more`, colour: ORANGE },
  seldom: { label: "Off, and seldom called", colour: "#f3d2ae" },
  off: { label: "Off", colour: OFF },
};

export function drawCommitment({ units }: { units: Unit[] }, width: number): Drawing {
  const cells = units.flatMap((unit, row) =>
    unit.on.map((_, hour): HourCell => ({ row, hour, ...describe(unit, hour) })),
  );
  const labels = units.map(({ label, maxMw }) =>
    maxMw === null || width < 500 ? label : `${label} · ${significant(maxMw, 4)} MW`,
  );
  const used = Object.values(STATES).filter(({ colour }) => cells.some(({ fill }) => fill === colour));
  return {
    ...drawHourCells(labels, units[0].on.length, cells, width),
    color: { type: "identity" },
    legend: used.map((state): LegendEntry => ({ ...state, shape: "area" })),
  };
}

function describe(
  { on, maxMw, meanOutputMw, callProbability }: Unit,
  hour: number,
): Pick<HourCell, "fill" | "text"> {
  const [mw, chance = 0] = [meanOutputMw?.[hour], callProbability?.[hour]];
  if (!on[hour]) {
    if (chance === 0) return { fill: OFF, text: "off" };
    return {
      fill: STATES[chance < OFTEN ? "seldom" : "often"].colour,
      text: `off, with a ${percent(chance)} chance of a call`,
    };
  }
  if (mw === undefined) return { fill: STATES.on.colour, text: "on" };
  const isFull = maxMw !== null && mw > 0.9 * maxMw;
  return { fill: STATES[isFull ? "full" : "part"].colour, text: `on, ${significant(mw)} MW expected` };
}
