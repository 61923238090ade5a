import type { DayModel } from "../../dispatch/model/dayModel.ts";
import { liveIslands } from "../../dispatch/model/schedule/liveIslands.ts";
import type { StatusColumns } from "../../dispatch/program/dayProgram.ts";
import { addTo, constant, type Expression } from "../../dispatch/program/linearProgram.ts";

/** A need for units to be on in an hour: Σ size·on ≥ `least`. */
export interface CapacityNeed {
  hour: number;
  /** By unit. */
  sizes: number[];
  least: number;
  /** Reads on from "the units cannot". */
  purpose: string;
}

/**
 * The cover, and a unit on for each island whose shunts or negative loads would otherwise fall silent: the day's LP
 * changes when they do, which no bound could follow.
 */
export function capacityNeeds(model: DayModel, coverMw: number[] | undefined): CapacityNeed[] {
  const { units, network, loadMw, shuntMw } = model;
  const allOff = { ...model, units: units.map((unit) => ({ ...unit, on: [] })) };
  return loadMw.flatMap((load, hour) => {
    const live = liveIslands(allOff, hour);
    const islands = new Map<number, number>();
    for (const [b, { island, number }] of network.buses.entries())
      if (!live.has(island) && (shuntMw[hour][b] !== 0 || load[b] < 0)) islands.set(island, number);
    const needs = [...islands].map(([island, number]) => ({
      hour,
      sizes: units.map(({ bus }) => Number(network.buses[bus].island === island)),
      least: 1,
      purpose: `keep the island of bus ${number} live`,
    }));
    if (!coverMw) return needs;
    const sizes = units.map(({ maxMw }) => Math.max(maxMw, 0));
    return [...needs, { hour, sizes, least: coverMw[hour], purpose: "reach the cover" }];
  });
}

export function committedSize({ hour, sizes }: CapacityNeed, statuses: StatusColumns[]): Expression {
  const sum = constant(0);
  for (const [u, size] of sizes.entries()) addTo(sum, statuses[u].on[hour], size);
  return sum;
}
